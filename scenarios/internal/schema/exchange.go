package schema

var trade = record("Trade",
	"One capacity serves both directions and is paid once. It is measured at the receiving end, unless `rated_at` says otherwise. "+
		"With neither `residual_capacity` nor `invest_cost` the trade is unlimited.",
	[]Key{
		key("between", names, "", "The two regions of a two-way trade."),
		key("from", text, "", "Instead of `between`: the sender of a one-way trade."),
		key("to", text, "", "The receiver of a one-way trade."),
		key("commodity", text, Required, "What is traded."),
		key("delivers", text, "`commodity`", "What arrives, if it is not what is sent."),
		key("efficiency", ratio, "1", "Received over sent, above 0 and at most 1."),
		key("cost", series, "0", "Cost per unit received."),
		key("reverse", reverse, "", "What differs on the way back, from the second region of `between` to the first."),
	}, capacityKeys("Cost per unit of new capacity and year. An existing line is paid for with or without trade."), []Key{
		ownCapacityToActivity,
		key("shared_capacity", flag, "false", "Limits the two directions together in each slice, and not each on its own."),
		key("rated_at", oneOf("receiver", "sender"), "receiver", "The end at which capacity and activity are measured."),
		key("capacity_factor", sliced, "1", "The share of the capacity that can be used in a slice."),
		key("availability", ratio, "1", "The yearly share of what `capacity_factor` allows, for both directions together."),
		key("min_activity", minimum, "", "The least energy carried in a year, both ways together."),
		key("max_activity", maximum, "", "The most energy carried in a year, both ways together. `0` closes the trade."),
		key("min_total_activity", minTotal, "", "The least energy carried over all years of the horizon."),
		key("max_total_activity", maxTotal, "", "The most energy carried over all years of the horizon."),
		key("contracts", contracts, "{spot: {}}", "The ways in which the trade may be used."),
		key("rent_shares", by("region", rate), "half each", "How the two regions split what the trade earns. The shares sum to 1."),
	})

var reverse = record("Reverse direction", "", []Key{
	key("commodity", text, "the trade's", "What is sent."),
	key("delivers", text, "this `commodity` if given, else the trade's", "What arrives."),
	key("efficiency", ratio, "the trade's", "Received over sent, above 0 and at most 1."),
	key("cost", series, "the trade's", "Cost per unit received."),
})

var contracts = record("Contracts", "", []Key{
	key("spot", record("Spot contract", "", peakKeys("0"), energyKeys), "", "Energy, chosen slice by slice."),
	key("firm", record("Firm contract", "", peakKeys("1"), energyKeys, []Key{
		key("seasons", names, "one rate all year", "Gives each season named its own rate, and the others none."),
	}), "", "Energy at one rate all year, or all season."),
	key("reserve", record("Reserve contract", "", peakKeys("1")), "",
		"Capacity lent in each slice where both ends have a peak. No energy flows, and it costs nothing."),
})

func peakKeys(byDefault string) []Key {
	return []Key{
		key("peak_credit", ratio, byDefault, "The share of what is received that counts toward the buyer's peak."),
		key("peak_charge", ratio, byDefault, "The share of what is sent that counts against the seller's peak."),
	}
}

var energyKeys = []Key{
	key("cost", series, "the trade's", "Cost per unit received."),
	key("max_energy", maximum, "", "The most that is received in each direction in a year."),
}

var pool = record("Pool", "A pool receives at least what it hands out: in each slice, or over the year for an annual commodity or permits.", []Key{
	key("commodity", text, "", "What is pooled."),
	key("emission", text, "", "Instead of `commodity`: the emission whose permits are traded. Each member's `emission_caps` is its allocation."),
	key("members", by("region", member), Required, "The regions that take part."),
})

var member = record("Pool member", "", []Key{
	key("efficiency", ratio, "1", "What the pool receives over what the member sends."),
	key("export_cost", series, "0", "Cost per unit that the pool receives."),
	key("import_cost", series, "0", "Cost per unit that the member receives."),
	key("export_capacity", series, "unlimited", "At the pool's side: in units of capacity, or permits per year."),
	key("import_capacity", series, "unlimited", "At the pool's side: in units of capacity, or permits per year."),
}, peakKeys("0"))

var sharedCap = record("Shared cap", "It needs `cap`, `budget` or both.", []Key{
	key("emission", text, Required, "What is capped."),
	key("regions", names, "all", "The regions whose emissions are added up.").or("region"),
	key("cap", maximum, "", "The most that they may emit in a year."),
	key("budget", maxTotal, "", "The most that they may emit over all years of the horizon."),
})

var share = record("Share", "It needs `min_share`, `max_share` or both.", []Key{
	key("commodity", text, Required, "The commodity whose yearly output is shared."),
	key("regions", names, "all", "The regions whose output is added up.").or("region"),
	key("technologies", names, Required, "The technologies whose part is bounded.").or("technology"),
	key("min_share", minShare, "", "Their least part."),
	key("max_share", maxShare, "", "Their greatest part."),
})

var constraint = record("Constraint", "`min ≤ the sum of the terms ≤ max`. It needs `min`, `max` or both.", []Key{
	key("per", oneOf("slice", "year", "horizon"), "year",
		"How often it holds. `slice` reads each flow as a yearly rate. `horizon` sums over all years, and takes one number for each bound."),
	key("slices", names, "all", "With `per: slice`, the slices in which it holds."),
	key("min", minimum, "", "The lower bound."),
	key("max", maximum, "", "The upper bound."),
	key("terms", listOf(term), Required, "What is added up."),
})

var term = record("Term", "A term is `coefficient` times the sum of `quantity` over all that matches. A key left out matches everything.", []Key{
	key("quantity", oneOf("capacity", "new_capacity", "activity", "output", "input", "emissions", "demand", "imports", "exports"), Required,
		"What is measured. `demand` is what is served, `imports` are as received and `exports` as sent."),
	key("coefficient", ratio, "1", "The factor on it."),
	key("regions", names, "all", "The regions that count.").or("region"),
	key("technologies", names, "all", "The technologies that count. For `capacity` and `new_capacity`, a storage's name gives its power.").or("technology"),
	key("trades", names, "", "For `imports` and `exports`, the trades and pools that count. For `capacity` and `new_capacity`, trades instead of technologies.").or("trade"),
	key("mode", text, "all", "For `activity`, `output`, `input` and `emissions`."),
	key("commodity", text, "all", "For `output`, `input`, `demand`, `imports` and `exports`."),
	key("emission", text, "all", "For `emissions`."),
})
