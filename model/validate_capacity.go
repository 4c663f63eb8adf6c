package model

const (
	noCapacity   = "without residual_capacity or invest_cost there is no capacity"
	giveCapacity = "add one of them, or remove this key"
)

// capacity checks the keys that a technology, a storage and a trade have in common.
func (c *checker) capacity(k *key, v *Capacity) {
	if !v.Given() {
		c.unused(k, noCapacity, giveCapacity,
			given{"life", v.Life != 0}, given{"hurdle_rate", v.HurdleRate != nil}, given{"fixed_cost", len(v.FixedCost) > 0},
			given{"min_capacity", len(v.Min) > 0}, given{"max_capacity", len(v.Max) > 0}, given{"min_new_capacity", len(v.MinNew) > 0},
			given{"max_new_capacity", len(v.MaxNew) > 0}, given{"max_growth", v.Growth != nil})
		return
	}
	c.series(k, "residual_capacity", v.Residual, nonNegative)
	c.series(k, "invest_cost", v.InvestCost, anyNumber)
	c.series(k, "fixed_cost", v.FixedCost, anyNumber)
	c.rate(k.at("hurdle_rate"), v.HurdleRate)
	switch {
	case v.Life != 0:
		c.number(k, "life", v.Life, positive)
	case len(v.InvestCost) > 0:
		c.fail(k.at("invest_cost"), "invest_cost needs life").suggest("add life, the years that new capacity lasts")
	}
	c.limits(k, "min_capacity", v.Min, "max_capacity", v.Max)
	c.limits(k, "min_new_capacity", v.MinNew, "max_new_capacity", v.MaxNew)
	if v.Growth != nil {
		c.growth(k.at("max_growth"), v.Growth)
	}
	if c.fits(v.Residual, v.Min, v.Max, v.MinNew) {
		c.reachable(k, v)
	}
}

// use checks how much of its capacity a technology or a trade may use.
func (c *checker) use(k *key, v *Capacity, factor Sliced, availability Series) {
	if !v.Given() {
		c.unused(k, noCapacity, giveCapacity, given{"capacity_factor", len(factor) > 0}, given{"availability", len(availability) > 0})
		return
	}
	if c.sliced(k, "capacity_factor", factor, nonNegative) {
		for _, inSlice := range factor {
			if c.warnAboveOne(k.at("capacity_factor"), inSlice) {
				break
			}
		}
	}
	c.share(k, "availability", availability)
}

func (c *checker) activityLimits(k *key, least, most, leastTotal, mostTotal Series) {
	c.limits(k, "min_activity", least, "max_activity", most)
	if low, high := c.single(k, "min_total_activity", leastTotal, minimum), c.single(k, "max_total_activity", mostTotal, maximum); low && high {
		c.ordered(k, "min_total_activity", leastTotal, "max_total_activity", mostTotal)
	}
}

func (c *checker) growth(k *key, g *Growth) {
	if len(g.Rate)+len(g.Seed) == 0 {
		c.fail(k, "rate is missing")
	}
	if c.series(k, "rate", g.Rate, growthRate) {
		c.warnAboveOne(k.at("rate"), g.Rate)
	}
	c.series(k, "seed", g.Seed, nonNegative)
}

// reachable warns of limits on capacity that no plan can meet. The solver then explains the conflict.
func (c *checker) reachable(k *key, v *Capacity) {
	fixed := len(v.InvestCost) == 0
	for p := range c.Periods {
		switch existing := v.Residual.At(p); {
		case existing > v.Max.Max(p) && v.Max.Max(p) >= 0:
			c.warn(k.at("max_capacity"), "%s is below residual_capacity, %s,%s", show(v.Max.Max(p)), show(existing), c.when(p, v.Max, v.Residual)+" so it cannot hold").
				suggest("it limits the total; max_new_capacity limits what is built")
		case fixed && existing < v.Min.Min(p) && existing >= 0:
			c.warn(k.at("min_capacity"), "%s%s is above residual_capacity, and without invest_cost nothing can be built", show(v.Min.Min(p)), c.when(p, v.Min, v.Residual))
		case fixed && v.MinNew.Min(p) > 0:
			c.fail(k.at("min_new_capacity"), "without invest_cost nothing can be built").suggest("add invest_cost and life, or use residual_capacity")
		default:
			continue
		}
		return
	}
}
