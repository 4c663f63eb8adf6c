package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
)

// absent is the index of a row or column that has no counterpart.
const absent = -1

// subproblem is the LP of one part, in each weather year.
type subproblem struct {
	scenario *model.Scenario
	pieces   []*piece
	// anew says that the pieces are the full ledgers of the scenario, and not cut from those of the system.
	anew bool
}

// piece is a part's LP in one weather year. Of a ledger it has what is needed to solve it: labels only if
// it is to be joined with others or split in time.
type piece struct {
	*ledger.Ledger
	labelled bool
	// rows and cols give the index that each of its own has in the system's year, or absent.
	rows, cols []int32
}

// present says, by owner, whose rows and columns a part has.
func (y *Year) present(part Part) []bool {
	in := lists.Map([]byte(part.Players+part.Links), func(flag byte) bool { return flag == '1' })
	for _, places := range y.pools {
		in = append(in, slices.ContainsFunc(places, part.Links.Has))
	}
	for _, r := range y.limits {
		in = append(in, slices.ContainsFunc(r.parties, part.Players.Has))
	}
	return in
}

// cut takes a part's rows and columns out of the system's LP.
func (s *System) cut(part Part) *subproblem {
	p := &subproblem{scenario: s.Scenario}
	for _, y := range s.years {
		p.pieces = append(p.pieces, y.cut(part, s.Scenario.Weather != nil || s.Whole == nil))
	}
	return p
}

func (y *Year) cut(part Part, labelled bool) *piece {
	whole, in := y.LP.Problem, y.present(part)
	p := y.reserve(in)
	p.labelled = labelled
	for _, e := range y.constants {
		if in[y.payer(e)] {
			p.Entries, p.LP.Problem.Offset = append(p.Entries, e), p.LP.Problem.Offset+e.Weight*e.Amount.Constant
		}
	}
	rowAt := slices.Repeat([]int32{absent}, whole.NumRows())
	for i, owner := range y.rowOwner {
		if !in[owner] {
			continue
		}
		lower, upper := whole.RowLower[i], whole.RowUpper[i]
		if r := int(owner) - y.firstLimit(); r >= 0 {
			lower, upper = y.bounds(&y.limits[r], part)
		}
		rowAt[i] = p.addRow(int32(i), y.Rows[i], y.LP.RowBlock[i], lower, upper)
	}
	for j, owner := range y.colOwner {
		if in[owner] {
			p.copyColumn(y.Ledger, j, rowAt)
		}
	}
	if labelled {
		p.CommonRows, p.CommonCols, p.Allowances = among(p.rows, y.CommonRows), among(p.cols, y.CommonCols), among(p.cols, y.Allowances)
	}
	y.addBorderRivers(p, part, rowAt)
	if part.apart {
		y.separatePools(p)
	}
	if labelled {
		p.LP.Names = y.LP.Names
	} else {
		nameBlocks(p.LP, y.LP.Names)
	}
	return p
}

// among returns where those of some indices that were kept now stand.
func among(kept []int32, indices []int) (places []int) {
	for _, i := range indices {
		if at, found := slices.BinarySearch(kept, int32(i)); found {
			places = append(places, at)
		}
	}
	return places
}

// reserve returns an empty piece with room for the rows and columns of some owners.
func (y *Year) reserve(in []bool) *piece {
	rows, cols, entries, start := 0, 0, 0, y.LP.Problem.A.Start
	for _, owner := range y.rowOwner {
		if in[owner] {
			rows++
		}
	}
	for j, owner := range y.colOwner {
		if in[owner] {
			cols, entries = cols+1, entries+int(start[j+1]-start[j])
		}
	}
	cols, entries = cols+rows/standInShare, entries+rows/standInShare
	floats := func(n int) []float64 { return make([]float64, 0, n) }
	blocks := &lp.Blocks{
		RowBlock: make([]int, 0, rows), ColBlock: make([]int, 0, cols),
		Problem: &lp.Problem{
			Cost: floats(cols), ColLower: floats(cols), ColUpper: floats(cols), RowLower: floats(rows), RowUpper: floats(rows),
			A: lp.Matrix{Start: make([]int32, 1, cols+1), Index: make([]int32, 0, entries), Value: floats(entries)},
		},
	}
	return &piece{
		Ledger: &ledger.Ledger{Scenario: y.Scenario, Calendar: y.Calendar, Weather: y.Weather, LP: blocks},
		rows:   make([]int32, 0, rows), cols: make([]int32, 0, cols),
	}
}

// standInShare leaves room for a warm start to add a column for one row in so many.
const standInShare = 8

func (p *piece) addRow(row int32, label ledger.Label, block int, lower, upper float64) int32 {
	own := p.LP.Problem
	p.rows, p.LP.RowBlock = append(p.rows, row), append(p.LP.RowBlock, block)
	if own.RowLower, own.RowUpper = append(own.RowLower, lower), append(own.RowUpper, upper); p.labelled {
		p.Rows = append(p.Rows, label)
	}
	return int32(len(p.rows) - 1)
}

// nameBlocks numbers the blocks that are left from 0.
func nameBlocks(p *lp.Blocks, names []string) {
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
func (y *Year) separatePools(p *piece) {
	own, copies := p.LP.Problem, map[[2]int32]int32{}
	for j, col := range p.cols {
		rows, _ := own.A.Column(j)
		for k, i := range rows {
			if y.Rows[p.rows[i]].Kind != ledger.PoolBalance {
				continue
			}
			key := [2]int32{i, int32(y.links[y.linkOf(int(col))].ends[0])}
			if _, made := copies[key]; !made {
				copies[key] = p.addRow(absent, y.Rows[p.rows[i]], lp.Shared, own.RowLower[i], own.RowUpper[i])
			}
			rows[k] = copies[key]
		}
	}
}

// copyColumn adds column j, with its entries in the rows kept.
func (p *piece) copyColumn(from *ledger.Ledger, j int, rowAt []int32) {
	whole, own, a := from.LP.Problem, p.LP.Problem, &p.LP.Problem.A
	if p.labelled {
		p.Cols = append(p.Cols, from.Cols[j])
	}
	if _, is := slices.BinarySearch(whole.Integers, j); is {
		own.Integers = append(own.Integers, len(p.cols))
	}
	rows, values := whole.A.Column(j)
	for k, i := range rows {
		if rowAt[i] != absent {
			a.Index, a.Value = append(a.Index, rowAt[i]), append(a.Value, values[k])
		}
	}
	a.Start, p.cols, p.LP.ColBlock = append(a.Start, int32(len(a.Index))), append(p.cols, int32(j)), append(p.LP.ColBlock, from.LP.ColBlock[j])
	own.Cost, own.ColLower, own.ColUpper = append(own.Cost, whole.Cost[j]), append(own.ColLower, whole.ColLower[j]), append(own.ColUpper, whole.ColUpper[j])
}
