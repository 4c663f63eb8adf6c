package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/words"
	"intertie/scenarios/internal/tree"
)

// gather builds a value from rows of a table. It returns nil if they hold nothing.
func (r *reader) gather(l *layout, rows []int) *tree.Node {
	// The value is built as the one entry of a holder, so that it is placed like any other.
	holder := &tree.Node{Kind: tree.Map}
	list := &tree.Node{Kind: tree.List, Position: l.at(rows[0], 0)}
	for _, row := range rows {
		if r.mistakes >= maxIssues || r.taken > maxTaken {
			break
		}
		if r.take(l.at(row, 0), len(l.values)) && !isComment(l.Rows[row].Cells) && r.fitsHeader(l, row) {
			r.gatherRow(l, row, holder)
		}
		if l.shape.Kind == schema.List && len(holder.Entries) > 0 { // a row for each item
			list.Entries = append(list.Entries, itemsOf(holder.Entries[0])...)
			holder = &tree.Node{Kind: tree.Map}
		}
	}
	switch {
	case len(list.Entries) > 0:
		return list
	case len(holder.Entries) > 0:
		return holder.Entries[0].Value
	}
	return nil
}

func itemsOf(e tree.Entry) []tree.Entry {
	if e.Value.Kind == tree.List {
		return e.Value.Entries
	}
	return []tree.Entry{e}
}

// isComment tells "# revised in May" from a row that starts with one of Excel's errors, such as #N/A.
func isComment(cells []string) bool {
	first := cells[0]
	return strings.HasPrefix(first, "#") && (strings.HasPrefix(first, "# ") || !slices.ContainsFunc(cells[1:], func(c string) bool { return c != "" }))
}

// fitsHeader reports a cell that stands under no header. In a file with commas that is most
// often the second half of 1,5, which may also have slid into a column of remarks.
func (r *reader) fitsHeader(l *layout, row int) bool {
	cells := l.Rows[row].Cells
	for i, cell := range cells {
		if cell == "" || i < len(l.headers) && (l.headers[i] != "" || l.isLabelColumn(i) || i == l.index) {
			continue
		}
		advice := `give the column a header, such as "notes"`
		if split := l.splitNumber(cells, 1, len(cells)); split > 0 {
			advice = fmt.Sprintf("if %s,%s is one number, put it in quotes or write it with a point", cells[split-1], cells[split])
		}
		r.report(l.at(row, i), cell, fmt.Sprintf("%q stands in a column that has no header", tree.Excerpt(cell)), advice)
		return false
	}
	split := 0
	if len(cells) > len(l.headers) && len(cells) > l.narrowest {
		split = l.splitNumber(cells, 1, len(cells))
	}
	if n := len(l.values); split == 0 && n > 0 {
		if after := l.values[n-1].column + 1; after < min(len(cells), len(l.words)) && slices.Contains(remarks, l.words[after]) && len(cells[after]) < len("2030") {
			split = l.splitNumber(cells, after, after+1)
		}
	}
	if split > 0 {
		text := cells[split-1] + "," + cells[split]
		r.report(l.at(row, split-1), text, fmt.Sprintf("%q could be one number or two cells", text),
			"put a number with a decimal comma in quotes; if they are two cells, make the row fit its header")
	}
	return split == 0
}

// splitNumber returns the last column in a range that, with the one before, reads as a number with a decimal comma.
func (l *layout) splitNumber(cells []string, from, to int) int {
	isDigits := func(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }
	for i := to - 1; i >= from && l.Separator == ','; i-- {
		if isDigits(strings.TrimPrefix(cells[i-1], "-")) && isDigits(strings.TrimSuffix(cells[i], "%")) && !l.isKeyColumn(i-1) && !slices.Contains(l.clock, i-1) {
			return i
		}
	}
	return 0
}

func (r *reader) gatherRow(l *layout, row int, holder *tree.Node) {
	cells := l.Rows[row]
	var filled nounSet
	for bit, column := range l.keys {
		if cells.Cell(column) != "" {
			filled |= bit
		}
	}
	parameter := join(l.prefix, withoutUnit(cells.Cell(l.parameter)))
	values := make([]tree.Node, 0, len(l.values))
	var path []tree.Entry
	var found *route
	for _, source := range l.values {
		text := cells.Cell(source.column)
		if text == "" {
			continue
		}
		if found == nil || source.parameter != "" { // the years of a row share one route
			if found = l.route(join(parameter, source.parameter), filled); found.leaf == nil {
				r.noRoute(l, row, source, join(parameter, source.parameter), found)
				return
			}
			path = l.path(found, row, source.column)
		}
		values = append(values, tree.Node{Position: l.at(row, source.column), Text: text})
		r.place(holder, l.withYear(path, found, row, source), cellValue(found.leaf, &values[len(values)-1]), found.leaf)
		if source.parameter != "" {
			found = nil
		}
	}
	if len(values) == 0 {
		r.rowWithoutValues(l, row, holder, filled)
	}
}

// path gives a route the names of one row. It starts with the holder's one entry.
func (l *layout) path(found *route, row, column int) []tree.Entry {
	path := append(make([]tree.Entry, 0, len(found.steps)+2), tree.Entry{Position: l.at(row, column)})
	for _, s := range found.steps {
		if s.noun == 0 {
			path = append(path, tree.Entry{Name: s.name, Position: l.at(row, column)})
		} else {
			path = append(path, tree.Entry{Name: l.Rows[row].Cell(l.keys[s.noun]), Position: l.at(row, l.keys[s.noun])})
		}
	}
	return path
}

var yearBit = nounBit(yearColumn)

