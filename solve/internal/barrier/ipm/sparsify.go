package ipm

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// cancellationTol is the share of an entry below which what is left of it is rounding error.
const cancellationTol = 1e-14

// difference says that a row has lost a multiple of an earlier one, as that first stood.
type difference struct {
	row, earlier int32
	multiple     float64
}

// sparsify replaces rows of A x = b by their difference from an earlier row, where that is much shorter.
// A capacity that sums all past investments becomes the last one plus what is built, less what retires.
// Periods are then coupled to their neighbours only, and the factor is many times smaller.
func sparsify(byRow *lp.Matrix, columns int) (shorter lp.Matrix, differences []difference) {
	shorter = lp.Matrix{Start: make([]int32, 1, len(byRow.Start)), Index: make([]int32, 0, len(byRow.Index)), Value: make([]float64, 0, len(byRow.Index))}
	last := sparse.Filled([]sparse.Entry(nil), columns, sparse.Entry{Index: -1}) // of each column so far
	var index []int32
	var values []float64
	for i := range int32(len(byRow.Start) - 1) {
		own, entries := byRow.Column(int(i))
		d, votes := mostAlike(own, entries, last)
		for k, j := range own {
			last[j] = sparse.Entry{Index: i, Value: entries[k]}
		}
		if d.row = i; votes > 0 && int(byRow.Start[d.earlier+1]-byRow.Start[d.earlier]) < 2*len(own) && !d.opensCeiling(byRow) {
			if index, values = d.apply(byRow, index[:0], values[:0]); 5*len(index) <= 4*len(own) {
				own, entries, differences = index, values, append(differences, d)
			}
		}
		sparse.AppendColumn(&shorter, own, entries)
	}
	return shorter, differences
}

// opensCeiling reports whether the row holds all its variables below a limit, and the earlier row does not.
// That limit may be tiny, and would be lost to rounding beside the earlier row's variables.
func (d difference) opensCeiling(byRow *lp.Matrix) bool {
	isCeiling := func(row int32) bool {
		_, values := byRow.Column(int(row))
		return slices.Min(values) > 0 || slices.Max(values) < 0
	}
	return isCeiling(d.row) && !isCeiling(d.earlier)
}

// mostAlike finds the earlier row and the multiple that cancel most of a row's entries, if any
// cancel more than half of them (Boyer and Moore's vote). Only each column's last entry has a vote.
func mostAlike(columns []int32, values []float64, last []sparse.Entry) (best difference, votes int) {
	for k, j := range columns {
		switch e := last[j]; {
		case e.Index < 0:
		case votes == 0:
			best, votes = difference{earlier: e.Index, multiple: values[k] / e.Value}, 1
		case e.Index == best.earlier && cancels(values[k], best.multiple*e.Value):
			votes++
		default:
			votes--
		}
	}
	return best, votes
}

func cancels(a, b float64) bool { return math.Abs(a-b) <= cancellationTol*math.Abs(a) }

// apply appends the entries of the difference. Rows are sorted by column.
func (d difference) apply(byRow *lp.Matrix, index []int32, values []float64) ([]int32, []float64) {
	p, q := byRow.Start[d.row], byRow.Start[d.earlier]
	for pEnd, qEnd := byRow.Start[d.row+1], byRow.Start[d.earlier+1]; p < pEnd || q < qEnd; {
		j, own, other := int32(math.MaxInt32), 0.0, 0.0
		if p < pEnd {
			j = byRow.Index[p]
		}
		if q < qEnd && byRow.Index[q] <= j {
			j, other, q = byRow.Index[q], d.multiple*byRow.Value[q], q+1
		}
		if p < pEnd && byRow.Index[p] == j {
			own, p = byRow.Value[p], p+1
		}
		if !cancels(own, other) {
			index, values = append(index, j), append(values, own-other)
		}
	}
	return index, values
}
