package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// trades turns each TradeRoute into a trade without cost, loss or limit (EBa10).
func (c *converter) trades() {
	regions := c.Members(dataset.Region)
	for i, a := range regions {
		for _, b := range regions[i+1:] {
			for _, fuel := range c.Members(dataset.Fuel) {
				if c.Formulation == dataset.TZ {
					c.line(a, b, fuel)
					c.line(b, a, fuel)
				} else {
					c.route(a, b, fuel)
				}
			}
		}
	}
}

func (c *converter) route(a, b, fuel string) {
	there, back := c.opening(a, b, fuel), c.opening(b, a, fuel)
	add := func(from, to string, limit model.Series, twoWay bool) {
		if series.Is(limit, 0) {
			return
		}
		name := fuel + "_" + from + "_" + to
		c.scenario.Trades = append(c.scenario.Trades, model.Trade{
			Name: name, From: from, To: to, TwoWay: twoWay, Commodity: fuel, MaxActivity: series.Unless(limit, math.Inf(1)),
		})
		if !twoWay {
			c.Caveat("TradeRoute is given one way only, which makes energy from nothing in OSeMOSYS; "+
				"here it is one-way trade", name)
		}
	}
	if slices.Equal(there, back) {
		add(a, b, there, true)
		return
	}
	add(a, b, there, false)
	add(b, a, back, false)
}

// opening returns the most that a route may carry: anything in the years when it is open.
func (c *converter) opening(from, to, fuel string) model.Series {
	return series.Map(c.Series(dataset.TradeRoute, from, to, fuel), func(open float64) float64 {
		if open != 0 {
			return math.Inf(1)
		}
		return 0
	})
}

// warnOfOrphans lists the fuels that are needed where nothing can supply them. The long
// formulation leaves their production undefined (EBa3, EBa7), so that they come for free.
func (c *converter) warnOfOrphans() {
	message := "no technology produces these fuels, in some years or all"
	if c.Formulation == dataset.Standard {
		message += "; the long formulation then supplies them for free, and here, as in the fast one, it does not"
	}
	for i := range c.scenario.Regions {
		r := regionConverter{converter: c, Region: &c.scenario.Regions[i]}
		made, needed := map[string]model.Series{}, map[string]model.Series{}
		for _, t := range r.Technologies {
			for _, m := range t.Modes {
				addAll(made, m.Outputs)
				addAll(needed, m.Inputs)
			}
		}
		for _, d := range r.Demands {
			addAll(needed, []model.Named{{Name: d.Commodity, Value: d.Annual}, {Name: d.Commodity, Value: d.Anytime}})
		}
		for _, trade := range c.scenario.Trades {
			if trade.From == r.Name || trade.To == r.Name {
				addAll(needed, []model.Named{{Name: trade.Commodity, Value: model.Series{1}}})
			}
		}
		for _, fuel := range c.Members(dataset.Fuel) {
			if series.Positive(series.Combine(needed[fuel], made[fuel], unmet)) {
				c.Warn(message, r.of(fuel))
			}
		}
	}
}

func addAll(sums map[string]model.Series, list []model.Named) {
	for _, entry := range list {
		sums[entry.Name] = series.Sum(sums[entry.Name], entry.Value)
	}
}

func unmet(needed, made float64) float64 {
	if made == 0 {
		return needed
	}
	return 0
}
