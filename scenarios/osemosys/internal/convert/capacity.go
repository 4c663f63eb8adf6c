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
		MinNew:     r.lower(dataset.MinNewCapacity, r.Name, t.Name),
		MaxNew:     r.upper(dataset.MaxNewCapacity, r.Name, t.Name),
	}
	r.rates(t)
	if !series.Is(yearly(dataset.UnitSize), 0) {
		r.Warn("CapacityOfOneTechnologyUnit is left out, so capacity comes in any size and the cost "+
			"may be lower than in OSeMOSYS", r.of(t.Name))
	}
	terms := r.scenario.Discounting(r.Region)
	if r.Stated(dataset.TechnologyRate, r.Name, t.Name) {
		if rate := r.Value(dataset.TechnologyRate, r.Name, t.Name); rate != terms.Rate {
			t.Capacity.HurdleRate = &rate
		}
	}
	switch {
	case t.Capacity.Life <= 0:
		r.Warn("OperationalLife is not above 0, so nothing can be built", r.of(t.Name))
		forbidBuilding(&t.Capacity)
	case isFree(t) && !r.inReserve(t.Name):
		if len(t.Modes) > 0 {
			r.Note("capacity that is free and unlimited is left out", r.of(t.Name))
		}
		t.Capacity, t.CapacityToActivity, t.CapacityFactor, t.Availability = model.Capacity{}, 0, nil, nil
	default:
		r.restateInvestment(t.Name, &t.Capacity, terms)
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
	usable := func(s model.Series) bool { return series.Every(s, func(v float64) bool { return v > 0 }) }
	return series.Is(c.InvestCost, 0) && c.FixedCost == nil && c.Max == nil && c.MaxNew == nil &&
		usable(t.Availability) && !slices.ContainsFunc(t.CapacityFactor, func(s model.Series) bool { return !usable(s) })
}

func forbidBuilding(c *model.Capacity) {
	c.InvestCost, c.Life, c.HurdleRate, c.MinNew, c.MaxNew = nil, 0, nil, nil, nil
	if c.Residual == nil {
		c.Residual = model.Series{0}
	}
}

// restateInvestment keeps the discounted cost of an investment (CC1-2, SV1-4, SI4-10) where a
// scenario cannot say what OSeMOSYS does: a life of 2.5 years is paid for as such but serves
// three whole years (CAa1), and a storage is discounted at a rate of its own.
func (r regionConverter) restateInvestment(name string, c *model.Capacity, terms model.Discounting) {
	own, original := r.scenario.Discounting(r.Region), *c
	c.Life = math.Ceil(c.Life)
	if c.Life == original.Life && own.Rate == terms.Rate {
		return
	}
	if c.Life != original.Life {
		r.Note("a fractional life is rounded up as in OSeMOSYS, and invest_cost scaled to keep its discounted cost", r.of(name))
	}
	if own.Rate != terms.Rate && !series.Is(c.InvestCost, 0) {
		r.Note("invest_cost is scaled to keep its discounted cost under DiscountRateStorage", r.of(name))
	}
	for year := range c.InvestCost {
		c.InvestCost[year] *= terms.Investment(year, &original) / own.Investment(year, c)
	}
}

// dropImpliedLimits leaves out the large upper limits that others imply. A default of 99999
// would otherwise put four of them on every technology.
func dropImpliedLimits(t *model.Technology) {
	implied := func(limit, by model.Series) bool {
		return by != nil && slices.Min(limit) >= max(series.LooksUnlimited, slices.Max(by))
	}
	if c := &t.Capacity; c.MaxNew != nil && !series.Negative(c.Residual) && implied(c.MaxNew, c.Max) {
		c.MaxNew = nil
	}
	if t.MaxActivity != nil && implied(t.MaxActivity, t.MaxTotalActivity) {
		t.MaxActivity = nil
	}
}
