package clp

import (
	"context"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// RangeRow finds how the solution moves with the row's bounds, and then how far it can.
// Without an optimum to range it returns 0, 0.
func (s *solver) RangeRow(row int) (down, up float64) {
	if s.x == nil {
		return 0, 0
	}
	p, activity := s.p, s.p.Activities(s.x)
	if s.basis.Rows[row] == lp.Basic {
		return min(activity[row]-p.RowUpper[row], 0), max(activity[row]-p.RowLower[row], 0)
	}
	out, err := s.run(context.Background(), s.shiftProblem(row), s.basis, attempts[0])
	if err != nil || out.status != statusOptimal {
		return 0, 0
	}
	rowUnit, colUnit, _ := certify.Units(p)
	down, up = math.Inf(-1), math.Inf(1)
	ratioTest := func(statuses []lp.BasisStatus, values, rates, lower, upper, units []float64) {
		const leastRate = 1e-10 // below this a rate is roundoff
		for k, rate := range rates {
			if statuses[k] == lp.Basic && math.Abs(rate)/units[k] > leastRate/rowUnit[row] {
				toLower, toUpper := (lower[k]-values[k])/rate, (upper[k]-values[k])/rate
				down, up = max(down, min(toLower, toUpper)), min(up, max(toLower, toUpper))
			}
		}
	}
	ratioTest(s.basis.Cols, s.x, out.x, p.ColLower, p.ColUpper, colUnit)
	ratioTest(s.basis.Rows, activity, p.Activities(out.x), p.RowLower, p.RowUpper, rowUnit)
	return min(down, 0), max(up, 0)
}

// shiftProblem returns the LP whose one solution is B⁻¹ times the row's unit vector,
// which Clp's C interface does not offer: basic variables are free, and the others fixed.
func (s *solver) shiftProblem(row int) *lp.Problem {
	bounds := func(statuses []lp.BasisStatus, sign int) []float64 {
		values := make([]float64, len(statuses))
		for k, status := range statuses {
			if status == lp.Basic {
				values[k] = math.Inf(sign)
			}
		}
		return values
	}
	q := &lp.Problem{
		A: s.p.A, Cost: make([]float64, s.p.NumCols()),
		RowLower: bounds(s.basis.Rows, -1), RowUpper: bounds(s.basis.Rows, 1),
		ColLower: bounds(s.basis.Cols, -1), ColUpper: bounds(s.basis.Cols, 1),
	}
	q.RowLower[row], q.RowUpper[row] = 1, 1
	return q
}
