package simplex

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// New returns the built-in engine, whose name is "builtin".
func New() lp.Engine { return engine{} }

type engine struct{}

func (engine) Name() string { return "builtin" }

func (engine) Load(p *lp.Problem) (lp.Solver, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	own := *p
	own.RowNames, own.ColNames = nil, nil
	return newSolver(own.Clone()), nil
}

// newSolver takes p for its own.
func newSolver(p *lp.Problem) *solver {
	if len(p.A.Start) == 0 {
		p.A.Start = []int32{0}
	}
	return &solver{tableau: newTableau(p), cold: true, pivotLimit: math.MaxInt}
}

// solver implements lp.Solver.
type solver struct {
	*tableau
	cold       bool // no basis has been set or found yet
	pivotLimit int
}

// LimitPivots makes each later solve stop after about n pivots. 0 lifts the limit.
func (s *solver) LimitPivots(n int) { s.pivotLimit = cmp.Or(n, math.MaxInt) }

// fallbacks are applied one after another, each followed by a new attempt, until an answer passes its check.
var fallbacks = []func(s *solver){
	func(*solver) {},
	func(s *solver) { s.admitHugeBounds(); s.basicCosts, s.costsLoaded = true, false },
	func(s *solver) { s.rescale(method{level: true}) },
	func(s *solver) { s.rescale(method{}) },
	func(s *solver) { s.rescale(method{centre: true}) },
	func(s *solver) { s.restart(defaultScaling) },
	func(s *solver) { s.restart(method{}) },
}

// restart goes back to the basis of logicals.
func (s *solver) restart(steps method) {
	s.resetBasis()
	s.rescale(steps)
	s.cold = true
}

func (s *solver) Solve(ctx context.Context) (solution *lp.Solution, err error) {
	if ctx.Err() != nil {
		return &lp.Solution{Status: lp.Stopped}, nil
	}
	if certify.Crossed(s.problem) {
		return &lp.Solution{Status: lp.Infeasible, Farkas: make([]float64, s.m)}, nil
	}
	var first, more int
	if s.cold && s.m >= presolveRows {
		solution, first = s.solveReduced(ctx)
	}
	if solution == nil {
		if solution, more, err = s.solveWhole(ctx, s.pivotLimit-first); err != nil {
			return nil, err
		}
	}
	solution.Iterations = first + more
	return solution, nil
}

// solveWhole runs the simplex method on the problem as it stands.
func (s *solver) solveWhole(ctx context.Context, pivotLimit int) (solution *lp.Solution, pivots int, err error) {
	for attempt, fallback := range fallbacks {
		fallback(s)
		s.control = newControl(s.m, s.n, attempt)
		s.pivotsAllowed = pivotLimit - pivots
		s.factored = s.factored && attempt == 0
		result := s.optimise(ctx, s.cold)
		s.cold, pivots = false, pivots+s.pivots
		if solution, err = s.answer(result); err == nil {
			return solution, pivots, nil
		}
	}
	s.restart(defaultScaling)
	return nil, pivots, fmt.Errorf("simplex: no answer was proved in %d attempts: %w", len(fallbacks), err)
}

func (s *solver) SetRowBounds(row int, lower, upper float64) {
	s.problem.RowLower[row], s.problem.RowUpper[row], s.boundsLoaded = lower, upper, false
}

func (s *solver) SetColBounds(col int, lower, upper float64) {
	s.problem.ColLower[col], s.problem.ColUpper[col], s.boundsLoaded = lower, upper, false
}

func (s *solver) SetCost(col int, cost float64) {
	s.problem.Cost[col], s.costsLoaded = cost, false
}

func (s *solver) Close() {}
