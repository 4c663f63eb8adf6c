package finish

import (
	"context"
	"errors"
	"fmt"
	"time"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/finish/barrier"
	"intertie/solve/internal/finish/crossover"
	"intertie/solve/internal/presolve"
)

// errNoOptimum leaves a problem to the simplex method, which can prove what is wrong with it.
var errNoOptimum = errors.New("the problem seems to have no optimum")

// byInterior presolves, follows the central path to the optimal face, and crosses over to a vertex.
// After any error the simplex method can still take over.
func (r *run) byInterior(ctx context.Context) (*Result, error) {
	reduction := presolve.Reduce(withoutFarLimits(r.blocks.Problem, r.start.X), presolve.Options{Linking: sharedColumns(r.blocks)})
	if reduction == nil || reduction.Problem.NumRows() == 0 {
		return nil, errNoOptimum
	}
	s := scale(reduction.Problem, pick(r.start.X, reduction.Cols))
	method := barrier.New(r.team, s.Problem, pick(r.blocks.RowBlock, reduction.Rows))
	if barrier.Env("XT", 0) > 0 {
		fmt.Println("   reduced", s.NumRows(), s.NumCols(), len(s.A.Index), "mf", method.System().Flops()/1e6, "nz", method.System().Entries())
		r.endPhase("setup", 0, 0)
	}
	point, err := method.Run(ctx, r.guess(reduction, s))
	r.endPhase("interior point", method.Iterations, 0)
	if err != nil {
		return nil, err
	}
	basis, pivots, err := crossover.Run(ctx, s.Problem, point)
	r.endPhase("crossover", 1, pivots)
	if err != nil {
		return nil, err
	}
	if barrier.Env("NOFALL", 0) == 1 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
	}
	return r.confirm(ctx, reduction, basis)
}

// confirm has the engine prove, or mend, a basis of the reduced problem, and then of the whole.
func (r *run) confirm(ctx context.Context, reduction *presolve.Reduction, basis lp.Basis) (*Result, error) {
	reduced, basis, err := solveFrom(ctx, r.engine, reduction.Problem, basis)
	if err != nil {
		return nil, err
	}
	if reduced.Status != lp.Optimal {
		return nil, errNoOptimum
	}
	whole := &lp.Solution{Status: lp.Optimal}
	whole.X, whole.Dual, basis = reduction.Postsolve(reduced.X, reduced.Dual, basis)
	if certify.Check(r.blocks.Problem, whole) != nil {
		if whole, basis, err = solveFrom(ctx, r.engine, r.blocks.Problem, basis); err != nil {
			return nil, err
		}
	}
	whole.Iterations += reduced.Iterations
	return r.result(whole, basis, whole.Iterations), nil
}

// guess carries the bundle's point and prices over to the reduced and scaled problem.
func (r *run) guess(reduction *presolve.Reduction, s scaled) *barrier.Point {
	if r.start.X == nil || r.start.Dual == nil || barrier.Env("WARM", 1) == 0 {
		return nil
	}
	n := s.NumCols()
	x := over(pick(r.start.X, reduction.Cols), s.unit[:n])
	reduced := make([]float64, len(s.unit))
	for k, i := range reduction.Rows {
		reduced[n+k] = r.start.Dual[i] * s.unit[n+k] / s.money
	}
	return &barrier.Point{Value: append(x, s.Activities(x)...), Reduced: reduced}
}

func sharedColumns(blocks *lp.Blocks) []bool {
	shared := make([]bool, len(blocks.ColBlock))
	for j, block := range blocks.ColBlock {
		shared[j] = block == lp.Shared
	}
	return shared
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
