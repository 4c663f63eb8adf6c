package split

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// tokenCost is the most that modellers charge for a thing that is free, to keep a solver from idle flows.
const tokenCost = 1e-3

// findRivers marks the commodities that are the water of a cascade: nobody demands them, they arise
// at no cost, all else that gives them only passes them on, and some plant on the way makes something more.
func (s *splitter) findRivers() {
	water := map[string]bool{}
	for _, name := range s.names[Fuel] {
		water[name] = !s.demanded[name]
	}
	passesOn := func(m *model.Mode, output model.Named) bool {
		same := func(drawn model.Named) bool { return series.Equal(drawn.Value, output.Value) }
		return slices.ContainsFunc(m.Discharges, same) || slices.ContainsFunc(m.Inputs, func(in model.Named) bool { return water[in.Name] && same(in) })
	}
	for changed := true; changed; {
		changed = false
		s.eachOutput(func(m *model.Mode, output model.Named) {
			spring := len(m.Inputs)+len(m.Emissions) == 0 && len(m.Outputs) == 1 && series.Every(m.VariableCost, func(v float64) bool { return math.Abs(v) <= tokenCost })
			if water[output.Name] && !spring && !passesOn(m, output) {
				water[output.Name], changed = false, true
			}
		})
	}
	var follow func(name string)
	follow = func(name string) {
		if !water[name] || s.river[name] {
			return
		}
		s.river[name] = true
		for _, t := range s.neighbours[item{Fuel, name}] {
			for _, next := range s.neighbours[t] {
				if next.set == Fuel {
					follow(next.name)
				}
			}
		}
	}
	s.eachOutput(func(m *model.Mode, output model.Named) {
		if passesOn(m, output) && slices.ContainsFunc(m.Outputs, func(other model.Named) bool { return !water[other.Name] }) {
			follow(output.Name)
		}
	})
}

func (s *splitter) eachOutput(visit func(*model.Mode, model.Named)) {
	for _, t := range s.source.Technologies {
		for i := range t.Modes {
			for _, output := range t.Modes[i].Outputs {
				visit(&t.Modes[i], output)
			}
		}
	}
}

// addTrade marks a trade as natural if it takes the water of a cascade downstream.
func (s *splitter) addTrade(trade *model.Trade, commodity string) {
	if trade.Natural = s.river[commodity] && !trade.TwoWay; trade.Natural {
		s.Warn("these trades look like rivers, so they are natural: they flow in every baseline, and are no gain from trade", trade.Name)
	}
	s.Scenario.Trades = append(s.Scenario.Trades, *trade)
}
