package decompose

import (
	"context"

	"intertie/model/lp"
	"intertie/solve/internal/oneshot"
)

// Interior solves an LP from nothing by an interior-point method. The basis is that of an optimum.
type Interior func(ctx context.Context, p *lp.Problem) (*lp.Solution, lp.Basis, error)

// rowsPerPivot sets the pivots that cost about as much as the interior-point method does on a large block.
const rowsPerPivot = 5

// solveLarge solves a block that is too large for a cold simplex. The simplex method gets a limited
// number of pivots from the last basis, if there is one, and then the interior-point method finds another.
func (o *oracle) solveLarge(ctx context.Context, s []float64, widened float64) (*lp.Solution, error) {
	if o.warm {
		oneshot.LimitPivots(o.solver, 1+len(o.rows)/rowsPerPivot)
		answer, err := o.solver.Solve(ctx)
		oneshot.LimitPivots(o.solver, 0)
		if err != nil || answer.Status != lp.Stopped || ctx.Err() != nil {
			return answer, err
		}
		o.pivots += answer.Iterations
	}
	answer, basis, err := o.interior(ctx, o.movedTo(s, widened))
	if err != nil || answer.Status != lp.Optimal {
		return answer, err
	}
	if err := o.solver.SetBasis(basis); err != nil {
		return nil, err
	}
	o.warm = true
	return o.solver.Solve(ctx)
}
