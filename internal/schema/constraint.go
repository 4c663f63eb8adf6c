package schema

var sharedCap = record("Shared cap", "It needs `cap`, `budget` or both.", []Key{
	key("emission", text, Required, "What is capped."),
	key("regions", names, "all", "The regions whose emissions are added up.").or("region"),
	key("cap", maximum(series(EmissionsPerYear, anyNumber)), "", "The most that they may emit in a year."),
	key("budget", maximum(number(Emissions, anyNumber)), "", "The most that they may emit over all years of the horizon."),
})

var share = record("Share", "It needs `min_share`, `max_share` or both.", []Key{
	key("commodity", text, Required, "The commodity whose yearly output is shared."),
	key("regions", names, "all", "The regions whose output is added up.").or("region"),
	key("technologies", names, Required, "The technologies and reservoirs whose part is bounded.").or("technology"),
	key("min_share", minimum(series(Pure, fraction)), "", "Their least part.").into("Min"),
	key("max_share", maximum(series(Pure, fraction)), "", "Their greatest part.").into("Max"),
	key("net_of_losses", flag, "false", "Treats what is lost in storage, and on trades among these regions, like what is thrown away: it meets no target."),
})

var constraint = record("Constraint", "`min ≤ the sum of the terms ≤ max`. It needs `min`, `max` or both.", []Key{
	key("per", oneOf("slice", "year", "horizon"), "year",
		"How often it holds. `slice` reads each flow as a yearly rate. `horizon` sums over all years, and takes one number for each bound."),
	key("slices", names, "all", "With `per: slice`, the slices in which it holds."),
	key("min", minimum(series(Unknown, anyNumber)), "", "The lower bound."),
	key("max", maximum(series(Unknown, anyNumber)), "", "The upper bound."),
	key("terms", listOf(term), Required, "What is added up."),
})

var term = record("Term", "A term is `coefficient` times the sum of `quantity` over all that matches. A key left out matches everything.", []Key{
	key("quantity", oneOf("capacity", "new_capacity", "activity", "output", "input", "emissions", "demand", "imports", "exports",
		"energy_capacity", "new_energy_capacity", "level"), Required,
		"What is measured. `demand` is what is served, `imports` are as received and `exports` as sent. The last three are of storages; `level` is what is in store when the period ends."),
	key("coefficient", percent(series(Unknown, anyNumber)), "1", "The factor on it."),
	key("regions", names, "all", "The regions that count.").or("region"),
	key("technologies", names, "all", "The technologies and storages that count. A storage's `capacity` is its power and its `output` the inflow that it generates. "+
		"Where it is named, its `activity` is all that it gives out and its `input` what it takes in.").or("technology"),
	key("trades", names, "", "For `imports` and `exports`, the trades and pools that count. For `capacity` and `new_capacity`, trades instead of technologies.").or("trade"),
	key("mode", text, "all", "For `activity`, `output`, `input` and `emissions`."),
	key("commodity", text, "all", "For `output`, `input`, `demand`, `imports` and `exports`."),
	key("emission", text, "all", "For `emissions`."),
	key("slices", names, "all", "The slices in which a flow counts.").or("slice"),
	key("lag", &Shape{Kind: Year, Range: Range{High: 1000}}, "0", "Reads the quantity so many periods earlier. The constraint then holds from the first period that has them."),
})
