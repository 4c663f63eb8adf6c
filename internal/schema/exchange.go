package schema

var trade = record("Trade",
	"One capacity serves both directions and is paid once. It is measured at the receiving end, unless `rated_at` says otherwise. "+
		"With neither `residual_capacity` nor `invest_cost` the trade is unlimited.",
	[]Key{
		key("between", names, "", "The two regions of a two-way trade.").byHand(),
		key("from", text, "", "Instead of `between`: the sender of a one-way trade."),
		key("to", text, "", "The receiver of a one-way trade."),
		key("commodity", text, Required, "What is traded."),
		key("delivers", text, "`commodity`", "What arrives, if it is not what is sent."),
		key("efficiency", sliced(Pure, efficiency), "1", "Received over sent, above 0 and at most 1."),
		key("cost", sliced(MoneyPerEnergy, anyNumber), "0", "Cost per unit received."),
		key("natural", flag, "false", "Marks a one-way flow, such as a river, that goes on when regions do not trade. It is [no gain from trade](dividends.md)."),
		key("reactance", series(Unknown, anyNumber), "", "Subjects a two-way trade to [linearised power flow](model.md#power-flow). Any unit will do that all lines share."),
		key("reverse", reverse, "", "What differs on the way back, from the second region of `between` to the first."),
	}, ownCapacityKeys("Cost per unit of new capacity and year. An existing line is paid for with or without trade."), []Key{
		ownCapacityToActivity,
		key("shared_capacity", flag, "false", "Limits the two directions together in each slice, and not each on its own.").ofCapacity(),
		key("rated_at", oneOf("receiver", "sender"), "receiver", "The end at which capacity and activity are measured."),
		key("capacity_factor", sliced(Pure, usuallyFraction), "1", "The share of the capacity that can be used in a slice.").ofCapacity(),
		key("availability", series(Pure, usuallyFraction), "1", "The yearly share of what `capacity_factor` allows, for both directions together.").ofCapacity(),
		key("min_activity", minimum(series(EnergyPerYear, nonNegative)), "", "The least energy carried in a year, both ways together."),
		key("max_activity", maximum(series(EnergyPerYear, nonNegative)), "", "The most energy carried in a year, both ways together. `0` closes the trade."),
		key("min_total_activity", minimum(number(Energy, nonNegative)), "", "The least energy carried over all years of the horizon."),
		key("max_total_activity", maximum(number(Energy, nonNegative)), "", "The most energy carried over all years of the horizon."),
		key("contracts", contracts, "{spot: {}}", "The ways in which the trade may be used."),
		key("rent_shares", by("region", number(Pure, fraction)), "half each", "How the two regions split what the trade earns. The shares sum to 1."),
	})

var reverse = record("Reverse direction", "", []Key{
	key("commodity", text, "the trade's", "What is sent."),
	key("delivers", text, "this `commodity` if given, else the trade's", "What arrives."),
	key("efficiency", sliced(Pure, efficiency), "the trade's", "Received over sent, above 0 and at most 1."),
	key("cost", sliced(MoneyPerEnergy, anyNumber), "the trade's", "Cost per unit received."),
	key("residual_capacity", series(Capacity, nonNegative), "the trade's", "The existing rating on the way back. New capacity serves both ways.").into("Residual"),
	key("capacity_factor", sliced(Pure, usuallyFraction), "the trade's", "The share of the capacity that can be used on the way back."),
})

// contracts is a record in the file and a list in the model, where each item starts with its key.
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
		key("peak_credit", series(Pure, usuallyFraction), byDefault, "The share of what is received that counts toward the buyer's peak."),
		key("peak_charge", series(Pure, nonNegative), byDefault, "The share of what is sent that counts against the seller's peak."),
	}
}

var energyKeys = []Key{
	key("cost", series(MoneyPerEnergy, anyNumber), "the trade's", "Cost per unit received."),
	key("max_energy", maximum(series(EnergyPerYear, nonNegative)), "", "The most that is received in each direction in a year."),
}

var pool = record("Pool", "A pool receives at least what it hands out: in each slice, or over the year for an annual commodity or permits.", []Key{
	key("commodity", text, "", "What is pooled."),
	key("emission", text, "", "Instead of `commodity`: the emission whose permits are traded. Each member's `emission_caps` is its allocation."),
	key("members", by("region", member), Required, "The regions that take part."),
})

var member = record("Pool member", "", []Key{
	key("efficiency", series(Pure, efficiency), "1", "What the pool receives over what the member sends."),
	key("export_cost", series(MoneyPerEnergy, anyNumber), "0", "Cost per unit that the pool receives."),
	key("import_cost", series(MoneyPerEnergy, anyNumber), "0", "Cost per unit that the member receives."),
	key("export_capacity", series(Capacity, nonNegative.orNone(+1)), "unlimited", "At the pool's side: in units of capacity, or permits per year."),
	key("import_capacity", series(Capacity, nonNegative.orNone(+1)), "unlimited", "At the pool's side: in units of capacity, or permits per year."),
}, peakKeys("0"))
