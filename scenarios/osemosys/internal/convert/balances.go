package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// SettleBalances balances a commodity over the year wherever that gives the same optimum as
// OSeMOSYS's balance in every slice. It does so for one with
// no demand by slice, no trade and no place in a constraint per slice, if
//
//   - nothing takes it as an input, so that no slice can run short; or
//   - all that makes it can run at any time, so that a year's output can be spread as it is
//     needed: it has no capacity, no storage and no other output, and its inputs are like this too.
func SettleBalances(s *model.Scenario) {
	uses := findUsages(s)
	onCall := map[string]bool{}
	for changed := true; changed; {
		changed = false
		for name, use := range uses {
			if !onCall[name] && !use.timed && !use.rigid && !slices.ContainsFunc(use.madeFrom, func(c string) bool { return !onCall[c] }) {
				onCall[name], changed = true, true
			}
		}
	}
	for i, c := range s.Commodities {
		switch use := uses.of(c.Name); {
		case onCall[c.Name] || (!use.timed && !use.taken):
			s.Commodities[i].Balance = model.Annual
			makeDemandAnnual(s, c.Name)
		case use.anytime:
			s.Commodities[i].Balance = model.Both
		default:
			s.Commodities[i].Balance = model.BySlice
		}
	}
}

// DropUnused drops the commodities that nothing mentions, and returns their names.
func DropUnused(s *model.Scenario) (dropped []string) {
	uses := findUsages(s)
	s.Commodities = slices.DeleteFunc(s.Commodities, func(c model.Commodity) bool {
		if uses[c.Name] == nil {
			dropped = append(dropped, c.Name)
		}
		return uses[c.Name] == nil
	})
	return dropped
}

// usage is what all regions together do with a commodity.
type usage struct {
	// timed: something other than a technology's input tells its slices apart.
	// rigid: something that makes it cannot run at any time.
	timed, rigid, taken, anytime bool
	madeFrom                     []string
}

type usages map[string]*usage

func (u usages) of(commodity string) *usage {
	if u[commodity] == nil {
		u[commodity] = &usage{}
	}
	return u[commodity]
}

func findUsages(s *model.Scenario) usages {
	uses, watched := usages{}, map[string]bool{}
	for _, c := range s.Constraints {
		for _, term := range c.Terms {
			timed := c.Per == model.PerSlice || len(term.Slices) > 0
			if term.Commodity != "" {
				use := uses.of(term.Commodity)
				use.timed = use.timed || timed
			}
			for _, name := range term.Technologies {
				watched[name] = watched[name] || timed
			}
		}
	}
	for _, t := range s.Trades {
		for _, way := range t.Directions() {
			uses.of(way.Commodity).timed, uses.of(way.Delivers).timed = true, true
		}
	}
	for _, region := range s.Regions {
		for _, d := range region.Demands {
			use := uses.of(d.Commodity)
			use.timed, use.anytime = use.timed || d.Annual != nil, use.anytime || d.Anytime != nil
		}
		for _, t := range region.Technologies {
			for _, m := range t.Modes {
				uses.addMode(&m, t.Capacity.Given() || watched[t.Name])
			}
		}
	}
	return uses
}

func (u usages) addMode(m *model.Mode, limited bool) {
	for _, input := range m.Inputs {
		u.of(input.Name).taken = true
	}
	for _, output := range m.Outputs {
		use := u.of(output.Name)
		use.rigid = use.rigid || limited || len(m.Outputs) > 1 || len(m.Charges)+len(m.Discharges) > 0
		for _, input := range m.Inputs {
			use.madeFrom = append(use.madeFrom, input.Name)
		}
	}
}

func makeDemandAnnual(s *model.Scenario, commodity string) {
	for _, region := range s.Regions {
		for i := range region.Demands {
			if d := &region.Demands[i]; d.Commodity == commodity {
				d.Annual, d.Anytime = series.Sum(d.Annual, d.Anytime), nil
			}
		}
	}
}
