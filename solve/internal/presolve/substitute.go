package presolve

import (
	"math"

	"intertie/model/lp"
)

const (
	// maxFill is how many entries one substitution may add, net, to be rid of a row and a column.
	maxFill = 6
	// maxProducts spares counting the fill where rows would have to overlap almost wholly.
	maxProducts = 400
	// A pivot must reach leastPivot of the largest entry in its row, and goodPivot of
	// the largest in its row or in its column, so that errors do not grow much.
	leastPivot, goodPivot = 1e-3, 1e-2
)

// pivot is a row that holds at one of its bounds, and so defines one of its columns.
type pivot struct {
	row, col int32
	value    float64
	side     lp.BasisStatus
	bounds   interval // those of the column that must still be enforced
}

// substituteColumns tries each column near a change, the singletons first.
func (w *work) substituteColumns() {
	for i := range w.rows {
		if row := &w.rows[i]; row.changed {
			row.changed = false
			for _, e := range row.entries {
				w.cols[e.index].changed = true
			}
		}
	}
	for _, longest := range []int{1, 2, 3, math.MaxInt} {
		for j := range int32(len(w.cols)) {
			if col := &w.cols[j]; col.changed && len(col.entries) <= longest && w.mayContinue() {
				col.changed = false
				w.substituteColumn(j)
			}
		}
	}
}

func (w *work) substituteColumn(j int32) {
	col := &w.cols[j]
	if w.simplifyColumn(j); col.removed {
		return
	}
	if best, found := w.choosePivot(j); found {
		w.substitute(best)
	} else if len(col.entries) == 1 && w.cost[j] == 0 && w.measurable(col.entries[0].index) {
		w.absorbSlack(j)
	}
}

// choosePivot finds the row that defines column j with the least fill. The row must
// vanish with the column, since it has only one other or the column's bounds are implied;
// or else the column must be the row's slack.
func (w *work) choosePivot(j int32) (best pivot, found bool) {
	col, leastFill := &w.cols[j], w.fill+1
	for _, p := range w.definingRows(j) {
		rowLength := len(w.rows[p.row].entries)
		if rowLength < 2 || !p.bounds.free() && rowLength > 2 && len(col.entries) > 1 || !w.stable(p) {
			continue
		}
		if fill := w.netFill(p, leastFill); fill < leastFill {
			best, found, leastFill = p, true, fill
		}
	}
	return best, found
}

// definingRows returns the rows of column j that are tight in some optimum: the equalities,
// and a row that alone stops the column on its way to a side that its cost does not oppose.
func (w *work) definingRows(j int32) []pivot {
	col, pivots := &w.cols[j], w.pivots[:0]
	w.budget -= len(col.entries)
	for _, e := range col.entries {
		if w.rows[e.index].fixed() && w.measurable(e.index) {
			pivots = append(pivots, pivot{row: e.index, col: j, value: e.value})
		}
	}
	var sole [2]*entry
	for _, side := range sides {
		if w.cost[j] == 0 || pressedBy(w.cost[j]) == side {
			if count, at := w.locks(j, side); count == 1 && !w.rows[col.entries[at].index].fixed() && w.measurable(col.entries[at].index) {
				sole[side] = &col.entries[at]
			}
		}
	}
	if len(pivots) == 0 && sole == [2]*entry{} {
		return nil
	}
	needed := w.neededBounds(j)
	for k := range pivots {
		pivots[k].bounds = needed
	}
	for _, side := range sides {
		if e := sole[side]; e != nil && !finite(needed.at(side)) { // or the column's own bound may stop it first
			p := pivot{row: e.index, col: j, value: e.value, side: through(side, e.value)}
			rhs := w.rows[p.row].at(p.side)
			p.bounds = w.notImplied(needed, j, *e, interval{rhs, rhs})
			pivots = append(pivots, p)
		}
	}
	w.pivots = pivots
	return pivots
}

func (w *work) stable(p pivot) bool {
	inRow := math.Abs(p.value) * w.colUnit[p.col] / w.activity(p.row).largest
	if inRow < leastPivot || inRow >= goodPivot {
		return inRow >= goodPivot
	}
	size := math.Abs(p.value) / w.rowUnit[p.row]
	for _, e := range w.cols[p.col].entries {
		if size < goodPivot*math.Abs(e.value)/w.rowUnit[e.index] {
			return false
		}
	}
	return true
}

// netFill returns how many entries a substitution adds, less those it removes.
// It gives an upper bound where that is not positive, and stops counting at limit.
func (w *work) netFill(p pivot, limit int) int {
	row, col := w.rows[p.row].entries, w.cols[p.col].entries
	fill, products := 1-len(row)-len(col), (len(row)-1)*(len(col)-1)
	if fill+products <= 0 || products > maxProducts {
		return fill + products
	}
	for _, c := range col {
		for _, r := range row {
			if c.index != p.row && r.index != p.col && w.find(c.index, r.index) < 0 {
				if fill++; fill >= limit {
					return fill
				}
			}
		}
	}
	return fill
}

// substitute puts x = (rhs - the rest of the row) / value into the objective and the other
// rows. The pivot row stays to carry the column's bounds, if any are needed.
func (w *work) substitute(p pivot) {
	row, col := &w.rows[p.row], &w.cols[p.col]
	rhs, cost := row.at(p.side), w.cost[p.col]
	step := &substitution{pivot: p, equality: row.fixed(), rhs: rhs, cost: cost, column: w.save(col.entries)}
	w.removeCol(p.col)
	step.rest = w.save(row.entries)
	w.steps = append(w.steps, step)
	w.budget -= len(step.rest) * len(step.column)

	w.offset += cost * rhs / p.value
	for _, r := range step.rest {
		w.addCost(r.index, -cost*r.value/p.value)
	}
	for _, c := range step.column {
		if c.index == p.row {
			continue
		}
		factor, other := c.value/p.value, &w.rows[c.index]
		other.size = max(other.size, math.Abs(factor)*row.size)
		w.shiftRow(c.index, factor*rhs)
		for _, r := range step.rest {
			w.add(c.index, r.index, -factor*r.value)
		}
	}
	row.size = max(row.size, math.Abs(rhs))
	w.setRowBounds(p.row, interval{rhs, rhs}.plus(p.bounds.times(-p.value)))
	if row.free() {
		w.removeRow(p.row)
	} else if len(row.entries) == 1 {
		w.rowToBounds(p.row)
	}
}

type substitution struct {
	pivot
	equality     bool
	rhs, cost    float64
	rest, column []entry
}

// undo gives the column the status of the row that carried its bounds. The row's dual
// gains what prices the column out, which leaves the other reduced costs as they are.
func (c *substitution) undo(s *solution) {
	status, carried := through(s.rows[c.row], -c.value), s.dual[c.row]
	s.cols[c.col], s.reduced[c.col] = status, -c.value*carried
	if status <= lp.AtUpper {
		s.x[c.col] = c.bounds.at(status)
	} else {
		s.x[c.col] = sum(c.rhs, -dot(c.rest, s.x)) / c.value
	}
	s.dual[c.row] = 0
	y := carried + sum(c.cost, -dot(c.column, s.dual))/c.value
	s.dual[c.row], s.rows[c.row] = y, c.side
	if c.equality {
		s.rows[c.row] = pressedBy(y)
	}
}
