package model

import (
	"fmt"
	"strconv"

	"intertie/internal/lists"
)

// Cautions returns the warnings that bear on every result of a scenario, and so belong with the
// results too: its Caveats, and different discount rates among regions that trade.
func (s *Scenario) Cautions() Issues {
	var cautions Issues
	for i, caveat := range s.Caveats {
		cautions = append(cautions, Issue{Path: []string{"caveats", strconv.Itoa(i + 1)}, Message: caveat, Warning: true})
	}
	if a, b := s.unequalPartners(); a != nil {
		cautions = append(cautions, Issue{
			Path: []string{"regions", a.Name, "discount_rate"}, Warning: true,
			Message: fmt.Sprintf("%s discounts at %s %% and trades with %s, which discounts at %s %%, so moving a cost to where it counts for less shows as a gain from trade",
				a.Name, show(100*s.Discounting(a).Rate), b.Name, show(100*s.Discounting(b).Rate)),
			Suggestion: "use one discount_rate, and give dearer capital a hurdle_rate",
		})
	}
	return cautions
}

// unequalPartners returns two regions that a trade or a pool joins and whose rates differ,
// the first with a rate of its own; or nil.
func (s *Scenario) unequalPartners() (a, b *Region) {
	named := map[string]*Region{}
	for i, r := range s.Regions {
		named[r.Name] = &s.Regions[i]
	}
	pairs := lists.Map(s.Trades, func(t Trade) [2]string { return [2]string{t.From, t.To} })
	for _, pool := range s.Pools {
		for _, m := range pool.Members {
			pairs = append(pairs, [2]string{m.Region, pool.Members[0].Region})
		}
	}
	for _, pair := range pairs {
		a, b := named[pair[0]], named[pair[1]]
		if a == nil || b == nil {
			continue
		}
		if first, second := s.Discounting(a).Rate, s.Discounting(b).Rate; first < second || first > second {
			if a.DiscountRate == nil {
				return b, a
			}
			return a, b
		}
	}
	return nil, nil
}
