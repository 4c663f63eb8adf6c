package dividends

import (
	"context"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/sparse"
)

// findUnrecovered says what each whole project fails to earn. Prices are those of the LP with the decisions
// fixed, so nothing makes a project break even: its loss is the reduced cost of the capacity that it adds.
func (a *analysis) findUnrecovered(context.Context) error {
	plan := a.after.plan.Years[0]
	p := plan.LP.Problem
	for _, j := range p.Integers {
		if label := plan.Cols[j]; plan.X[j] > 0.5 && a.unrecovered(label.Region, label.Item) < 0 {
			a.Unrecovered = append(a.Unrecovered, model.Unrecovered{Region: label.Region, Project: label.Item})
		}
	}
	if len(p.Integers) > 0 {
		a.note("Some projects come in whole units. Prices are those with the decisions fixed, so a project may fail to earn its cost, and the market need not be in the core.")
	}
	if len(a.Unrecovered) == 0 {
		return nil
	}
	for _, year := range a.after.plan.Years {
		a.addLosses(year)
	}
	for _, e := range plan.Entries {
		if k := a.unrecovered(e.Region, e.Item); k >= 0 && e.Kind == model.InvestmentCost {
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

func (a *analysis) unrecovered(region, name string) int {
	return slices.IndexFunc(a.Unrecovered, func(u model.Unrecovered) bool { return u.Region == region && u.Project == name })
}

// addLosses adds what the projects lose in one weather year, by its weight.
func (a *analysis) addLosses(plan *coalition.YearPlan) {
	p := plan.LP.Problem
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
			if k := a.unrecovered(label.Region, label.Item); k >= 0 {
				a.Unrecovered[k].Amount += plan.Weights[0] * (p.Cost[j] - sparse.Dot(&p.A, j, plan.Dual)) * (plan.X[j] - existing[label])
			}
		}
	}
}
