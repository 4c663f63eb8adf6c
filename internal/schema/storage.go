package schema

var storage = record("Storage", "", []Key{
	key("cycle", oneOf("day", "year", "horizon", "restart"), "`day`; `year` with steps or a `sequence`",
		"The span over which the level returns to where it began. With `horizon` it is carried from year to year, and with `restart` each year starts at `initial_level`."),
	key("commodity", text, "", "What the storage takes in and gives out, within `power`. Without it, only technologies fill and draw it, by `charges` and `discharges`."),
	key("can_charge", flag, "true", "`false` for a dam without pumps.").negatedInto("CannotCharge"),
	key("charge_efficiency", sliced(Pure, efficiency), "1", "Stored over taken in."),
	key("discharge_efficiency", sliced(Pure, efficiency), "1", "Given out over drawn from store."),
	key("self_discharge", sliced(Pure, Range{High: 0.999}), "0", "The share of the level that is lost in an hour."),
	key("variable_cost", sliced(MoneyPerEnergy, anyNumber), "0", "Cost per unit given out."),
	key("charge_cost", sliced(MoneyPerEnergy, anyNumber), "0", "Cost per unit taken in."),
	key("holding_cost", sliced(MoneyPerEnergy.Per(Hours), anyNumber), "0", "With steps or a `sequence`, the cost of holding a unit in store for an hour."),
	key("power", storageCapacity(Capacity), "unlimited", "Limits the rates in and out, both measured at the grid."),
	key("charge_factor", sliced(Pure, usuallyFraction), "1", "The share of `power` at which it can charge. With this key or the next, each way is limited on its own, and not their sum."),
	key("discharge_factor", sliced(Pure, usuallyFraction), "1", "The share of `power` at which it can discharge."),
	key("energy", storageCapacity(Energy), "unlimited", "Limits the level, in units of energy."),
	key("hours", series(Hours, nonNegative), "", "Instead of `energy`: the level is at most what `power` gives in this many hours."),
	key("peak_contribution", series(Pure, usuallyFraction), "`discharge_factor`", "The share of `power` that counts toward the peak, as far as the store can keep that up for the peak's `duration`."),
	key("inflow", series(EnergyPerYear, nonNegative), "0", "Energy that arrives free each year. It may be spilled."),
	key("inflow_profile", sliced(Pure, nonNegative), "the slices' shares", "How `inflow` falls in the slices. The shares sum to 1."),
	key("inflow_power", sliced(Capacity, nonNegative), "", "Instead of `inflow_profile`: the inflow in each slice, in units of capacity. With `inflow`, it is scaled to that energy."),
	key("spill_cost", sliced(MoneyPerEnergy, anyNumber), "0", "Cost per unit spilled."),
	key("max_charge_rate", maximum(series(EnergyPerYear, nonNegative)), "", "The most that is put in store in a slice, as energy per year. It covers the `charges` of technologies, and not `inflow`."),
	key("max_discharge_rate", maximum(series(EnergyPerYear, nonNegative)), "", "The most that is drawn from store in a slice, as energy per year. It covers the `discharges` of technologies."),
	key("min_level", sliced(Pure, Range{Low: -Largest, High: 1}), "0", "The share of the energy capacity that must stay in store. With steps or a `sequence` it may be negative, which lets the store be overdrawn."),
	key("max_level", sliced(Pure, fraction), "1", "The share of the energy capacity that may be filled."),
	key("fixed_levels", by("slice", series(Energy, anyNumber)), "", "With chronological steps, the level at the end of the steps named."),
	key("initial_level", number(Energy, nonNegative), "0", "With `cycle: horizon` or `restart`, the level at the start."),
	key("start_share", series(Pure, fraction), "0", "With `cycle: restart`, the share of the energy capacity that has been built that is in store, beyond `initial_level`, when a year starts."),
	key("daily_balance", flag, "false", "With `cycle: restart`, each typical day ends at the level at which it began."),
	key("yearly_balance", flag, "false", "With `cycle: restart`, as much is stored in a year as is drawn."),
	key("final_level", number(Energy, nonNegative), "0", "With `cycle: horizon`, the least level at the end. With `restart` and steps or a `sequence`, that at the end of each year."),
}, appearanceKeys)

func storageCapacity(size Dimension) *Shape {
	return record("Storage capacity", "", capacityKeys(size, "Cost per unit of total capacity and year."))
}
