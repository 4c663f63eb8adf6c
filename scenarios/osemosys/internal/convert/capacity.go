package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// capacity gives a technology its capacity, unless that is free and without limit.
func (r regionConverter) capacity(t *model.Technology) {
	yearly := func(p *dataset.Parameter) model.Series { return r.Series(p, r.Name, t.Name) }
	t.Capacity = model.Capacity{
		Residual:   series.Unless(yearly(dataset.ResidualCapacity), 0),
		InvestCost: yearly(dataset.CapitalCost),
		Life:       r.Value(dataset.Life, r.Name, t.Name),
		FixedCost:  series.Unless(yearly(dataset.FixedCost), 0),
		Min:        r.lower(dataset.MinCapacity, r.Name, t.Name),
		Max:        r.upper(dataset.MaxCapacity, r.Name, t.Name),
		MinNew:     r.perPeriod(r.lower(dataset.MinNewCapacity, r.Name, t.Name)),
		MaxNew:     r.perPeriod(r.upper(dataset.MaxNewCapacity, r.Name, t.Name)),
	}
	r.rates(t)
	if series.Negative(t.Capacity.FixedCost) && r.Formulation.In(dataset.AnyMUIO) {
		r.Lose("negative fixed costs, with which MUIO allows no capacity", r.of(t.Name))
	}
	switch {
	case t.Capacity.Life <= 0:
		r.Warn("OperationalLife is not above 0, so nothing can be built", r.of(t.Name))
		forbidBuilding(&t.Capacity)
	case isFree(t) && !r.counted(t.Name):
		if len(t.Modes) > 0 {
			r.Note("capacity that is free and unlimited is left out", r.of(t.Name))
		}
		t.Capacity, t.CapacityToActivity, t.CapacityFactor, t.Availability = model.Capacity{}, 0, nil, nil
	default:
		r.restate(r.of(t.Name), &t.Capacity, r.technologyInvestment(t.Name, &t.Capacity), r.scenario.Discounting(r.Region))
		r.units(t)
	}
}

// units makes new capacity come in whole units (CAa5), if that is asked for.
func (r regionConverter) units(t *model.Technology) {
	switch size := series.Unless(series.Map(r.Series(dataset.UnitSize, r.Name, t.Name), math.Abs), 0); {
	case r.WholeUnits:
		t.Capacity.UnitSize = size
	case size != nil:
		r.Caveat("CapacityOfOneTechnologyUnit is left out, so capacity comes in any size and the cost "+
			"may be lower than in OSeMOSYS (--whole-units keeps it)", r.of(t.Name))
	}
}

// rates reads what limits the use of capacity (CAa4, CAb1).
func (r regionConverter) rates(t *model.Technology) {
	t.CapacityToActivity = r.Value(dataset.CapacityToActivity, r.Name, t.Name)
	t.Availability = series.Unless(series.Map(r.Series(dataset.Availability, r.Name, t.Name), func(v float64) float64 { return min(v, 1) }), 1)
	factors := r.bySlice(dataset.CapacityFactor, r.Name, t.Name)
	switch {
	case t.CapacityToActivity == 0:
		r.Warn("CapacityToActivityUnit is 0, so the technology cannot run", r.of(t.Name))
		t.CapacityFactor = model.Sliced{{0}}
	case slices.ContainsFunc(factors, func(s model.Series) bool { return !slices.Equal(s, factors[0]) }):
		t.CapacityFactor = factors
	case !series.Is(factors[0], 1):
		t.CapacityFactor = factors[:1]
	}
}

// isFree reports whether any activity can have the capacity that it needs at no cost.
func isFree(t *model.Technology) bool {
	c := &t.Capacity
	stops := func(s model.Series) bool { return !series.Every(s, func(v float64) bool { return v > 0 }) }
	return series.Is(c.InvestCost, 0) && c.FixedCost == nil && c.Max == nil && c.MaxNew == nil &&
		!stops(t.Availability) && !slices.ContainsFunc(t.CapacityFactor, stops)
}

func forbidBuilding(c *model.Capacity) {
	c.InvestCost, c.Life, c.HurdleRate, c.MinNew, c.MaxNew = nil, 0, nil, nil, nil
	if c.Residual == nil {
		c.Residual = model.Series{0}
	}
}
