package split

import (
	"fmt"
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// closeLinks offers a baseline for a model that starts with years of history, in which capacities
// are fixed as they were. A country that imported then cannot stand alone, so the links are
// closed from the first year after which every country is free to build.
func (s *splitter) closeLinks() {
	first := len(s.Scenario.Periods)
	for first > 0 && !slices.ContainsFunc(s.Scenario.Regions, func(r model.Region) bool { return !isFree(&r, first-1) }) {
		first--
	}
	if first == 0 || first == len(s.Scenario.Periods) || len(s.links) == 0 {
		return
	}
	closed := func(limit model.Series, none float64) model.Series {
		values := make(model.Series, len(s.Scenario.Periods))
		for year := range first {
			values[year] = limit.Or(year, none)
		}
		return values
	}
	from := s.Scenario.Periods[first].Start
	s.Baseline = &model.Scenario{Name: "closed", Description: fmt.Sprintf("The links between countries are closed from %d", from)}
	for _, t := range s.Scenario.Trades {
		if s.links[t.Name] == nil || t.Natural {
			continue
		}
		change := model.Trade{Name: t.Name, MaxActivity: closed(t.MaxActivity, math.Inf(1))}
		if t.MinActivity != nil {
			change.MinActivity = closed(t.MinActivity, 0)
		}
		s.Baseline.Trades = append(s.Baseline.Trades, change)
	}
	s.Warn(fmt.Sprintf("before %[1]d some country has a cap on every investment, so it may be unable to "+
		"stand alone; dividends are measured from the case \"closed\", which closes the links from %[1]d, "+
		"unless you pass --baseline autarky", from))
}

// isFree reports whether each of a region's demands can be met in a year by a chain of
// technologies whose capacity and activity have no limit worth the name.
func isFree(r *model.Region, year int) bool {
	boundless := map[string]bool{}
	limited := func(flow model.Named) bool { return !boundless[flow.Name] }
	for grown := true; grown; {
		grown = false
		for _, t := range r.Technologies {
			for _, m := range t.Modes {
				if !canGrow(&t, year) || slices.ContainsFunc(m.Inputs, limited) || len(m.Discharges) > 0 {
					continue
				}
				for _, output := range m.Outputs {
					grown, boundless[output.Name] = grown || limited(output), true
				}
			}
		}
	}
	return !slices.ContainsFunc(r.Demands, func(d model.Demand) bool { return !boundless[d.Commodity] })
}

func canGrow(t *model.Technology, year int) bool {
	c := &t.Capacity
	sometimesIdle := slices.ContainsFunc(t.CapacityFactor, func(s model.Series) bool { return !series.Positive(s) })
	return (!c.Given() || c.InvestCost != nil) && !sometimesIdle &&
		min(c.Max.Max(year), c.MaxNew.Max(year), t.MaxActivity.Max(year)) >= series.LooksUnlimited
}
