package simplex

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/sparse"
)

// matrixChanged records that the problem has gained or lost rows or columns.
func (t *tableau) matrixChanged() {
	t.m, t.n = t.problem.NumRows(), t.problem.NumCols()
	t.matrixLoaded = false
	t.checker.Reset()
}

// AddRows keeps the weights, which new basic logicals do not change, and borders the factors.
func (s *solver) AddRows(rows []lp.Row) {
	if len(rows) == 0 {
		return
	}
	p := s.problem
	appendRows(&p.A, s.m, rows)
	for k, row := range rows {
		p.RowLower, p.RowUpper = append(p.RowLower, row.Lower), append(p.RowUpper, row.Upper)
		s.states = append(s.states, basic)
		s.basis, s.rows = append(s.basis, int32(s.n+s.m+k)), append(s.rows, basicRow{weight: 1})
		if s.scaled {
			s.scaling.row = append(s.scaling.row, scaleFor(row.Index, row.Value, s.scaling.col))
		}
	}
	s.scaling.added += len(rows)
	if s.factored = s.factored && s.factor.Updates()+len(rows) < s.updateLimit; s.factored {
		s.border(rows)
	}
	s.matrixChanged()
}

// border adds rows to the factors, and gives their logicals exact weights.
func (t *tableau) border(rows []lp.Row) {
	t.renumbered = sparse.Filled(t.renumbered, t.n, none)
	for position, j := range t.basis {
		if int(j) < t.n {
			t.renumbered[j] = int32(position)
		}
	}
	for k, row := range rows {
		t.packed = t.packed[:0]
		for at, j := range row.Index {
			if position := t.renumbered[j]; position != none {
				t.packed = append(t.packed, sparse.Entry{Index: position, Value: row.Value[at] * t.scaling.col[j] * t.scaling.row[t.m+k]})
			}
		}
		t.factor.AddRow(t.packed)
		t.rho = t.factor.SolveLeaving(int32(t.m+k), t.rho)
		t.rows[t.m+k].weight = squaredNorm(t.rho)
	}
}

// appendRows adds rows to a matrix in place, moving each column up to make room.
func appendRows(a *lp.Matrix, first int, rows []lp.Row) {
	next := make([]int32, len(a.Start)-1) // how many entries each column gains, then where they go
	var shift int32
	for _, row := range rows {
		for _, j := range row.Index {
			next[j]++
			shift++
		}
	}
	size := len(a.Index) + int(shift)
	a.Index, a.Value = sparse.Resize(a.Index, size), sparse.Resize(a.Value, size)
	for j := len(next) - 1; j >= 0; j-- {
		from, to := a.Start[j], a.Start[j+1]
		a.Start[j+1] += shift
		shift -= next[j]
		copy(a.Index[from+shift:], a.Index[from:to])
		copy(a.Value[from+shift:], a.Value[from:to])
		next[j] = to + shift
	}
	for k, row := range rows {
		for at, j := range row.Index {
			a.Index[next[j]], a.Value[next[j]] = int32(first+k), row.Value[at]
			next[j]++
		}
	}
}

// AddCols keeps the factors and weights, since the basis stays the same.
func (s *solver) AddCols(cols []lp.Col) {
	if len(cols) == 0 {
		return
	}
	lpedit.AddCols(s.problem, cols)
	s.states = slices.Insert(s.states, s.n, make([]state, len(cols))...)
	for k, col := range cols {
		s.states[s.n+k] = startingSide(col.Lower, col.Upper)
		if s.scaled {
			s.scaling.col = append(s.scaling.col, scaleFor(col.Index, col.Value, s.scaling.row))
		}
	}
	for position, j := range s.basis {
		if int(j) >= s.n {
			s.basis[position] += int32(len(cols))
		}
	}
	s.scaling.added += len(cols)
	s.matrixChanged()
}

// DeleteRows works in place, and keeps the weights, which stay exact if the rows were basic.
func (s *solver) DeleteRows(rows []int) {
	if len(rows) == 0 {
		return
	}
	p := s.problem
	s.deleteVariables(s.n, rows)
	var kept int32
	for j, from := 0, int32(0); j < s.n; j++ {
		for ; from < p.A.Start[j+1]; from++ {
			if logical := s.renumbered[s.n+int(p.A.Index[from])]; logical != none {
				p.A.Index[kept], p.A.Value[kept] = logical-int32(s.n), p.A.Value[from]
				kept++
			}
		}
		p.A.Start[j+1] = kept
	}
	p.A.Index, p.A.Value = p.A.Index[:kept], p.A.Value[:kept]
	p.RowLower, p.RowUpper = lpedit.Delete(p.RowLower, rows), lpedit.Delete(p.RowUpper, rows)
	if s.scaled {
		s.scaling.row = lpedit.Delete(s.scaling.row, rows)
	}
	s.factored = false
	s.matrixChanged()
}

// DeleteCols keeps the factors and weights if the columns were nonbasic.
func (s *solver) DeleteCols(cols []int) {
	if len(cols) == 0 {
		return
	}
	lpedit.DeleteCols(s.problem, cols)
	s.deleteVariables(0, cols)
	if s.scaled {
		s.scaling.col = lpedit.Delete(s.scaling.col, cols)
	}
	s.matrixChanged()
}

// deleteVariables removes the variables first+k for each k, and records the new numbers of the others.
func (t *tableau) deleteVariables(first int, deleted []int) {
	t.renumbered = sparse.Zeroed(t.renumbered, len(t.states))
	for _, k := range deleted {
		t.renumbered[first+k] = none
	}
	var kept int32
	for j, s := range t.states {
		if t.renumbered[j] != none {
			t.renumbered[j], t.states[kept] = kept, s
			kept++
		}
	}
	t.states, kept = t.states[:kept], 0
	for position, j := range t.basis {
		if t.renumbered[j] == none {
			t.factored = false
			continue
		}
		t.basis[kept], t.rows[kept] = t.renumbered[j], t.rows[position]
		kept++
	}
	t.basis, t.rows = t.basis[:kept], t.rows[:kept]
}
