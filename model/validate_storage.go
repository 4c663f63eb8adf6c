package model

import "strings"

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
