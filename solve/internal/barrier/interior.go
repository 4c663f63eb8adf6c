package barrier

import (
	"context"
	"errors"

	"intertie/model/lp"
	"intertie/solve/internal/barrier/crossover"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/equilibrate"
	"intertie/solve/internal/oneshot"
	"intertie/solve/internal/presolve"
)

var (
	errNoOptimum = errors.New("the problem seems to have no optimum")
	errUnsuited  = errors.New("the problem does not suit the interior-point method")
)

const (
	// mostEntries keeps the factor within 2 GB.
	mostEntries = 1 << 28
	// The simplex method takes about one pass over the matrix for each row. It is the faster way
	// when one factorisation takes more than denseWork times as many operations.
	denseWork = 10
)

// byInterior presolves, follows the central path to the optimal face, and crosses over to a vertex.
// It goes by start's plan and prices where there are any. After an error, another way can still be tried.
func (r *run) byInterior(ctx context.Context, start Start) (*Result, error) {
	r.beginPhase("presolve")
	p := r.blocks.Problem
	if start.X != nil {
		p = withoutFarLimits(p, start.X)
	}
	reduction := presolve.Reduce(p, presolve.Options{RelaxFar: start.X == nil})
	if reduction == nil {
		return nil, errNoOptimum
	}
	if reduction.Problem.NumRows() == 0 || ctx.Err() != nil {
		return nil, errUnsuited
	}
	r.beginPhase("ordering")
	s := scale(reduction.Problem, pick(start.X, reduction.Cols))
	method, err := ipm.New(ctx, r.workers, s.Problem)
	if err != nil {
		return nil, err
	}
	if system := method.System(); system.Entries() > mostEntries || system.Flops() > denseWork*float64(p.NumRows())*float64(len(p.A.Index)) {
		return nil, errUnsuited
	}
	r.beginPhase("interior point")
	point, err := method.Run(ctx, guess(start, reduction, s), func(primal, dual, infeasibility float64) {
		r.Progress(Progress{"interior point", method.Iterations, primal * s.money, dual * s.money, infeasibility})
	})
	r.endPhase("interior point", method.Iterations, 0)
	if err != nil {
		return nil, err
	}
	r.beginPhase("crossover")
	basis, pivots, err := crossover.Run(ctx, s.Problem, point)
	r.endPhase("crossover", 1, pivots)
	if err != nil {
		return nil, err
	}

	return r.confirm(ctx, reduction, basis)
}

// confirm has the engine prove, or mend, a basis of the reduced problem, and then of the whole.
func (r *run) confirm(ctx context.Context, reduction *presolve.Reduction, basis lp.Basis) (*Result, error) {
	reduced, basis, err := oneshot.Solve(ctx, r.Engine, reduction.Problem, basis)
	if err != nil {
		return nil, err
	}
	if reduced.Status != lp.Optimal {
		return nil, errNoOptimum
	}
	whole := &lp.Solution{Status: lp.Optimal}
	whole.X, whole.Dual, basis = reduction.Postsolve(reduced.X, reduced.Dual, basis)
	if certify.Check(r.blocks.Problem, whole) != nil {
		if whole, basis, err = oneshot.Solve(ctx, r.Engine, r.blocks.Problem, basis); err != nil {
			return nil, err
		}
	}
	whole.Iterations += reduced.Iterations
	return r.result(whole, basis, whole.Iterations, "barrier"), nil
}

// guess carries the warm start over to the reduced and scaled problem.
func guess(start Start, reduction *presolve.Reduction, s scaled) *ipm.Point {
	if start.X == nil {
		return nil
	}
	n := s.NumCols()
	x := equilibrate.Divided(pick(start.X, reduction.Cols), s.unit[:n])
	reduced := make([]float64, len(s.unit))
	for k, dual := range pick(start.Dual, reduction.Rows) {
		reduced[n+k] = dual * s.unit[n+k] / s.money
	}
	return &ipm.Point{Value: append(x, s.Activities(x)...), Reduced: reduced}
}

func pick[T any](all []T, indices []int32) []T {
	if all == nil {
		return nil
	}
	some := make([]T, len(indices))
	for k, i := range indices {
		some[k] = all[i]
	}
	return some
}
