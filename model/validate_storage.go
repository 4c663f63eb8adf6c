package model

import (
	"math"
	"slices"

	"intertie/internal/lists"
)

func (c *regionChecker) storage(k *key, s *Storage) {
	c.capacity(k.at("power"), &s.Power)
	c.capacity(k.at("energy"), &s.Energy)
	c.shape(k, "inflow", s.Inflow, "inflow_profile", s.InflowProfile, "inflow_power", s.InflowPower)
	if s.Commodity != "" {
		c.referSliced(k.at("commodity"), s.Commodity, "a storage")
	} else if !c.filled[s.Name] {
		c.warn(k, "the storage has no commodity, and no technology charges or discharges it")
	}
	if len(s.Hours) > 0 && s.Energy.Given() {
		c.fail(k.at("hours"), "hours and energy both give the size of the store").suggest("keep one")
	}
	if len(s.Hours) > 0 && len(s.DischargeEfficiencyBySlice) > 1 {
		c.fail(k.at("hours"), "gives no one size, because discharge_efficiency differs by slice").suggest("use energy")
	}
	if !c.sawStorage {
		c.sawStorage = true
		c.orderForStorage(k)
	}
	c.idleStorageKeys(k, s)
	c.levels(k, s)
	c.cycle(k, s)
}

// idleStorageKeys reports the keys of a storage that its other keys leave without effect.
func (c *checker) idleStorageKeys(k *key, s *Storage) {
	ofCharging := []given{
		{"charge_efficiency", len(s.ChargeEfficiencyBySlice.Else(s.ChargeEfficiency)) > 0}, {"charge_cost", len(s.ChargeCost) > 0}, {"charge_factor", len(s.ChargeFactor) > 0},
	}
	ofPower := []given{{"hours", len(s.Hours) > 0}, {"peak_contribution", len(s.PeakContribution) > 0}, {"discharge_factor", len(s.DischargeFactor) > 0}}
	switch {
	case s.Commodity == "":
		c.unused(k, "the storage has no commodity", "add commodity, or remove this key", slices.Concat(ofCharging, ofPower, []given{
			{"power", s.Power.Given()}, {"can_charge", s.CannotCharge}, {"variable_cost", len(s.VariableCostBySlice.Else(s.VariableCost)) > 0},
			{"discharge_efficiency", len(s.DischargeEfficiencyBySlice.Else(s.DischargeEfficiency)) > 0},
		})...)
	case !s.Power.Given():
		c.unused(k, "the storage's power is unlimited", "give power a residual_capacity or an invest_cost", append(ofPower, given{"charge_factor", len(s.ChargeFactor) > 0})...)
	}
	if s.CannotCharge && s.Commodity != "" {
		c.unused(k, "the storage cannot charge", "remove this key", ofCharging...)
	}
	if len(s.Inflow)+len(s.InflowPower) == 0 {
		c.unused(k, "there is no inflow", "add inflow", given{"inflow_profile", len(s.InflowProfile) > 0}, given{"spill_cost", len(s.SpillCost) > 0})
	}
	if !s.Energy.Given() && len(s.Hours) == 0 {
		c.unused(k, "the size of the store is unlimited", "add energy or hours",
			given{"min_level", len(s.MinLevelBySlice.Else(s.MinLevel)) > 0}, given{"max_level", len(s.MaxLevel) > 0})
	}
}

