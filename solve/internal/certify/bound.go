package certify

import (
	"math"

	"intertie/model/lp"
)

// Bound returns the lower bound on p's least cost that the row duals prove. The point x,
// which need not be optimal, only gives the sizes by which errors are judged.
func Bound(p *lp.Problem, x, dual []float64) (float64, error) {
	if err := checkVector("the dual solution", dual, p.NumRows()); err != nil {
		return 0, err
	}
	var c Checker
	c.measure(p)
	c.multiply(p, x)
	s := &lp.Solution{X: x, Dual: dual}
	prices, costs := c.reduce(p, s), c.costs(p)
	floor := prices.floor() + cancellationTol*costs.usual()

	bound := p.Objective(x)
	for i, y := range dual {
		if y != 0 {
			bound -= gapTerm(y, c.activity[i], p.RowLower[i], p.RowUpper[i], floor/c.rowUnit[i])
		}
	}
	for j, d := range s.Reduced {
		if d != 0 {
			bound -= gapTerm(d, x[j], p.ColLower[j], p.ColUpper[j], typicalTolerance*c.colSize[j]+floor/c.colUnit[j])
		}
	}
	if math.IsInf(bound, 0) {
		return 0, fault("a dual or a reduced cost has the wrong sign, so they prove no bound")
	}
	return bound, nil
}
