package schema

import "intertie/internal/lists"

var technology = record("Technology",
	"Without `invest_cost` nothing can be built. With none of `invest_cost`, `residual_capacity` and `plants` the technology has no capacity, "+
		"like a fuel supply: nothing limits its rate, it adds nothing to the peak, and the keys about capacity are refused.",
	lists.Map(modeKeys, Key.byHand), []Key{
		key("modes", by("mode", Mode), "one mode", "Ways of running that share the capacity. Each is merged over the keys above."),
	}, ownCapacityKeys("Cost per unit of total capacity and year."), []Key{
		ownCapacityToActivity.ofCapacity(),
		key("capacity_factor", sliced(Pure, usuallyFraction), "1", "The share of the capacity that can run in a slice.").ofCapacity(),
		key("min_capacity_factor", sliced(Pure, usuallyFraction), "0", "The share of the capacity that must run in a slice.").ofCapacity(),
		key("min_utilisation", series(Pure, fraction), "0", "The share of the capacity that must run on average over the year.").ofCapacity().or("min_utilization"),
		key("ramp_up", sliced(Pure, nonNegative), "", "The share of the capacity by which the rate may rise in an hour, from the step before.").ofCapacity(),
		key("ramp_down", sliced(Pure, nonNegative), "", "The share of the capacity by which the rate may fall in an hour.").ofCapacity(),
		key("availability", series(Pure, usuallyFraction), "1", "The yearly share of what `capacity_factor` allows.").ofCapacity(),
		key("season_availability", by("season", series(Pure, fraction)), "1", "The share of what `capacity_factor` allows in a season.").ofCapacity(),
		key("peak_contribution", series(Pure, usuallyFraction), "the slice's `capacity_factor`", "The share of the capacity that counts toward the peak.").ofCapacity(),
		key("base_load", flag, "false", "Runs at one rate all year."),
		key("steady", oneOf("year", "season", "day_type"), "", "Each mode's activity is chosen once for such a stretch of time, and spread over its slices evenly or as `follows` says. "+
			"The capacity limits the stretch as a whole."),
		key("mix_by_slice", flag, "false", "With `steady`, modes that follow the same demand may replace each other from slice to slice."),
		key("shortage", flag, "false", "Marks a last resort that stands for unmet need. Its variable cost is reported as shortage, and its use brings a warning."),
		key("vintaged", flag, "false", "Capacity keeps for life the ratios, running costs and availability of the period in which it was built.").ofCapacity(),
		key("not_vintaged", listOf(oneOf("variable_cost", "capacity_factor", "min_capacity_factor", "min_utilisation", "availability")), "",
			"With `vintaged`, the keys that change for all capacity nevertheless."),
		key("min_activity", minimum(series(EnergyPerYear, nonNegative)), "", "The least activity in a year, over all modes."),
		key("max_activity", maximum(series(EnergyPerYear, nonNegative)), "", "The most activity in a year, over all modes."),
		key("min_total_activity", minimum(number(Energy, nonNegative)), "", "The least activity over all years of the horizon."),
		key("max_total_activity", maximum(number(Energy, nonNegative)), "", "The most activity over all years of the horizon."),
	}, appearanceKeys)

// Mode is the shape of a mode, whose keys a technology may also give for all its modes.
var Mode = record("Mode", "", modeKeys)

var modeKeys = []Key{
	key("inputs", by("commodity", sliced(Pure, anyNumber)), "", "Used per unit of activity."),
	key("outputs", by("commodity", sliced(Pure, anyNumber)), "", "Made per unit of activity."),
	key("emissions", by("emission", percent(sliced(EmissionsPerEnergy, anyNumber))), "", "Emitted per unit of activity; negative for removal."),
	key("charges", by("storage", sliced(Pure, nonNegative)), "", "Put into a storage of the region per unit of activity."),
	key("discharges", by("storage", sliced(Pure, nonNegative)), "", "Drawn from a storage of the region per unit of activity."),
	key("variable_cost", sliced(MoneyPerEnergy, anyNumber), "0", "Cost per unit of activity."),
	key("follows", text, "", "With `steady`, the commodity whose demand in the region gives the activity its shape, as for a heater or a car."),
}