// levels checks the limits on a storage's level.
func (c *checker) levels(k *key, s *Storage) {
	least := s.MinLevelBySlice.Else(s.MinLevel)
	c.firstFault(func(p, slice int) bool {
		switch low, high := least.Or(p, slice, 0), s.MaxLevel.Or(p, slice, 1); {
		case low < 0 && !c.Stepped():
			c.fail(k.at("min_level"), "must be from 0 to 1, not %s", show(low)).suggest("a store can be overdrawn only with chronological steps or a sequence")
		case low < 0 && len(s.HoldingCost) > 0:
			c.fail(k.at("holding_cost"), "cannot be combined with a negative min_level, since an overdrawn store would earn it")
		case low > high:
			c.fail(k.at("min_level"), "%s is above max_level, %s, in %s, so both cannot hold", show(low), show(high), c.Slices[slice].Name)
		default:
			return false
		}
		return true
	}, least, s.MaxLevel)
	unique(c, k.at("fixed_levels"), "slice", s.FixedLevels, func(n *Named) string { return n.Name })
	for _, fixed := range s.FixedLevels {
		c.refer(k.at("fixed_levels", fixed.Name), fixed.Name, c.slices)
	}
	if len(s.FixedLevels) > 0 && !c.Chronological {
		c.fail(k.at("fixed_levels"), "needs chronological steps, since any other slice recurs at many levels").suggest("use min_level and max_level")
	}
}

// firstFault visits the periods and slices in which some values may differ, until one is at fault.
func (c *checker) firstFault(faulty func(period, slice int) bool, values ...Sliced) {
	distinct := lists.MaxOf(values, func(v Sliced) int { return len(v) })
	for slice := range min(distinct, len(c.Slices)) {
		for p := range c.Periods {
			if faulty(p, slice) {
				return
			}
		}
	}
}

// cycle checks the keys that depend on how the level is followed through time.
func (c *checker) cycle(k *key, s *Storage) {
	cycle := c.CycleOf(s)
	if cycle != NoCycle && cycle != RestartCycle {
		c.unused(k, "the level returns to where it began", "add cycle: horizon",
			given{"initial_level", s.InitialLevel != 0}, given{"final_level", s.FinalLevel != 0})
	}
	if cycle != RestartCycle || c.Stepped() {
		c.unused(k, "it is for cycle: restart, with slices that are neither chronological nor in a sequence", "remove this key",
			given{"start_share", len(s.StartShare) > 0}, given{"daily_balance", s.DailyBalance}, given{"yearly_balance", s.YearlyBalance})
	}
	if c.Stepped() {
		if s.InitialLevel > s.FinalLevel && len(c.Periods) > 0 {
			c.stockCountsOnce(k.at("initial_level"))
		}
		if len(s.HoldingCost) > 0 && cycle == NoCycle && slices.ContainsFunc(c.Periods, func(p Period) bool { return p.Years > 1 }) {
			c.fail(k.at("holding_cost"), "cannot be combined with cycle: horizon in periods of several years").suggest("use periods of one year")
		}
		return
	}
	const needsSteps = "needs chronological steps or a sequence of typical days"
	if len(s.HoldingCost) > 0 {
		c.fail(k.at("holding_cost"), needsSteps)
	}
	switch {
	case cycle == RestartCycle:
		for _, g := range []given{{"self_discharge", len(s.SelfDischarge) > 0}, {"final_level", s.FinalLevel != 0},
			{"min_level", len(s.MinLevelBySlice) > 1}, {"max_level", len(s.MaxLevel) > 1}} {
			if g.is {
				c.fail(k.at(g.name), "with cycle: restart, this value "+needsSteps)
			}
		}
	case cycle != DailyCycle:
		c.seasonalLoss(k, s)
	}
}

// seasonalLoss refuses a self-discharge that all but empties a seasonal store within one cycle
// of days. Its level is traced back from the end of each season, which would then lose all digits.
func (c *checker) seasonalLoss(k *key, s *Storage) {
	const leastKept = 1e-3
	if len(s.SelfDischarge) == 0 {
		return
	}
	hours := c.longestCycle()
	c.firstFault(func(p, slice int) bool {
		loss := s.SelfDischarge.Or(p, slice, 0)
		if math.Pow(1-loss, hours) >= leastKept || math.IsNaN(loss) {
			return false
		}
		c.fail(k.at("self_discharge"), "%s an hour empties the store within %s hours, so it cannot last from season to season", show(loss), show(hours)).
			suggest("use cycle: day, or chronological steps")
		return true
	}, s.SelfDischarge)
}
