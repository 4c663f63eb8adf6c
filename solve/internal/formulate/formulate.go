// Package formulate assembles a scenario's linear program from its blocks.
package formulate

import (
	"intertie/exchange"
	"intertie/internal/constraints"
	"intertie/internal/ledger"
	"intertie/model"
	"intertie/regions"
)

// Build returns the closed ledger of a valid scenario. Block i of its LP is region i.
func Build(s *model.Scenario) *ledger.Ledger { return write(ledger.New(s)) }

// BuildInFull is Build with the columns that limits hold at zero left in.
func BuildInFull(s *model.Scenario) *ledger.Ledger {
	l := ledger.New(s)
	l.KeepIdle = true
	return write(l)
}

func write(l *ledger.Ledger) *ledger.Ledger {
	exchange.Write(l)
	for i := range l.Scenario.Regions {
		regions.Write(l, &l.Scenario.Regions[i])
	}
	constraints.Write(l)
	l.Close()
	return l
}
