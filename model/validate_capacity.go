package model

import "strings"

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

func (c *regionChecker) storage(k *key, s *Storage) {
	oneOf(c.checker, k.at("cycle"), s.Cycle, DailyCycle, YearlyCycle, NoCycle)
	c.capacity(k.at("power"), &s.Power)
	c.capacity(k.at("energy"), &s.Energy)
	c.series(k, "charge_efficiency", s.ChargeEfficiency, efficiency)
	c.series(k, "discharge_efficiency", s.DischargeEfficiency, efficiency)
	c.series(k, "variable_cost", s.VariableCost, anyNumber)
	c.series(k, "hours", s.Hours, positive)
	c.series(k, "max_charge_rate", s.MaxChargeRate, maximum)
	c.series(k, "max_discharge_rate", s.MaxDischargeRate, maximum)
	c.share(k, "peak_contribution", s.PeakContribution)
	c.series(k, "inflow", s.Inflow, nonNegative)
	c.profile(k, "inflow_profile", s.InflowProfile, s.Inflow)
	c.series(k, "min_level", s.MinLevel, fraction)
	c.number(k, "initial_level", s.InitialLevel, nonNegative)
	c.number(k, "final_level", s.FinalLevel, nonNegative)
	if s.Commodity != "" {
		c.referSliced(k.at("commodity"), s.Commodity, "a storage")
	} else if !c.filled[s.Name] {
		c.warn(k, "the storage has no commodity, and no technology charges or discharges it")
	}
	if len(s.Hours) > 0 && s.Energy.Given() {
		c.fail(k.at("hours"), "hours and energy both give the size of the store").suggest("keep one")
	}
	if len(c.Seasons) == 0 && len(c.Slices) > 1 && !c.askedForSeasons {
		c.askedForSeasons = true
		c.warn(k, "without seasons, storage takes the slices for the parts of one day, in the order listed").
			suggest("if they are, write seasons: {year: [%s]} at the top level; otherwise give each season its slices there", c.someSlices())
	}
	c.idleStorageKeys(k, s)
}

// someSlices lists the slices' names, or the first of many.
func (c *checker) someSlices() string {
	const most = 6
	var names []string
	for _, slice := range c.Slices[:min(len(c.Slices), most)] {
		names = append(names, slice.Name)
	}
	if len(c.Slices) > most {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}

// idleStorageKeys reports the keys of a storage that its other keys leave without effect.
func (c *checker) idleStorageKeys(k *key, s *Storage) {
	switch {
	case s.Commodity == "":
		c.unused(k, "the storage has no commodity", "add commodity, or remove this key",
			given{"power", s.Power.Given()}, given{"hours", len(s.Hours) > 0}, given{"can_charge", s.CannotCharge},
			given{"charge_efficiency", len(s.ChargeEfficiency) > 0}, given{"discharge_efficiency", len(s.DischargeEfficiency) > 0},
			given{"variable_cost", len(s.VariableCost) > 0}, given{"peak_contribution", len(s.PeakContribution) > 0})
	case !s.Power.Given():
		c.unused(k, "the storage's power is unlimited", "give power a residual_capacity or an invest_cost",
			given{"hours", len(s.Hours) > 0}, given{"peak_contribution", len(s.PeakContribution) > 0})
	}
	if s.CannotCharge && s.Commodity != "" {
		c.unused(k, "the storage cannot charge", "remove this key", given{"charge_efficiency", len(s.ChargeEfficiency) > 0})
	}
	if len(s.Inflow) == 0 {
		c.unused(k, "there is no inflow", "add inflow", given{"inflow_profile", len(s.InflowProfile) > 0})
	}
	if !s.Energy.Given() && len(s.Hours) == 0 {
		c.unused(k, "the size of the store is unlimited", "add energy or hours", given{"min_level", len(s.MinLevel) > 0})
	}
	if s.Cycle != NoCycle {
		c.unused(k, "the level returns to where it began", "add cycle: horizon",
			given{"initial_level", s.InitialLevel != 0}, given{"final_level", s.FinalLevel != 0})
	}
}
