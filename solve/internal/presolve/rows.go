package presolve

import (
	"math"

	"intertie/model/lp"
)

// simplifyRow removes a row that is empty, a singleton, forcing or redundant, and
// drops a bound that cannot be reached.
func (w *work) simplifyRow(i int32) {
	row := &w.rows[i]
	if row.removed {
		return
	}
	if len(row.entries) == 1 {
		w.rowToBounds(i)
		return
	}
	a := w.activity(i)
	// How far the activity's range reaches past each bound, on the inner side.
	belowUpper, aboveLower := inf, inf
	if a.least.infinite == 0 {
		belowUpper = row.upper - a.least.total
	}
	if a.most.infinite == 0 {
		aboveLower = a.most.total - row.lower
	}
	leastSize, mostSize := a.least.size+row.size, a.most.size+row.size
	lowerIdle := !finite(row.lower) || a.least.infinite == 0 && a.least.total >= row.lower-roundoffTol*leastSize
	upperIdle := !finite(row.upper) || a.most.infinite == 0 && a.most.total <= row.upper+roundoffTol*mostSize
	switch {
	case belowUpper < -feasibilityTol*leastSize || aboveLower < -feasibilityTol*mostSize:
		w.noOptimum = true
	case lowerIdle && upperIdle || len(row.entries) == 0:
		w.removeRow(i)
	case belowUpper <= roundoffTol*leastSize:
		w.force(i, lp.AtUpper)
	case aboveLower <= roundoffTol*mostSize:
		w.force(i, lp.AtLower)
	case lowerIdle && finite(row.lower):
		w.setRowBounds(i, interval{-inf, row.upper})
	case upperIdle && finite(row.upper):
		w.setRowBounds(i, interval{row.lower, inf})
	}
}

// intersect narrows bounds by others whose roundoff has the given size, and says which sides moved.
func (w *work) intersect(bounds, others interval, size float64) (narrowed interval, moved [2]bool) {
	narrowed = bounds
	if others.lower > bounds.lower {
		narrowed.lower, moved[lp.AtLower] = min(others.lower, bounds.upper), true
	}
	if others.upper < bounds.upper {
		narrowed.upper, moved[lp.AtUpper] = max(others.upper, bounds.lower), true
	}
	size += narrowed.size()
	if others.lower > bounds.upper+feasibilityTol*size || others.upper < bounds.lower-feasibilityTol*size {
		w.noOptimum = true
	}
	if narrowed.upper-narrowed.lower < roundoffTol*narrowed.size() {
		narrowed.upper = narrowed.lower
	}
	return narrowed, moved
}

// rowToBounds turns a row with one entry into bounds on its column.
func (w *work) rowToBounds(i int32) {
	row := &w.rows[i]
	e := row.entries[0]
	bounds, moved := w.intersect(w.cols[e.index].interval, row.over(e.value), row.size/math.Abs(e.value))
	w.removeRow(i)
	if moved != [2]bool{} {
		w.steps = append(w.steps, &singletonRow{row: i, col: e.index, value: e.value, moved: moved})
		w.setColBounds(e.index, bounds)
	}
}

type singletonRow struct {
	row, col int32
	value    float64
	moved    [2]bool
}

// undo hands the row the column's multiplier, if the column rests on the row's bound.
func (r *singletonRow) undo(s *solution) {
	if side := s.cols[r.col]; side <= lp.AtUpper && r.moved[side] {
		s.dual[r.row], s.rows[r.row] = s.reduced[r.col]/r.value, through(side, r.value)
		s.reduced[r.col], s.cols[r.col] = 0, lp.Basic
	}
}

// force fixes the columns of a row that can only just reach its bound on one side.
func (w *work) force(i int32, side lp.BasisStatus) {
	entries := w.save(w.rows[i].entries)
	w.steps = append(w.steps, &forcingRow{row: i, side: side, entries: entries})
	w.removeRow(i)
	for _, e := range entries {
		w.fix(e.index, through(side, -e.value))
	}
}

type forcingRow struct {
	row     int32
	side    lp.BasisStatus
	entries []entry
}

// undo gives the row the least dual that rights the signs of its columns' reduced costs.
func (r *forcingRow) undo(s *solution) {
	y, entering := 0.0, int32(-1)
	for _, e := range r.entries {
		if ratio := s.reduced[e.index] / e.value; pressedBy(ratio) == r.side && math.Abs(ratio) > math.Abs(y) {
			y, entering = ratio, e.index
		}
	}
	for _, e := range r.entries {
		s.reduced[e.index] -= e.value * y
		s.cols[e.index] = through(r.side, -e.value)
	}
	if entering >= 0 {
		s.dual[r.row], s.rows[r.row] = y, r.side
		s.reduced[entering], s.cols[entering] = 0, lp.Basic
	}
}
