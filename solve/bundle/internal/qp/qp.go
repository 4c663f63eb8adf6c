// Package qp solves the quadratic master problem of the proximal bundle method,
//
//	minimise   c·x + ½ Σ h_j (x_j - centre_j)²,   h ≥ 0,
//
// over the rows and bounds of an LP, by Mehrotra's primal-dual interior-point method.
package qp

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// ErrStalled says that no optimum was approached, perhaps because there is none.
var ErrStalled = errors.New("the quadratic program was not solved")

// Solve returns a point near the optimum, strictly inside its bounds, and the row duals,
// signed as lp.Solution's. The objective, and the columns with h > 0, should be in units
// in which 1 is a typical size.
func Solve(ctx context.Context, p *lp.Problem, h, centre []float64) (x, dual []float64, err error) {
	rowUnit, colUnit := units(p, h)
	q := &standard{a: lp.Matrix{Start: []int32{0}}, b: make([]float64, p.NumRows())}

	// The variables are the moves from the centre, in units that bring the data near 1.
	x = make([]float64, p.NumCols())
	var moving []int
	for j, unit := range colUnit {
		if x[j] = p.ColLower[j]; x[j] == p.ColUpper[j] {
			continue
		}
		x[j], moving = centre[j], append(moving, j)
		rows, values := p.A.Column(j)
		for e, i := range rows {
			q.a.Index, q.a.Value = append(q.a.Index, i), append(q.a.Value, values[e]*unit/rowUnit[i])
		}
		q.endColumn(p.Cost[j]*unit, h[j]*unit*unit, (p.ColLower[j]-x[j])/unit, (p.ColUpper[j]-x[j])/unit)
	}
	for i, activity := range p.Activities(x) {
		lower, upper := (p.RowLower[i]-activity)/rowUnit[i], (p.RowUpper[i]-activity)/rowUnit[i]
		if lower == upper {
			q.b[i] = lower
			continue
		}
		q.a.Index, q.a.Value = append(q.a.Index, int32(i)), append(q.a.Value, -1)
		q.endColumn(0, 0, lower, upper)
	}

	move, dual, err := q.solve(ctx)
	if err != nil {
		return nil, nil, err
	}
	for k, j := range moving {
		x[j] += move[k] * colUnit[j]
	}
	for i, unit := range rowUnit {
		dual[i] /= unit
	}
	return x, dual, nil
}

// units returns those that bring the entries near 1 and leave the curved columns about as they are.
func units(p *lp.Problem, h []float64) (rowUnit, colUnit []float64) {
	rowUnit, colUnit, _ = certify.Units(p)
	var curved []float64
	for j, unit := range colUnit {
		if h[j] > 0 {
			curved = append(curved, unit)
		}
	}
	if slices.Sort(curved); len(curved) > 0 {
		floats.Scale(1/curved[len(curved)/2], rowUnit)
		floats.Scale(1/curved[len(curved)/2], colUnit)
	}
	return rowUnit, colUnit
}

// standard is: minimise c·x + ½ Σ h_j x_j² subject to A x = b and the bounds.
type standard struct {
	a       lp.Matrix
	b, c, h []float64
	bounds  []bound
	start   []float64 // strictly inside the bounds
}

// bound is sign × (x[col] - value) ≥ 0.
type bound struct {
	col         int
	sign, value float64
}

func (q *standard) endColumn(cost, curvature, lower, upper float64) {
	col := len(q.c)
	q.a.Start, q.c, q.h = append(q.a.Start, int32(len(q.a.Index))), append(q.c, cost), append(q.h, curvature)
	if !math.IsInf(lower, 0) {
		q.bounds = append(q.bounds, bound{col, 1, lower})
	}
	if !math.IsInf(upper, 0) {
		q.bounds = append(q.bounds, bound{col, -1, upper})
	}
	margin := min(1, (upper-lower)/2)
	q.start = append(q.start, min(max(0, lower+margin), upper-margin))
}
