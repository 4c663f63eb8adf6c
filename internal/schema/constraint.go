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
	key("technologies", names, Required, "The technologies whose part is bounded.").or("technology"),
	key("min_share", minimum(series(Pure, fraction)), "", "Their least part.").into("Min"),
	key("max_share", maximum(series(Pure, fraction)), "", "Their greatest part.").into("Max"),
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
	key("quantity", oneOf("capacity", "new_capacity", "activity", "output", "input", "emissions", "demand", "imports", "exports"), Required,
		"What is measured. `demand` is what is served, `imports` are as received and `exports` as sent."),
	key("coefficient", percent(series(Unknown, anyNumber)), "1", "The factor on it."),
	key("regions", names, "all", "The regions that count.").or("region"),
	key("technologies", names, "all", "The technologies that count. For `capacity` and `new_capacity`, a storage's name gives its power.").or("technology"),
	key("trades", names, "", "For `imports` and `exports`, the trades and pools that count. For `capacity` and `new_capacity`, trades instead of technologies.").or("trade"),
	key("mode", text, "all", "For `activity`, `output`, `input` and `emissions`."),
	key("commodity", text, "all", "For `output`, `input`, `demand`, `imports` and `exports`."),
	key("emission", text, "all", "For `emissions`."),
})
