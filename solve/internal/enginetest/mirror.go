package enginetest

import (
	"math/rand/v2"
	"testing"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// mirror edits a solver and the problem that it should hold alike.
type mirror struct {
	solver lp.Solver
	p      *lp.Problem
}

func load(t *testing.T, engine lp.Engine, p *lp.Problem) mirror {
	return mirror{Load(t, engine, p), p.Clone()}
}

func (m mirror) setRowBounds(i int, lower, upper float64) {
	m.solver.SetRowBounds(i, lower, upper)
	m.p.RowLower[i], m.p.RowUpper[i] = lower, upper
}

func (m mirror) setColBounds(j int, lower, upper float64) {
	m.solver.SetColBounds(j, lower, upper)
	m.p.ColLower[j], m.p.ColUpper[j] = lower, upper
}

func (m mirror) setCost(j int, cost float64) {
	m.solver.SetCost(j, cost)
	m.p.Cost[j] = cost
}

func (m mirror) addRows(rows ...lp.Row) {
	m.solver.AddRows(rows)
	lpedit.AddRows(m.p, rows)
}

func (m mirror) addCols(cols ...lp.Col) {
	m.solver.AddCols(cols)
	lpedit.AddCols(m.p, cols)
}

func (m mirror) deleteRows(rows ...int) {
	m.solver.DeleteRows(rows)
	lpedit.DeleteRows(m.p, rows)
}

func (m mirror) deleteCols(cols ...int) {
	m.solver.DeleteCols(cols)
	lpedit.DeleteCols(m.p, cols)
}

// editAtRandom makes one edit of any kind.
func (m mirror) editAtRandom(t *testing.T, r *rand.Rand) {
	rows, cols := m.p.NumRows(), m.p.NumCols()
	lower, upper := around(r, small(r))
	switch kind := r.IntN(8); {
	case kind == 0 && rows > 0:
		m.setRowBounds(r.IntN(rows), lower, upper)
	case kind == 1 && cols > 0:
		m.setColBounds(r.IntN(cols), lower, upper)
	case kind == 2 && cols > 0:
		m.setCost(r.IntN(cols), small(r))
	case kind == 3:
		index, values := randomEntries(r, cols, 3)
		m.addRows(lp.Row{Lower: lower, Upper: upper, Index: index, Value: values})
	case kind == 4:
		index, values := randomEntries(r, rows, 3)
		m.addCols(lp.Col{Cost: small(r), Lower: lower, Upper: upper, Index: index, Value: values})
	case kind == 5:
		m.deleteRows(someOf(r, rows)...)
	case kind == 6:
		m.deleteCols(someOf(r, cols)...)
	default:
		if err := m.solver.SetBasis(lp.Basis{Rows: anyStatuses(r, rows), Cols: anyStatuses(r, cols)}); err != nil {
			t.Fatal(err)
		}
	}
}

func someOf(r *rand.Rand, count int) []int {
	return lists.Filter(lists.Indices(count), func(int) bool { return r.IntN(count+1) == 0 })
}

func anyStatuses(r *rand.Rand, count int) []lp.BasisStatus {
	return lists.Make(count, func(int) lp.BasisStatus { return lp.BasisStatus(r.IntN(4)) })
}
