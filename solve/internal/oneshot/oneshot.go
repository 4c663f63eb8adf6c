// Package oneshot solves an LP whose solver is not needed afterwards, and limits the work of a solve.
package oneshot

import (
	"context"

	"intertie/model/lp"
)

// Solve runs the engine from a basis, which may be empty, and returns the basis at which it ends.
func Solve(ctx context.Context, engine lp.Engine, p *lp.Problem, from lp.Basis) (*lp.Solution, lp.Basis, error) {
	solver, err := engine.Load(p)
	if err != nil {
		return nil, lp.Basis{}, err
	}
	defer solver.Close()
	if len(from.Rows)+len(from.Cols) > 0 {
		if err := solver.SetBasis(from); err != nil {
			return nil, lp.Basis{}, err
		}
	}
	solution, err := solver.Solve(ctx)
	if err != nil {
		return nil, lp.Basis{}, err
	}
	return solution, solver.Basis(), nil
}

// LimitPivots makes each later solve stop after about n pivots, or lifts the limit for 0.
// Both of our engines can. A solver that cannot runs on to its answer.
func LimitPivots(solver lp.Solver, n int) {
	if limited, ok := solver.(interface{ LimitPivots(int) }); ok {
		limited.LimitPivots(n)
	}
}
