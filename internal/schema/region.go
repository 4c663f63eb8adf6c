package schema

var region = record("Region", "", []Key{
	key("location", location, "", "Where maps draw it."),
	key("discount_rate", rate, "the scenario's", "The rate for this region's costs."),
	key("depreciation", depreciation, "the scenario's", "The method for this region's investments."),
	key("technologies", by("technology", technology), "", "Each is merged over the template of its name, if there is one. `wind: {}` takes the template as it is."),
	key("storages", by("storage", storage), "", "Each is merged over the template of its name, if there is one."),
	key("demand", by("commodity", demand), "", "Final use.").into("Demands"),
	key("peak", by("commodity", peak), "", "Capacity needed for the highest load of a commodity that is balanced by slice.").into("Peaks"),
	key("base_load_limits", by("commodity", baseLoadLimit), "", "MARKAL's limit on the base-load share of night demand."),
	key("emission_caps", by("emission", maximum(series(EmissionsPerYear, anyNumber))), "", "The most that may be emitted in a year. In a permit pool, the region's allocation."),
	key("emission_prices", by("emission", series(MoneyPerEmissions, anyNumber)), "", "Charged on each unit emitted."),
	key("emission_budgets", by("emission", maximum(number(Emissions, anyNumber))), "", "The most that may be emitted over all years of the horizon."),
	key("shares", by("share", share), "", "As at the top level, for this region by default. Reports name each `REGION: name`.").byHand(),
	key("constraints", by("constraint", constraint), "", "As at the top level, for this region by default. Reports name each `REGION: name`.").byHand(),
})

var location = record("Location", "", []Key{
	key("latitude", number(Unknown, Range{Low: -90, High: 90}), Required, "Degrees north."),
	key("longitude", number(Unknown, Range{Low: -180, High: 360}), Required, "Degrees east."),
})

var commodity = record("Commodity", "", []Key{
	key("balance", oneOf("slice", "annual", "both"), "slice",
		"Whether supply must meet use in each slice or over the year. `both` is by slice, with a further yearly balance for `anytime` demand."),
	key("surplus", oneOf("free", "none"), "free, with a warning", "Whether supply may exceed use. `free` says that a surplus is expected, and `none` forbids it."),
	key("surplus_cost", series(MoneyPerEnergy, nonNegative), "", "The cost of throwing a unit away."),
}, appearanceKeys).short("balance")

var demand = record("Demand", "A demand with no other key may be written as its `annual` value alone: `electricity: 100`.", []Key{
	key("annual", series(EnergyPerYear, nonNegative), "0", "Energy per year."),
	key("profile", sliced(Pure, nonNegative), "the slices' shares", "How `annual` falls in the slices. The shares sum to 1."),
	key("load", sliced(Capacity, anyNumber), "", "Instead of `profile`: the demand in each slice, in units of capacity, such as MW. With `annual`, it is scaled to that energy."),
	key("anytime", series(EnergyPerYear, nonNegative), "0", "Further energy per year that may be served in any slice. It needs `balance: both`."),
	key("shortage_cost", series(MoneyPerEnergy, anyNumber), "", "If given, demand may go unserved at this cost per unit."),
	key("steps", listOf(step), "", "Parts of the demand that consumers give up when the price is high enough."),
}).short("annual")

var step = record("Demand step", "", []Key{
	key("share", series(Pure, fraction), Required, "The most that is given up, as a share of the demand in each slice."),
	key("price", series(MoneyPerEnergy, anyNumber), Required, "What consumers lose on each unit given up."),
})

var peak = record("Peak", "", []Key{
	key("reserve_margin", series(Pure, Range{Low: -1, High: Largest}), "0", "Capacity needed beyond the peak: 0.2 for 20 %."),
	key("peak_factor", series(Pure, nonNegative), "1", "The true peak over the slice's average load."),
	key("duration", series(Hours, positive), "1", "The hours that the peak lasts. A storage counts for no more than it can keep up for so long."),
	key("slices", names, "all", "The slices in which the peak must be met."),
})

var baseLoadLimit = record("Base-load limit", "", []Key{
	key("max_share", maximum(series(Pure, fraction)), Required, "The most that base-load plants and firm contracts may supply, as a share of the load."),
	key("slices", names, "all", "The night slices."),
})
