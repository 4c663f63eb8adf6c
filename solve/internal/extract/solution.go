// Package extract reads the solution of a scenario's LP in the scenario's terms.
package extract

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// Solution is a plan and its prices, beside the ledger that explains them.
type Solution struct {
	*ledger.Ledger
	X, Dual []float64
}

// Read copies a feasible plan, clears it of rounding errors, and takes out what is carried or made for nothing.
func Read(l *ledger.Ledger, x, dual []float64) *Solution {
	p, s := l.LP.Problem, &Solution{Ledger: l}
	s.X, s.Dual = withoutRounding(p, x, dual)
	for j, value := range s.X {
		s.X[j] = min(max(value, p.ColLower[j]), p.ColUpper[j])
	}
	s.dropNeedless()
	return s
}

// TotalCost returns the objective.
func (s *Solution) TotalCost() float64 { return s.LP.Problem.Objective(s.X) }

// Plan returns every table.
func (s *Solution) Plan() model.Plan {
	plan := model.Plan{
		Costs: s.costs(), Flows: s.flows(), Lines: s.lines(),
		Prices: s.prices(), Payments: s.payments(), Constraints: s.constraints(),
		Surplus: s.surplus(), Curtailed: s.Curtailed(), Levels: s.levels(), EmissionCaps: s.emissionCaps(),
	}
	for i := range s.Scenario.Regions {
		s.addRegion(&plan, &s.Scenario.Regions[i])
	}
	s.addStocks(&plan)
	plan.Shortages = s.Shortages(func(region string) string { return region })
	plan.Warnings = append(s.warnings(&plan), s.burning(&plan)...)
	return plan
}

// year returns a period's first year, or 0 for the horizon.
func (s *Solution) year(period int) int {
	if period == ledger.Horizon {
		return 0
	}
	return s.Scenario.Periods[period].Start
}

func (s *Solution) sliceName(slice int) string {
	if slice == ledger.Year {
		return ""
	}
	return s.Scenario.Slices[slice].Name
}

// byCell returns the sum of some quantities in a period: in each slice, or one for the year.
func (s *Solution) byCell(period int, sliced bool, quantities ...*ledger.Quantity) []float64 {
	values := make([]float64, 1)
	if sliced {
		values = make([]float64, s.Calendar.Slices)
	}
	for _, q := range quantities {
		for _, part := range q.Periods[period] {
			switch value := part.Value(s.X); {
			case !sliced:
				values[0] += value
			case part.Slice != ledger.Year:
				values[part.Slice] += value
			default:
				for slice, share := range s.Calendar.Share[period] {
					values[slice] += value * share / s.Calendar.Total[period]
				}
			}
		}
	}
	return values
}

func (s *Solution) cellName(sliced bool, cell int) string {
	if !sliced {
		return ""
	}
	return s.sliceName(cell)
}

// tally sums into one row for each key, in order of first appearance.
type tally[K comparable, Row any] struct {
	index map[K]int
	rows  []Row
}

// at returns the key's row, which starts as blank.
func (t *tally[K, Row]) at(key K, blank Row) *Row {
	i, known := t.index[key]
	if !known {
		if t.index == nil {
			t.index = map[K]int{}
		}
		i = len(t.rows)
		t.index[key], t.rows = i, append(t.rows, blank)
	}
	return &t.rows[i]
}
