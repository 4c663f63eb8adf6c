package decompose

import (
	"context"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/oneshot"
)

// findRay returns a direction along which p's cost falls for ever, or nil if it has none.
// No finite set of cuts proves that, so it is asked of the LP with each bound moved to zero.
func findRay(ctx context.Context, engine lp.Engine, p *lp.Problem) ([]float64, error) {
	canFall := false
	for j, cost := range p.Cost {
		canFall = canFall || cost > 0 && math.IsInf(p.ColLower[j], -1) || cost < 0 && math.IsInf(p.ColUpper[j], 1)
	}
	if !canFall {
		return nil, nil
	}
	cone := p.Clone()
	for _, bounds := range [][]float64{cone.RowLower, cone.RowUpper, cone.ColLower, cone.ColUpper} {
		for k, bound := range bounds {
			if !math.IsInf(bound, 0) {
				bounds[k] = 0
			}
		}
	}
	answer, err := solveOnce(ctx, engine, cone)
	if err != nil {
		return nil, err
	}
	return answer.Ray, nil
}

// solveOnce solves an LP from cold. The status is never Stopped.
func solveOnce(ctx context.Context, engine lp.Engine, p *lp.Problem) (*lp.Solution, error) {
	answer, _, err := oneshot.Solve(ctx, engine, p, lp.Basis{})
	if err == nil && answer.Status == lp.Stopped {
		return nil, stopped(ctx)
	}
	return answer, err
}
