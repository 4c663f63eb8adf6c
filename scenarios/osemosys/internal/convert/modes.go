package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// activity returns the terms that measure one of a technology's modes, its twin without storage included.
func (r regionConverter) activity(t *model.Technology, mode string, coefficient model.Series) []model.Term {
	var terms []model.Term
	for _, m := range t.Modes {
		if m.Name == mode || m.Name == mode+withoutStorage {
			term := r.term(model.OfActivity, coefficient, t.Name)
			term.Mode = m.Name
			terms = append(terms, term)
		}
	}
	if len(terms) == len(t.Modes) {
		terms[0].Mode = ""
		return terms[:1]
	}
	return terms
}

func lastYear(terms []model.Term) []model.Term {
	for i := range terms {
		terms[i].Lag = 1
	}
	return terms
}

// modeRules adds all that MUIO and CLEWs say of a technology's modes.
func (r regionConverter) modeRules(t *model.Technology) {
	for _, m := range t.Modes {
		if slices.Contains(r.Members(dataset.Mode), m.Name) {
			r.limitMode(t, &m)
			r.limitChange(t, m.Name, dataset.MaxModeIncrease, +1)
			r.limitChange(t, m.Name, dataset.MaxModeDecrease, -1)
		}
	}
}

// limitMode adds LU1, in which 0 means no limit, and LU2. Those of an only mode are the technology's.
func (r regionConverter) limitMode(t *model.Technology, m *model.Mode) {
	least, most := r.lower(dataset.MinModeActivity, r.Name, t.Name, m.Name), r.upper(dataset.MaxModeActivity, r.Name, t.Name, m.Name)
	tightest := make(model.Series, len(r.Periods))
	needed := false
	for p := range tightest {
		if tightest[p] = most.Max(p); tightest[p] == 0 {
			tightest[p] = math.Inf(1)
		}
		if r.Formulation == dataset.CLEWs && slices.ContainsFunc(m.Emissions, func(e model.Named) bool { return e.Value.At(p) < 0 }) {
			r.Warn("CLEWs lets no mode's emissions be negative (E1), so these never run in the years when they would be", r.ofMode(t.Name, m.Name))
			tightest[p] = 0
		}
		needed = needed || tightest[p] < t.MaxActivity.Max(p)
	}
	if !needed {
		tightest = nil
	}
	terms := r.activity(t, m.Name, nil)
	if terms[0].Mode != "" {
		r.constrain(model.Constraint{Name: t.Name + "_mode_" + m.Name, Terms: terms, Min: least, Max: tightest})
		return
	}
	t.MinActivity = series.Combine(t.MinActivity, least, math.Max)
	for p := range tightest {
		tightest[p] = min(tightest[p], t.MaxActivity.Max(p))
	}
	if needed {
		t.MaxActivity = tightest
	}
}

// limitChange adds LU3 or LU4, which take the rate of the year before, and none if that is 0:
//
//	ACT_y ≤ (1 + increase) ACT_y-1        ACT_y ≥ (1 - decrease) ACT_y-1
func (r regionConverter) limitChange(t *model.Technology, mode string, p *dataset.Parameter, sign float64) {
	rates := r.Series(p, r.Name, t.Name, mode)
	if series.Is(rates, 0) {
		return
	}
	factors, bound := make(model.Series, len(rates)), slices.Repeat(model.Series{math.Inf(int(sign))}, len(rates))
	for i := 1; i < len(rates); i++ {
		if before := r.Periods[i-1]; rates[i-1] != 0 && before.Start+before.Years == r.Periods[i].Start {
			factor := 1 + sign*rates[i-1]
			factors[i], bound[i] = -math.Copysign(math.Pow(math.Abs(factor), float64(before.Years)), factor), 0
		}
	}
	if len(factors) > 1 {
		factors[0] = factors[1] // the first year has no constraint, and a constant reads better
	}
	c := model.Constraint{Terms: append(r.activity(t, mode, nil), lastYear(r.activity(t, mode, factors))...)}
	if bound = series.Unless(bound, math.Inf(int(sign))); sign > 0 {
		c.Name, c.Max = t.Name+"_mode_"+mode+"_increase", bound
	} else {
		c.Name, c.Min = t.Name+"_mode_"+mode+"_decrease", bound
	}
	r.constrain(c)
}

// emissionsOfChange adds E10 and E11: from the second year, a mode emits ratio × (ACT_y - ACT_y-1).
// The mode itself emits the first part. It returns a technology that repeats last year's activity,
// and takes back the second; that has no modes if it is not needed.
func (r regionConverter) emissionsOfChange(t *model.Technology) model.Technology {
	echo := model.Technology{Name: r.freshName(t.Name + "_last_year")}
	for _, mode := range r.Members(dataset.Mode) {
		ratios := slices.DeleteFunc(r.Ratios(dataset.EmissionOfChange, r.Name, t.Name, mode), isZero)
		if len(ratios) == 0 || !slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return m.Name == mode }) {
			continue
		}
		if r.HasGaps() {
			r.Lose("EmissionToActivityChangeRatio, which MUIO leaves undefined when the years have steps", r.of(t.Name))
			continue
		}
		back := model.Mode{Name: mode}
		for _, ratio := range ratios {
			ratio.Value = r.perYear(ratio.Value)
			ratio.Value[0] = 0
			back.Emissions = append(back.Emissions, model.Named{Name: ratio.Name, Value: series.Scale(ratio.Value, -1)})
			for i := range t.Modes {
				if m := &t.Modes[i]; m.Name == mode || m.Name == mode+withoutStorage {
					m.Emissions = addRatio(m.Emissions, ratio)
				}
			}
		}
		echo.Modes = append(echo.Modes, back)
	}
	// The first year has none before it, and the echo stands still.
	equal := func(none float64) model.Series {
		return append(model.Series{none}, make(model.Series, len(r.Periods)-1)...)
	}
	for _, m := range echo.Modes {
		terms := append(r.activity(&echo, m.Name, nil), lastYear(r.activity(t, m.Name, model.Series{-1}))...)
		r.constrain(model.Constraint{Name: echo.Name + "_mode_" + m.Name, Terms: terms, Min: equal(math.Inf(-1)), Max: equal(math.Inf(1))})
		echo.MaxActivity = append(model.Series{0}, slices.Repeat(model.Series{math.Inf(1)}, len(r.Periods)-1)...)
	}
	return echo
}

// keepOperatingCost adds OC3 of OSeMOSYS Global, whose sum of fixed and variable costs cannot be negative.
func (r regionConverter) keepOperatingCost(t *model.Technology) {
	var terms []model.Term
	if t.Capacity.FixedCost != nil {
		terms = append(terms, r.term(model.OfCapacity, t.Capacity.FixedCost, t.Name))
	}
	for _, m := range t.Modes {
		if m.VariableCost != nil && slices.Contains(r.Members(dataset.Mode), m.Name) {
			terms = append(terms, r.activity(t, m.Name, m.VariableCost)...)
		}
	}
	if slices.ContainsFunc(terms, func(term model.Term) bool { return series.Negative(term.Coefficient) }) {
		r.Warn("OSeMOSYS Global lets no technology's operating cost be negative (OC3), which holds these back", r.of(t.Name))
		r.constrain(model.Constraint{Name: t.Name + "_operating_cost", Terms: terms, Min: model.Series{0}})
	}
}
