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
	*lp.Blocks
	// ledger is set if the LP is a whole system, written anew.
	ledger *ledger.Ledger
	// rows and cols give the system's index of each of its own, or absent.
	rows, cols []int32
}

// present says, by owner, whose rows and columns a part has.
func (s *System) present(part Part) []bool {
	var in []bool
	for _, flag := range []byte(part.Players + part.Links) {
		in = append(in, flag == '1')
	}
	for _, places := range s.pools {
		in = append(in, slices.ContainsFunc(places, part.Links.Has))
	}
	for _, r := range s.limits {
		in = append(in, slices.ContainsFunc(r.parties, part.Players.Has))
	}
	return in
}

// cut takes a part's rows and columns out of the system's LP.
func (s *System) cut(part Part) *subproblem {
	whole, in := s.LP.Problem, s.present(part)
	p := s.reserve(in)
	for owner, constant := range s.constant {
		if in[owner] {
			p.Problem.Offset += constant
		}
	}
	rowAt := slices.Repeat([]int32{absent}, whole.NumRows())
	for i, owner := range s.rowOwner {
		if !in[owner] {
			continue
		}
		lower, upper := whole.RowLower[i], whole.RowUpper[i]
		if r := int(owner) - s.firstLimit(); r >= 0 {
			lower, upper = s.bounds(&s.limits[r], part)
		}
		rowAt[i] = p.addRow(int32(i), s.LP.RowBlock[i], lower, upper)
	}
	for j, owner := range s.colOwner {
		if in[owner] {
			p.copyColumn(s.LP, j, rowAt)
		}
	}
	s.addBorderRivers(p, part, rowAt)
	if part.apart {
		s.separatePools(p)
	}
	p.nameBlocks(s.LP.Names)
	return p
}

// reserve returns an empty subproblem with room for the rows and columns of some owners.
func (s *System) reserve(in []bool) *subproblem {
	rows, cols, entries, start := 0, 0, 0, s.LP.Problem.A.Start
	for _, owner := range s.rowOwner {
		if in[owner] {
			rows++
		}
	}
	for j, owner := range s.colOwner {
		if in[owner] {
			cols, entries = cols+1, entries+int(start[j+1]-start[j])
		}
	}
	cols, entries = cols+rows/standInShare, entries+rows/standInShare
	floats := func(n int) []float64 { return make([]float64, 0, n) }
	return &subproblem{rows: make([]int32, 0, rows), cols: make([]int32, 0, cols), Blocks: &lp.Blocks{
		RowBlock: make([]int, 0, rows), ColBlock: make([]int, 0, cols),
		Problem: &lp.Problem{
			Cost: floats(cols), ColLower: floats(cols), ColUpper: floats(cols), RowLower: floats(rows), RowUpper: floats(rows),
			A: lp.Matrix{Start: make([]int32, 1, cols+1), Index: make([]int32, 0, entries), Value: floats(entries)},
		},
	}}
}

// standInShare leaves room for a warm start to add a column for one row in so many.
const standInShare = 8

func (p *subproblem) addRow(row int32, block int, lower, upper float64) int32 {
	p.rows, p.RowBlock = append(p.rows, row), append(p.RowBlock, block)
	p.Problem.RowLower, p.Problem.RowUpper = append(p.Problem.RowLower, lower), append(p.Problem.RowUpper, upper)
	return int32(len(p.rows) - 1)
}

// nameBlocks numbers the blocks that are left from 0.
func (p *subproblem) nameBlocks(names []string) {
	number := slices.Repeat([]int{absent}, len(names))
	for _, blocks := range [][]int{p.RowBlock, p.ColBlock} {
		for i, block := range blocks {
			if block == lp.Shared {
				continue
			}
			if number[block] == absent {
				number[block], p.Names = len(p.Names), append(p.Names, names[block])
			}
			blocks[i] = number[block]
		}
	}
}

// separatePools moves each player's entries in a pool's balance to a copy of that row of its own.
func (s *System) separatePools(p *subproblem) {
	own, copies := p.Problem, map[[2]int32]int32{}
	for j, col := range p.cols {
		rows, _ := own.A.Column(j)
		for k, i := range rows {
			if s.Rows[p.rows[i]].Kind != ledger.PoolBalance {
				continue
			}
			key := [2]int32{i, int32(s.links[s.linkOf(int(col))].ends[0])}
			if _, made := copies[key]; !made {
				copies[key] = p.addRow(absent, lp.Shared, own.RowLower[i], own.RowUpper[i])
			}
			rows[k] = copies[key]
		}
	}
}

// copyColumn adds column j, with its entries in the rows kept.
func (p *subproblem) copyColumn(blocks *lp.Blocks, j int, rowAt []int32) {
	whole, own, a := blocks.Problem, p.Problem, &p.Problem.A
	if _, is := slices.BinarySearch(whole.Integers, j); is {
		own.Integers = append(own.Integers, len(p.cols))
	}
	rows, values := whole.A.Column(j)
	for k, i := range rows {
		if rowAt[i] != absent {
			a.Index, a.Value = append(a.Index, rowAt[i]), append(a.Value, values[k])
		}
	}
	a.Start, p.cols, p.ColBlock = append(a.Start, int32(len(a.Index))), append(p.cols, int32(j)), append(p.ColBlock, blocks.ColBlock[j])
	own.Cost, own.ColLower, own.ColUpper = append(own.Cost, whole.Cost[j]), append(own.ColLower, whole.ColLower[j]), append(own.ColUpper, whole.ColUpper[j])
}
