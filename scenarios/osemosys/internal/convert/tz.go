package convert

import (
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// line adds a trade of tz-osemosys, in which each direction is a line of its own. Its capacity
// and its limits are on what is sent (TC1, TC4).
func (c *converter) line(from, to, fuel string) {
	open := c.opening(from, to, fuel)
	if series.Is(open, 0) {
		return
	}
	yearly := func(p *dataset.Parameter) model.Series { return c.Series(p, from, to, fuel) }
	whileOpen := func(limit model.Series) model.Series {
		return series.Unless(lists.Make(len(open), func(p int) float64 { return min(open[p], limit.Max(p)) }), math.Inf(1))
	}
	onlyIfOpen := func(s model.Series) model.Series {
		return series.Unless(series.Combine(s, open, func(v, open float64) float64 { return min(max(v, 0), open) }), 0)
	}
	t := model.Trade{
		Name: fuel + "_" + from + "_" + to, From: from, To: to, Commodity: fuel, RatedAt: model.Sender,
		Efficiency:  series.Difference(model.Series{1}, yearly(dataset.TradeLoss)),
		MinActivity: onlyIfOpen(yearly(dataset.MinTrade)), MaxActivity: whileOpen(c.upper(dataset.MaxTrade, from, to, fuel)),
	}
	life, mostNew, leastUse := yearly(dataset.TradeLife), c.upper(dataset.MaxNewTradeCapacity, from, to, fuel), onlyIfOpen(yearly(dataset.MinTradeUse))
	cost, availability := yearly(dataset.TradeCapitalCost), series.Map(yearly(dataset.TradeAvailability), func(v float64) float64 { return min(v, 1) })
	if !series.Is(cost, 0) || mostNew != nil || leastUse != nil || slices.Min(availability) <= 0 || slices.Min(life) <= 0 {
		t.Capacity = model.Capacity{Residual: series.Unless(yearly(dataset.ResidualTradeCapacity), 0), InvestCost: cost,
			Life: life[0], MaxNew: whileOpen(c.perPeriod(mostNew))}
		t.CapacityToActivity, t.Availability = c.Value(dataset.TradeCapacityToActivity, from, to, fuel), series.Unless(availability, 1)
		if !series.Is(life, life[0]) {
			c.Lose("OperationalLifeTrade that changes over the years", t.Name)
		}
		c.lineInvestment(&t)
	}
	c.scenario.Trades = append(c.scenario.Trades, t)
	if leastUse != nil {
		c.scenario.Constraints = append(c.scenario.Constraints, model.Constraint{Name: t.Name + "_min_use", Min: model.Series{0}, Terms: []model.Term{
			{Quantity: model.OfExports, Trades: []string{t.Name}},
			{Quantity: model.OfCapacity, Trades: []string{t.Name}, Coefficient: series.Scale(leastUse, -t.CapacityToActivity)},
		}})
	}
}

func (c *converter) lineInvestment(t *model.Trade) {
	if t.Capacity.Life <= 0 {
		forbidBuilding(&t.Capacity)
		return
	}
	v := plainInvestment(c.Value(dataset.TradeRate, t.From, t.To, t.Commodity), depreciations[c.Value(dataset.DepreciationMethod, t.From)])
	v.salvaged, v.why = model.Series{-1}, "tz-osemosys discounts a line at DiscountRateTrade, and adds its salvage value to its cost"
	c.restate(t.Name, &t.Capacity, v, c.scenario.Discounting(nil))
}

// minUse adds ACF1: a year's activity ≥ factor × k × capacity.
func (r regionConverter) minUse(t *model.Technology) {
	if factor := r.lower(dataset.MinUse, r.Name, t.Name); factor != nil {
		terms := []model.Term{r.term(model.OfCapacity, series.Scale(factor, -t.CapacityToActivity), t.Name)}
		if t.Modes[0].Name != "" {
			terms = append(terms, r.term(model.OfActivity, nil, t.Name))
		}
		r.constrain(model.Constraint{Name: t.Name + "_min_use", Terms: terms, Min: model.Series{0}})
	}
}

// renewableShare returns the terms of RE1 or RE2, which hold for each tagged fuel on its own:
//
//	what the tagged technologies produce of it - target × all that is produced of it
func (r regionConverter) renewableShare(fuel string, target, member model.Series) []model.Term {
	if !r.produced[fuel] || target == nil {
		return nil
	}
	terms := r.taggedTechnologies(model.OfOutput, func(t *model.Technology) model.Series {
		if !slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return model.Lookup(m.Outputs, fuel) != nil }) {
			return nil
		}
		return series.Product(member, r.Series(dataset.RenewableTechnology, r.Name, t.Name))
	})
	terms = append(terms, r.term(model.OfOutput, series.Scale(series.Product(member, target), -1)))
	for i := range terms {
		terms[i].Commodity = fuel
	}
	return terms
}

// group adds the limits on a group of regions, whose members may change over the years (E10, RE2).
func (c *converter) group(name string, regions []regionConverter) {
	regions = slices.DeleteFunc(slices.Clone(regions), func(r regionConverter) bool { return series.Is(c.Series(dataset.InGroup, name, r.Name), 0) })
	for _, emission := range c.Members(dataset.Emission) {
		limit := c.upper(dataset.GroupEmissionLimit, name, emission)
		if limit == nil {
			continue
		}
		rule := model.Constraint{Name: name + "_" + emission, Max: series.Difference(limit, c.Series(dataset.GroupExogenousEmission, name, emission))}
		shared := model.SharedCap{Name: rule.Name, Emission: emission, Cap: rule.Max}
		for _, r := range regions {
			if term := r.term(model.OfEmissions, c.Series(dataset.InGroup, name, r.Name)); r.emits(emission) {
				term.Emission = emission
				if rule.Terms = append(rule.Terms, term); series.Is(term.Coefficient, 1) {
					shared.Regions = append(shared.Regions, r.Name)
				}
			}
		}
		if len(shared.Regions) > 1 && len(shared.Regions) == len(rule.Terms) {
			c.scenario.SharedCaps = append(c.scenario.SharedCaps, shared)
		} else {
			c.addConstraint(rule)
		}
	}
	target := c.lower(dataset.GroupRenewableTarget, name)
	for _, fuel := range c.Members(dataset.Fuel) {
		rule, applies := model.Constraint{Name: name + "_renewable_" + fuel}, model.Series(nil)
		for _, r := range regions {
			member := c.Series(dataset.InGroup, name, r.Name)
			applies = series.Sum(applies, series.Product(member, r.Series(dataset.RenewableFuel, r.Name, fuel)))
			rule.Terms = append(rule.Terms, r.renewableShare(fuel, target, member)...)
		}
		rule.Min = whereGiven(series.Product(applies, target))
		c.addConstraint(rule)
	}
}

// whereGiven returns a lower bound of 0 in the years in which a series is not 0.
func whereGiven(s model.Series) model.Series {
	return series.Unless(series.Map(s, func(v float64) float64 {
		if v == 0 {
			return math.Inf(-1)
		}
		return 0
	}), math.Inf(-1))
}
