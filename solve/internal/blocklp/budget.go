package blocklp

import (
	"context"
	"errors"

	"intertie/model/lp"
	"intertie/solve/internal/oneshot"
)

// The budget of the bundle rounds before the finish of a large LP.
//
// The interior-point method's work grows about as the rows do. The simplex method's is pivots
// times rows, and it needs about half a pivot for each row. So a fixed number of pivots for each
// block keeps the rounds to a fixed share of the finish. Work is counted, and the clock is not
// read, so that a solve can be repeated.
const (
	// largeRows is the size from which an LP, or one block, is too large for a cold simplex.
	largeRows = 20000
	// budgetPivots is what each block and each master may take.
	budgetPivots = 5000
	// budgetRows is the size of block, as a mean over the rows, that is likely to keep within them.
	budgetRows = 4000
)

var errOverBudget = errors.New("the bundle rounds have used up their pivots")

// withinBudget reports whether a first round is worth starting.
func withinBudget(blocks *lp.Blocks) bool {
	rows := make([]int, len(blocks.Names))
	for _, block := range blocks.RowBlock {
		if block != lp.Shared {
			rows[block]++
		}
	}
	work := 0.0
	for _, n := range rows {
		if n >= largeRows {
			return false
		}
		work += float64(n) * float64(n)
	}
	return len(rows) > 1 && work <= budgetRows*float64(len(blocks.RowBlock))
}

// budgetEngine makes solvers that fail with errOverBudget once they have made so many pivots.
type budgetEngine struct {
	lp.Engine
	pivots int
}

func (e budgetEngine) Load(p *lp.Problem) (lp.Solver, error) {
	solver, err := e.Engine.Load(p)
	if err != nil {
		return nil, err
	}
	return &budgetSolver{Solver: solver, left: e.pivots}, nil
}

type budgetSolver struct {
	lp.Solver
	left int
}

func (s *budgetSolver) Solve(ctx context.Context) (*lp.Solution, error) {
	if s.left <= 0 {
		return nil, errOverBudget
	}
	oneshot.LimitPivots(s.Solver, s.left)
	solution, err := s.Solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if s.left -= solution.Iterations; solution.Status == lp.Stopped && ctx.Err() == nil {
		return nil, errOverBudget
	}
	return solution, nil
}
