// Package recourse solves an LP again and again as a few values s, its links, change:
//
//	f(s) = min c·x   subject to   lower ≤ A x + T s ≤ upper and the bounds of x.
//
// With capacities as the links this is dispatch. Most of its rows then limit a single column,
// as in output ≤ availability × capacity, and the engine is given those as bounds.
package recourse

import (
	"math"
	"slices"

	"intertie/model/lp"
)

// Block is such an LP. Its rows are numbered as LP's, followed by Limits. It is plain data, so that it can travel to a worker.
type Block struct {
	LP     *lp.Problem
	Limits []Limit
	Links  lp.Matrix // T
	// Scale is the typical size of each link. Even one that should be zero comes with a rounding error in proportion to that.
	Scale []float64
	// RowStage and ColStage may divide LP into stages that few entries join, such as weeks. They count from 0, and a
	// row or column that is in none has a negative number. They serve only to find a first basis.
	RowStage, ColStage []int32
}

// Limit is a row with one column of x.
type Limit struct {
	Col                int32
	Coef, Lower, Upper float64
}

func (b *Block) rows() int { return b.LP.NumRows() + len(b.Limits) }

// own stands for a column's own bound, where no limit is tighter.
const own = -1

// bounds are those of a block at one value of its links.
type bounds struct {
	shift        []float64 // T s
	lower, upper []float64 // by column
	// The limits that set them.
	lowerBy, upperBy []int32
}

func (b *Block) newBounds() *bounds {
	n := b.LP.NumCols()
	return &bounds{shift: make([]float64, b.rows()), lower: make([]float64, n), upper: make([]float64, n),
		lowerBy: make([]int32, n), upperBy: make([]int32, n)}
}

// set computes the bounds at s. Of a limit and a column's own bound that are equal, the latter
// counts, as it puts no slope in a cut.
func (v *bounds) set(b *Block, s []float64) {
	clear(v.shift)
	for k, value := range s {
		rows, coefs := b.Links.Column(k)
		for e, i := range rows {
			v.shift[i] += coefs[e] * value
		}
	}
	copy(v.lower, b.LP.ColLower)
	copy(v.upper, b.LP.ColUpper)
	for j := range v.lowerBy {
		v.lowerBy[j], v.upperBy[j] = own, own
	}
	shift := v.shift[b.LP.NumRows():]
	for k, limit := range b.Limits {
		lower, upper := (limit.Lower-shift[k])/limit.Coef, (limit.Upper-shift[k])/limit.Coef
		if limit.Coef < 0 {
			lower, upper = upper, lower
		}
		if j := limit.Col; lower > v.lower[j] {
			v.lower[j], v.lowerBy[j] = lower, int32(k)
		}
		if j := limit.Col; upper < v.upper[j] {
			v.upper[j], v.upperBy[j] = upper, int32(k)
		}
	}
}

// linkSizes returns how large the links' terms are in each row.
func (b *Block) linkSizes(s []float64) []float64 {
	sizes := make([]float64, b.rows())
	for k, value := range s {
		rows, coefs := b.Links.Column(k)
		for e, i := range rows {
			sizes[i] += math.Abs(coefs[e]) * max(math.Abs(value), b.Scale[k])
		}
	}
	return sizes
}

// complete fills in the limits' part of a vector of duals: each reduced cost goes to the limit on which it presses.
func (v *bounds) complete(b *Block, dual, reduced []float64) {
	limits := dual[b.LP.NumRows():]
	clear(limits)
	for j, d := range reduced {
		by := v.upperBy[j]
		if d > 0 {
			by = v.lowerBy[j]
		}
		if d != 0 && by != own {
			limits[by] = d / b.Limits[by].Coef
		}
	}
}

// reducedCosts returns cost - Aᵀ dual, with a cost of zero for a ray.
func (b *Block) reducedCosts(dual []float64, ray bool) []float64 {
	reduced := make([]float64, b.LP.NumCols())
	if !ray {
		copy(reduced, b.LP.Cost)
	}
	for j := range reduced {
		size := math.Abs(reduced[j])
		rows, coefs := b.LP.A.Column(j)
		for e, i := range rows {
			reduced[j] -= coefs[e] * dual[i]
			size += math.Abs(coefs[e] * dual[i])
		}
		if math.Abs(reduced[j]) <= roundoffTol*size {
			reduced[j] = 0
		}
	}
	return reduced
}

// roundoffTol is the share of a sum's terms below which the sum is rounding error.
const roundoffTol = 1e-13

// slope returns -Tᵀ dual.
func (b *Block) slope(dual []float64) []float64 {
	slope := make([]float64, max(len(b.Links.Start)-1, 0))
	for k := range slope {
		rows, coefs := b.Links.Column(k)
		for e, i := range rows {
			slope[k] -= coefs[e] * dual[i]
		}
	}
	return slope
}

// Cut says that f(s) ≥ Constant + Slope·s everywhere. A feasibility cut says that 0 ≥ Constant + Slope·s wherever there is a plan.
type Cut struct {
	Feasibility bool
	Constant    float64
	Slope       []float64
	// Dual is the dual solution that proves it, without the limits: theirs follow from the links At which
	// the block was solved. Of a feasibility cut it is the ray, over all rows.
	Dual Packed
	At   []float64
}

// Bytes returns about how much memory the cut takes.
func (c *Cut) Bytes() int {
	return 8 * (len(c.Slope) + len(c.At) + len(c.Dual.Changes) + len(c.Dual.Values))
}

// Duals returns the sum of some cuts' duals times their weights, for all of the block's rows.
func (b *Block) Duals(cuts []*Cut, weights []float64) []float64 {
	sum, v := make([]float64, b.rows()), b.newBounds()
	for k, c := range cuts {
		dual := c.Dual.Unpack()
		if !c.Feasibility {
			v.set(b, c.At)
			dual = slices.Grow(dual, len(b.Limits))[:b.rows()]
			v.complete(b, dual, b.reducedCosts(dual, false))
		}
		for i, y := range dual {
			sum[i] += weights[k] * y
		}
	}
	return sum
}

// Fits reports whether a cut has the shape of one of this block's.
func (b *Block) Fits(c *Cut) bool {
	links := max(len(b.Links.Start)-1, 0)
	if c.Feasibility {
		return len(c.Slope) == links && c.Dual.valid(b.rows())
	}
	return len(c.Slope) == links && c.Dual.valid(b.LP.NumRows()) && len(c.At) == links
}
