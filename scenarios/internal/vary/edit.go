package vary

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
)

// Edit sets or scales some inputs. At is where the sweep asks for it, which a mistake in the new value then names.
type Edit struct {
	Targets []Target
	Scale   bool
	Value   float64
	At      tree.Position
}

// Apply returns a scenario, with its templates still apart, after the edit. The original is left as it was.
// An input changes in every weather year, also in those that give their own value.
func (e Edit) Apply(root *tree.Node) (*tree.Node, error) {
	// What a region takes from a template is read from the expanded scenario, and written as the region's own.
	expanded := decode.Expand(root)
	inYears, own := withYears(root, expanded, e.Targets)
	for k, target := range slices.Concat(e.Targets, own) {
		effective := expanded
		if k >= len(e.Targets) {
			if effective = inYears; target.Origins(inYears) == nil {
				return nil, fmt.Errorf("%s: weather year %s gives %s in another form, or not at all", e.At.Place(), target[1], strings.Join(target[2:], "."))
			}
		}
		var err error
		if root, err = e.rewrite(schema.File, root, effective, target); err != nil {
			return nil, fmt.Errorf("%s: %s %w", e.At.Place(), strings.Join(target, "."), err)
		}
	}
	return root, nil
}

// withYears returns a scenario whose weather_years each hold the whole of their year, expanded,
// and the places there at which a year has its own value of a target.
func withYears(root, expanded *tree.Node, targets []Target) (inYears *tree.Node, own []Target) {
	const key = "weather_years"
	inYears, years := &tree.Node{Kind: tree.Record}, &tree.Node{Kind: tree.Map}
	inYears.Add(tree.Entry{Name: key, Value: years})
	for name, changes := range root.Get(key).All {
		if !changes.HasKeys() {
			continue
		}
		year := decode.Expand(tree.Merge(root, changes.Without("probability")))
		years.Add(tree.Entry{Name: name, Value: year})
		for _, target := range targets {
			if !slices.Equal(target.Origins(year), target.Origins(expanded)) {
				own = append(own, append(Target{key, name}, target...))
			}
		}
	}
	return inYears, own
}

// rewrite returns written with the target changed. It is nil, or lacks keys, where a template supplies them.
func (e Edit) rewrite(shape *schema.Shape, written, effective *tree.Node, target Target) (*tree.Node, error) {
	if len(target) == 0 {
		return e.change(shape, effective)
	}
	if written == nil && (effective.Is(tree.Years) || effective.Is(tree.List)) { // these replace a template's whole
		written = effective
	}
	changed := &tree.Node{Kind: tree.Map, Position: e.At}
	if shape.Kind == schema.Record {
		changed.Kind = tree.Record
	}
	if written != nil {
		changed.Kind, changed.Position, changed.Points = written.Kind, written.Position, slices.Clone(written.Points)
	}
	name := target[0]
	if changed.Kind == tree.Years {
		year, _ := strconv.Atoi(name)
		for i, p := range changed.Points {
			if p.Year == year {
				changed.Points[i].Value = e.number(p.Value)
			}
		}
		return changed, nil
	}
	value, err := e.rewrite(shape.Inner(name), childOf(written, name), childOf(effective, name), target[1:])
	replaced := false
	for i, entry := range entriesOf(written) {
		if entry.Name == name || changed.Kind == tree.List && strconv.Itoa(i+1) == name {
			entry.Value, replaced = value, true
			if len(target) == 1 {
				entry.Position = e.At
			}
		}
		changed.Add(entry)
	}
	if !replaced {
		changed.Add(tree.Entry{Name: name, Position: e.At, Value: value})
	}
	return changed, err
}

func entriesOf(n *tree.Node) []tree.Entry {
	if n == nil {
		return nil
	}
	return n.Entries
}

func (e Edit) change(shape *schema.Shape, old *tree.Node) (*tree.Node, error) {
	switch {
	case shape.Kind == schema.Flag && e.Value != 0 && e.Value != 1:
		return nil, fmt.Errorf("takes 0 for false or 1 for true, not %v", e.Value)
	case shape.Kind == schema.Flag:
		return &tree.Node{Position: e.At, Text: strconv.FormatBool(e.Value == 1)}, nil
	case e.Scale:
		return e.scaled(old), nil
	}
	return &tree.Node{Kind: tree.Number, Position: e.At, Number: e.Value}, nil
}

// scaled multiplies every number in a value.
func (e Edit) scaled(old *tree.Node) *tree.Node {
	n := &tree.Node{Kind: old.Kind, Stamps: old.Stamps, Position: e.At, Number: e.number(old.Number)}
	n.Points = lists.Map(old.Points, func(p tree.Point) tree.Point { return tree.Point{Year: p.Year, Value: e.number(p.Value)} })
	for _, entry := range old.Entries {
		entry.Value = e.scaled(entry.Value)
		n.Add(entry)
	}
	return n
}

// number returns what a number becomes. No limit stays no limit, whatever the factor.
func (e Edit) number(old float64) float64 {
	switch {
	case !e.Scale:
		return e.Value
	case math.IsInf(old, 0):
		return old
	}
	return e.Value * old
}
