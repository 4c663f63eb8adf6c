package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/pypsa/internal/network"
)

// levelAttributes are the names that a storage unit and a store have for the same things.
var levelAttributes = map[network.Kind]struct{ initial, cyclic, set string }{
	network.StorageUnit: {"state_of_charge_initial", "cyclic_state_of_charge", "state_of_charge_set"},
	network.Store:       {"e_initial", "e_cyclic", "e_set"},
}

// cycleOf follows PyPSA: what is said per period overrules the rest, but only if there are investment periods.
func (c *converter) cycleOf(item *network.Item) model.Cycle {
	is, byPeriod := levelAttributes[item.Kind], c.network.Snapshots.Periods != nil
	switch {
	case byPeriod && item.Is(is.cyclic+"_per_period"):
		return model.YearlyCycle
	case byPeriod && item.Is(is.initial+"_per_period"):
		return model.RestartCycle
	case item.Is(is.cyclic):
		return model.YearlyCycle
	}
	return model.NoCycle
}

func (c *converter) addStorage(a *asset) {
	at, is := c.sites[a.Text("bus")], levelAttributes[a.Kind]
	if a.isEmpty() && a.Values("inflow").Is(0) && !a.Is(is.initial) && !a.Values(is.set).Any(isSet) {
		return
	}
	if a.Number("sign") != 1 {
		c.Lose("a sign other than 1 on a storage", a.String())
	}
	s := model.Storage{
		Name: at.region.items.takeFor(a.Item), Appearance: c.appearance(a.Item), Commodity: at.commodity, Cycle: c.cycleOf(a.Item),
		SelfDischarge: c.unless(a.Values("standing_loss"), 0),
	}
	active, until := c.spread(c.during(a, 1, 0)), a.last
	if s.Cycle == model.NoCycle && a.last < len(c.periods)-1 {
		// What is left when it closes stays in it, so it keeps its size and is shut.
		until = len(c.periods) - 1
		s.MaxChargeRate, s.MaxDischargeRate = c.during(a, math.Inf(1), 0), c.during(a, math.Inf(1), 0)
	}
	s.HoldingCost = c.cost(a.Values("marginal_cost_storage").Times(active))
	s.VariableCost, s.VariableCostBySlice = twins(c.cost(a.Values("marginal_cost")))
	if a.Kind == network.Store {
		s.Energy, a.size = c.capacity(a, until), at.region.term(model.OfEnergyCapacity, s.Name)
		s.ChargeCost = c.cost(a.Values("marginal_cost").Negated())
		low, high := a.Values("e_min_pu"), a.Values("e_max_pu")
		if until > a.last { // the limits no longer apply, so they are the widest that it had
			low = low.With(active, func(v, on float64) float64 { return on*v + (1-on)*min(0, slices.Min(a.Values("e_min_pu"))) })
			high = high.With(active, func(v, on float64) float64 { return on*v + 1 - on })
		}
		s.MinLevel, s.MinLevelBySlice = twins(c.unless(low, 0))
		s.MaxLevel = c.unless(high, 1)
		if s.HoldingCost != nil && low.Any(isNegative) {
			c.Lose("marginal_cost_storage on a store that can be overdrawn", a.Name)
			s.HoldingCost = nil
		}
	} else {
		s.Power, a.size = c.capacity(a, until), at.region.term(model.OfCapacity, s.Name)
		c.equipUnit(a, &s, active, until)
	}
	c.startAndFix(a, &s)
	at.region.Storages, c.assets = append(at.region.Storages, s), append(c.assets, a)
}

// equipUnit gives a storage what a storage unit has and a store does not: power, efficiencies and inflow.
func (c *converter) equipUnit(a *asset, s *model.Storage, active network.Values, until int) {
	charging, efficiency := a.Values("p_min_pu").Negated(), a.Values("efficiency_dispatch")
	s.DischargeEfficiency, s.DischargeEfficiencyBySlice = twins(c.unless(efficiency, 1))
	// With a factor given, each way has the whole power to itself, as in PyPSA.
	if s.CannotCharge = charging.Is(0); s.CannotCharge {
		s.DischargeFactor = c.unless(a.Values("p_max_pu"), 1)
	} else {
		s.DischargeFactor, s.ChargeFactor = c.sliced(a.Values("p_max_pu")), c.sliced(charging)
		s.ChargeEfficiency, s.ChargeEfficiencyBySlice = twins(c.unless(a.Values("efficiency_store"), 1))
	}
	// PyPSA's max_hours is of the energy in store, and a scenario's hours of what comes out.
	if hours := a.Number("max_hours"); s.DischargeEfficiencyBySlice == nil {
		s.Hours = c.sliced(efficiency.Times(network.Values{hours}))[0]
	} else {
		s.Energy = c.extension(a, until, 0, 0, math.Inf(1))
		c.tie("size of "+s.Name, c.sites[a.Text("bus")].region.term(model.OfEnergyCapacity, s.Name), hours, a.size)
	}
	if s.InflowPower = c.unless(a.Values("inflow").Times(active), 0); s.InflowPower != nil {
		s.SpillCost = c.cost(a.Values("spill_cost"))
	}
	for _, attribute := range []string{"p_dispatch_set", "p_store_set"} {
		if a.Values(attribute).Any(isSet) {
			c.Lose("a storage unit's "+attribute, a.Name)
		}
	}
}

// startAndFix gives a storage its level at the start, and in the snapshots where that is set.
func (c *converter) startAndFix(a *asset, s *model.Storage) {
	is := levelAttributes[a.Kind]
	if s.Cycle == model.YearlyCycle && a.last > a.first && !a.Is(is.cyclic+"_per_period") {
		c.Lose("a storage that is cyclic over all periods together, and not in each", a.String())
	}
	if initial := a.Number(is.initial); s.Cycle != model.YearlyCycle && initial != 0 {
		// PyPSA takes no standing loss from the initial level in the first snapshot, and a scenario does.
		kept := c.sliced(a.Values("standing_loss").With(c.network.Snapshots.Stores, func(loss, hours float64) float64 { return math.Pow(1-loss, hours) }))[0]
		if a.first > 0 || s.Cycle == model.RestartCycle && (a.last < len(c.periods)-1 || len(kept) > 1) {
			c.Lose("the initial level of a storage that is not the same in every period", a.String())
		} else {
			s.InitialLevel = initial / kept[0]
		}
	}
	set := a.Values(is.set)
	// As with p_set, a static value counts only if some such item has a time series.
	if !set.Any(isSet) || !c.anyVaries(a.Kind, is.set) {
		return
	}
	for step, slice := range c.Scenario.Slices {
		levels := c.byPeriod(func(p int) float64 { return set.At(p*c.steps + step) })
		if given := network.Values(levels); given.Any(isSet) && (given.Any(math.IsNaN) || a.last-a.first+1 < len(c.periods)) {
			c.Lose("levels that are set in some periods only ("+is.set+")", a.String())
		} else if given.Any(isSet) {
			s.FixedLevels = append(s.FixedLevels, model.Named{Name: slice.Name, Value: levels})
		}
	}
}

// anyVaries reports whether any item of a kind has a time series of an attribute.
func (c *converter) anyVaries(kind network.Kind, attribute string) bool {
	return slices.ContainsFunc(c.network.All(kind), func(item *network.Item) bool { return item.Varies(attribute) })
}
