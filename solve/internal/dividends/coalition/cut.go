package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model/lp"
)

// absent is the index of a row or column that has no counterpart.
const absent = -1

// subproblem is the LP of one part.
type subproblem struct {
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

// cut takes a part's rows and columns out of the system's LP.
func (s *System) cut(part Part) *subproblem {
	whole, in := s.LP.Problem, s.present(part)
	p := &subproblem{problem: &lp.Problem{A: lp.Matrix{Start: []int32{0}}}}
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
			p.copyColumn(whole, j, rowAt)
		}
	}
	if part.apart {
		s.separatePools(p)
	}
	return p
}

// separatePools moves each member's entries in a pool's balance to a copy of that row of its own.
func (s *System) separatePools(p *subproblem) {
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

// copyColumn adds column j, with its entries in the rows kept.
func (p *subproblem) copyColumn(whole *lp.Problem, j int, rowAt []int32) {
	own, a := p.problem, &p.problem.A
	rows, values := whole.A.Column(j)
	for k, i := range rows {
		if rowAt[i] != absent {
			a.Index, a.Value = append(a.Index, rowAt[i]), append(a.Value, values[k])
		}
	}
	a.Start, p.cols = append(a.Start, int32(len(a.Index))), append(p.cols, int32(j))
	own.Cost, own.ColLower, own.ColUpper = append(own.Cost, whole.Cost[j]), append(own.ColLower, whole.ColLower[j]), append(own.ColUpper, whole.ColUpper[j])
}
