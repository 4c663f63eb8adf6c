package read

import (
	"intertie/internal/tabular"
	"intertie/scenarios/internal/schema"
	"intertie/scenarios/internal/tree"
)

// isTable reports whether a value is {table: FILE, ...}.
func isTable(n *tree.Node) bool {
	return n.Kind == tree.Map && n.Get("table").Is(tree.Text) && tabular.IsTableName(n.Get("table").Text)
}

func (r *reader) table(_ *schema.Shape, n *tree.Node) *tree.Node {
	return r.fail(n, "tables are not read yet", "")
}
