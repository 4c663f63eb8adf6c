package presolve

import (
	"context"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// entry is a matrix entry as a row or column holds it. Each is held by both, and knows
// where its twin stands, so that it can be removed in constant time.
type entry struct {
	index, twin int32
	value       float64
}

// line is a row or a column.
type line struct {
	entries []entry
	interval
	// size is the largest term that has gone into a row's bounds or a column's cost,
	// which says how much of them is roundoff.
	size            float64
	removed, queued bool
	changed         bool // since substitution last looked at it
	stale           bool // a row's activity must be found again
}

// work is the problem as it stands.
type work struct {
	rows, cols       []line
	cost             []float64
	offset           float64
	activities       []activity
	rowUnit, colUnit []float64
	done             <-chan struct{} // of the context

	rowQueue, colQueue []int32
	longQueue          []int32 // long rows, which wait until the others are done
	steps              []step
	saved              []entry // the chunk into which steps copy their rows and columns
	pivots             []pivot // work space
	compared           int     // how many steps had been taken at the last compareAll, plus one
	left               int     // rows and columns
	budget             int     // entries that may still be visited
	fill               int     // entries that a substitution may add
	noOptimum          bool    // there seems to be no optimum
}

// newWork copies p without its fixed columns, which may be most of it.
func newWork(ctx context.Context, p *lp.Problem) *work {
	w := &work{
		rows: make([]line, p.NumRows()), cols: make([]line, p.NumCols()), activities: make([]activity, p.NumRows()),
		cost: append([]float64(nil), p.Cost...), offset: p.Offset, done: ctx.Done(),
		left: p.NumRows() + p.NumCols(), noOptimum: certify.Crossed(p),
		rowQueue: make([]int32, 0, p.NumRows()), colQueue: make([]int32, 0, p.NumCols()),
	}
	w.rowUnit, w.colUnit, _ = certify.Units(p)
	w.budget = workPerEntry * (len(p.A.Index) + w.left + 1)
	w.allocate(p)
	for i := range w.rows {
		w.rows[i].interval = interval{p.RowLower[i], p.RowUpper[i]}
		w.touchRow(int32(i))
	}
	for j := range int32(p.NumCols()) {
		col := &w.cols[j]
		col.interval, col.size = interval{p.ColLower[j], p.ColUpper[j]}, math.Abs(p.Cost[j])
		rows, values := p.A.Column(int(j))
		for k, i := range rows {
			if col.fixed() {
				w.shiftRow(i, values[k]*col.lower)
			} else if values[k] != 0 {
				w.insert(i, j, values[k])
			}
		}
		if col.fixed() {
			w.offset += p.Cost[j] * col.lower
			col.removed = true
			w.left--
		}
		w.touchCol(j)
	}
	return w
}

// allocate gives each row and column its share of one array.
func (w *work) allocate(p *lp.Problem) {
	lengths, total := make([]int32, p.NumRows()), 0
	for j := range w.cols {
		if rows, _ := p.A.Column(j); p.ColLower[j] != p.ColUpper[j] {
			total += len(rows)
			for _, i := range rows {
				lengths[i]++
			}
		}
	}
	free := make([]entry, 2*total)
	for i, n := range lengths {
		w.rows[i].entries, free = free[:0:n], free[n:]
	}
	for j := range w.cols {
		if n := p.A.Start[j+1] - p.A.Start[j]; p.ColLower[j] != p.ColUpper[j] {
			w.cols[j].entries, free = free[:0:n], free[n:]
		}
	}
}

func (w *work) insert(i, j int32, value float64) {
	row, col := &w.rows[i], &w.cols[j]
	row.entries = append(row.entries, entry{j, int32(len(col.entries)), value})
	col.entries = append(col.entries, entry{i, int32(len(row.entries) - 1), value})
}

// unlink removes the entry at a position of l, whose twins lie in others.
func unlink(l *line, at int32, others []line) {
	last := len(l.entries) - 1
	if moved := l.entries[last]; int(at) != last {
		l.entries[at] = moved
		others[moved.index].entries[moved.twin].twin = at
	}
	l.entries = l.entries[:last]
}

// find returns the position of column j in row i, or -1.
func (w *work) find(i, j int32) int32 {
	row, col := w.rows[i].entries, w.cols[j].entries
	w.budget -= min(len(row), len(col)) / 4 // a plain scan is quick
	if len(col) < len(row) {
		for _, e := range col {
			if e.index == i {
				return e.twin
			}
		}
		return -1
	}
	for at, e := range row {
		if e.index == j {
			return int32(at)
		}
	}
	return -1
}

// add adds to the entry in row i and column j, which may appear or cancel.
func (w *work) add(i, j int32, value float64) {
	at := w.find(i, j)
	if at < 0 {
		w.insert(i, j, value)
		return
	}
	e := &w.rows[i].entries[at]
	// An entry that cancels this far is the roundoff of earlier substitutions.
	const cancellationTol = 100 * roundoffTol
	if e.value += value; math.Abs(e.value) > cancellationTol*math.Abs(value) {
		w.cols[j].entries[e.twin].value = e.value
		return
	}
	unlink(&w.cols[j], e.twin, w.rows)
	unlink(&w.rows[i], at, w.cols)
}

func (w *work) touchRow(i int32) {
	row := &w.rows[i]
	row.stale, row.changed = true, true
	switch {
	case row.queued || row.removed:
	case len(row.entries) < longRow:
		row.queued, w.rowQueue = true, append(w.rowQueue, i)
	default:
		row.queued, w.longQueue = true, append(w.longQueue, i)
	}
}

func (w *work) touchCol(j int32) {
	col := &w.cols[j]
	col.changed = true
	if !col.queued && !col.removed {
		col.queued, w.colQueue = true, append(w.colQueue, j)
	}
}

func (w *work) setRowBounds(i int32, bounds interval) {
	w.rows[i].interval = bounds
	w.touchRow(i)
	for _, e := range w.rows[i].entries {
		w.touchCol(e.index)
	}
}

func (w *work) setColBounds(j int32, bounds interval) {
	w.cols[j].interval = bounds
	w.touchCol(j)
	for _, e := range w.cols[j].entries {
		w.touchRow(e.index)
	}
}

// shiftRow moves a constant term out of a row and into its bounds.
func (w *work) shiftRow(i int32, term float64) {
	if row := &w.rows[i]; term != 0 {
		row.size = max(row.size, math.Abs(term))
		row.lower, row.upper = dropRoundoff(row.lower-term, row.size), dropRoundoff(row.upper-term, row.size)
	}
}

func (w *work) addCost(j int32, term float64) {
	col := &w.cols[j]
	col.size = max(col.size, math.Abs(term))
	w.cost[j] = dropRoundoff(w.cost[j]+term, col.size)
}

func dropRoundoff(v, size float64) float64 {
	if math.Abs(v) < roundoffTol*size {
		return 0
	}
	return v
}

// removeRow needs no undoing: a row comes back basic, with a dual of zero.
func (w *work) removeRow(i int32) {
	row := &w.rows[i]
	for _, e := range row.entries {
		unlink(&w.cols[e.index], e.twin, w.rows)
		w.touchCol(e.index)
	}
	row.entries, row.removed = nil, true
	w.left--
}

func (w *work) removeCol(j int32) {
	col := &w.cols[j]
	for _, e := range col.entries {
		unlink(&w.rows[e.index], e.twin, w.cols)
		w.touchRow(e.index)
	}
	col.entries, col.removed = nil, true
	w.left--
}

// save copies entries for a step, so that the working matrix can be freed.
func (w *work) save(entries []entry) []entry {
	const chunk = 4096
	if len(entries) > cap(w.saved)-len(w.saved) {
		w.saved = make([]entry, 0, max(len(entries), min(chunk, 2*cap(w.saved)+16)))
	}
	from := len(w.saved)
	w.saved = append(w.saved, entries...)
	return w.saved[from:]
}
