package schema

import (
	"slices"

	"intertie/internal/lists"
)

// WeatherNoun is what the names of weather_years are, and the column of a table that holds them.
const WeatherNoun = "weather year"

// weatherParts are the top-level keys in which a weather year may differ.
var weatherParts = []string{"commodities", "technologies", "storages", "regions", "trades", "pools", "shared_caps", "shares", "constraints"}

// ofOperation are the keys, anywhere in those parts, whose values may differ by weather year.
var ofOperation = []string{
	"annual", "profile", "load", "anytime", "shortage_cost", "share", "price", "surplus_cost", "reserve_margin", "peak_factor", "duration",
	"inputs", "outputs", "emissions", "charges", "discharges", "variable_cost",
	"capacity_factor", "min_capacity_factor", "ramp_up", "ramp_down", "availability", "season_availability", "peak_contribution",
	"min_activity", "max_activity", "min_total_activity", "max_total_activity",
	"charge_efficiency", "discharge_efficiency", "self_discharge", "charge_cost", "holding_cost", "spill_cost", "charge_factor", "discharge_factor",
	"inflow", "inflow_profile", "inflow_power", "max_charge_rate", "max_discharge_rate",
	"min_level", "max_level", "fixed_levels", "initial_level", "start_share", "final_level",
	"efficiency", "cost", "max_energy", "peak_credit", "peak_charge", "export_cost", "import_cost", "export_capacity", "import_capacity",
	"emission_caps", "emission_prices", "emission_budgets", "cap", "budget", "min_share", "max_share", "min", "max", "coefficient",
}

// IsWeatherPart reports whether a top-level key can hold values that differ by weather year.
func IsWeatherPart(key string) bool { return slices.Contains(weatherParts, key) }

// IsOfOperation reports whether a key in such a part may differ by weather year.
func IsOfOperation(key string) bool { return slices.Contains(ofOperation, key) }

// WeatherYear is the shape of what is merged over a case in one weather year.
var WeatherYear = record("Weather year",
	"Besides these keys, a year takes `include`, `time`, `commodities`, `technologies`, `storages`, `regions`, `trades`, `pools`, `shared_caps`, `shares` and `constraints`, "+
		"which are merged over the scenario as a case is. They may change [series of operation](weather.md#what-may-differ) alone. A year may be written as its probability: `dry: 0.25`.",
	[]Key{key("probability", number(Pure, Range{High: 1, Open: true}), "an equal part of what the others leave", "How likely the year is. The probabilities sum to 1.").byHand()},
	lists.Map(slices.DeleteFunc(slices.Clone(overridable), func(k Key) bool { return !IsWeatherPart(k.Name) && k.Name != "include" && k.Name != "time" }), Key.byHand),
).short("probability")

// WorstYears is the shape of the weight on the dearest years.
var WorstYears = record("Worst years",
	"The plan makes least `(1 - weight) × the expected cost + weight × the mean cost of the worst years`, which is their conditional value at risk (CVaR).", []Key{
		key("share", number(Pure, Range{High: 1, Open: true}), Required, "The probability that the worst years have together: 0.1 for the dearest tenth."),
		key("weight", number(Pure, fraction), Required, "Their weight, from 0 to below 1."),
	})

var weatherKeys = lists.Map([]Key{
	key("weather_years", by(WeatherNoun, WeatherYear), "", "[Years of which any one may come](weather.md). What is built is common to all, and operation adapts to each."),
	key("on_average", names, "each limit holds in every year", "The [limits that hold on average](weather.md#limits-on-average) over the weather years: "+
		"keys such as `emission_caps`, or the names of shared caps, shares and constraints."),
	key("worst_years", WorstYears, "", "A further weight on the dearest weather years."),
}, Key.byHand)
