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
	lag         int
}

func (w weighted) factor(period int) float64 { return w.sign * w.coefficient.Or(period, 1) }

func (w weighted) isBuilt() bool { return w.Kind == ledger.NewCapacity || w.Kind == ledger.NewEnergy }

func (w weighted) isStock() bool {
	return w.isBuilt() || w.Kind == ledger.Capacity || w.Kind == ledger.EnergyCapacity || w.Kind == ledger.EndLevel
}

// owner is a region, or the exchange if unnamed, with its quantities in a constraint.
type owner struct {
	name       string
	quantities []weighted
}

type owners []owner

// kindsOf gives the recorded kinds that make up each quantity, with their signs.
var kindsOf = map[model.Quantity]ledger.Signs{
	model.OfCapacity:    {ledger.Capacity: 1},
	model.OfNewCapacity: {ledger.NewCapacity: 1},
	model.OfActivity:    {ledger.Activity: 1, ledger.StorageOutput: 1},
	model.OfOutput:      {ledger.Output: 1, ledger.Generated: 1},
	model.OfInput:       {ledger.Input: 1, ledger.StorageInput: 1},
	model.OfEmissions:   {ledger.Emissions: 1},
	model.OfDemand:      {ledger.Demand: 1, ledger.Unserved: -1, ledger.GivenUp: -1},
	model.OfImports:     {ledger.Received: 1},
	model.OfExports:     {ledger.Sent: 1},

	model.OfEnergyCapacity:    {ledger.EnergyCapacity: 1},
	model.OfNewEnergyCapacity: {ledger.NewEnergy: 1},
	model.OfLevel:             {ledger.EndLevel: 1},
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
					o.quantities = append(o.quantities, weighted{during(l, q, term.Slices), sign, term.Coefficient, term.Lag})
				}
			}
		}
		if len(o.quantities) > 0 {
			found = append(found, o)
		}
	}
	return found
}

// during returns the part of a quantity that falls in some slices, or all of it if none is named.
func during(l *ledger.Ledger, q *ledger.Quantity, names []string) *ledger.Quantity {
	if len(names) == 0 {
		return q
	}
	counts := make(model.Sliced, l.Calendar.Slices)
	for _, name := range names {
		counts[l.Calendar.Index(name)] = model.Series{1}
	}
	part := &ledger.Quantity{Subject: q.Subject}
	for p, profile := range q.Periods {
		part.Periods = append(part.Periods, l.Calendar.Times(p, profile, counts, 0))
	}
	return part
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
	switch {
	case q.Region == "" || q.Kind == ledger.Received || q.Kind == ledger.Sent:
		items = term.Trades
	case len(items) == 0 && (q.Kind == ledger.StorageInput || q.Kind == ledger.StorageOutput):
		return false // what is only stored would count twice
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
			parts[i].Add(w.factor(period), w.Periods[period-w.lag].Total())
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
				if w.isBuilt() {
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
		var stocks ledger.Expr
		flows := make([]*ledger.Sum, period+1) // by the period in which they are read
		for _, w := range o.quantities {
			p := period - w.lag
			if w.isStock() {
				stocks.Add(w.factor(period), w.Periods[p].Total())
				continue
			}
			if flows[p] == nil {
				flows[p] = l.Calendar.Sum(p, true)
			}
			flows[p].Add(w.factor(period), w.Periods[p])
		}
		for s := range parts {
			part := stocks.Times(1)
			for p, sum := range flows {
				if sum != nil {
					part.Add(1/l.Calendar.Share[p][s], sum.Cells[s])
				}
			}
			parts[s] = append(parts[s], part)
		}
	}
	return parts
}
