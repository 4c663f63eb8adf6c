package constraints

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// weighted is a recorded quantity that a term matches.
type weighted struct {
	*ledger.Quantity
	sign        float64
	coefficient model.Series
}

func (w weighted) factor(period int) float64 { return w.sign * w.coefficient.Or(period, 1) }

// owner is a region, or the exchange if unnamed, with its quantities in a constraint.
type owner struct {
	name       string
	quantities []weighted
}

type owners []owner

// kindsOf gives the recorded kinds that make up each quantity, with their signs.
var kindsOf = map[model.Quantity]map[ledger.Kind]float64{
	model.OfCapacity:    {ledger.Capacity: 1},
	model.OfNewCapacity: {ledger.NewCapacity: 1},
	model.OfActivity:    {ledger.Activity: 1},
	model.OfOutput:      {ledger.Output: 1},
	model.OfInput:       {ledger.Input: 1},
	model.OfEmissions:   {ledger.Emissions: 1},
	model.OfDemand:      {ledger.Demand: 1, ledger.Unserved: -1, ledger.GivenUp: -1},
	model.OfImports:     {ledger.Received: 1},
	model.OfExports:     {ledger.Sent: 1},
}

// match finds the quantities that the terms measure.
func match(l *ledger.Ledger, terms []model.Term) owners {
	names := []string{""}
	for _, region := range l.Scenario.Regions {
		names = append(names, region.Name)
	}
	var found owners
	for _, name := range names {
		o := owner{name: name}
		for i := range terms {
			term := &terms[i]
			if !concerns(term, name) {
				continue
			}
			kinds := kindsOf[term.Quantity]
			for _, q := range l.Quantities(name) {
				if sign := kinds[q.Kind]; sign != 0 && selects(term, q) {
					o.quantities = append(o.quantities, weighted{q, sign, term.Coefficient})
				}
			}
		}
		if len(o.quantities) > 0 {
			found = append(found, o)
		}
	}
	return found
}

// concerns reports whether a term can match in a region, or in the exchange, which owns the trades' capacity.
func concerns(term *model.Term, owner string) bool {
	ofCapacity := term.Quantity == model.OfCapacity || term.Quantity == model.OfNewCapacity
	if owner == "" {
		return ofCapacity && len(term.Trades) > 0
	}
	tradesOnly := ofCapacity && len(term.Trades) > 0 && len(term.Technologies) == 0
	return !tradesOnly && ledger.Among(term.Regions, owner)
}

func selects(term *model.Term, q *ledger.Quantity) bool {
	items := term.Technologies
	if q.Region == "" || q.Kind == ledger.Received || q.Kind == ledger.Sent {
		items = term.Trades
	}
	detail := term.Commodity
	if term.Quantity == model.OfEmissions {
		detail = term.Emission
	}
	return ledger.Among(items, q.Item) && (detail == "" || detail == q.Detail) && (term.Mode == "" || term.Mode == q.Variant)
}

func (os owners) regions() []string {
	var names []string
	for _, o := range os {
		if o.name != "" {
			names = append(names, o.name)
		}
	}
	return names
}

// overYear returns each owner's part of the sum in a period.
func (os owners) overYear(period int) []ledger.Expr {
	parts := make([]ledger.Expr, len(os))
	for i, o := range os {
		for _, w := range o.quantities {
			parts[i].Add(w.factor(period), w.Periods[period].Total())
		}
	}
	return parts
}

// overHorizon returns each owner's part summed over all years. What is built counts once.
func (os owners) overHorizon(l *ledger.Ledger) []ledger.Expr {
	parts := make([]ledger.Expr, len(os))
	for i, o := range os {
		for _, w := range o.quantities {
			for p, period := range l.Scenario.Periods {
				years := float64(period.Years)
				if w.Kind == ledger.NewCapacity {
					years = 1
				}
				parts[i].Add(years*w.factor(p), w.Periods[p].Total())
			}
		}
	}
	return parts
}

// bySlice returns, for each slice, each owner's part: its flows as yearly rates, and its capacities.
func (os owners) bySlice(l *ledger.Ledger, period int) [][]ledger.Expr {
	parts := make([][]ledger.Expr, l.Calendar.Slices)
	for _, o := range os {
		flows := l.Calendar.Sum(period, true)
		var stocks ledger.Expr
		for _, w := range o.quantities {
			if w.Kind == ledger.Capacity || w.Kind == ledger.NewCapacity {
				stocks.Add(w.factor(period), w.Periods[period].Total())
			} else {
				flows.Add(w.factor(period), w.Periods[period])
			}
		}
		for s, flow := range flows.Cells {
			parts[s] = append(parts[s], stocks.Plus(1/l.Calendar.Share[period][s], flow))
		}
	}
	return parts
}
