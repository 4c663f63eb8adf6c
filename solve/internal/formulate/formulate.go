// Package formulate assembles a scenario's linear program from its blocks.
package formulate

import (
	"intertie/exchange"
	"intertie/internal/constraints"
	"intertie/internal/ledger"
	"intertie/model"
	"intertie/regions"
)

// Build returns the closed ledger of a valid scenario without weather years. Block i of its LP is region i.
func Build(s *model.Scenario) *ledger.Ledger { return Year(s, 0) }

// BuildInFull is Build with the columns that limits hold at zero left in.
func BuildInFull(s *model.Scenario) *ledger.Ledger { return YearInFull(s, 0) }

// Year returns the closed ledger of one weather year, with the whole investment and its cost.
// It shares nothing with those of the other years, and may be built beside them.
func Year(s *model.Scenario, year int) *ledger.Ledger { return write(s, year, false) }

// YearInFull is Year with the columns that limits hold at zero left in.
func YearInFull(s *model.Scenario, year int) *ledger.Ledger { return write(s, year, true) }

func write(s *model.Scenario, year int, keepIdle bool) *ledger.Ledger {
	l := ledger.New(s.InWeather(year))
	l.Weather, l.KeepIdle = s.Weather, keepIdle
	exchange.Write(l)
	for i := range l.Scenario.Regions {
		regions.Write(l, &l.Scenario.Regions[i])
	}
	constraints.Write(l)
	l.Close()
	if s.Weather != nil {
		l.NameWeatherYear(s.Weather.Years[year].Name)
	}
	return l
}
