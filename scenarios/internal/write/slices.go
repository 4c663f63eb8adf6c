package write

import (
	"slices"
	"time"

	"go.yaml.in/yaml/v3"

	"intertie/internal/tabular"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// takeSlices moves the slices themselves, if they are many and each has the same keys, with one number.
func (t *tables) takeSlices(n *node) *yaml.Node {
	if len(n.children) < manySlices {
		return nil
	}
	s := &sheet{}
	for _, key := range n.children[0].children {
		var column model.Sliced
		for _, slice := range n.children {
			if column = append(column, slice.child(key.key).values...); len(slice.children) != len(n.children[0].children) {
				return nil
			}
		}
		if len(column) != len(n.children) || varies(column) {
			return nil
		}
		s.headings, s.items = append(s.headings, key.key), append(s.items, item{values: column})
	}
	t.sheets[n.key] = s
	return t.reference(n.key)
}

// takeSteps puts time in the place of slices, if they are many even steps that are named by their stamps.
func (t *tables) takeSteps(root *node) {
	const layout, hoursPerYear = tabular.StampLayout, 8760
	if !t.Chronological || len(t.Slices) < manySlices {
		return
	}
	first, _ := time.Parse(layout, t.Slices[0].Name)
	second, _ := time.Parse(layout, t.Slices[1].Name)
	step := second.Sub(first)
	var weights, hours model.Sliced
	for i, slice := range t.Slices {
		if slice.Name != first.Add(time.Duration(i)*step).Format(layout) || slice.Bracket != "" || slice.Hours == nil {
			return
		}
		weights, hours = append(weights, series.Scale(slice.Share, hoursPerYear)), append(hours, slice.Hours)
	}
	if step <= 0 || step > 24*time.Hour || varies(weights) || varies(hours) {
		return
	}
	t.stamped, t.sheets["time"] = true, &sheet{headings: []string{"weight", "hours"}, items: []item{{values: weights}, {values: hours}}}
	steps := &node{key: "time", shape: root.shape.Inner("time")}
	steps.set("table", t.folder+"/time.csv")
	steps.set("weights", "weight")
	if !series.Is(slices.Concat(hours...), step.Hours()) {
		steps.set("hours", "hours")
	} else {
		t.sheets["time"].headings, t.sheets["time"].items = []string{"weight"}, []item{{values: weights}}
	}
	root.remove("slices", "chronological")
	root.add(steps).sort()
}
