package simplex

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/equilibrate"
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
	// scalingTol is the change in a pass, in binary digits, that ends them sooner.
	scalingTol = 1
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

// defaultScaling is the method of the first attempt. A stray tiny or huge entry can mislead either step.
var defaultScaling = method{centre: true, level: true}

// fit scales the matrix.
func (s *scaling) fit(p *lp.Problem, steps method) {
	s.row, s.col, s.added = sparse.Zeroed(s.row, p.NumRows()), sparse.Zeroed(s.col, p.NumCols()), 0
	if steps.centre {
		equilibrate.Centre(&p.A, s.row, s.col, scalingPasses, scalingTol)
	}
	if steps.level {
		s.level(p)
	}
	for _, logs := range [][]float64{s.row, s.col} {
		for k, v := range logs {
			logs[k] = powerOfTwo(v)
		}
	}
}

// level scales each row, and then each column, by its largest entry.
func (s *scaling) level(p *lp.Problem) {
	spreads := make([]spread, p.NumRows())
	for j, shift := range s.col {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			spreads[i].add(values[k], shift)
		}
	}
	for i, row := range spreads {
		s.row[i] = math.Round(longRowPower*equilibrate.Log2(max(row.count, 1)) - row.high)
	}
	for j := range s.col {
		var column spread
		rows, values := p.A.Column(j)
		for k, i := range rows {
			column.add(values[k], s.row[i])
		}
		s.col[j] = -column.high
	}
}

// spread counts some entries, and keeps the largest binary logarithm.
type spread struct{ count, high float64 }

func (s *spread) add(entry, shift float64) {
	if entry == 0 {
		return
	}
	v := equilibrate.Log2(entry) + shift
	if s.count == 0 || v > s.high {
		s.high = v
	}
	s.count++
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
	return powerOfTwo(-s.high)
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
