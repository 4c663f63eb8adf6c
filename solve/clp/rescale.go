package clp

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/equilibrate"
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
	q := equilibrate.InUnits(p, r.rowUnit, r.colUnit, r.costUnit)
	q.Offset = 0
	largest := max(farthest(q.RowLower, q.RowUpper), farthest(q.ColLower, q.ColUpper), floats.Norm(q.Cost, math.Inf(1)), floats.Norm(q.A.Value, math.Inf(1)))
	if !(largest < largestDatum) {
		return nil, fmt.Errorf("%w: a number is %.3g times the typical one, which is beyond Clp's range", lp.ErrNumerical, largest)
	}
	r.problem = q
	return r, nil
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
