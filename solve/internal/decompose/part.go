package decompose

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// part is the rows and columns of one block, or the shared ones, as an LP of their own.
type part struct {
	problem    *lp.Problem
	rows, cols []int32 // their indices in the whole LP
	links      []int   // the rows of problem that hold shared columns
	// arguments has a column for each of links: the entries of C_i in that row.
	arguments lp.Matrix
}

// split returns the shared part, which keeps the objective's constant, and each block's.
func split(b *lp.Blocks) (shared *part, blocks []*part) {
	p := b.Problem
	parts := make([]*part, len(b.Names)+1) // the shared part comes first
	for k := range parts {
		parts[k] = &part{problem: &lp.Problem{A: lp.Matrix{Start: []int32{0}}}}
	}
	local := make([]int32, p.NumRows())
	for i, block := range b.RowBlock {
		to := parts[block+1]
		local[i], to.rows = int32(len(to.rows)), append(to.rows, int32(i))
		to.problem.RowLower = append(to.problem.RowLower, p.RowLower[i])
		to.problem.RowUpper = append(to.problem.RowUpper, p.RowUpper[i])
	}
	coupling := lp.Matrix{Start: []int32{0}} // the shared columns' entries in blocks' rows
	for j, block := range b.ColBlock {
		to := parts[block+1]
		q := to.problem
		to.cols = append(to.cols, int32(j))
		q.Cost, q.ColLower, q.ColUpper = append(q.Cost, p.Cost[j]), append(q.ColLower, p.ColLower[j]), append(q.ColUpper, p.ColUpper[j])
		rows, values := p.A.Column(j)
		for e, i := range rows {
			if b.RowBlock[i] == block {
				q.A.Index, q.A.Value = append(q.A.Index, local[i]), append(q.A.Value, values[e])
			} else if values[e] != 0 {
				coupling.Index, coupling.Value = append(coupling.Index, i), append(coupling.Value, values[e])
			}
		}
		q.A.Start = append(q.A.Start, int32(len(q.A.Index)))
		if block == lp.Shared {
			coupling.Start = append(coupling.Start, int32(len(coupling.Index)))
		}
	}
	byRow := coupling.Transpose(p.NumRows())
	for _, block := range parts[1:] {
		block.link(&byRow)
	}
	parts[0].problem.Offset = p.Offset
	return parts[0], parts[1:]
}

// link finds the part's linking rows, given the shared columns' entries row by row.
func (p *part) link(coupling *lp.Matrix) {
	a := &p.arguments
	a.Start = []int32{0}
	for row, i := range p.rows {
		if index, value := coupling.Column(int(i)); len(index) > 0 {
			p.links = append(p.links, row)
			sparse.AppendColumn(a, index, value)
		}
	}
}

// argumentsAt returns C_i y.
func (p *part) argumentsAt(y []float64) []float64 {
	s := make([]float64, len(p.links))
	for k := range s {
		s[k] = sparse.Dot(&p.arguments, k, y)
	}
	return s
}

// slope returns how the bound that some row duals prove changes with the arguments.
// An argument takes room in its row, so the slope is minus the dual: (4.6.5) and (4.6.10).
func (p *part) slope(dual []float64) []float64 {
	slope := make([]float64, len(p.links))
	for k, row := range p.links {
		slope[k] = -dual[row]
	}
	return slope
}

// shortfall returns the sum that lp.Solution.Farkas makes positive, with the arguments at zero.
func (p *part) shortfall(farkas []float64) float64 {
	q, total := p.problem, 0.0
	for i, y := range farkas {
		total += atBound(y, q.RowLower[i], q.RowUpper[i])
	}
	for j := range q.Cost {
		rows, values := q.A.Column(j)
		d, size := 0.0, 0.0
		for e, i := range rows {
			d -= values[e] * farkas[i]
			size += math.Abs(values[e] * farkas[i])
		}
		if math.Abs(d) > cancelled*size {
			total += atBound(d, q.ColLower[j], q.ColUpper[j])
		}
	}
	return total
}

// cancelled is the share of its terms below which a sum is zero but for rounding.
const cancelled = 1e-14

// atBound returns a multiplier times the bound on which it presses. The engine has
// checked that one which presses on no bound is noise.
func atBound(multiplier, lower, upper float64) float64 {
	bound := upper
	if multiplier > 0 {
		bound = lower
	}
	if math.IsInf(bound, 0) {
		return 0
	}
	return multiplier * bound
}

// scatter copies a part's values to their places in the whole. Missing values stay as they are.
func scatter[T any](whole []T, places []int32, values []T) {
	for k, v := range values {
		whole[places[k]] = v
	}
}
