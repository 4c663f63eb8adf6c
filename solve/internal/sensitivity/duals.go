// Package sensitivity explores the optimal duals of an LP, which need not be unique.
package sensitivity

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// ErrStopped is the error of a search that was cancelled or ran out of time.
var ErrStopped = errors.New("the search among the optimal duals was stopped")

// activeTolerance is the distance from a bound, relative to the size of a value and its terms, within which it is at that bound.
const activeTolerance = 1e-9

// Duals is the set of an LP's optimal duals. It is safe for concurrent use.
//
// The greatest w·π over that set is the rate at which the optimum rises as the rows' bounds move in
// the direction w. That is the least cost of a direction d from an optimal point x that respects the
// bounds at which x stands, with the others dropped:
//
//	min c·d  subject to  (A d)_i ≥ w_i for a row at its lower bound, ≤ w_i at its upper,
//	                     d_j ≥ 0 for a column at its lower bound, ≤ 0 at its upper.
//
// The optimal basis is dual feasible for this LP, and only its degenerate members can need a pivot.
type Duals struct {
	// cone is the LP for w = 0.
	cone  lp.Problem
	basis lp.Basis
	dual  []float64
}

// OptimalDuals takes an optimum of p and its basis. Whole decisions are held where they are.
func OptimalDuals(p *lp.Problem, x, dual []float64, basis lp.Basis) *Duals {
	d := &Duals{dual: dual, cone: lp.Problem{Cost: p.Cost, A: p.A}}
	rowUnit, colUnit, _ := certify.Units(p)
	activity, size := make([]float64, p.NumRows()), rowUnit
	for j, value := range x {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			activity[i], size[i] = activity[i]+values[k]*value, size[i]+math.Abs(values[k]*value)
		}
		lower, upper := p.ColLower[j], p.ColUpper[j]
		if _, whole := slices.BinarySearch(p.Integers, j); whole {
			lower, upper = value, value
		}
		lower, upper, status := direction(value, lower, upper, colUnit[j]+math.Abs(value), basis.Cols[j])
		d.cone.ColLower, d.cone.ColUpper, d.basis.Cols = append(d.cone.ColLower, lower), append(d.cone.ColUpper, upper), append(d.basis.Cols, status)
	}
	for i, value := range activity {
		switch status := basis.Rows[i]; { // a row with a price binds, whatever rounding says
		case dual[i] > 0 && status == lp.AtLower:
			value = p.RowLower[i]
		case dual[i] < 0 && status == lp.AtUpper:
			value = p.RowUpper[i]
		}
		lower, upper, status := direction(value, p.RowLower[i], p.RowUpper[i], size[i], basis.Rows[i])
		d.cone.RowLower, d.cone.RowUpper, d.basis.Rows = append(d.cone.RowLower, lower), append(d.cone.RowUpper, upper), append(d.basis.Rows, status)
	}
	return d
}

// direction returns the bounds on the change of a value, and its place in the basis.
func direction(value, lower, upper, size float64, status lp.BasisStatus) (least, most float64, _ lp.BasisStatus) {
	least, most, place := math.Inf(-1), math.Inf(1), lp.Free
	if value-lower <= activeTolerance*size || lower == upper {
		least, place = 0, lp.AtLower
	}
	if upper-value <= activeTolerance*size || lower == upper {
		most, place = 0, lp.AtUpper
	}
	if status == lp.Basic || least == most {
		place = status
	}
	return least, most, place
}

// Spread returns how far weights·π can lie below and above its value at the duals given. Either may be infinite.
func (d *Duals) Spread(ctx context.Context, engine lp.Engine, weights []float64) (down, up float64, err error) {
	if !slices.ContainsFunc(weights, func(w float64) bool { return w != 0 }) {
		return 0, 0, nil
	}
	solver, err := engine.Load(&d.cone)
	if err != nil {
		return 0, 0, err
	}
	defer solver.Close()
	if down, err = d.rise(ctx, solver, weights, -1); err == nil {
		up, err = d.rise(ctx, solver, weights, 1)
	}
	return down, up, err
}

func (d *Duals) rise(ctx context.Context, solver lp.Solver, weights []float64, sign float64) (float64, error) {
	for i, w := range weights {
		if w != 0 {
			solver.SetRowBounds(i, d.cone.RowLower[i]+sign*w, d.cone.RowUpper[i]+sign*w)
		}
	}
	if err := solver.SetBasis(d.basis); err != nil {
		return 0, err
	}
	solution, err := solver.Solve(ctx)
	switch {
	case err != nil:
		return 0, err
	case solution.Status == lp.Stopped:
		return 0, ErrStopped
	case solution.Status == lp.Infeasible:
		return math.Inf(1), nil
	case solution.Status == lp.Unbounded:
		return 0, lp.ErrNumerical // the point was not optimal
	}
	return max(0, solution.Objective-sign*floats.Dot(weights, d.dual)), nil
}
