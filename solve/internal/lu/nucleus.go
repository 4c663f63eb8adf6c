package lu

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// nucleus is the part of a basis that is not triangular, during Gaussian elimination.
// It numbers its own rows and columns from 0.
type nucleus struct {
	rows    []nucleusRow
	cols    []nucleusCol
	entries []sparse.Entry // of the columns
	members []int32        // the columns in each row

	rowBuckets, colBuckets buckets
	rowsLeft, colsLeft     int
	nonzeros               int // among the rows and columns that are left

	local       []int32        // by row of the basis: its number here
	multipliers []sparse.Entry // the pivot column over the pivot
	place       []int32        // by row: 1 + its index in multipliers, or 0
	seen        []int32        // by 1 + index in multipliers: the last column found to hold that row
	factor      []float64      // by row: its multiplier, or 0
	column      []sparse.Entry
	dense       []float64
	denseRows   []int32
	denseCols   []int32
}

// nucleusRow lists its columns in members[start:end], and may grow to limit.
type nucleusRow struct{ start, end, limit, row int32 }

// nucleusCol holds finished entries of U in entries[start:active], indexed by row of the basis,
// and those still to be eliminated in entries[active:end]. It may grow to limit.
type nucleusCol struct {
	start, active, end, limit int32
	position                  int32
	largest                   float64 // of the active entries, or negative if unknown
}

// spare is the room for fill that a row or column starts with.
const spare = 4

// eliminateNucleus pivots by Markowitz's rule until what is left is dense.
func (f *Factor) eliminateNucleus(a *lp.Matrix, basis []int32, threshold float64) {
	if len(f.slots) == min(len(basis), len(f.rowSlot)) {
		return
	}
	n := &f.nucleus
	f.loadNucleus(a, basis)
	for n.colsLeft > 0 && !n.isDense() {
		row, col := n.choosePivot(threshold)
		if row == none {
			n.removeColumn(col)
			n.rebucketRows(col)
			continue
		}
		f.eliminate(row, col)
	}
	f.eliminateDense()
}

func (f *Factor) loadNucleus(a *lp.Matrix, basis []int32) {
	n := &f.nucleus
	n.rows, n.cols, n.entries = n.rows[:0], n.cols[:0], n.entries[:0]
	n.local = sparse.Resize(n.local, len(f.rowSlot))
	var next int32
	for i, slot := range f.rowSlot {
		if slot == none {
			n.local[i] = int32(len(n.rows))
			limit := next + f.singletons.rowCount[i] + spare
			n.rows = append(n.rows, nucleusRow{next, next, limit, int32(i)})
			next = limit
		}
	}
	size := len(n.rows)
	n.members = sparse.Resize(n.members[:0], int(next))
	n.rowsLeft, n.colsLeft, n.nonzeros = size, len(basis)-len(f.slots), 0
	n.place, n.factor = sparse.Zeroed(n.place, size), sparse.Zeroed(n.factor, size)
	n.rowBuckets.reset(max(size, n.colsLeft))
	n.colBuckets.reset(max(size, n.colsLeft))
	for _, position := range f.singletons.pending {
		if f.positionSlot[position] == none {
			f.singletons.column = sparse.Column(a, basis[position], f.singletons.column)
			f.loadColumn(position, f.singletons.column)
		}
	}
	for i, r := range n.rows {
		n.rowBuckets.insert(int32(i), r.end-r.start)
	}
	f.buildWork += 4 * slotWork * size
}

func (f *Factor) loadColumn(position int32, column []sparse.Entry) {
	n := &f.nucleus
	j, start := int32(len(n.cols)), int32(len(n.entries))
	end := start + int32(len(column))
	n.entries = sparse.Resize(n.entries, int(end+spare))
	finished, active := start, end
	for _, e := range column {
		if f.rowSlot[e.Index] != none {
			n.entries[finished] = e
			finished++
			continue
		}
		active--
		i := n.local[e.Index]
		n.entries[active] = sparse.Entry{Index: i, Value: e.Value}
		n.members[n.rows[i].end] = j
		n.rows[i].end++
	}
	n.cols = append(n.cols, nucleusCol{start, active, end, end + spare, position, -1})
	n.colBuckets.insert(j, end-active)
	n.nonzeros += int(end - active)
}

func (n *nucleus) active(j int32) []sparse.Entry { return n.entries[n.cols[j].active:n.cols[j].end] }

