package schema

import "intertie/internal/lists"

var ownCapacityToActivity = key("capacity_to_activity", number(Unknown, positive), "the scenario's", "The energy that one unit of its capacity gives in a year.")

// capacityKeys are the keys of a model.Capacity whose size is a capacity or an energy.
func capacityKeys(size Dimension, fixedCost string) []Key {
	return []Key{
		key("residual_capacity", series(size, anyNumber), "0", "What exists without new investment.").into("Residual"),
		key("plants", by("plant", plant(size)), "", "What exists or has been decided on, plant by plant. It adds to `residual_capacity`."),
		key("invest_cost", series(Money.Per(size), anyNumber), "", "Cost per unit of new capacity. It needs `life`."),
		key("life", series(Years, positive), "", "The years that new capacity lasts, by the period of building; may be fractional.").ofCapacity(),
		key("lead_time", number(Years, Range{High: 100}), "0",
			"The years that building takes. Nothing new stands before they have passed, and the money bears interest meanwhile.").ofCapacity(),
		key("delay", series(Years, Range{High: 100}), "0", "What is built for a period comes into service so many years after the period starts.").ofCapacity(),
		key("unit_size", series(size, nonNegative), "any size", "New capacity comes in whole units of this size; `0` allows any size.").ofCapacity(),
		key("hurdle_rate", rate, "the discount rate", "The rate at which an investment is repaid.").ofCapacity(),
		key("fixed_cost", series(Money.Per(size).Yearly(), anyNumber), "0", fixedCost).ofCapacity(),
		key("can_retire", flag, "false", "Lets capacity close early, for good, and so save its fixed cost.").ofCapacity(),
		key("closing_cost", series(Money.Per(size), nonNegative), "0", "With `can_retire`, the cost per unit of capacity that closes early.").ofCapacity(),
		key("decommissioning_cost", series(Money.Per(size), anyNumber), "0", "Cost per unit of capacity when it closes, early or at the end of its life.").ofCapacity(),
		key("min_capacity", minimum(series(size, nonNegative)), "", "The least total capacity.").into("Min").ofCapacity(),
		key("max_capacity", maximum(series(size, nonNegative)), "", "The most total capacity.").into("Max").ofCapacity(),
		key("min_new_capacity", minimum(series(size, nonNegative)), "", "The least that is built in a period.").into("MinNew").ofCapacity(),
		key("max_new_capacity", maximum(series(size, nonNegative)), "", "The most that is built in a period.").into("MaxNew").ofCapacity(),
		key("max_growth", growth(size), "", "A limit on the growth of total capacity from one period to the next.").into("Growth").ofCapacity(),
	}
}

// ownCapacityKeys are capacityKeys as they stand among the other keys of a technology or a trade.
func ownCapacityKeys(fixedCost string) []Key {
	return lists.Map(capacityKeys(Capacity, fixedCost), func(k Key) Key { return k.into("Capacity." + k.Field) })
}

func plant(size Dimension) *Shape {
	return record("Plant", "A plant that stands for a part of a period counts for that part. One with no years may be written as its capacity alone.", []Key{
		key("capacity", number(size, nonNegative), Required, "Its size."),
		key("commissioned", year, "before the horizon", "Its first year."),
		key("closes", year, "`commissioned` + `life`, or never", "The first year without it."),
	}).short("capacity")
}

func growth(size Dimension) *Shape {
	return record("Growth", "Over the `n` years from one period to the next, capacity may grow to `(1 + rate)^n` times what it was, plus `n × seed`.", []Key{
		key("rate", series(Pure, Range{Low: -1, High: Largest, Open: true, UsuallyFraction: true}), "0", "Growth per year: 0.1 for 10 %."),
		key("seed", series(size.Yearly(), nonNegative), "0", "Capacity that may be added per year on top of that, so that growth can start from nothing."),
		key("start", number(size, nonNegative), "", "The capacity one period before the first. Without it, the first period has no limit on growth."),
	})
}