// withYear adds the year of a value to its path, unless its key holds one value for all years.
func (l *layout) withYear(path []tree.Entry, found *route, row int, source valueSource) []tree.Entry {
	if found.leaf.Kind != schema.Series && found.leaf.Kind != schema.Sliced {
		return path
	}
	if source.year != "" {
		return append(path, tree.Entry{Name: source.year, Position: l.at(row, source.column)})
	}
	if column, present := l.keys[yearBit]; present && l.Rows[row].Cell(column) != "" {
		return append(path, tree.Entry{Name: l.Rows[row].Cell(column), Position: l.at(row, column)})
	}
	return path
}

// cellValue reads null, and a list such as "QC, NY".
func cellValue(leaf *schema.Shape, cell *tree.Node) *tree.Node {
	if cell.Text == "null" {
		cell.Kind = tree.Null
	} else if leaf.Kind == schema.List || leaf.ListsNames() {
		for item := range strings.FieldsFuncSeq(strings.Trim(cell.Text, "[]"), func(r rune) bool { return r == ',' || r == ';' }) {
			cell.Entries = append(cell.Entries, tree.Entry{Position: cell.Position, Value: &tree.Node{Position: cell.Position, Text: strings.TrimSpace(item)}})
		}
		cell.Kind = tree.List
	}
	return cell
}

// place puts a value at a path, and reports a second value for the same place.
// A key that holds one value for all years may repeat it.
func (r *reader) place(n *tree.Node, path []tree.Entry, value *tree.Node, leaf *schema.Shape) {
	for i, next := range path {
		e, last := n.Entry(next.Name), i == len(path)-1
		switch {
		case e == nil && last:
			next.Value = value
			n.Add(next)
		case e == nil:
			next.Value = &tree.Node{Kind: tree.Map, Position: next.Position}
			n.Add(next)
			n = next.Value
		case !last && e.Value.Kind == tree.Map:
			n = e.Value
		case last && e.Value.Kind == value.Kind && e.Value.Text == value.Text && leaf.Kind != schema.Series && leaf.Kind != schema.Sliced:
		default:
			r.twice(path[1:i+1], e.Value, value)
			return
		}
	}
}

func (r *reader) twice(path []tree.Entry, first, second *tree.Node) {
	what := "the value"
	if len(path) > 0 {
		what = strconv.Quote(strings.Join(lists.Map(path, func(e tree.Entry) string { return e.Name }), "."))
	}
	where := func(n *tree.Node) string {
		if cell := n.Place().Cell; cell != "" {
			return "in " + cell
		}
		return fmt.Sprintf("on line %d", n.Line)
	}
	r.fail(second, fmt.Sprintf("%s is given twice, %s and %s", what, where(first), where(second)), "keep one, or tell them apart with a key column or with where")
}

func (r *reader) noRoute(l *layout, row int, source valueSource, parameter string, found *route) {
	known := schema.KeysUnder(l.shape)
	last := parameter[strings.LastIndex(parameter, ".")+1:]
	isKey := func(key string) bool { return suggest.Fold(key) == suggest.Fold(last) }
	switch {
	case found.ambiguous != nil:
		r.fail(l.node(row, source.column), "this value could belong to "+words.Either(found.ambiguous), "name one in the parameter")
	case l.Rows[row].Cell(l.parameter) != "" && len(known) > 0 && !slices.ContainsFunc(known, isKey) && !strings.Contains(parameter, "."):
		r.fail(l.node(row, l.parameter), fmt.Sprintf("unknown key %q", parameter), suggest.Hint(parameter, known))
	default:
		r.fail(l.node(row, source.column), "it is not clear where this value belongs, with "+l.describe(row, parameter),
			"fill the key cells that it needs and no others, or choose rows with where")
	}
}

// describe lists the key cells of a row.
func (l *layout) describe(row int, parameter string) string {
	parts := []string{"no parameter"}
	if parameter != "" {
		parts[0] = fmt.Sprintf("parameter %q", parameter)
	}
	for column, header := range l.headers {
		if cell := l.Rows[row].Cell(column); l.isKeyColumn(column) && cell == "" {
			parts = append(parts, "no "+header)
		} else if l.isKeyColumn(column) {
			parts = append(parts, fmt.Sprintf("%s %q", header, cell))
		}
	}
	return strings.Join(parts, ", ")
}

// rowWithoutValues lets a bare name stand for "wind: {}", and warns of a gap in a series.
func (r *reader) rowWithoutValues(l *layout, row int, holder *tree.Node, filled nounSet) {
	if found := routeToName(l.shape, filled); found.leaf != nil && l.prefix == "" && l.Rows[row].Cell(l.parameter) == "" {
		n := holder
		for _, next := range l.path(&found, row, 0) {
			if n.Entry(next.Name) == nil {
				next.Value = &tree.Node{Kind: tree.Map, Position: next.Position}
				n.Add(next)
			}
			n = n.Entry(next.Name).Value
		}
		return
	}
	if filled != 0 && len(l.values) > 0 {
		r.warn(l.at(row, l.values[0].column), "", "this row has no value, so it is left out", "write 0 for zero")
	}
}

// routeToName finds the technology, storage or other record that a row's key cells name.
func routeToName(shape *schema.Shape, keys nounSet) route {
	switch noun := nounBit(shape.Noun); {
	case shape.Kind == schema.Map && keys&noun != 0:
		return routeToName(shape.Element, keys&^noun).after(step{noun: noun})
	case shape.Kind == schema.Record && keys == 0:
		return route{leaf: shape}
	}
	for _, key := range shape.Keys {
		if key.Shape.Kind == schema.Map && key.Shape.Noun != "commodity" {
			if found := routeToName(key.Shape, keys); found.leaf != nil {
				return found.after(step{name: key.Name, isKey: true})
			}
		}
	}
	return route{}
}
