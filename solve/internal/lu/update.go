package lu

import "intertie/solve/internal/sparse"

// Update puts the column of the last SolveEntering at the position of the last
// SolveLeaving. The pivot is that column's solution at that position.
func (f *Factor) Update(position int32, pivot float64) {
	old, next := f.positionSlot[position], int32(len(f.slots))
	diagonal := 1 / f.slots[old].scale
	scale := 1 / (diagonal * pivot)
	f.uCols.retire(old)
	f.uRows.retire(old)
	f.x.retire(old)
	f.slots[old].position = none

	start := len(f.uCols.terms)
	for _, e := range f.spike {
		if e.Index != old {
			f.uCols.terms = append(f.uCols.terms, term{e.Index, next, e.Value * scale})
			f.uRows.push(term{next, e.Index, e.Value * scale})
		}
	}
	f.appendSlot(slot{none, position, scale}, start, -diagonal)
	f.positionSlot[position] = next
}

// AddRow borders B with a last row, given by position, and a last column that is its unit vector.
func (f *Factor) AddRow(row []sparse.Entry) {
	f.solveUTransposed(row)
	f.eta = f.x.drain(f.eta)
	next, last := int32(len(f.slots)), int32(len(f.rowSlot))
	f.appendSlot(slot{last, last, 1}, len(f.uCols.terms), 1)
	f.byRow.Extend()
	f.rowSlot, f.positionSlot = append(f.rowSlot, next), append(f.positionSlot, next)
}

// appendSlot adds a slot whose column of U is the terms from start on, and whose row of L is a multiple of eta.
func (f *Factor) appendSlot(s slot, start int, multiple float64) {
	next := int32(len(f.slots))
	f.slots = append(f.slots, s)
	f.uCols.appendLine(start)
	f.uRows.appendLine(len(f.uRows.terms))
	start = len(f.lRows.terms)
	for _, e := range f.eta {
		f.lRows.terms = append(f.lRows.terms, term{e.Index, next, multiple * e.Value})
		f.lCols.push(term{next, e.Index, multiple * e.Value})
	}
	f.lRows.appendLine(start)
	f.lCols.appendLine(len(f.lCols.terms))
	f.x.extend()
}

// Updates returns the number of calls of Update and AddRow since Build.
func (f *Factor) Updates() int { return len(f.slots) - f.uCols.built() }

// Outgrown reports whether the updates take more room than what Build made. Solves may never
// touch most of them, and RefactorDue then does not notice.
func (f *Factor) Outgrown() bool {
	added := f.uCols.appended() + f.lRows.appended()
	return 2*added > len(f.uCols.terms)+len(f.lRows.terms)+len(f.rowSlot)
}

// RefactorDue reports whether the updates have slowed the solves by about as much as a new Build would cost,
// with the caller's own work for it. If solves slow down steadily, that is the best time to build.
func (f *Factor) RefactorDue(callerWork int) bool {
	return f.updateWork > f.buildWork+callerWork
}
