package schema

var storage = record("Storage", "", []Key{
	key("cycle", oneOf("day", "year", "horizon"), "day", "The span over which the level returns to where it began. With `horizon` it is carried from year to year."),
	key("commodity", text, "", "What the storage takes in and gives out, within `power`. Without it, only technologies fill and draw it, by `charges` and `discharges`."),
	key("can_charge", flag, "true", "`false` for a dam without pumps.").negatedInto("CannotCharge"),
	key("charge_efficiency", series(Pure, efficiency), "1", "Stored over taken in."),
	key("discharge_efficiency", series(Pure, efficiency), "1", "Given out over drawn from store."),
	key("variable_cost", series(MoneyPerEnergy, anyNumber), "0", "Cost per unit given out."),
	key("power", storageCapacity(Capacity), "unlimited", "Limits the rates in and out, both measured at the grid."),
	key("energy", storageCapacity(Energy), "unlimited", "Limits the level, in units of energy."),
	key("hours", series(Hours, positive), "", "Instead of `energy`: the level is at most what `power` gives in this many hours."),
	key("peak_contribution", series(Pure, usuallyFraction), "1", "The share of `power` that counts toward the peak."),
	key("inflow", series(EnergyPerYear, nonNegative), "0", "Energy that arrives free each year. It may be spilled."),
	key("inflow_profile", sliced(Pure, nonNegative), "the slices' shares", "How `inflow` falls in the slices. The shares sum to 1."),
	key("max_charge_rate", maximum(series(EnergyPerYear, nonNegative)), "", "The most that is put in store in a slice, as energy per year. It covers the `charges` of technologies, and not `inflow`."),
	key("max_discharge_rate", maximum(series(EnergyPerYear, nonNegative)), "", "The most that is drawn from store in a slice, as energy per year. It covers the `discharges` of technologies."),
	key("min_level", series(Pure, fraction), "0", "The share of the energy capacity that must stay in store."),
	key("initial_level", number(Energy, nonNegative), "0", "With `cycle: horizon`, the level at the start."),
	key("final_level", number(Energy, nonNegative), "0", "With `cycle: horizon`, the least level at the end."),
})

func storageCapacity(size Dimension) *Shape {
	return record("Storage capacity", "", capacityKeys(size, "Cost per unit of total capacity and year."))
}
