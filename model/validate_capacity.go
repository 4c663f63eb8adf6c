package model

import "slices"

const (
	noCapacity   = "without residual_capacity or invest_cost there is no capacity"
	giveCapacity = "add one of them, or remove this key"
)

// capacity checks the keys that a technology, a storage and a trade have in common.
func (c *checker) capacity(k *key, v *Capacity) {
	if !v.Given() {
		return
	}
	c.rate(k.at("hurdle_rate"), v.HurdleRate)
	if v.Life == 0 && len(v.LifeByPeriod) == 0 && len(v.InvestCost) > 0 {
		c.fail(k.at("invest_cost"), "invest_cost needs life").suggest("add life, the years that new capacity lasts")
	}
	c.ordered(k, "min_capacity", v.Min, "max_capacity", v.Max)
	c.ordered(k, "min_new_capacity", v.MinNew, "max_new_capacity", v.MaxNew)
	if g := v.Growth; g != nil && len(g.Rate)+len(g.Seed) == 0 {
		c.fail(k.at("max_growth"), "rate is missing")
	}
	if len(v.InvestCost) == 0 {
		c.unused(k, "without invest_cost nothing can be built", "add invest_cost and life, or remove this key",
			given{"unit_size", len(v.UnitSize) > 0}, given{"lead_time", v.LeadTime != 0}, given{"delay", len(v.Delay) > 0})
	}
	c.existing(k, v)
	c.closing(k, v)
	c.reachable(k, v)
}

// existing checks the residual capacity and the plants.
func (c *checker) existing(k *key, v *Capacity) {
	if p := slices.IndexFunc(v.Residual, isNegative); p >= 0 {
		amount := show(v.Residual[p]) + c.when(p, v.Residual)
		if len(v.InvestCost) == 0 || v.CanRetire {
			c.fail(k.at("residual_capacity"), "must be 0 or more, not %s", amount)
		} else {
			c.warn(k.at("residual_capacity"), "%s is negative, so that much must be built before any counts", amount)
		}
	}
	unique(c, k.at("plants"), "plant", v.Plants, func(p *Plant) string { return p.Name })
	for i, plant := range v.Plants {
		k := k.at("plants", plant.Name)
		stands := func(p Period) bool { return v.PlantService(c.Periods, i).ShareOf(p) > 0 }
		switch {
		case plant.Closes != 0 && plant.Closes <= plant.Commissioned:
			c.fail(k.at("closes"), "the plant closes in %d, and is commissioned in %d", plant.Closes, plant.Commissioned).
				suggest("closes is the first year without it")
		case len(c.Periods) > 0 && !slices.ContainsFunc(c.Periods, stands):
			c.warn(k, "the plant stands in no period, so it has no effect")
		}
	}
}

func isNegative(v float64) bool { return v < 0 }

// closing checks the keys about closing capacity.
func (c *checker) closing(k *key, v *Capacity) {
	ofTrade := k.path()[0] == "trades"
	if !v.CanRetire {
		c.unused(k, "nothing can close early", "add can_retire: true, or use decommissioning_cost", given{"closing_cost", len(v.ClosingCost) > 0})
	}
	switch {
	case ofTrade && len(v.InvestCost) == 0:
		c.unused(k, "an existing line is paid for with or without trade", "add invest_cost and life, or remove this key",
			given{"can_retire", v.CanRetire}, given{"decommissioning_cost", len(v.DecommissioningCost) > 0})
	case v.CanRetire && !anyPositive(v.FixedCost) && len(v.Max) == 0:
		c.warn(k.at("can_retire"), "without fixed_cost closing saves nothing, so how much idle capacity closes may be arbitrary")
	}
}

// mostDecisions is about how many whole numbers branch and bound settles in good time.
const mostDecisions = 50

// wholeDecisions warns of more whole numbers than that, at the last unit_size.
func (c *checker) wholeDecisions(top *key) {
	var last *key
	decisions := 0
	count := func(v *Capacity, path ...string) {
		for p := 0; len(v.UnitSize) > 0 && p < len(c.Periods); p++ {
			if v.UnitSize.At(p) > 0 && v.MaxNew.Max(p) > 0 {
				decisions, last = decisions+1, top.at(path...)
			}
		}
	}
	for _, r := range c.Regions {
		for i := range r.Technologies {
			count(&r.Technologies[i].Capacity, "regions", r.Name, "technologies", r.Technologies[i].Name)
		}
		for i, s := range r.Storages {
			count(&r.Storages[i].Power, "regions", r.Name, "storages", s.Name, "power")
			count(&r.Storages[i].Energy, "regions", r.Name, "storages", s.Name, "energy")
		}
	}
	for i, t := range c.Trades {
		count(&c.Trades[i].Capacity, "trades", t.Name)
	}
	if decisions > mostDecisions {
		c.warn(last.at("unit_size"), "the scenario has %d whole decisions, one for each unit_size and period; beyond about %d, proving the best plan may take very long", decisions, mostDecisions).
			suggest("keep unit_size for large projects, set it to 0 in late periods, or give a --gap or a --time-limit")
	}
}

func (c *checker) activityLimits(k *key, least, most, leastTotal, mostTotal Series) {
	c.ordered(k, "min_activity", least, "max_activity", most)
	c.ordered(k, "min_total_activity", leastTotal, "max_total_activity", mostTotal)
}

// reachable warns of limits on capacity that no plan can meet. The solver then explains the conflict.
func (c *checker) reachable(k *key, v *Capacity) {
	fixed := len(v.InvestCost) == 0
	for p := range c.Periods {
		switch existing := v.Existing(c.Periods, p); {
		case !v.CanRetire && existing > v.Max.Max(p) && v.Max.Max(p) >= 0:
			c.warn(k.at("max_capacity"), "%s is below residual_capacity, %s,%s", show(v.Max.Max(p)), show(existing), c.when(p, v.Max, v.Residual)+" so it cannot hold").
				suggest("it limits the total; max_new_capacity limits what is built")
		case fixed && existing < v.Min.Min(p) && existing >= 0:
			c.warn(k.at("min_capacity"), "%s%s is above residual_capacity, and without invest_cost nothing can be built", show(v.Min.Min(p)), c.when(p, v.Min, v.Residual))
		case fixed && v.MinNew.Min(p) > 0:
			c.fail(k.at("min_new_capacity"), "without invest_cost nothing can be built").suggest("add invest_cost and life, or use residual_capacity")
		case v.MinNew.Min(p) > 0 && float64(c.Periods[0].Start)+v.LeadTime >= float64(c.Periods[p].Start+c.Periods[p].Years):
			c.warn(k.at("min_new_capacity"), "nothing can be built for %d, because lead_time is %s years", c.Periods[p].Start, show(v.LeadTime))
		default:
			continue
		}
		return
	}
}
