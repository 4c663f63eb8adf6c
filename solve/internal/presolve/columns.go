package presolve

import (
	"slices"

	"intertie/model/lp"
)

// simplifyColumn removes a column that is fixed, or that neither its cost nor any row
// keeps from one of its bounds.
func (w *work) simplifyColumn(j int32) {
	col, cost := &w.cols[j], w.cost[j]
	if col.removed {
		return
	}
	if col.fixed() || len(col.entries) == 0 && cost == 0 {
		w.fix(j, col.rest())
		return
	}
	for _, side := range sides {
		if cost != 0 && pressedBy(cost) != side {
			continue
		}
		if locks, _ := w.locks(j, side); locks > 0 {
			continue
		}
		if cost != 0 || side == col.rest() {
			w.fix(j, side)
		} else {
			w.loosenRows(j, side)
		}
		return
	}
}

// fix removes a column at one of its bounds, or at zero if it is free.
func (w *work) fix(j int32, side lp.BasisStatus) {
	col := &w.cols[j]
	value := col.at(side)
	if !finite(value) {
		w.noOptimum = true
		return
	}
	w.steps = append(w.steps, &fixedColumn{
		col: j, side: side, eitherSide: col.fixed(), value: value, cost: w.cost[j], entries: w.save(col.entries),
	})
	w.offset += w.cost[j] * value
	for _, e := range col.entries {
		w.shiftRow(e.index, e.value*value)
	}
	w.removeCol(j)
}

type fixedColumn struct {
	col         int32
	side        lp.BasisStatus
	eitherSide  bool
	value, cost float64
	entries     []entry
}

func (c *fixedColumn) undo(s *solution) {
	d := c.cost - dot(c.entries, s.dual)
	s.x[c.col], s.reduced[c.col], s.cols[c.col] = c.value, d, c.side
	if c.eitherSide {
		s.cols[c.col] = pressedBy(d)
	}
}

// loosenRows removes a costless column that helps all its rows by moving to one side.
// Without a bound there it satisfies them all, and they go too.
func (w *work) loosenRows(j int32, side lp.BasisStatus) {
	col := &w.cols[j]
	step := &looseColumn{col: j, side: side, bounds: col.interval}
	bounded := finite(col.at(side))
	if bounded && slices.ContainsFunc(col.entries, func(e entry) bool { return len(w.rows[e.index].entries) >= longRow }) {
		w.fix(j, side) // a copy of a long row for each of its columns would be too much
		return
	}
	for _, e := range col.entries {
		if row := &w.rows[e.index]; !row.free() {
			step.rows = append(step.rows, looseRow{e.index, e.value, row.at(through(side, -e.value)), w.save(row.entries)})
		}
	}
	w.steps = append(w.steps, step)
	if bounded {
		w.fix(j, side)
		return
	}
	for len(col.entries) > 0 {
		w.removeRow(col.entries[0].index)
	}
	w.fix(j, col.rest())
}

type looseColumn struct {
	col    int32
	side   lp.BasisStatus
	bounds interval
	rows   []looseRow
}

type looseRow struct {
	row          int32
	value, bound float64
	entries      []entry
}

// undo moves the column no farther from rest than its rows need, so that free capacity
// is not reported at a bound such as 99999999. The row that needs the most becomes nonbasic.
func (c *looseColumn) undo(s *solution) {
	if slices.ContainsFunc(c.rows, func(r looseRow) bool { return s.rows[r.row] != lp.Basic }) {
		return // the column's bound is binding
	}
	s.cols[c.col] = c.bounds.rest()
	s.x[c.col] = c.bounds.at(c.bounds.rest())
	var tightest *looseRow
	for k, r := range c.rows {
		if move := sum(r.bound, -dot(r.entries, s.x)) / r.value; move != 0 && pressedBy(-move) == c.side {
			s.x[c.col] += move
			tightest = &c.rows[k]
		}
	}
	if tightest != nil {
		s.cols[c.col], s.rows[tightest.row] = lp.Basic, through(c.side, -tightest.value)
	}
}

// absorbSlack moves a costless column with one entry into the bounds of its row.
func (w *work) absorbSlack(j int32) {
	col := &w.cols[j]
	e := col.entries[0]
	row := &w.rows[e.index]
	step := &slackColumn{row: e.index, col: j, value: e.value, rowBounds: row.interval, colBounds: col.interval}
	widened := row.plus(col.times(-e.value))
	w.removeCol(j)
	step.entries = w.save(row.entries)
	w.steps = append(w.steps, step)
	w.setRowBounds(e.index, widened)
}

type slackColumn struct {
	row, col             int32
	value                float64
	rowBounds, colBounds interval
	entries              []entry // the rest of the row
}

// undo splits the rest of the row, which is its whole activity less value × the column.
func (c *slackColumn) undo(s *solution) {
	row, col := split(variable{dot(c.entries, s.x), s.rows[c.row]}, c.rowBounds, c.colBounds, -c.value)
	s.rows[c.row], s.cols[c.col] = row.status, col.status
	s.x[c.col], s.reduced[c.col] = col.value, -c.value*s.dual[c.row]
}
