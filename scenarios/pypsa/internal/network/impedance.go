package network

import (
	"maps"
	"math"
	"slices"

	"intertie/internal/suggest"
)

// applyTypes gives each line and transformer that has a standard type, or one of the network's own, the type's values.
func (r *reader) applyTypes() {
	lines, transformers := maps.Clone(lineTypes), maps.Clone(transformerTypes)
	for _, t := range r.All(LineType) {
		lines[t.Name] = lineType{t.Number("r_per_length"), t.Number("x_per_length")}
	}
	for _, t := range r.All(TransformerType) {
		transformers[t.Name] = transformerType{t.Number("s_nom"), t.Number("vsc"), t.Number("vscr"), t.Number("tap_neutral"), t.Number("tap_step")}
	}
	for _, branch := range r.All(Line, Transformer) {
		name, parallel := branch.Text("type"), branch.Number("num_parallel")
		line, isLine := lines[name]
		transformer, isTransformer := transformers[name]
		switch {
		case name == "":
		case branch.Kind == Line && isLine:
			branch.numbers["r"], branch.numbers["x"] = line.r*branch.Number("length")/parallel, line.x*branch.Number("length")/parallel
		case branch.Kind == Transformer && isTransformer:
			t := transformer
			branch.numbers["r"], branch.numbers["x"] = t.vscr/100/parallel, math.Sqrt(t.vsc*t.vsc-t.vscr*t.vscr)/100/parallel
			branch.numbers["s_nom"], branch.numbers["tap_ratio"] = t.rating, 1+(branch.Number("tap_position")-t.tapNeutral)*t.tapStep/100
		case branch.Kind == Line:
			r.fail(branch.Place, "there is no line type %q; %s", name, suggest.Hint(name, slices.Sorted(maps.Keys(lines))))
		default:
			r.fail(branch.Place, "there is no transformer type %q; %s", name, suggest.Hint(name, slices.Sorted(maps.Keys(transformers))))
		}
	}
}

// PerUnit returns a branch's reactance x or resistance r on a base of 1 MVA, as the power flow weighs it:
// a line's ohms over the square of its voltage, and a transformer's own value over its rating, times its tap ratio.
func (n *Network) PerUnit(branch *Item, attribute string) float64 {
	if branch.Kind == Transformer {
		return branch.Number(attribute) / branch.Number("s_nom") * branch.Number("tap_ratio")
	}
	voltage := n.Find(Bus, branch.Text("bus0")).Number("v_nom")
	return branch.Number(attribute) / (voltage * voltage)
}
