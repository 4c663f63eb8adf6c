package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model/lp"
)

// absent is the index of a row or column that has no counterpart.
const absent = -1

// Vertex is an optimal basis and its duals, in the indices of the system's LP.
type Vertex struct {
	Basis lp.Basis
	Dual  []float64
}

// piece is the LP of one part.
type piece struct {
	problem *lp.Problem
	// rows and cols give the system's index of each of its own, or absent.
	rows, cols []int32
}

// present says, by owner, whose rows and columns a part has.
func (s *System) present(part Part) []bool {
	var in []bool
	for _, flag := range []byte(part.Regions + part.Links) {
		in = append(in, flag == '1')
	}
	for _, places := range s.pools {
		in = append(in, slices.ContainsFunc(places, part.Links.Has))
	}
	for _, r := range s.rules {
		in = append(in, slices.ContainsFunc(r.parties, part.Regions.Has))
	}
	return in
}

// cut takes a part's rows and columns out of the system's LP, to be solved from the vertex of a
// larger part if there is one.
//
// A closed link's columns that were basic there are kept, fixed at zero, and cost what they are
// worth at that vertex's duals. Those duals then still belong to a basis of the piece, so the dual
// simplex starts dual feasible and has only to drive out the closed flows. Without these
// columns the basis would be completed with slacks, which takes several times the pivots.
func (s *System) cut(part Part, from *Vertex) *piece {
	whole, in := s.LP.Problem, s.present(part)
	p := &piece{problem: &lp.Problem{A: lp.Matrix{Start: []int32{0}}}}
	for owner, constant := range s.constant {
		if in[owner] {
			p.problem.Offset += constant
		}
	}
	rowAt := slices.Repeat([]int32{absent}, whole.NumRows())
	for i, owner := range s.rowOwner {
		if !in[owner] {
			continue
		}
		lower, upper := whole.RowLower[i], whole.RowUpper[i]
		if r := int(owner) - s.firstRule(); r >= 0 {
			lower, upper = s.bounds(&s.rules[r], part)
		}
		rowAt[i], p.rows = int32(len(p.rows)), append(p.rows, int32(i))
		p.problem.RowLower, p.problem.RowUpper = append(p.problem.RowLower, lower), append(p.problem.RowUpper, upper)
	}
	for j, owner := range s.colOwner {
		if in[owner] {
			p.addColumn(whole, j, rowAt, lp.Col{Cost: whole.Cost[j], Lower: whole.ColLower[j], Upper: whole.ColUpper[j]})
		} else if from != nil && from.Basis.Cols[j] == lp.Basic {
			if worth, enters := worthIn(whole, j, rowAt, from.Dual); enters {
				p.addColumn(whole, j, rowAt, lp.Col{Cost: worth})
			}
		}
	}
	if part.apart {
		s.separatePools(p)
	}
	return p
}

// separatePools moves each member's entries in a pool's balance to a copy of that row of its own.
func (s *System) separatePools(p *piece) {
	own, copies := p.problem, map[[2]int32]int32{}
	for j, col := range p.cols {
		rows, _ := own.A.Column(j)
		for k, i := range rows {
			if s.Rows[p.rows[i]].Kind != ledger.PoolBalance {
				continue
			}
			key := [2]int32{i, s.colOwner[col]}
			if _, made := copies[key]; !made {
				copies[key], p.rows = int32(len(p.rows)), append(p.rows, absent)
				own.RowLower, own.RowUpper = append(own.RowLower, own.RowLower[i]), append(own.RowUpper, own.RowUpper[i])
			}
			rows[k] = copies[key]
		}
	}
}

// worthIn prices a column's entries in the rows kept, and reports whether it has any.
func worthIn(whole *lp.Problem, j int, rowAt []int32, dual []float64) (worth float64, enters bool) {
	rows, values := whole.A.Column(j)
	for k, i := range rows {
		if rowAt[i] != absent {
			worth, enters = worth+values[k]*dual[i], true
		}
	}
	return worth, enters
}

// addColumn adds a column with the entries that column j has in the rows kept.
func (p *piece) addColumn(whole *lp.Problem, j int, rowAt []int32, col lp.Col) {
	own, a := p.problem, &p.problem.A
	rows, values := whole.A.Column(j)
	for k, i := range rows {
		if rowAt[i] != absent {
			a.Index, a.Value = append(a.Index, rowAt[i]), append(a.Value, values[k])
		}
	}
	a.Start, p.cols = append(a.Start, int32(len(a.Index))), append(p.cols, int32(j))
	own.Cost, own.ColLower, own.ColUpper = append(own.Cost, col.Cost), append(own.ColLower, col.Lower), append(own.ColUpper, col.Upper)
}

// start returns the piece's share of a basis of the system.
func (p *piece) start(from *Vertex) lp.Basis {
	return lp.Basis{Rows: gather(from.Basis.Rows, p.rows, lp.Basic), Cols: gather(from.Basis.Cols, p.cols, lp.AtLower)}
}

// vertex is the reverse of start.
func (p *piece) vertex(whole *lp.Problem, basis lp.Basis, dual []float64) *Vertex {
	v := &Vertex{Dual: make([]float64, whole.NumRows()), Basis: lp.Basis{
		Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, whole.NumRows()), Cols: make([]lp.BasisStatus, whole.NumCols()),
	}}
	scatter(v.Dual, p.rows, dual)
	scatter(v.Basis.Rows, p.rows, basis.Rows)
	scatter(v.Basis.Cols, p.cols, basis.Cols)
	return v
}

// gather returns the values at some indices, with a fallback for those that are absent.
func gather[T any](values []T, indices []int32, fallback T) []T {
	gathered := make([]T, len(indices))
	for k, i := range indices {
		if gathered[k] = fallback; i != absent {
			gathered[k] = values[i]
		}
	}
	return gathered
}

func scatter[T any](into []T, indices []int32, values []T) {
	for k, i := range indices {
		if i != absent {
			into[i] = values[k]
		}
	}
}
