package barrier

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/crossover"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/barrier/memory"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/equilibrate"
	"intertie/solve/internal/oneshot"
	"intertie/solve/internal/presolve"
)

// ErrMemory says that the factor would not fit. It comes before any memory is taken for it.
var ErrMemory = errors.New("the model is too large for this computer's memory")

var (
	errNoOptimum = errors.New("the problem seems to have no optimum")
	errUnsuited  = errors.New("the problem does not suit the interior-point method")
)

// The simplex method takes about one pass over the matrix for each row. It is the faster way
// when one factorisation takes more than denseWork times as many operations.
const denseWork = 10

// byInterior presolves, follows the central path to the optimal face, and crosses over to a vertex.
// It goes by start's plan and prices where there are any. After an error, another way can still be tried.
func (r *run) byInterior(ctx context.Context, start Start) (*Result, error) {
	r.beginPhase("presolve")
	p := r.problem
	if start.X != nil {
		p = withoutFarLimits(p, start.X)
	}
	reduction := presolve.Reduce(ctx, p, presolve.Options{RelaxFar: start.X == nil})
	if reduction == nil {
		return nil, errNoOptimum
	}
	if reduction.Problem.NumRows() == 0 || ctx.Err() != nil {
		return nil, errUnsuited
	}
	r.collect(ctx)
	r.beginPhase("ordering")
	s := scale(reduction.Problem, pick(start.X, reduction.Cols))
	point, err := r.followPath(ctx, s.Problem, guess(start, reduction, s), s.money)
	if point.Value != nil {
		x, dual := s.unscale(point)
		r.lastPoint = func() ([]float64, []float64, lp.Basis) { return reduction.Postsolve(x, dual, lp.Basis{}) }
	}
	if err != nil {
		return nil, err
	}
	r.collect(ctx)
	r.beginPhase("crossover")
	basis, pivots, err := crossover.Run(ctx, s.Problem, point)
	r.endPhase("crossover", 1, pivots)
	if err != nil {
		return nil, err
	}
	r.collect(ctx)
	return r.confirm(ctx, reduction, basis)
}

// followPath runs the interior-point method on a scaled problem, if that is worth it and there is room.
func (r *run) followPath(ctx context.Context, p *lp.Problem, guess *ipm.Point, money float64) (ipm.Point, error) {
	method, err := ipm.New(ctx, r.workers, p)
	if err != nil {
		return ipm.Point{}, err
	}
	if method.Flops() > denseWork*float64(r.problem.NumRows())*float64(len(r.problem.A.Index)) {
		return ipm.Point{}, errUnsuited
	}
	r.collect(ctx)
	// A small need is not checked: what a busy process holds may be mostly garbage.
	const small, gigabyte = 16 << 20, 1 << 30
	if need, room := method.Bytes(), memory.Room(); need > max(room, small) {
		return ipm.Point{}, fmt.Errorf("%w: the interior-point method needs %.2f GB more, and %.2f GB are left. "+
			"Use fewer slices or periods, or the method direct, which needs less memory but much more time",
			ErrMemory, float64(need)/gigabyte, float64(max(room, 0))/gigabyte)
	}
	r.beginPhase("interior point")
	point, err := method.Run(ctx, guess, func(primal, dual, infeasibility float64) {
		r.Progress(Progress{"interior point", method.Iterations, primal * money, dual * money, infeasibility})
	})
	r.endPhase("interior point", method.Iterations, 0)
	return point, err
}

// collect frees one phase's arrays before the next takes its own, so that a large problem's peak
// is that of one phase. The freed pieces of a very large one would not fit the next arrays, and go back to the system.
func (r *run) collect(ctx context.Context) {
	const large, veryLarge = 100_000, 2_000_000 // entries
	switch entries := len(r.problem.A.Index); {
	case ctx.Err() != nil:
	case entries >= veryLarge:
		debug.FreeOSMemory()
	case entries >= large:
		runtime.GC()
	}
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
	r.collect(ctx)
	whole := &lp.Solution{Status: lp.Optimal}
	whole.X, whole.Dual, basis = reduction.Postsolve(reduced.X, reduced.Dual, basis)
	if certify.Check(r.problem, whole) != nil {
		if whole, basis, err = oneshot.Solve(ctx, r.Engine, r.problem, basis); err != nil {
			return nil, err
		}
		if whole.Status == lp.Stopped {
			return r.stopped(), nil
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
	return lists.Pick(all, indices)
}
