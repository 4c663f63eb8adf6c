package bytime

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// guess is what the sample says of a plan: where each link starts, and how large a move of it is.
type guess struct {
	families map[family]*estimate
	cost     float64
	// The work that it took.
	iterations, pivots int
}

// estimate describes the values of a family of columns in the sample.
type estimate struct {
	mean, size float64
	count      int
}

// joinPieces returns the sample's LP and its columns. Allowances are held at zero.
func joinPieces(pieces []*piece) (*lp.Problem, []sampledCol) {
	var b lpedit.Builder
	var cols []sampledCol
	colAt, rowAt := map[member]int32{}, map[member]int{}
	for _, p := range pieces {
		for _, col := range p.cols {
			if col.allowance {
				col.lower, col.upper = 0, 0
			}
			colAt[col.member], cols = b.AddCol(col.cost, col.lower, col.upper), append(cols, col)
		}
	}
	var rows []lp.Row
	for _, p := range pieces {
		for _, part := range p.rows {
			i, known := rowAt[part.member]
			if !known {
				i, rowAt[part.member], rows = len(rows), len(rows), append(rows, lp.Row{Lower: part.lower, Upper: part.upper})
			}
			for e, col := range part.cols {
				if j, ok := colAt[col]; ok {
					rows[i].Index, rows[i].Value = append(rows[i].Index, j), append(rows[i].Value, part.coefs[e])
				}
			}
		}
	}
	sums := map[int32]float64{} // a stand-in may be in the row already
	for _, row := range rows {
		for e, j := range row.Index {
			sums[j] += row.Value[e]
		}
		b.AddRow(lp.Row{Lower: row.Lower, Upper: row.Upper})
		for _, j := range slices.Sorted(maps.Keys(sums)) {
			if sums[j] != 0 {
				b.Extend(j, sums[j])
			}
			delete(sums, j)
		}
	}
	return b.Problem(), cols
}

// solveSample sizes a plan. A sample may have no optimum though the scenario has one; the guess is then that nothing is built.
func solveSample(ctx context.Context, pieces []*piece, options blocklp.Options) *guess {
	p, cols := joinPieces(pieces)
	g, x := &guess{families: map[family]*estimate{}}, make([]float64, len(cols))
	whole := &lp.Blocks{Problem: p, RowBlock: slices.Repeat([]int{lp.Shared}, p.NumRows()), ColBlock: slices.Repeat([]int{lp.Shared}, len(cols))}
	answer, err := blocklp.Solve(ctx, whole, blocklp.Options{Method: blocklp.Auto, Engine: options.Engine, Gap: options.Gap, Threads: options.Threads})
	_, units, costUnit := certify.Units(p)
	if g.cost = costUnit; err == nil && answer.Status == lp.Optimal {
		x, g.cost = answer.X, answer.Objective
		for _, phase := range answer.Phases {
			g.iterations, g.pivots = g.iterations+phase.Iterations, g.pivots+phase.Pivots
		}
	}
	sizes := sizesOf(p, cols, x, units)
	for j, col := range cols {
		if g.families[col.family] == nil {
			g.families[col.family] = &estimate{}
		}
		e := g.families[col.family]
		e.count++
		e.mean, e.size = e.mean+(x[j]-e.mean)/float64(e.count), max(e.size, sizes[j])
	}
	return g
}

// sizesOf returns how large each column is likely to be. One that the sample hardly uses gets a share of the size of its kind.
func sizesOf(p *lp.Problem, cols []sampledCol, x, units []float64) []float64 {
	const leastShare = 0.3
	turnover := make([]float64, p.NumRows())
	var yearly []float64
	for j, v := range x {
		rows, coefs := p.A.Column(j)
		for e, i := range rows {
			turnover[i] += math.Abs(coefs[e] * v)
		}
		if v != 0 && cols[j].slice < 0 {
			yearly = append(yearly, math.Abs(v)/units[j])
		}
	}
	typical := 1.0
	if slices.Sort(yearly); len(yearly) > 0 {
		typical = yearly[len(yearly)/2]
	}
	sizes := make([]float64, len(x))
	for j, v := range x {
		sizes[j] = max(math.Abs(v), leastShare*typical*units[j])
		if rows, coefs := p.A.Column(j); cols[j].allowance && len(rows) > 0 {
			sizes[j] = max(sizes[j], math.Abs(turnover[rows[0]]/coefs[0]))
		}
	}
	return sizes
}

// term is a multiple of a family's typical column. A link is a sum of them.
type term struct {
	family
	coef, size float64 // size is the sum of the coefficients' sizes
}

// of returns the value and the scale of a link.
func (g *guess) of(link []term) (value, scale float64) {
	for _, t := range link {
		if e := g.families[t.family]; e != nil {
			value, scale = value+t.coef*e.mean, scale+t.size*e.size
		}
	}
	return value, cmp.Or(scale, 1)
}
