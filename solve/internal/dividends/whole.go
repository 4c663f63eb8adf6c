package dividends

import (
	"context"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/solve/internal/sparse"
)

// findUnrecovered says what each whole project fails to earn. Prices are those of the LP with the decisions
// fixed, so nothing makes a project break even: its loss is the reduced cost of the capacity that it adds.
func (a *analysis) findUnrecovered(context.Context) error {
	plan := a.after.plan
	p := plan.LP.Problem
	at := func(region, name string) int {
		return slices.IndexFunc(a.Unrecovered, func(u model.Unrecovered) bool { return u.Region == region && u.Project == name })
	}
	for _, j := range p.Integers {
		if label := plan.Cols[j]; plan.X[j] > 0.5 && at(label.Region, label.Item) < 0 {
			a.Unrecovered = append(a.Unrecovered, model.Unrecovered{Region: label.Region, Project: label.Item})
		}
	}
	if len(p.Integers) > 0 {
		a.note("Some projects come in whole units. Prices are those with the decisions fixed, so a project may fail to earn its cost, and the market need not be in the core.")
	}
	if len(a.Unrecovered) == 0 {
		return nil
	}
	// The row that defines a total capacity has the same label as its column, and what exists already as its bound.
	existing := map[ledger.Label]float64{}
	for i, label := range plan.Rows {
		if label.Kind == ledger.Capacity || label.Kind == ledger.EnergyCapacity {
			existing[label] = p.RowLower[i]
		}
	}
	for j, label := range plan.Cols {
		switch label.Kind {
		case ledger.Units, ledger.NewCapacity, ledger.NewEnergy, ledger.Capacity, ledger.EnergyCapacity:
			if k := at(label.Region, label.Item); k >= 0 {
				a.Unrecovered[k].Amount += (p.Cost[j] - sparse.Dot(&p.A, j, plan.Dual)) * (plan.X[j] - existing[label])
			}
		}
	}
	for _, e := range plan.Entries {
		if k := at(e.Region, e.Item); k >= 0 && e.Kind == model.InvestmentCost {
			a.Unrecovered[k].Investment += e.Weight * e.Amount.Value(plan.X)
		}
	}
	for k := range a.Unrecovered {
		if amount := &a.Unrecovered[k].Amount; *amount <= priceTolerance*a.scale {
			*amount = 0
		}
	}
	return nil
}
