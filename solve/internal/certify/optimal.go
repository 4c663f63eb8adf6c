package certify

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// Feasible checks that x meets every bound and row of p.
func (c *Checker) Feasible(p *lp.Problem, x []float64) error {
	c.measure(p)
	_, err := c.feasible(p, x)
	return err
}

// feasible also returns the error allowed in a value that should be zero, in the common unit.
func (c *Checker) feasible(p *lp.Problem, x []float64) (floor float64, err error) {
	if err := checkVector("the point", x, p.NumCols()); err != nil {
		return 0, err
	}
	c.multiply(p, x)
	var values sizes
	for j, v := range x {
		if v != 0 && p.A.Start[j] < p.A.Start[j+1] {
			values.add(v / c.colUnit[j])
		}
	}
	typical := values.typical()
	floor = cancellationTol*typical + roundoffTol*values.largest
	if c.withinBounds(p, x, floor) == nil {
		return floor, nil
	}
	// A point far beyond the data must not earn an allowance as large as the data.
	const farBeyond = 1000
	bounds := c.bounds(p)
	floor += typicalTolerance*min(typical, farBeyond*bounds.quantile(0.5, 0)) + cancellationTol*bounds.usual()
	return floor, c.withinBounds(p, x, floor)
}

func (c *Checker) withinBounds(p *lp.Problem, x []float64, floor float64) error {
	for j, v := range x {
		if v < p.ColLower[j] || v > p.ColUpper[j] {
			if excess := max(p.ColLower[j]-v, v-p.ColUpper[j]); excess > ownTolerance*math.Abs(v)+floor*c.colUnit[j] {
				return fault("%s is %g, outside its bounds by %.3g", label("column", p.ColNames, j), v, excess)
			}
		}
	}
	for i, v := range c.activity {
		if v >= p.RowLower[i] && v <= p.RowUpper[i] {
			continue
		}
		// Terms that cancel earn less allowance than the activity itself.
		allowed := ownTolerance*math.Abs(v) + cancellationTol*c.rowSize[i] + floor*c.rowUnit[i]
		if excess := max(p.RowLower[i]-v, v-p.RowUpper[i]); !(excess <= allowed) || math.IsInf(v, 0) {
			return fault("%s is %g, outside its bounds by %.3g", label("row", p.RowNames, i), v, excess)
		}
	}
	return nil
}

func (c *Checker) optimal(p *lp.Problem, s *lp.Solution) error {
	primalFloor, err := c.feasible(p, s.X)
	if err != nil {
		return err
	}
	if err := checkVector("the dual solution", s.Dual, p.NumRows()); err != nil {
		return err
	}
	s.Activity = append(s.Activity[:0], c.activity...)
	s.Objective = p.Objective(s.X)
	prices := c.reduce(p, s)
	if c.closesGap(p, s, prices.floor(), primalFloor*prices.typical()) == nil {
		return nil
	}
	// Where the whole solution should be zero, only the data give it a size.
	costs, bounds := c.costs(p), c.bounds(p)
	zeroTol := cancellationTol * costs.usual()
	return c.closesGap(p, s, prices.floor()+zeroTol, primalFloor*prices.typical()+zeroTol*bounds.usual())
}

// closesGap checks the signs of the multipliers and the duality gap. The gap is
// Σ multiplier × (value - the bound it presses on) over rows and columns; summing the
// terms' sizes keeps errors from cancelling.
func (c *Checker) closesGap(p *lp.Problem, s *lp.Solution, floor, gapFloor float64) error {
	var gap, turnover float64
	for i, y := range s.Dual {
		if y == 0 {
			continue
		}
		term := gapTerm(y, s.Activity[i], p.RowLower[i], p.RowUpper[i], floor/c.rowUnit[i])
		if math.IsInf(term, 0) {
			return fault("%s has the dual %.3g, of the wrong sign", label("row", p.RowNames, i), y)
		}
		gap += term
	}
	for j, d := range s.Reduced {
		turnover += c.colSize[j] * math.Abs(s.X[j])
		if d == 0 {
			continue
		}
		term := gapTerm(d, s.X[j], p.ColLower[j], p.ColUpper[j], typicalTolerance*c.colSize[j]+floor/c.colUnit[j])
		if math.IsInf(term, 0) {
			return fault("%s has the reduced cost %.3g, of the wrong sign", label("column", p.ColNames, j), d)
		}
		gap += term
	}
	// An optimum near zero is known only as well as the sums that cancel in it.
	allowed := ownTolerance*math.Abs(s.Objective-p.Offset) + cancellationTol*turnover + gapFloor
	if !(gap <= allowed) || math.IsInf(allowed, 0) {
		return fault("the duality gap is %.3g on an objective of %g", gap, s.Objective)
	}
	return nil
}

// reduce sets the reduced costs and the sizes of their terms, and returns the sizes of
// the prices in use. The cost of an idle column, which may be a huge penalty, is not one.
func (c *Checker) reduce(p *lp.Problem, s *lp.Solution) (prices sizes) {
	s.Reduced, c.colSize = sparse.Zeroed(s.Reduced, p.NumCols()), sparse.Zeroed(c.colSize, p.NumCols())
	for i, y := range s.Dual {
		prices.add(y * c.rowUnit[i])
	}
	for j, cost := range p.Cost {
		sum, size := price(p, j, s.Dual)
		s.Reduced[j], c.colSize[j] = cost-sum, math.Abs(cost)+size
		if cost != 0 && s.X[j] > p.ColLower[j] && s.X[j] < p.ColUpper[j] {
			prices.add(cost * c.colUnit[j])
		}
	}
	return prices
}

// gapTerm returns a multiplier's part of the duality gap, infinite if it presses on no
// bound. One within tolerance of zero may be counted as a change of cost instead.
func gapTerm(multiplier, value, lower, upper, tolerance float64) float64 {
	distance := math.Abs(value - pressed(multiplier, lower, upper))
	if math.Abs(multiplier) <= tolerance && math.Abs(value) < distance {
		distance = math.Abs(value)
	}
	return math.Abs(multiplier) * distance
}
