package barrier

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// farFactor is how many times further from zero a limit must be than both a typical
// quantity and the plan, to be taken for a way of writing "no limit".
const farFactor = 1e4

// withoutFarLimits returns p without the limits that the plan x comes nowhere near.
// They would draw an interior point out to their own size, where it has no digits left.
// An answer must be checked against p itself.
func withoutFarLimits(p *lp.Problem, x []float64) *lp.Problem {
	rowUnit, colUnit, _ := certify.Units(p)

	relax := func(limits, values, units []float64, sign float64) []float64 {
		limits = slices.Clone(limits)
		for k, limit := range limits {
			if sign*limit > farFactor*max(units[k], math.Abs(values[k])) {
				limits[k] = math.Inf(int(sign))
			}
		}
		return limits
	}
	q, activities := *p, p.Activities(x)
	q.ColLower, q.ColUpper = relax(p.ColLower, x, colUnit, -1), relax(p.ColUpper, x, colUnit, 1)
	q.RowLower, q.RowUpper = relax(p.RowLower, activities, rowUnit, -1), relax(p.RowUpper, activities, rowUnit, 1)
	return &q
}
