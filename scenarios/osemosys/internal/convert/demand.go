package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// demand joins the two kinds. The yearly balance (EBb4) leaves the specified demand out, so
// what meets that also meets the accumulated demand, and only the excess is a further demand.
func (r regionConverter) demand(fuel string) {
	d := model.Demand{Commodity: fuel, Annual: series.Unless(r.Series(dataset.SpecifiedDemand, r.Name, fuel), 0)}
	specified := r.specifiedDemand(fuel)
	if d.Annual != nil {
		d.Profile = r.bySlice(dataset.DemandProfile, r.Name, fuel)
		r.settleProfile(&d)
	}
	accumulated := r.Series(dataset.AccumulatedDemand, r.Name, fuel)
	if series.Positive(series.Product(accumulated, specified)) {
		r.Warn("a fuel has both a specified and an accumulated demand; as in OSeMOSYS, "+
			"the larger counts and not their sum", r.of(fuel))
	}
	d.Anytime = series.Unless(series.Combine(accumulated, specified, func(x, y float64) float64 { return max(x-y, 0) }), 0)
	if d.Annual != nil || d.Anytime != nil {
		r.Demands = append(r.Demands, d)
	}
}

// specifiedDemand returns the sum over the slices.
func (r regionConverter) specifiedDemand(fuel string) model.Series {
	annual := r.Series(dataset.SpecifiedDemand, r.Name, fuel)
	if series.Is(annual, 0) {
		return annual
	}
	return series.Product(annual, series.Sum(r.bySlice(dataset.DemandProfile, r.Name, fuel)...))
}

// settleProfile makes a profile fit for a scenario, in which it sums to about 1 in every year,
// without changing the demand in any slice.
func (r regionConverter) settleProfile(d *model.Demand) {
	sums := series.Sum(d.Profile...)
	for year, sum := range sums {
		switch gap := math.Abs(sum - 1); {
		case gap <= roundingOnly || d.Annual[year] == 0:
		case gap <= sumTolerance:
			r.Warn("SpecifiedDemandProfile sums to slightly more or less than 1, and is kept as it is", r.of(d.Commodity))
		default:
			r.Warn("SpecifiedDemandProfile does not sum to 1; as in OSeMOSYS, the demand is "+
				"SpecifiedAnnualDemand times that sum", r.of(d.Commodity))
		}
		if math.Abs(sum-1) > sumTolerance {
			r.normalise(d, year, sum)
		}
	}
	if slices.EqualFunc(d.Profile, r.scenario.Slices, func(p model.Series, s model.Slice) bool { return slices.Equal(p, s.Share) }) {
		d.Profile = nil
	}
}

func (r regionConverter) normalise(d *model.Demand, year int, sum float64) {
	d.Annual[year] *= sum
	for s, share := range d.Profile {
		if sum == 0 {
			share[year] = r.scenario.Slices[s].Share[year]
		} else {
			share[year] /= sum
		}
	}
}

// emission adds the penalty (E3) and the limits (E8, E9), less what is emitted outside the model.
func (r regionConverter) emission(name string) {
	yearly, overall := r.Series(dataset.ExogenousEmission, r.Name, name), r.Series(dataset.TotalExogenousEmission, r.Name, name)
	if !series.Is(yearly, 0) || overall[0] != 0 {
		r.Warn("exogenous emissions are taken off the limits, and do not appear in results", r.of(name))
	}
	add := func(list *[]model.Named, value model.Series, impossible bool) {
		if r.emits(name) || impossible {
			*list = append(*list, model.Named{Name: name, Value: value})
		} else {
			r.Note("limits and penalties on what nothing emits are left out", r.of(name))
		}
	}
	if penalty := r.Series(dataset.EmissionPenalty, r.Name, name); !series.Is(penalty, 0) {
		if add(&r.EmissionPrices, penalty, false); series.Negative(penalty) && r.Formulation == dataset.CLEWs {
			r.Lose("a negative EmissionsPenalty, under which CLEWs holds back what emits", r.of(name))
		}
	}
	if limit := r.upper(dataset.EmissionLimit, r.Name, name); limit != nil {
		limit = series.Difference(limit, yearly)
		add(&r.EmissionCaps, limit, series.Negative(limit))
	}
	if limit := r.upper(dataset.TotalEmissionLimit, r.Name, name); limit != nil {
		limit = series.Difference(limit, overall)
		add(&r.EmissionBudgets, limit, series.Negative(limit))
	}
}

func (r regionConverter) emits(name string) bool {
	return r.anyMode(func(m model.Mode) bool { return model.Lookup(m.Emissions, name) != nil })
}

// anyMode reports whether a mode of any of the region's technologies passes a test.
func (r regionConverter) anyMode(test func(model.Mode) bool) bool {
	return slices.ContainsFunc(r.Technologies, func(t model.Technology) bool { return slices.ContainsFunc(t.Modes, test) })
}
