package certify

import (
	"cmp"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/equilibrate"
	"intertie/solve/internal/sparse"
)

// unitPasses is enough for each row and column to shed a unit of its own.
const unitPasses = 4

// measure finds the units that bring the entries nearest to 1.
func (c *Checker) measure(p *lp.Problem) {
	rows, cols := p.NumRows(), p.NumCols()
	if c.measured && len(c.rowUnit) == rows && len(c.colUnit) == cols && c.entries == len(p.A.Index) {
		return
	}
	c.measured, c.entries = true, len(p.A.Index)
	c.rowUnit, c.colUnit = sparse.Zeroed(c.rowUnit, rows), sparse.Zeroed(c.colUnit, cols)
	equilibrate.Centre(&p.A, c.rowUnit, c.colUnit, unitPasses, 0)
	for i, v := range c.rowUnit {
		c.rowUnit[i] = exp2(-v)
	}
	for j, v := range c.colUnit {
		c.colUnit[j] = exp2(v)
	}
}

// exp2 inverts equilibrate.Log2.
func exp2(v float64) float64 {
	return math.Float64frombits(uint64(int64((min(max(v, -1000), 1000) + 1023) * (1 << 52))))
}

// sizes counts values by their binary exponent, in steps of a factor of 4.
type sizes struct {
	count   [1024]int32
	largest float64
}

func (s *sizes) add(v float64) {
	if v = math.Abs(v); v > 0 {
		s.count[math.Float64bits(v)>>53&1023]++
		if v > s.largest {
			s.largest = v
		}
	}
}

// typical returns about the median of the values that are more than noise beside the largest.
func (s *sizes) typical() float64 { return s.quantile(0.5, 100*roundoffTol) }

// quantile returns a power of two that the given share of the values reach at most,
// leaving out those below zeroTol times the largest; or 0 if there are none.
func (s *sizes) quantile(share, zeroTol float64) float64 {
	from, to := math.Float64bits(s.largest*zeroTol)>>53&1023, math.Float64bits(s.largest)>>53&1023
	var total, below int32
	for _, n := range s.count[from : to+1] {
		total += n
	}
	for step := from; step <= to; step++ {
		if below += s.count[step]; float64(below) >= share*float64(total) && total > 0 {
			return math.Float64frombits(step<<53 | 1<<52)
		}
	}
	return 0
}

// floor returns the error allowed in a value that should be zero.
func (s *sizes) floor() float64 { return typicalTolerance*s.typical() + roundoffTol*s.largest }

// Units returns a power of two for each row and column, and one for the objective,
// in which p's entries, its bounds and its costs are all typically near 1.
func Units(p *lp.Problem) (rowUnit, colUnit []float64, costUnit float64) {
	var c Checker
	c.measure(p)
	bounds, costs := c.bounds(p), c.costs(p)
	quantity, price := cmp.Or(bounds.usual(), 1), cmp.Or(costs.usual(), 1)
	for _, units := range [][]float64{c.rowUnit, c.colUnit} {
		for k, unit := range units {
			units[k] = exp2(math.Round(equilibrate.Log2(unit * quantity)))
		}
	}
	return c.rowUnit, c.colUnit, quantity * price
}

// usual returns the lower quartile, since in data many large numbers
// may be penalties or stand for infinity.
func (s *sizes) usual() float64 { return s.quantile(0.25, 0) }

// bounds returns the sizes of the finite bounds, in the common unit.
func (c *Checker) bounds(p *lp.Problem) (bounds sizes) {
	add := func(values, units []float64) {
		for k, v := range values {
			if !math.IsInf(v, 0) {
				bounds.add(v / units[k])
			}
		}
	}
	add(p.RowLower, c.rowUnit)
	add(p.RowUpper, c.rowUnit)
	add(p.ColLower, c.colUnit)
	add(p.ColUpper, c.colUnit)
	return bounds
}

// costs returns the sizes of the costs, in the common unit.
func (c *Checker) costs(p *lp.Problem) (costs sizes) {
	for j, cost := range p.Cost {
		costs.add(cost * c.colUnit[j])
	}
	return costs
}