func (n *nucleus) largest(j int32) float64 {
	c := &n.cols[j]
	if c.largest < 0 {
		largest := 0.0
		for _, e := range n.active(j) {
			if v := math.Abs(e.Value); v > largest {
				largest = v
			}
		}
		c.largest = largest
	}
	return c.largest
}

// eliminate pivots on one entry and updates the columns of its row.
func (f *Factor) eliminate(row, col int32) {
	n := &f.nucleus
	active := n.active(col)
	value := active[find(active, row)].Value
	n.column = append(n.column[:0], n.entries[n.cols[col].start:n.cols[col].active]...)
	n.multipliers = n.multipliers[:0]
	for _, e := range active {
		n.column = append(n.column, sparse.Entry{Index: n.rows[e.Index].row, Value: e.Value})
		if e.Index != row && math.Abs(e.Value) > sparse.Tiny {
			n.multipliers = append(n.multipliers, sparse.Entry{Index: e.Index, Value: e.Value / value})
			n.place[e.Index], n.factor[e.Index] = int32(len(n.multipliers)), e.Value/value
		}
	}
	f.pivot(n.rows[row].row, n.cols[col].position, n.column, value)
	n.removeColumn(col)
	n.seen = sparse.Filled(n.seen, len(n.multipliers)+1, none)
	for k := n.rows[row].start; k < n.rows[row].end; k++ {
		f.buildWork += n.updateColumn(n.members[k], row)
	}
	for _, e := range n.multipliers {
		n.place[e.Index], n.factor[e.Index] = 0, 0
	}
	n.rebucketRows(col)
	n.rowBuckets.remove(row)
	n.rowsLeft--
}

// removeColumn takes a column out of its bucket and its rows.
func (n *nucleus) removeColumn(j int32) {
	for _, e := range n.active(j) {
		r := &n.rows[e.Index]
		k := r.start
		for n.members[k] != j {
			k++
		}
		r.end--
		n.members[k] = n.members[r.end]
	}
	n.colBuckets.remove(j)
	n.nonzeros -= len(n.active(j))
	n.colsLeft--
}

func (n *nucleus) rebucketRows(j int32) {
	for _, e := range n.active(j) {
		n.rowBuckets.move(e.Index, n.rows[e.Index].end-n.rows[e.Index].start)
	}
}

// updateColumn moves column j's entry in the pivot row to U, subtracts that multiple
// of the multipliers, and returns the work done.
func (n *nucleus) updateColumn(j, row int32) int {
	c := &n.cols[j]
	active := n.active(j)
	k := find(active, row)
	value := active[k].Value
	active[k], active[0] = active[0], sparse.Entry{Index: n.rows[row].row, Value: value}
	active = active[1:]
	c.active++
	c.largest = -1
	n.nonzeros--
	if len(n.multipliers) > 0 && math.Abs(value) > sparse.Tiny {
		factor, place, seen := n.factor, n.place, n.seen
		for k := range active {
			e := &active[k]
			e.Value -= value * factor[e.Index]
			seen[place[e.Index]] = j
		}
		for k, e := range n.multipliers {
			if seen[k+1] != j {
				n.fill(e.Index, j, -value*e.Value)
			}
		}
	}
	n.colBuckets.move(j, c.end-c.active)
	return 2*len(active) + len(n.multipliers) + slotWork
}

// fill adds an entry, moving its row or column to the end of the store when that is full.
func (n *nucleus) fill(i, j int32, value float64) {
	c := &n.cols[j]
	if c.end == c.limit {
		shift := int32(len(n.entries)) - c.start
		c.limit += shift + c.end - c.active + spare
		n.entries = sparse.Resize(n.entries, int(c.limit))
		copy(n.entries[c.start+shift:], n.entries[c.start:c.end])
		c.start, c.active, c.end = c.start+shift, c.active+shift, c.end+shift
	}
	n.entries[c.end] = sparse.Entry{Index: i, Value: value}
	c.end++
	r := &n.rows[i]
	if r.end == r.limit {
		shift := int32(len(n.members)) - r.start
		r.limit += shift + r.end - r.start + spare
		n.members = sparse.Resize(n.members, int(r.limit))
		copy(n.members[r.start+shift:], n.members[r.start:r.end])
		r.start, r.end = r.start+shift, r.end+shift
	}
	n.members[r.end] = j
	r.end++
	n.nonzeros++
}
