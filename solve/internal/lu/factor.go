package lu

import "intertie/solve/internal/sparse"

// Factor holds the factors of a basis. Its zero value is ready for Build.
//
// A vector "by row" is indexed as the rows of B are, and one "by position" as its columns are.
// Each solve overwrites and returns its argument out, which may be the right-hand side.
type Factor struct {
	lCols, lRows, uCols, uRows triangle
	rowSlot, positionSlot      []int32
	x                          sparse.Accumulator // by slot, zero between solves

	half  []sparse.Entry // a solve's result after its first sweep
	spike []sparse.Entry // L⁻¹ a for the column of the last SolveEntering
	eta   []sparse.Entry // U⁻ᵀ e for the position of the last SolveLeaving

	buildWork  int // operations that Build took
	updateWork int // operations that solves have since spent on appended slots
	built      int // slots that Build made

	singletons singletons
	nucleus    nucleus
}

// Solve returns B⁻¹ b by position, for b by row.
func (f *Factor) Solve(b, out []sparse.Entry) []sparse.Entry {
	f.half = f.firstSweep(&f.lCols, f.rowSlot, b, f.half)
	return f.secondSweep(&f.uCols, f.half, out)
}

// SolveEntering is Solve for a column that Update may then bring into the basis.
func (f *Factor) SolveEntering(column, out []sparse.Entry) []sparse.Entry {
	f.spike = f.firstSweep(&f.lCols, f.rowSlot, column, f.spike)
	return f.secondSweep(&f.uCols, f.spike, out)
}

// SolveTransposed returns B⁻ᵀ c by row, for c by position.
func (f *Factor) SolveTransposed(c, out []sparse.Entry) []sparse.Entry {
	f.half = f.firstSweep(&f.uRows, f.positionSlot, c, f.half)
	return f.secondSweep(&f.lRows, f.half, out)
}

// SolveLeaving returns the row of B⁻¹ at a position that Update may then replace.
func (f *Factor) SolveLeaving(position int32, out []sparse.Entry) []sparse.Entry {
	f.x.Add(f.positionSlot[position], 1)
	f.eta = f.uRows.forward(&f.x, f.eta[:0])
	return f.secondSweep(&f.lRows, f.eta, out)
}

func (f *Factor) firstSweep(t *triangle, slots []int32, b, out []sparse.Entry) []sparse.Entry {
	for _, e := range b {
		f.x.Add(slots[e.Index], e.Value)
	}
	return t.forward(&f.x, out[:0])
}

func (f *Factor) secondSweep(t *triangle, half, out []sparse.Entry) []sparse.Entry {
	for k := len(half) - 1; k >= 0 && int(half[k].Index) >= f.built; k-- {
		l := &t.lines[half[k].Index]
		f.updateWork += int(l.end-l.start) + slotWork
	}
	f.x.AddScaled(1, half)
	return t.backward(&f.x, out[:0])
}

// Update puts the column of the last SolveEntering at the position of the last
// SolveLeaving. The pivot is that column's solution at that position.
func (f *Factor) Update(position int32, pivot float64) {
	old := f.positionSlot[position]
	diagonal := 1 / f.uCols.lines[old].scale
	f.uCols.lines[old].scale, f.uRows.lines[old].scale, f.lCols.lines[old].out = 0, 0, none

	slot := int32(len(f.uCols.lines))
	start := len(f.uCols.entries)
	for _, e := range f.spike {
		if e.Index != old {
			f.uCols.entries = append(f.uCols.entries, e)
			f.uRows.push(e.Index, sparse.Entry{Index: slot, Value: e.Value})
		}
	}
	f.appendSlot(start, none, position, diagonal*pivot, -diagonal)
	f.positionSlot[position] = slot
}

// AddRow borders B with a last row, given by position, and a last column that is its unit vector.
func (f *Factor) AddRow(row []sparse.Entry) {
	f.eta = f.firstSweep(&f.uRows, f.positionSlot, row, f.eta)
	slot, last := int32(len(f.uCols.lines)), int32(len(f.rowSlot))
	f.appendSlot(len(f.uCols.entries), last, last, 1, 1)
	f.rowSlot, f.positionSlot = append(f.rowSlot, slot), append(f.positionSlot, slot)
}

// appendSlot adds a slot whose column of U is the entries from start on, and whose row of L is a multiple of eta.
func (f *Factor) appendSlot(start int, row, position int32, diagonal, multiple float64) {
	slot := int32(len(f.uCols.lines))
	f.uCols.closeLine(start, position, 1/diagonal)
	f.uRows.closeLine(len(f.uRows.entries), slot, 1/diagonal)
	start = len(f.lRows.entries)
	for _, e := range f.eta {
		f.lRows.entries = append(f.lRows.entries, sparse.Entry{Index: e.Index, Value: multiple * e.Value})
		f.lCols.push(e.Index, sparse.Entry{Index: slot, Value: multiple * e.Value})
	}
	f.lRows.closeLine(start, row, 1)
	f.lCols.closeLine(len(f.lCols.entries), slot, 1)
	f.x.Extend()
}

// Updates returns the number of calls of Update and AddRow since Build.
func (f *Factor) Updates() int { return len(f.uCols.lines) - f.built }

// slotWork is the cost of visiting a slot, in multiplications.
const slotWork = 8

var WornRatio = 1.0

// Worn reports whether the updates have slowed the solves by as much as a new Build would cost,
// with the caller's own work for it. If solves slow down steadily, that is the best time to build.
func (f *Factor) Worn(callerWork int) bool {
	return float64(f.updateWork) > WornRatio*float64(f.buildWork+callerWork)
}
