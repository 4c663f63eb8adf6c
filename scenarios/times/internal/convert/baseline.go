package convert

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/words"
	"intertie/model"
)

// baseline returns the case from which dividends are measured, or nil for autarky. A model without dummy imports has
// been fitted to its first years with all its trade, and its regions seldom have every fuel. So the case keeps the
// trade in yearly commodities, and closes the grids' links only once each end can build its own supply.
func (c *converter) baseline() *model.Scenario {
	var links []string
	first := 1
	for _, r := range c.regions {
		for _, p := range r.processes {
			if slices.Contains(dummies, p.name) && !p.isOff {
				return nil
			}
			for _, l := range p.links {
				if l.trade != "" && l.isOutput && l.isSliced() {
					if first = max(first, l.firstOwnSupply()); !slices.Contains(links, l.trade) {
						links = append(links, l.trade)
					}
				}
			}
		}
	}
	if len(links) == 0 || first >= len(c.periods) {
		return nil
	}
	closed := &model.Scenario{Name: "closed", Description: fmt.Sprintf("The grids' links are closed from %d", c.periods[first].Start)}
	for _, t := range c.scenario.Trades {
		if slices.Contains(links, t.Name) {
			closed.Trades = append(closed.Trades, model.Trade{Name: t.Name, MaxActivity: c.each(func(p int) float64 {
				if p < first {
					return t.MaxActivity.Or(p, math.Inf(1))
				}
				return 0
			})})
		}
	}
	c.Note(fmt.Sprintf("without dummy imports a region may be unable to stand alone, so dividends are measured from the case \"closed\", "+
		"which closes %s from %d, unless you pass --baseline autarky", words.Some(links, 5), c.periods[first].Start))
	return closed
}

// firstOwnSupply returns the first period that new plants for a commodity can serve in full, or else the number of periods.
func (g *commodity) firstOwnSupply() int {
	for t := range g.periods {
		for _, p := range g.flows {
			serves := func(v vintage) bool { return p.mostNew.At(v.period) > 0 && v.share(t) >= 1 }
			if len(p.links) == 0 && !p.isStorage() && len(p.flowTerms(flow{g, true}, g.root)) > 0 && slices.ContainsFunc(p.vintages, serves) {
				return t
			}
		}
	}
	return len(g.periods)
}
