package finish

import (
	"context"
	"time"

	"intertie/model"
	"intertie/model/lp"
)

// Start is what the bundle method has learnt, in the rows and columns of the whole LP.
// Any part may be missing, and none needs to be feasible: it affects speed only.
type Start struct {
	// X is the best point: the shared columns at the centre, and each block's solution there.
	X []float64
	// Dual holds the blocks' row duals at the centre, and the master's for shared rows.
	Dual []float64
	// Basis joins the blocks' bases at the centre with the master's statuses for the
	// shared rows and columns. It may have too many or too few basic members.
	Basis lp.Basis
}

// Result is the engine's checked answer for the whole LP.
type Result struct {
	// Solution may have any status. When it is Stopped, the bundle's best plan stands.
	Solution *lp.Solution
	Basis    lp.Basis
	Phases   []model.Phase
}

// Run solves the whole LP from start, on at most the given number of threads.
// The result does not depend on that number.
func Run(ctx context.Context, engine lp.Engine, blocks *lp.Blocks, start Start, threads int) (*Result, error) {
	began := time.Now()
	solver, err := engine.Load(blocks.Problem)
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	if len(start.Basis.Rows)+len(start.Basis.Cols) > 0 {
		if err := solver.SetBasis(start.Basis); err != nil {
			return nil, err
		}
	}
	solution, err := solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	phase := model.Phase{Name: "finish", Iterations: 1, Pivots: solution.Iterations, Seconds: time.Since(began).Seconds()}
	if solution.Status == lp.Optimal {
		phase.Gap = new(float64)
	}
	return &Result{Solution: solution, Basis: solver.Basis(), Phases: []model.Phase{phase}}, nil
}
