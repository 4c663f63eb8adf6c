package presolve

import (
	"math"

	"intertie/model/lp"
)

// extreme is one end of the range of a sum.
type extreme struct {
	total, size float64 // of the finite terms
	infinite    int32   // how many terms are not
}

func (x *extreme) add(term float64) {
	if finite(term) {
		x.total += term
		x.size += math.Abs(term)
	} else {
		x.infinite++
	}
}

// without returns the total less one of its terms, and whether that is finite.
func (x *extreme) without(term float64) (float64, bool) {
	if finite(term) {
		return x.total - term, x.infinite == 0
	}
	return x.total, x.infinite == 1
}

// activity is the range of a sum whose variables lie within their bounds.
type activity struct {
	least, most extreme
	largest     float64 // a row's largest entry, in its columns' units
}

func (a *activity) add(term interval) {
	a.least.add(term.lower)
	a.most.add(term.upper)
}

// room returns the range left to one term of a sum that must lie within bounds.
func (a *activity) room(term, bounds interval) interval {
	room := interval{-inf, inf}
	if rest, ok := a.most.without(term.upper); ok {
		room.lower = sum(bounds.lower, -rest)
	}
	if rest, ok := a.least.without(term.lower); ok {
		room.upper = sum(bounds.upper, -rest)
	}
	return room
}

func (w *work) activity(i int32) *activity {
	row, a := &w.rows[i], &w.activities[i]
	if row.stale {
		*a, row.stale = activity{}, false
		w.budget -= len(row.entries)
		for _, e := range row.entries {
			a.add(w.cols[e.index].times(e.value))
			if scaled := math.Abs(e.value) * w.colUnit[e.index]; scaled > a.largest {
				a.largest = scaled
			}
		}
	}
	return a
}

// longRow is the length from which a changed row is measured once in a pass, rather
// than again for each of its columns.
const longRow = 100

func (w *work) measurable(i int32) bool {
	return !w.rows[i].stale || len(w.rows[i].entries) < longRow
}

// neededBounds returns a column's bounds without those that its rows imply.
func (w *work) neededBounds(j int32) interval {
	col := &w.cols[j]
	needed := col.interval
	for _, e := range col.entries {
		if needed.free() {
			break
		}
		if w.measurable(e.index) {
			needed = w.notImplied(needed, j, e, w.rows[e.index].interval)
		}
	}
	return needed
}

// notImplied returns those of some bounds on column j that do not follow from
// the row of its entry e lying within rowBounds.
func (w *work) notImplied(bounds interval, j int32, e entry, rowBounds interval) interval {
	implied := w.activity(e.index).room(w.cols[j].times(e.value), rowBounds).over(e.value)
	if implied.lower >= bounds.lower-roundoffTol*math.Abs(bounds.lower) {
		bounds.lower = -inf
	}
	if implied.upper <= bounds.upper+roundoffTol*math.Abs(bounds.upper) {
		bounds.upper = inf
	}
	return bounds
}

// locks counts, up to two, the rows that can stop a column on its way to one side,
// and returns the position of the last that it counts.
func (w *work) locks(j int32, side lp.BasisStatus) (count, at int) {
	for k, e := range w.cols[j].entries {
		if finite(w.rows[e.index].at(through(side, e.value))) {
			if count, at = count+1, k; count == 2 {
				break
			}
		}
	}
	return count, at
}
