package certify

import (
	"cmp"
	"math"

	"intertie/model/lp"
)

// unitPasses is enough for each row and column to shed a unit of its own.
const unitPasses = 4

// measure finds the units that bring the logarithms of the entries nearest to zero
// in the least-squares sense (Curtis and Reid), by alternating means.
func (c *Checker) measure(p *lp.Problem) {
	rows, cols := p.NumRows(), p.NumCols()
	if c.measured && len(c.rowUnit) == rows && len(c.colUnit) == cols && c.entries == len(p.A.Index) {
		return
	}
	c.measured, c.entries = true, len(p.A.Index)
	rowLog, colLog, count := zeros(c.rowUnit, rows), zeros(c.colUnit, cols), zeros(c.rowSize, rows)
	for k, i := range p.A.Index {
		if p.A.Value[k] != 0 {
			count[i]++
		}
	}
	for range unitPasses {
		meanOfRows(p, colLog, count, rowLog)
		meanOfColumns(p, rowLog, colLog)
	}
	for _, logs := range [][]float64{rowLog, colLog} {
		for k, v := range logs {
			logs[k] = exp2(v)
		}
	}
	c.rowUnit, c.colUnit, c.rowSize = rowLog, colLog, count
}

func meanOfRows(p *lp.Problem, colLog, count, rowLog []float64) {
	clear(rowLog)
	for j, shift := range colLog {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			if values[k] != 0 {
				rowLog[i] += log2(values[k]) + shift
			}
		}
	}
	for i, n := range count {
		rowLog[i] /= max(n, 1)
	}
}

func meanOfColumns(p *lp.Problem, rowLog, colLog []float64) {
	for j := range colLog {
		rows, values := p.A.Column(j)
		sum, n := 0.0, 0
		for k, i := range rows {
			if values[k] != 0 {
				sum += rowLog[i] - log2(values[k])
				n++
			}
		}
		colLog[j] = sum / float64(max(n, 1))
	}
}

// log2 is within 0.09 of log₂|v|, read from the bits of v.
func log2(v float64) float64 {
	return float64(int64(math.Float64bits(v)&^(1<<63)))/(1<<52) - 1023
}

// exp2 inverts log2.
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
func (s *sizes) typical() float64 { return s.quantile(0.5, 100*roundoff) }

// quantile returns a power of two that the given share of the values reach at most,
// leaving out those below noise times the largest; or 0 if there are none.
func (s *sizes) quantile(share, noise float64) float64 {
	from, to := math.Float64bits(s.largest*noise)>>53&1023, math.Float64bits(s.largest)>>53&1023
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
func (s *sizes) floor() float64 { return typicalTolerance*s.typical() + roundoff*s.largest }

// Units returns a power of two for each row and column, and one for the objective,
// in which p's entries, its bounds and its costs are all typically near 1.
func Units(p *lp.Problem) (rowUnit, colUnit []float64, costUnit float64) {
	var c Checker
	c.measure(p)
	bounds, costs := c.bounds(p), c.costs(p)
	quantity, price := cmp.Or(bounds.usual(), 1), cmp.Or(costs.usual(), 1)
	for _, units := range [][]float64{c.rowUnit, c.colUnit} {
		for k, unit := range units {
			units[k] = exp2(math.Round(log2(unit * quantity)))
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
