package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

func (r regionConverter) technology(name string) {
	t := model.Technology{
		Name:             name,
		MinActivity:      r.lower(dataset.MinActivity, r.Name, name),
		MaxActivity:      r.upper(dataset.MaxActivity, r.Name, name),
		MinTotalActivity: r.lower(dataset.MinTotalActivity, r.Name, name),
		MaxTotalActivity: r.upper(dataset.MaxTotalActivity, r.Name, name),
	}
	r.modes(&t)
	r.capacity(&t)
	if len(t.Modes) == 0 && !r.mattersIdle(&t) {
		r.Note("technologies that take, give and cost nothing are left out", r.of(name))
		return
	}
	if len(t.Modes) == 0 {
		t.Modes = []model.Mode{{}}
	}
	r.Technologies = append(r.Technologies, t)
}

// modes keeps the modes that take, give or emit something, as the fast formulation does. The long
// one lets the others run too, which could meet a lower limit on activity or earn a negative cost.
func (r regionConverter) modes(t *model.Technology) {
	for _, name := range r.Members(dataset.Mode) {
		switch m := r.mode(t.Name, name); {
		case len(m.Inputs)+len(m.Outputs)+len(m.Emissions)+len(m.Charges)+len(m.Discharges) > 0,
			r.Formulation == dataset.MUIO && len(r.Ratios(dataset.EmissionOfChange, r.Name, t.Name, name)) > 0:
			t.Modes = append(t.Modes, m)
		case r.Formulation != dataset.Standard:
		case series.Negative(m.VariableCost) || t.MinActivity != nil || t.MinTotalActivity != nil:
			r.Warn("a mode without ratios is left out, as in the fast formulation; the long one would "+
				"run it to meet a lower limit on activity or to earn a negative cost", r.ofMode(t.Name, name))
		}
	}
	if len(t.Modes) == 0 && (t.MinActivity != nil || t.MinTotalActivity != nil) {
		r.Caveat("a lower limit on the activity of a technology without ratios is left out", r.of(t.Name))
		t.MinActivity, t.MinTotalActivity = nil, nil
	}
}

func (r regionConverter) mode(technology, name string) model.Mode {
	ratios := func(p *dataset.Parameter) []model.Named { return r.Ratios(p, r.Name, technology, name) }
	inputs, outputs := ratios(dataset.InputRatio), ratios(dataset.OutputRatio)
	m := model.Mode{
		Name:         name,
		Inputs:       parts(inputs, 1),
		Outputs:      parts(outputs, 1),
		Emissions:    slices.DeleteFunc(ratios(dataset.EmissionRatio), isZero),
		Charges:      parts(ratios(dataset.ToStorage), 1),
		Discharges:   parts(ratios(dataset.FromStorage), 1),
		VariableCost: series.Unless(r.Series(dataset.VariableCost, r.Name, technology, name), 0),
	}
	if slices.ContainsFunc(slices.Concat(inputs, outputs), func(n model.Named) bool { return series.Negative(n.Value) }) {
		r.Warn("a negative input is read as an output and a negative output as an input, as in the fast "+
			"formulation; the long one never runs such a mode", r.of(technology))
		m.Inputs, m.Outputs = addNegativeParts(m.Inputs, outputs), addNegativeParts(m.Outputs, inputs)
	}
	return m
}

func isZero(ratio model.Named) bool { return series.Is(ratio.Value, 0) }

// parts returns the size of the positive parts of some ratios, or for a sign of -1 that of the negative parts.
func parts(ratios []model.Named, sign float64) (found []model.Named) {
	for _, ratio := range ratios {
		if part := series.Map(ratio.Value, func(v float64) float64 { return max(sign*v, 0) }); series.Positive(part) {
			found = append(found, model.Named{Name: ratio.Name, Value: part})
		}
	}
	return found
}

// addNegativeParts adds to a list of ratios what is negative among the opposite ones.
func addNegativeParts(ratios, opposite []model.Named) []model.Named {
	for _, ratio := range parts(opposite, -1) {
		ratios = addRatio(ratios, ratio)
	}
	return ratios
}

// addRatio returns a new list, in which a ratio is added to any of its name.
func addRatio(ratios []model.Named, more model.Named) []model.Named {
	more.Value = series.Sum(model.Lookup(ratios, more.Name), more.Value)
	return append(slices.DeleteFunc(slices.Clone(ratios), func(n model.Named) bool { return n.Name == more.Name }), more)
}

// mattersIdle reports whether a technology that never runs still bears on the optimum: by what
// its capacity must cost, by a constraint, or by limits that cannot be met.
func (r regionConverter) mattersIdle(t *model.Technology) bool {
	c := &t.Capacity
	forced := series.Positive(c.Residual) || c.Min != nil || c.MinNew != nil
	impossible := slices.ContainsFunc([]model.Series{c.Max, c.MaxNew, t.MaxActivity, t.MaxTotalActivity}, series.Negative)
	return forced || impossible || series.Negative(c.InvestCost) || series.Negative(c.FixedCost) || r.counted(t.Name)
}
