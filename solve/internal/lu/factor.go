package lu

import (
	"math/bits"

	"intertie/solve/internal/sparse"
)

// Factor holds the factors B = L U D of a basis, with D diagonal. Its zero value is ready for Build.
//
// A vector "by row" is indexed as the rows of B are, and one "by position" as its columns are.
// Each solve overwrites and returns its argument out, which may be the right-hand side.
type Factor struct {
	lCols, lRows, uCols, uRows triangle
	slots                      []slot
	rowSlot, positionSlot      []int32
	x                          vector             // zero between solves
	byRow                      sparse.Accumulator // likewise

	spike []sparse.Entry // L⁻¹ a for the column of the last SolveEntering
	eta   []sparse.Entry // U⁻ᵀ D⁻¹ e for the position of the last SolveLeaving

	buildWork  int // operations that Build took
	updateWork int // operations that solves have since spent on appended slots

	singletons singletons
	nucleus    nucleus
}

// slot is one step of the elimination.
type slot struct {
	row, position int32   // either may be none, after an update
	scale         float64 // the reciprocal of its entry of D
}

// Solve returns B⁻¹ b by position, for b by row.
func (f *Factor) Solve(b, out []sparse.Entry) []sparse.Entry {
	f.solveL(b)
	f.solveU()
	return f.byPosition(out)
}

// SolveEntering is Solve for a column that Update may then bring into the basis.
func (f *Factor) SolveEntering(column, out []sparse.Entry) []sparse.Entry {
	f.solveL(column)
	f.spike = f.x.nonzeros(f.spike)
	f.solveU()
	return f.byPosition(out)
}

// PrepareEntering is the part of SolveEntering that Update needs, for a caller that knows the pivot.
func (f *Factor) PrepareEntering(column []sparse.Entry) {
	f.solveL(column)
	f.spike = f.x.nonzeros(f.spike)
	f.x.clear()
}

// SolveAt is Solve for only the positions at which a vector has entries. It returns their values in order.
func (f *Factor) SolveAt(b, at []sparse.Entry, out []float64) []float64 {
	f.solveL(b)
	f.solveU()
	out = sparse.Resize(out[:0], len(at))
	for k, e := range at {
		slot := f.positionSlot[e.Index]
		out[k] = f.x.Values[slot] * f.slots[slot].scale
	}
	f.x.clear()
	return out
}

// SolveTransposed returns B⁻ᵀ c by row, for c by position.
func (f *Factor) SolveTransposed(c, out []sparse.Entry) []sparse.Entry {
	f.solveUTransposed(c)
	return f.solveLTransposed(out)
}

// SolveLeaving returns the row of B⁻¹ at a position that Update may then replace.
func (f *Factor) SolveLeaving(position int32, out []sparse.Entry) []sparse.Entry {
	f.solveUTransposed([]sparse.Entry{{Index: position, Value: 1}})
	f.eta = f.x.nonzeros(f.eta)
	return f.solveLTransposed(out)
}

// PrepareLeaving is the part of SolveLeaving that Update needs.
func (f *Factor) PrepareLeaving(position int32) {
	f.solveUTransposed([]sparse.Entry{{Index: position, Value: 1}})
	f.eta = f.x.drain(f.eta)
}

func (f *Factor) solveL(b []sparse.Entry) {
	x := &f.x
	x.work = slotWork * len(b)
	if x.dense = x.work > f.uCols.budget(); x.dense {
		for _, e := range b {
			x.Values[f.rowSlot[e.Index]] += e.Value
		}
	} else {
		for _, e := range b {
			x.Add(f.rowSlot[e.Index], e.Value)
		}
	}
	f.lCols.forward(x, &f.lRows, true)
}

func (f *Factor) solveU() {
	f.uCols.backward(&f.x, true)
	f.chargeUpdates(&f.uCols)
	if f.x.dense {
		f.x.discardRetired()
	}
}

func (f *Factor) solveUTransposed(c []sparse.Entry) {
	f.x.work = slotWork * len(c)
	for _, e := range c {
		slot := f.positionSlot[e.Index]
		f.x.Add(slot, e.Value*f.slots[slot].scale)
	}
	f.uRows.forward(&f.x, &f.uCols, false)
}

// solveLTransposed returns its entries in the order of the rows, which is how callers store what goes with them.
func (f *Factor) solveLTransposed(out []sparse.Entry) []sparse.Entry {
	f.lRows.backward(&f.x, false)
	f.chargeUpdates(&f.lRows)
	if !f.x.dense {
		out = f.x.drain(out)
		for _, e := range out {
			if row := f.slots[e.Index].row; row != none {
				f.byRow.Add(row, e.Value)
			}
		}
		return f.byRow.Drain(out[:0])
	}
	out = sparse.Resize(out[:0], len(f.rowSlot))
	values, count := f.x.Values, 0
	for row, slot := range f.rowSlot {
		out[count] = sparse.Entry{Index: int32(row), Value: values[slot]}
		count += sparse.Significant(values[slot])
	}
	f.x.clear()
	return out[:count]
}

func (f *Factor) byPosition(out []sparse.Entry) []sparse.Entry {
	out = f.x.drain(out)
	for k, e := range out {
		s := &f.slots[e.Index]
		out[k] = sparse.Entry{Index: s.position, Value: e.Value * s.scale}
	}
	return out
}

// chargeUpdates estimates what the updates have added to the solve that ends with a sweep of t.
func (f *Factor) chargeUpdates(t *triangle) {
	if f.x.dense {
		f.updateWork += f.uCols.appended() + f.lRows.appended() + slotWork*f.Updates()
		return
	}
	for w := t.built() >> 6; w < len(t.active); w++ {
		for word := f.x.Marks[w] & t.active[w]; word != 0; word &= word - 1 {
			f.updateWork += 2 * (slotWork + len(t.line(w<<6+bits.TrailingZeros64(word))))
		}
	}
}

func (t *triangle) appended() int { return len(t.terms) - int(t.origin[t.built()]) }
