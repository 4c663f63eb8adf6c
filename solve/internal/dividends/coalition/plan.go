package coalition

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/weather"
)

// Plan is an optimum of a whole system, with its prices. Closed links carry nothing.
type Plan struct {
	*System
	Years []*YearPlan
	// Basis is nil unless the plan is the optimum of the whole LP, solved to a vertex. X and Dual are then those of that LP.
	Basis   *lp.Basis
	X, Dual []float64
}

// YearPlan is a plan in one weather year, with that year's own prices.
type YearPlan struct {
	*Year
	X, Dual []float64
	// Weights say what the year counts for in each player's cost. They differ only among players who bear their risks apart.
	Weights []float64
}

// Read returns the optimum of the system as its result has it: from the answer of its whole LP, or else from the years' operations.
func (s *System) Read(answer *blocklp.Answer, operations []weather.Operation) *Plan {
	if s.Whole != nil {
		operations = s.Whole.Split(answer.X, answer.Dual)
	}
	operations = slices.Clone(operations)
	for w, o := range operations {
		solution := extract.Read(s.years[w].Ledger, o.X, o.Dual)
		operations[w].X, operations[w].Dual = solution.X, solution.Dual
	}
	plan := s.planOf(operations)
	if answer.Basis != nil && s.Whole != nil {
		plan.Basis, plan.X, plan.Dual = answer.Basis, slices.Clone(answer.X), slices.Clone(answer.Dual)
		s.Whole.Merge(plan.X, plan.Dual, operations)
	}
	return plan
}

func (s *System) planOf(operations []weather.Operation) *Plan {
	plan := &Plan{System: s}
	var ofDuals []float64
	for w, o := range operations {
		plan.Years, ofDuals = append(plan.Years, &YearPlan{Year: s.years[w], X: o.X, Dual: o.Dual}), append(ofDuals, o.Weight)
	}
	for w, weight := range weather.Supporting(s.Scenario.Weather, plan.Costs(), ofDuals) {
		plan.Years[w].Weights = slices.Repeat([]float64{weight}, s.players())
	}
	return plan
}

// Costs returns the whole cost in each weather year.
func (plan *Plan) Costs() (costs []float64) {
	for _, y := range plan.Years {
		costs = append(costs, y.LP.Problem.Objective(y.X))
	}
	return costs
}

// Named returns the plan in the weather year of that name, or nil. A plan without weather years holds in any.
func (plan *Plan) Named(name string) *YearPlan {
	if at := slices.IndexFunc(plan.Years, func(y *YearPlan) bool { return y.WeatherYear == name || y.WeatherYear == "" }); at >= 0 {
		return plan.Years[at]
	}
	return nil
}

// In returns the plan as one of another system of the same ledgers.
func (plan *Plan) In(s *System) *Plan {
	moved := &Plan{System: s}
	for w, y := range plan.Years {
		moved.Years = append(moved.Years, &YearPlan{Year: s.years[w], X: y.X, Dual: y.Dual, Weights: y.Weights})
	}
	return moved
}

func (s *System) blankPlan() *Plan {
	plan := &Plan{System: s}
	for _, y := range s.years {
		plan.Years = append(plan.Years, &YearPlan{
			Year: y, X: make([]float64, len(y.Cols)), Dual: make([]float64, len(y.Rows)), Weights: slices.Repeat([]float64{y.Probability}, s.players()),
		})
	}
	return plan
}

// set enters the optimum of a part.
func (plan *Plan) set(part Part, p *subproblem, found *solution) {
	for w, y := range plan.Years {
		scatter(y.X, p.pieces[w].cols, found.operations[w].X)
		scatter(y.Dual, p.pieces[w].rows, found.operations[w].Dual)
		for _, player := range part.Players.Members() {
			y.Weights[player] = found.weights[w]
		}
	}
}

// copyPart enters what another plan of the same system has for a part.
func (plan *Plan) copyPart(from *Plan, part Part) {
	for w, y := range plan.Years {
		in, source := y.present(part), from.Years[w]
		for j, owner := range y.colOwner {
			if in[owner] {
				y.X[j] = source.X[j]
			}
		}
		for i, owner := range y.rowOwner {
			if in[owner] {
				y.Dual[i] = source.Dual[i]
			}
		}
		for _, player := range part.Players.Members() {
			y.Weights[player] = source.Weights[player]
		}
	}
}
