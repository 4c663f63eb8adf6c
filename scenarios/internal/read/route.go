package read

import (
	"cmp"
	"slices"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/scenarios/internal/tree"
)

// route is the way from a table's place in the file down to one value.
type route struct {
	steps []step
	// leaf is the shape of the value, or nil if there is no way or more than one.
	leaf *schema.Shape
	// ambiguous are the keys that would each do.
	ambiguous []string
}

// step is a key of the format, a name taken from the parameter, or the noun of a key column.
type step struct {
	name  string
	isKey bool
	noun  nounSet
	// of is the noun of a name taken from the parameter.
	of string
}

type routeKey struct {
	parameter string
	keys      nounSet
}

func join(prefix, parameter string) string {
	if prefix == "" || parameter == "" {
		return prefix + parameter
	}
	return prefix + "." + parameter
}

// route finds where a value belongs, given its parameter and the key columns that its row fills.
// The year is left to the caller.
func (l *layout) route(parameter string, keys nounSet) *route {
	id := routeKey{parameter, keys &^ yearBit}
	if l.routes[id] == nil {
		shape := l.shape
		if shape.Kind == schema.List && shape.Element.IsBlock() {
			shape = shape.Element
		}
		found := findRoute(shape, parameter, id.keys)
		for i, s := range found.steps {
			found.steps[i].name = cmp.Or(l.spellings[spelling{s.of, s.name}], s.name)
		}
		l.routes[id] = &found
	}
	return l.routes[id]
}

// maxDots bounds the ways of splitting a parameter into names and keys.
const maxDots = 12

// findRoute must use up the parameter and every key column.
func findRoute(shape *schema.Shape, parameter string, keys nounSet) route {
	switch noun := nounBit(shape.Noun); {
	case strings.Count(parameter, ".") > maxDots:
	case parameter == "" && keys == 0 && shape.ListsNames():
		return route{leaf: shape}
	case shape.Kind == schema.Record:
		return routeInRecord(shape, parameter, keys)
	case keys&noun != 0:
		return findRoute(shape.Element, parameter, keys&^noun).after(step{noun: noun})
	case noun != 0 && parameter != "":
		return routeByName(shape, parameter, keys)
	case shape.Kind == schema.Map, shape.Kind == schema.Include, shape.Kind == schema.Opaque, shape.Kind == schema.List && shape.Element.IsBlock():
	case parameter == "" && keys == 0:
		return route{leaf: shape}
	}
	return route{}
}

func (r route) after(first step) route {
	if r.leaf != nil {
		r.steps = append([]step{first}, r.steps...)
	}
	return r
}

// routeByName takes a name from the start of the parameter. Names may have dots of their own.
func routeByName(shape *schema.Shape, parameter string, keys nounSet) route {
	element := shape.Element
	for i := range len(parameter) {
		if parameter[i] == '.' && element.IsBlock() {
			if found := findRoute(element, parameter[i+1:], keys); found.leaf != nil {
				return found.after(step{name: parameter[:i], of: shape.Noun})
			}
		}
	}
	return findRoute(element, "", keys).after(step{name: parameter, of: shape.Noun})
}

// routeInRecord takes the key that the parameter starts with, or else the one block
// into which the row's key columns lead.
func routeInRecord(shape *schema.Shape, parameter string, keys nounSet) route {
	head, rest, _ := strings.Cut(parameter, ".")
	head = suggest.Fold(head)
	for _, key := range shape.Keys {
		named := suggest.Fold(key.Name) == head || key.Alias != "" && key.Alias == head
		if named || parameter == "" && key.Name == shape.Short {
			if found := findRoute(key.Shape, rest, keys); found.leaf != nil {
				return found.after(step{name: key.Name, isKey: true})
			}
		}
	}
	var only route
	var fitting []string
	for _, key := range shape.Keys {
		if key.Shape.Kind != schema.Map || keys&nounBit(key.Shape.Noun) == 0 {
			continue
		}
		switch found := findRoute(key.Shape, parameter, keys); {
		case found.leaf != nil:
			only, fitting = found.after(step{name: key.Name, isKey: true}), append(fitting, key.Name)
		case found.ambiguous != nil && only.leaf == nil:
			only = found
		}
	}
	if len(fitting) > 1 {
		return route{ambiguous: fitting}
	}
	return only
}

// spelling is a name as a header or a parameter has it, and what it is the name of.
type spelling struct{ noun, name string }

// declaredSpellings finds the commodities and slices that headers name in another case of letters,
// as OUTPUTS.ELECTRICITY does, and gives their names as the scenario declares them.
func (r *reader) declaredSpellings(root *tree.Node) map[spelling]string {
	declared := map[string][]string{}
	for noun, key := range map[string]string{"commodity": "commodities", "slice": "slices"} {
		declared[noun] = root.Get(key).Names()
		for _, c := range root.Get("cases").All {
			declared[noun] = append(declared[noun], c.Get(key).Names()...)
		}
	}
	spellings := map[spelling]string{}
	for _, s := range r.sheetOrder {
		for _, l := range s.layouts {
			for _, step := range l.namesInHeaders() {
				names := declared[step.of]
				if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, step.name) }); i >= 0 && !slices.Contains(names, step.name) {
					spellings[spelling{step.of, step.name}] = names[i]
				}
			}
		}
	}
	return spellings
}

func (l *layout) namesInHeaders() (steps []step) {
	if l == nil {
		return nil
	}
	for _, found := range l.routes {
		for _, s := range found.steps {
			if s.of != "" {
				steps = append(steps, s)
			}
		}
	}
	return steps
}
