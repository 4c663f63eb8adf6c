// Package vary finds the inputs that a sweep's path names, and sets or scales them.
package vary

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/scenarios/internal/tree"
)

// Wildcard stands for every name at its place in a path.
const Wildcard = "*"

// fixed are the top-level keys that are no input of the model, or that its series are laid out on.
var fixed = []string{"format", "cases", "sweeps", "solver", "anchors", "include", "periods"}

// Target is one input, by its keys.
type Target []string

// Origins returns the values, as they were read, of which an input is made in a scenario; none if it is not given.
// Merging keeps them, so two cases take an input from the same place if its origins are the same.
func (t Target) Origins(node *tree.Node) []*tree.Node {
	for ; len(t) > 0 && node != nil && node.Kind != tree.Years; t = t[1:] {
		node = childOf(node, t[0])
	}
	if node == nil {
		return nil
	}
	if !node.HasKeys() {
		return []*tree.Node{node}
	}
	var origins []*tree.Node
	for _, value := range node.All {
		origins = append(origins, Target(nil).Origins(value)...)
	}
	return origins
}

// Miss says why a path names no input.
type Miss struct {
	Message, Suggestion string
	depth               int
}

// finder walks the schema and a scenario together.
type finder struct {
	// mustExist is set for scaling, which needs a value to multiply.
	mustExist bool
	targets   []Target
	miss      Miss
}

// Find returns the inputs that a path names in a scenario whose templates are expanded, and the
// path as a list of keys. A path of one element may join its keys by dots, even if names have dots too.
func Find(root *tree.Node, path []string, mustExist bool) ([]Target, []string, *Miss) {
	readings := [][]string{path}
	if len(path) == 1 {
		readings = cuts(schema.File, []*tree.Node{root}, strings.Split(path[0], "."))
	}
	var found []Target
	var keys []string
	deepest := Miss{depth: -1}
	for _, reading := range readings {
		f := &finder{mustExist: mustExist, miss: deepest}
		f.walk(schema.File, root, nil, reading)
		if deepest = f.miss; len(f.targets) == 0 {
			continue
		}
		if found != nil {
			return nil, nil, &Miss{Message: fmt.Sprintf("this could be %q or %q", keys, reading), Suggestion: "write the path as a list"}
		}
		found, keys = f.targets, reading
	}
	if found == nil {
		return nil, nil, &deepest
	}
	return found, keys, nil
}

// cuts returns the ways to read words as keys: each word alone, or several joined into a name that the scenario has.
func cuts(shape *schema.Shape, nodes []*tree.Node, words []string) [][]string {
	if len(words) == 0 || shape == nil || len(nodes) == 0 {
		return [][]string{words}
	}
	var readings [][]string
	for n := 1; n <= len(words); n++ {
		name := strings.Join(words[:n], ".")
		var children []*tree.Node
		for _, node := range nodes {
			for _, key := range namesFor(node, name) {
				if child := childOf(node, key); child != nil {
					children = append(children, child)
				}
			}
		}
		if n > 1 && len(children) == 0 {
			continue
		}
		for _, rest := range cuts(shape.Inner(name), children, words[n:]) {
			readings = append(readings, append([]string{name}, rest...))
		}
	}
	return readings
}

// namesFor returns the keys of a node that a name stands for. A list's items count from 1.
func namesFor(node *tree.Node, name string) []string {
	switch {
	case name != Wildcard || node.Get(name) != nil:
		return []string{name}
	case !node.Is(tree.List):
		return node.Names()
	}
	return lists.Make(len(node.Entries), func(i int) string { return strconv.Itoa(i + 1) })
}

func childOf(node *tree.Node, name string) *tree.Node {
	if !node.Is(tree.List) {
		return node.Get(name)
	}
	if i, err := strconv.Atoi(name); err == nil && i >= 1 && i <= len(node.Entries) {
		return node.Entries[i-1].Value
	}
	return nil
}

// fail keeps the reason of the attempt that got furthest.
func (f *finder) fail(at Target, suggestion, format string, args ...any) {
	if len(at) > f.miss.depth {
		f.miss = Miss{fmt.Sprintf(format, args...), suggestion, len(at)}
	}
}

func (f *finder) walk(shape *schema.Shape, node *tree.Node, at Target, rest []string) {
	where := strings.Join(at, ".")
	switch {
	case len(rest) == 0:
		f.arrive(shape, node, at)
	case len(at) == 0 && slices.Contains(fixed, rest[0]):
		f.fail(at, "use a case", "a sweep cannot vary %s", rest[0])
	case node.Is(tree.Years):
		year, _ := strconv.Atoi(rest[0])
		if len(rest) > 1 || !slices.ContainsFunc(node.Points, func(p tree.Point) bool { return p.Year == year }) {
			f.fail(at, "", "the year table %s does not list %q", where, strings.Join(rest, "."))
			return
		}
		f.targets = append(f.targets, append(slices.Clip(at), rest[0]))
	case shape.Kind == schema.Record:
		key := shape.Key(rest[0])
		if key == nil {
			f.fail(at, suggest.Hint(rest[0], shape.KeyNames()), "there is no key %q%s", rest[0], under(where))
			return
		}
		f.walk(key.Shape, node.Get(key.Name), append(slices.Clip(at), key.Name), rest[1:])
	case shape.Kind == schema.Map || node.Is(tree.Map) || shape.Kind == schema.List:
		f.fail(at[:len(at)-1], "", "there is nothing%s", under(where))
		for _, name := range namesFor(node, rest[0]) {
			// Only a number may be new, such as a cap on another emission; the checks catch a wrong name.
			if child := childOf(node, name); child != nil || shape.Kind == schema.Map && !shape.Element.IsBlock() && !f.mustExist {
				f.walk(shape.Element, child, append(slices.Clip(at), name), rest[1:])
			} else {
				f.fail(at, suggest.Hint(name, node.Names()), "there is no %q%s", name, under(where))
			}
		}
	default:
		f.fail(at, "", "%s has no %q; it is not a table", where, rest[0])
	}
}

func under(where string) string {
	if where == "" {
		return ""
	}
	return " under " + where
}

func (f *finder) arrive(shape *schema.Shape, node *tree.Node, at Target) {
	where := strings.Join(at, ".")
	switch numeric := slices.Contains([]schema.Kind{schema.Number, schema.Series, schema.Sliced}, shape.Kind); {
	case shape.Kind == schema.Record && shape.Short != "":
		f.walk(shape, node, at, []string{shape.Short})
	case !numeric && (shape.Kind != schema.Flag || f.mustExist):
		f.fail(at, "go on to the key of a number, or use a case", "%s is not a number", where)
	case node == nil && f.mustExist:
		f.fail(at, "give it a value in the file, or use set", "%s is not given, so there is nothing to scale", where)
	default:
		f.targets = append(f.targets, at)
	}
}
