package schema

var technology = record("Technology",
	"Without `invest_cost` nothing can be built. With neither `invest_cost` nor `residual_capacity` the technology has no capacity, "+
		"like a fuel supply: nothing limits its rate, it adds nothing to the peak, and the keys about capacity are refused.",
	modeKeys, []Key{
		key("modes", by("mode", Mode), "one mode", "Ways of running that share the capacity. Each is merged over the keys above."),
	}, capacityKeys("Cost per unit of total capacity and year."), []Key{
		ownCapacityToActivity,
		key("capacity_factor", sliced, "1", "The share of the capacity that can run in a slice."),
		key("availability", ratio, "1", "The yearly share of what `capacity_factor` allows."),
		key("season_availability", by("season", ratio), "1", "The share of what `capacity_factor` allows in a season."),
		key("peak_contribution", ratio, "the slice's `capacity_factor`", "The share of the capacity that counts toward the peak."),
		key("base_load", flag, "false", "Runs at one rate all year."),
		key("min_activity", minimum, "", "The least activity in a year, over all modes."),
		key("max_activity", maximum, "", "The most activity in a year, over all modes."),
		key("min_total_activity", minTotal, "", "The least activity over all years of the horizon."),
		key("max_total_activity", maxTotal, "", "The most activity over all years of the horizon."),
	})

// Mode is the shape of a mode, whose keys a technology may also give for all its modes.
var Mode = record("Mode", "", modeKeys)

var modeKeys = []Key{
	key("inputs", by("commodity", ratio), "", "Used per unit of activity."),
	key("outputs", by("commodity", ratio), "", "Made per unit of activity."),
	key("emissions", by("emission", ratio), "", "Emitted per unit of activity; negative for removal."),
	key("charges", by("storage", ratio), "", "Put into a storage of the region per unit of activity."),
	key("discharges", by("storage", ratio), "", "Drawn from a storage of the region per unit of activity."),
	key("variable_cost", series, "0", "Cost per unit of activity."),
}

var ownCapacityToActivity = key("capacity_to_activity", number, "the scenario's", "The energy that one unit of its capacity gives in a year.")

func capacityKeys(fixedCost string) []Key {
	return []Key{
		key("residual_capacity", series, "0", "What exists without new investment."),
		key("invest_cost", series, "", "Cost per unit of new capacity. It needs `life`."),
		key("life", number, "", "The years that new capacity lasts; may be fractional."),
		key("hurdle_rate", rate, "the discount rate", "The rate at which an investment is repaid."),
		key("fixed_cost", series, "0", fixedCost),
		key("min_capacity", minimum, "", "The least total capacity."),
		key("max_capacity", maximum, "", "The most total capacity."),
		key("min_new_capacity", minimum, "", "The least that is built in a period."),
		key("max_new_capacity", maximum, "", "The most that is built in a period."),
		key("max_growth", growth, "", "A limit on the growth of total capacity from one period to the next."),
	}
}

var growth = record("Growth", "Over the `n` years from one period to the next, capacity may grow to `(1 + rate)^n` times what it was, plus `n × seed`.", []Key{
	key("rate", ratio, "0", "Growth per year: 0.1 for 10 %."),
	key("seed", series, "0", "Capacity that may be added per year on top of that, so that growth can start from nothing."),
})

var storage = record("Storage", "", []Key{
	key("cycle", oneOf("day", "year", "horizon"), "day", "The span over which the level returns to where it began. With `horizon` it is carried from year to year."),
	key("commodity", text, "", "What the storage takes in and gives out, within `power`. Without it, only technologies fill and draw it, by `charges` and `discharges`."),
	key("can_charge", flag, "true", "`false` for a dam without pumps."),
	key("charge_efficiency", ratio, "1", "Stored over taken in."),
	key("discharge_efficiency", ratio, "1", "Given out over drawn from store."),
	key("variable_cost", series, "0", "Cost per unit given out."),
	key("power", storageCapacity, "unlimited", "Limits the rates in and out, both measured at the grid."),
	key("energy", storageCapacity, "unlimited", "Limits the level, in units of energy."),
	key("hours", series, "", "Instead of `energy`: the level is at most what `power` gives in this many hours."),
	key("peak_contribution", ratio, "1", "The share of `power` that counts toward the peak."),
	key("inflow", series, "0", "Energy that arrives free each year. It may be spilled."),
	key("inflow_profile", sliced, "the slices' shares", "How `inflow` falls in the slices. The shares sum to 1."),
	key("max_charge_rate", maximum, "", "The most that is put in store in a slice, as energy per year. It covers the `charges` of technologies, and not `inflow`."),
	key("max_discharge_rate", maximum, "", "The most that is drawn from store in a slice, as energy per year. It covers the `discharges` of technologies."),
	key("min_level", ratio, "0", "The share of the energy capacity that must stay in store."),
	key("initial_level", number, "0", "With `cycle: horizon`, the level at the start."),
	key("final_level", number, "0", "With `cycle: horizon`, the least level at the end."),
})

var storageCapacity = record("Storage capacity", "", capacityKeys("Cost per unit of total capacity and year."))
