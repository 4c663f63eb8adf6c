package model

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
	if v.Life == 0 && len(v.InvestCost) > 0 {
		c.fail(k.at("invest_cost"), "invest_cost needs life").suggest("add life, the years that new capacity lasts")
	}
	c.ordered(k, "min_capacity", v.Min, "max_capacity", v.Max)
	c.ordered(k, "min_new_capacity", v.MinNew, "max_new_capacity", v.MaxNew)
	if g := v.Growth; g != nil && len(g.Rate)+len(g.Seed) == 0 {
		c.fail(k.at("max_growth"), "rate is missing")
	}
	c.reachable(k, v)
}

func (c *checker) use(*key, *Capacity, Sliced, Series) {}

func (c *checker) activityLimits(k *key, least, most, leastTotal, mostTotal Series) {
	c.ordered(k, "min_activity", least, "max_activity", most)
	c.ordered(k, "min_total_activity", leastTotal, "max_total_activity", mostTotal)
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
