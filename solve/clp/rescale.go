package clp

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// largestDatum keeps clear of the sizes at which Clp's assertions end the process.
const largestDatum = 1e20

// rescaled is a problem in units in which Clp's absolute tolerances and artificial bounds
// make sense: entries, bounds and costs are all typically near 1. Every unit is a power of two.
type rescaled struct {
	problem          *lp.Problem
	rowUnit, colUnit []float64
	costUnit         float64
}

func rescale(p *lp.Problem) (*rescaled, error) {
	r := &rescaled{}
	r.rowUnit, r.colUnit, r.costUnit = certify.Units(p)
	q := &lp.Problem{
		Cost: make([]float64, p.NumCols()), A: p.A,
		RowLower: divided(p.RowLower, r.rowUnit), RowUpper: divided(p.RowUpper, r.rowUnit),
		ColLower: divided(p.ColLower, r.colUnit), ColUpper: divided(p.ColUpper, r.colUnit),
	}
	q.A.Value = make([]float64, len(p.A.Value))
	largest := max(farthest(q.RowLower, q.RowUpper), farthest(q.ColLower, q.ColUpper))
	for j, unit := range r.colUnit {
		q.Cost[j] = p.Cost[j] * unit / r.costUnit
		largest = max(largest, math.Abs(q.Cost[j]))
		for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
			q.A.Value[k] = p.A.Value[k] * unit / r.rowUnit[p.A.Index[k]]
			largest = max(largest, math.Abs(q.A.Value[k]))
		}
	}
	if !(largest < largestDatum) {
		return nil, numerical("a number is %.3g times the typical one, which is beyond Clp's range", largest)
	}
	r.problem = q
	return r, nil
}

func divided(values, units []float64) []float64 {
	result := make([]float64, len(values))
	for k, v := range values {
		result[k] = v / units[k]
	}
	return result
}

// farthest returns how far from zero the bounds force any value.
func farthest(lower, upper []float64) (distance float64) {
	for k := range lower {
		distance = max(distance, lower[k], -upper[k])
	}
	return distance
}

// restore converts an outcome to the problem's own units.
func (r *rescaled) restore(out *outcome) {
	for j, unit := range r.colUnit {
		out.x[j] *= unit
		if out.ray != nil && out.status == statusDualInfeasible {
			out.ray[j] *= unit
		}
	}
	for i, unit := range r.rowUnit {
		out.dual[i] *= r.costUnit / unit
		if out.ray != nil && out.status == statusInfeasible {
			out.ray[i] /= unit
		}
	}
}
