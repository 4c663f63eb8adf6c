package lu

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// singularTol is the least pivot that is taken for a nonzero, in a basis scaled to entries near 1.
const singularTol = 1e-11

// Repair says that the column at Position depended on the others, and that the
// factors hold the unit vector of Row in its place.
type Repair struct{ Position, Row int32 }

// singletons is the workspace for peeling the triangular parts off a basis.
type singletons struct {
	pending            []int32 // positions that have no slot yet
	rowCount, colCount []int32 // entries in rows and positions without a slot
	rowStart, rowList  []int32 // the pending positions in each row
	queue              []int32
	column             []sparse.Entry
}

// Build factorises the square matrix made of the given columns of a. Among the entries of a column
// that are at least threshold times its largest, it prefers the pivot that causes least fill.
func (f *Factor) Build(a *lp.Matrix, basis []int32, threshold float64) []Repair {
	m := len(basis)
	f.findPivots(a, m, basis, threshold)
	repairs := f.fillGaps()

	for k := range f.lCols.terms {
		e := &f.lCols.terms[k]
		e.to = f.rowSlot[e.to]
	}
	f.lCols.seal()
	f.uCols.seal()
	f.lRows.transpose(&f.lCols)
	f.uRows.transpose(&f.uCols)
	f.x.reset(m)
	f.byRow.Reset(m)
	f.buildWork += slotWork * (2*m + len(f.lCols.terms) + len(f.uCols.terms))
	return repairs
}

// SelectBasis finds a largest independent set among any number of columns of a. It returns the
// positions of the others, and the rows whose unit vectors complete the set to a basis.
// Build must be called before the next solve.
func (f *Factor) SelectBasis(a *lp.Matrix, rows int, columns []int32, threshold float64) (dependent, uncovered []int32) {
	f.findPivots(a, rows, columns, threshold)
	return withoutSlot(f.positionSlot), withoutSlot(f.rowSlot)
}

func withoutSlot(slots []int32) (indices []int32) {
	for k, slot := range slots {
		if slot == none {
			indices = append(indices, int32(k))
		}
	}
	return indices
}

func (f *Factor) findPivots(a *lp.Matrix, rows int, basis []int32, threshold float64) {
	f.rowSlot = sparse.Filled(f.rowSlot, rows, none)
	f.positionSlot = sparse.Filled(f.positionSlot, len(basis), none)
	f.lCols.reset(rows)
	f.uCols.reset(rows)
	f.slots = slices.Grow(f.slots[:0], rows)
	f.buildWork, f.updateWork = 0, 0

	f.takeUnitColumns(a, basis)
	f.indexRows(a, basis)
	f.takeColumnSingletons(a, basis)
	f.takeRowSingletons(a, basis)
	f.eliminateNucleus(a, basis, threshold)
}

// pivot gives the next slot to a row and a position. The column's entries in rows that have a slot
// go to U. Those in other rows go to L, indexed by row until Build knows their slots.
func (f *Factor) pivot(row, position int32, column []sparse.Entry, value float64) {
	next, scale := int32(len(f.slots)), 1/value
	for _, e := range column {
		if e.Index == row || math.Abs(e.Value) <= sparse.Tiny {
			continue
		}
		if to := f.rowSlot[e.Index]; to != none {
			f.uCols.terms = append(f.uCols.terms, term{to, next, e.Value * scale})
		} else {
			f.lCols.terms = append(f.lCols.terms, term{e.Index, next, e.Value * scale})
		}
	}
	f.slots = append(f.slots, slot{row, position, scale})
	f.rowSlot[row], f.positionSlot[position] = next, next
	f.uCols.endLine()
	f.lCols.endLine()
}

func (f *Factor) takeUnitColumns(a *lp.Matrix, basis []int32) {
	s := &f.singletons
	s.pending = s.pending[:0]
	for position, j := range basis {
		rows, values := a.Column(int(j))
		if len(rows) == 1 && f.rowSlot[rows[0]] == none && math.Abs(values[0]) > singularTol {
			f.pivot(rows[0], int32(position), nil, values[0])
		} else {
			s.pending = append(s.pending, int32(position))
		}
	}
}

