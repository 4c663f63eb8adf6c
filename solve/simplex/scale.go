package simplex

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// scaling holds powers of two, which change no digits. The tableau's problem has the
//
//	entries row[i] a[i,j] col[j], values bound x[j] / col[j] and costs cost c[j] col[j].
type scaling struct {
	row, col    []float64
	bound, cost float64
	added       int // rows and columns that came after the others were scaled
}

const (
	// scalingPasses is the most times that rows and columns are centred in turn.
	scalingPasses = 20
	// settledScale is the change in a pass, in binary digits, that ends them sooner.
	settledScale = 1
	// longRowPower enlarges a row by this power of its number of entries. The dual simplex then
	// counts a change in a long row's dual for less, which saves pivots on energy models.
	longRowPower = 0.4
)

// method is a set of steps in scaling a matrix.
type method struct {
	// centre brings the mean logarithm of each row's and column's entries to zero, which undoes the user's units.
	centre bool
	// level then brings the largest entry of each near to 1, which makes pivots comparable.
	level bool
}

// usual is the method of the first attempt. A stray tiny or huge entry can mislead either step.
var usual = method{centre: true, level: true}

// fit scales the matrix.
func (s *scaling) fit(p *lp.Problem, steps method) {
	s.row, s.col, s.added = sparse.Zeroed(s.row, p.NumRows()), sparse.Zeroed(s.col, p.NumCols()), 0
	spreads := make([]spread, p.NumRows())
	for pass := 0; steps.centre && pass < scalingPasses; pass++ {
		s.fitRows(p, spreads, (*spread).mean)
		if s.fitCols(p, (*spread).mean) <= settledScale {
			break
		}
	}
	if steps.level {
		s.fitRows(p, spreads, (*spread).top)
		for i, v := range s.row {
			s.row[i] = math.Round(v + longRowPower*log2(max(spreads[i].count, 1)))
		}
		s.fitCols(p, (*spread).top)
	}
	for _, logs := range [][]float64{s.row, s.col} {
		for k, v := range logs {
			logs[k] = powerOfTwo(v)
		}
	}
}

func (s *scaling) fitRows(p *lp.Problem, spreads []spread, level func(*spread) float64) {
	clear(spreads)
	for j, shift := range s.col {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			spreads[i].add(values[k], shift)
		}
	}
	for i := range spreads {
		s.row[i] = -level(&spreads[i])
	}
}

// fitCols returns the root mean square of the changes that it makes.
func (s *scaling) fitCols(p *lp.Problem, level func(*spread) float64) (change float64) {
	var column spread
	for j, before := range s.col {
		column = spread{}
		rows, values := p.A.Column(j)
		for k, i := range rows {
			column.add(values[k], s.row[i])
		}
		s.col[j] = -level(&column)
		change += (s.col[j] - before) * (s.col[j] - before)
	}
	return math.Sqrt(change / float64(max(len(s.col), 1)))
}

// spread sums up the binary logarithms of some entries.
type spread struct{ sum, count, high float64 }

func (s *spread) add(entry, shift float64) {
	if entry == 0 {
		return
	}
	v := log2(entry) + shift
	if s.count == 0 || v > s.high {
		s.high = v
	}
	s.sum += v
	s.count++
}

func (s *spread) mean() float64 { return s.sum / max(s.count, 1) }
func (s *spread) top() float64  { return s.high }

// log2 is within 0.09 of log₂|v|, read from the bits of v.
func log2(v float64) float64 {
	return float64(int64(math.Float64bits(v)&^(1<<63)))/(1<<52) - 1023
}

// powerOfTwo returns the power of two nearest to 2^log, short of overflow in a product of three.
func powerOfTwo(log float64) float64 {
	return math.Float64frombits(uint64(1023+int(math.Round(min(max(log, -300), 300)))) << 52)
}

// scaleFor returns the scale of a new row or column, given the scales of those that it crosses.
func scaleFor(index []int32, values, scales []float64) float64 {
	var s spread
	for k, i := range index {
		s.add(values[k]*scales[i], 0)
	}
	return powerOfTwo(-s.top())
}

// fitCosts makes the typical cost 1: that of all columns, or that of the given ones if it is lower.
func (s *scaling) fitCosts(p *lp.Problem, variables []int32) {
	var all, given magnitudes
	for j, c := range p.Cost {
		all.add(c * s.col[j])
	}
	for _, j := range variables {
		if int(j) < len(p.Cost) {
			given.add(p.Cost[j] * s.col[j])
		}
	}
	s.cost = 1 / min(all.median(1), given.median(infinity))
}

// fitBounds makes the typical bound 1. Bounds that exclude zero, such as demands, say more
// about the size of the solution than the others, which may be stand-ins for infinity.
func (s *scaling) fitBounds(p *lp.Problem) {
	var all, forcing magnitudes
	count := func(lower, upper, scale float64) {
		all.add(lower * scale)
		all.add(upper * scale)
		if lower > 0 {
			forcing.add(lower * scale)
		} else if upper < 0 {
			forcing.add(upper * scale)
		}
	}
	for i, scale := range s.row {
		count(p.RowLower[i], p.RowUpper[i], scale)
	}
	for j, scale := range s.col {
		count(p.ColLower[j], p.ColUpper[j], 1/scale)
	}
	typical := all.median(1)
	s.bound = 1 / max(min(typical, forcing.median(typical)), typical/(1<<20))
}
