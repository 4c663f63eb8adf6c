package model

import "strings"

// wattsIn holds the units of capacity that labels are checked for.
var wattsIn = map[string]float64{"kW": 1e3, "MW": 1e6, "GW": 1e9, "TW": 1e12}

// joulesIn holds the units of energy, other than watt-hours, that labels are checked for.
var joulesIn = map[string]float64{"GJ": 1e9, "TJ": 1e12, "PJ": 1e15, "EJ": 1e18}

// units warns of labels such as GW and TWh without the factor between them. Nothing else
// would show that every plant is then several times too small.
func (c *checker) units(top *key) {
	const hoursPerYear, secondsPerHour = 8760, 3600
	watts, wattHours := wattsIn[c.Units.Capacity], joulesIn[c.Units.Energy]/secondsPerHour
	if power, isHourly := strings.CutSuffix(c.Units.Energy, "h"); isHourly {
		wattHours = wattsIn[power]
	}
	if c.CapacityToActivity == 0 && watts > 0 && wattHours > 0 {
		c.warn(top.at("units"), "without capacity_to_activity, 1 %s gives 1 %s a year", c.Units.Capacity, c.Units.Energy).
			suggest("write capacity_to_activity: %s at the top level", show(watts*hoursPerYear/wattHours))
	}
}