// indexRows counts the entries that are left and lists them by row.
func (f *Factor) indexRows(a *lp.Matrix, basis []int32) {
	s, m := &f.singletons, len(f.rowSlot)
	s.rowCount, s.colCount = sparse.Zeroed(s.rowCount, m), sparse.Zeroed(s.colCount, len(basis))
	for _, position := range s.pending {
		rows, _ := a.Column(int(basis[position]))
		for _, i := range rows {
			if f.rowSlot[i] == none {
				s.rowCount[i]++
				s.colCount[position]++
			}
		}
	}
	s.rowStart = sparse.Resize(s.rowStart, m+1)
	var total int32
	for i, count := range s.rowCount {
		total += count
		s.rowStart[i] = total
	}
	s.rowStart[m] = total
	s.rowList = sparse.Resize(s.rowList[:0], int(total))
	for _, position := range s.pending {
		rows, _ := a.Column(int(basis[position]))
		for _, i := range rows {
			if f.rowSlot[i] == none {
				s.rowStart[i]--
				s.rowList[s.rowStart[i]] = position
			}
		}
	}
}

func (s *singletons) row(i int32) []int32 { return s.rowList[s.rowStart[i]:s.rowStart[i+1]] }

func (f *Factor) takeColumnSingletons(a *lp.Matrix, basis []int32) {
	s := &f.singletons
	s.queue = s.queue[:0]
	for _, position := range s.pending {
		if s.colCount[position] == 1 {
			s.queue = append(s.queue, position)
		}
	}
	for len(s.queue) > 0 {
		position := s.queue[len(s.queue)-1]
		s.queue = s.queue[:len(s.queue)-1]
		s.column = sparse.Column(a, basis[position], s.column)
		for _, e := range s.column {
			if f.rowSlot[e.Index] != none || math.Abs(e.Value) <= singularTol {
				continue
			}
			f.pivot(e.Index, position, s.column, e.Value)
			for _, other := range s.row(e.Index) {
				if s.colCount[other]--; s.colCount[other] == 1 {
					s.queue = append(s.queue, other)
				}
			}
			break
		}
	}
}

func (f *Factor) takeRowSingletons(a *lp.Matrix, basis []int32) {
	s := &f.singletons
	for i, count := range s.rowCount {
		if count == 1 && f.rowSlot[i] == none {
			s.queue = append(s.queue, int32(i))
		}
	}
	for len(s.queue) > 0 {
		row := s.queue[len(s.queue)-1]
		s.queue = s.queue[:len(s.queue)-1]
		for _, position := range s.row(row) {
			if f.positionSlot[position] != none {
				continue
			}
			s.column = sparse.Column(a, basis[position], s.column)
			value := s.column[find(s.column, row)].Value
			if math.Abs(value) <= singularTol {
				break
			}
			f.pivot(row, position, s.column, value)
			for _, e := range s.column {
				if s.rowCount[e.Index]--; s.rowCount[e.Index] == 1 && f.rowSlot[e.Index] == none {
					s.queue = append(s.queue, e.Index)
				}
			}
			break
		}
	}
}

// find returns the place in a column of a row that it holds.
func find(column []sparse.Entry, row int32) int {
	k := 0
	for column[k].Index != row {
		k++
	}
	return k
}

// fillGaps pairs the rows and positions that found no pivot.
func (f *Factor) fillGaps() (repairs []Repair) {
	var row, position int32
	for len(f.slots) < len(f.rowSlot) {
		for f.rowSlot[row] != none {
			row++
		}
		for f.positionSlot[position] != none {
			position++
		}
		f.pivot(row, position, nil, 1)
		repairs = append(repairs, Repair{position, row})
	}
	return repairs
}
