package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// Tidy shortens a scenario's file without changing its meaning: the capacity_to_activity that
// most technologies and trades have becomes the scenario's, and what repeats a default goes.
func Tidy(s *model.Scenario) {
	named := map[string]bool{}
	for c := range slices.Values(s.Constraints) {
		for i := range c.Terms {
			term := &c.Terms[i]
			if term.Coefficient = series.Unless(term.Coefficient, 1); len(term.Regions) == len(s.Regions) {
				term.Regions = nil
			}
			for _, name := range term.Technologies {
				named[name] = named[name] || term.Mode != ""
			}
		}
	}
	var factors []*float64
	for region := range slices.Values(s.Regions) {
		for i := range region.Technologies {
			t := &region.Technologies[i]
			if factors = append(factors, &t.CapacityToActivity); len(t.Modes) == 1 && !named[t.Name] {
				t.Modes = slices.Clone(t.Modes)
				t.Modes[0].Name = ""
			}
		}
	}
	for i := range s.Trades {
		t := &s.Trades[i]
		t.Efficiency, t.Cost, factors = series.Unless(t.Efficiency, 1), series.Unless(t.Cost, 0), append(factors, &t.CapacityToActivity)
		if t.Delivers == t.Commodity {
			t.Delivers = ""
		}
	}
	usual, counts := 1.0, map[float64]int{}
	for _, k := range factors {
		if counts[*k]++; *k > 0 && counts[*k] > counts[usual] {
			usual = *k
		}
	}
	for _, k := range factors {
		if *k == usual {
			*k = 0
		}
	}
	if usual != 1 {
		s.CapacityToActivity = usual
	}
	if s.Depreciation == model.SinkingFund {
		s.Depreciation = ""
	}
}
