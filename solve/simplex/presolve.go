package simplex

import (
	"context"

	"intertie/model/lp"
	"intertie/solve/internal/presolve"
)

// presolveRows is the size under which presolving saves less than it costs.
const presolveRows = 50

// solveReduced starts a cold solve on the presolved problem. It returns the answer if that settles
// the solve. Otherwise the simplex goes on with the whole problem, from the reduced one's basis if it has one:
// proofs of infeasibility and unboundedness are always found there.
func (s *solver) solveReduced(ctx context.Context) (solution *lp.Solution, pivots int) {
	reduction := presolve.Reduce(ctx, s.problem, presolve.Options{RelaxFar: true})
	if ctx.Err() != nil {
		return &lp.Solution{Status: lp.Stopped}, 0
	}
	if reduction == nil {
		return nil, 0
	}
	reduced := newSolver(reduction.Problem)
	solution, pivots, err := reduced.solveWhole(ctx, s.pivotLimit)
	switch {
	case err == nil && solution.Status == lp.Stopped:
		return solution, pivots
	case err != nil || solution.Status != lp.Optimal:
		return nil, pivots
	}
	x, dual, basis := reduction.Postsolve(solution.X, solution.Dual, reduced.Basis())
	solution = &lp.Solution{Status: lp.Optimal, X: x, Dual: dual}
	if s.SetBasis(basis) != nil || s.checker.Check(s.problem, solution) != nil {
		return nil, pivots
	}
	return solution, pivots
}
