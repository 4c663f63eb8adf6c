package enginetest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

var inf = math.Inf(1)

// EachSeed runs a subtest for each of count seeds, or thirty times as many if INTERTIE_SLOW is set.
func EachSeed(t *testing.T, count int, test func(t *testing.T, r *rand.Rand)) {
	if os.Getenv("INTERTIE_SLOW") != "" {
		count *= 30
	}
	const enough = 10
	failures := 0
	for seed := 0; seed < count && failures < enough; seed++ {
		if !t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(uint64(seed), 1))) }) {
			failures++
		}
	}
}

// Random returns a small LP of small numbers, so that it is often degenerate and never
// barely feasible. It has free, fixed, empty and parallel rows and columns. Most are
// built around a feasible point and feasible duals; the rest may be infeasible or unbounded.
func Random(r *rand.Rand) *lp.Problem {
	most := []int{3, 8, 20, 45}[r.IntN(4)]
	rows, cols := r.IntN(most+1), r.IntN(most+most/2+1)
	p := &lp.Problem{Offset: small(r), RowLower: make([]float64, rows), RowUpper: make([]float64, rows)}
	perColumn, x := 1.5+3*r.Float64(), make([]float64, cols)
	for j := range x {
		col := lp.Col{}
		col.Index, col.Value = randomEntries(r, rows, perColumn)
		if j > 0 && r.IntN(10) == 0 {
			col.Index, col.Value = multiple(r, &p.A, r.IntN(j))
		}
		x[j] = small(r) * float64(r.IntN(2))
		col.Lower, col.Upper = around(r, x[j])
		lpedit.AddCols(p, []lp.Col{col})
	}
	for range r.IntN(1 + rows/4) {
		byRow, row := p.A.Transpose(p.NumRows()), lp.Row{}
		row.Index, row.Value = multiple(r, &byRow, r.IntN(rows))
		lpedit.AddRows(p, []lp.Row{row})
	}
	for i, activity := range p.Activities(x) {
		p.RowLower[i], p.RowUpper[i] = around(r, activity)
	}
	setBoundedCosts(r, p)
	if r.IntN(3) == 0 {
		spoil(r, p)
	}
	return p
}

func small(r *rand.Rand) float64 { return float64(r.IntN(11) - 5) }

func coefficient(r *rand.Rand) float64 {
	return []float64{1, 1, 1, 2, 3, 0.5, 1.25, 7}[r.IntN(8)] * float64(1-2*r.IntN(2))
}

func randomEntries(r *rand.Rand, length int, expected float64) (index []int32, values []float64) {
	for _, k := range r.Perm(length) {
		if r.Float64()*float64(length+1) < expected {
			index, values = append(index, int32(k)), append(values, coefficient(r))
		}
	}
	return index, values
}

func multiple(r *rand.Rand, m *lp.Matrix, j int) (index []int32, values []float64) {
	index, original := m.Column(j)
	ratio := []float64{1, -1, 2, -0.5}[r.IntN(4)]
	return index, lists.Map(original, func(v float64) float64 { return ratio * v })
}

// around returns bounds of any kind that hold v, often only just.
func around(r *rand.Rand, v float64) (lower, upper float64) {
	lower, upper = v-float64(r.IntN(2)*r.IntN(6)), v+float64(r.IntN(2)*r.IntN(6))
	switch r.IntN(12) {
	case 0:
		return -inf, inf
	case 1:
		return v, v
	case 2, 3, 4, 5, 6:
		return lower, inf
	case 7, 8:
		return -inf, upper
	}
	return lower, upper
}

// multiplier returns a dual or reduced cost of a sign that the bounds allow.
func multiplier(r *rand.Rand, lower, upper float64) float64 {
	if v := small(r) * float64(r.IntN(2)); v > 0 && lower > -inf || v < 0 && upper < inf {
		return v
	}
	return 0
}

func setBoundedCosts(r *rand.Rand, p *lp.Problem) {
	y := lists.Make(p.NumRows(), func(i int) float64 { return multiplier(r, p.RowLower[i], p.RowUpper[i]) })
	for j := range p.Cost {
		p.Cost[j] = multiplier(r, p.ColLower[j], p.ColUpper[j])
		rows, values := p.A.Column(j)
		for k, i := range rows {
			p.Cost[j] += values[k] * y[i]
		}
	}
}

func spoil(r *rand.Rand, p *lp.Problem) {
	for range 1 + r.IntN(3) {
		if i := r.IntN(2*p.NumRows() + 1); i < p.NumRows() {
			p.RowLower[i], p.RowUpper[i] = around(r, 3*small(r))
		} else if p.NumCols() > 0 {
			p.Cost[r.IntN(p.NumCols())] = 3 * small(r)
		}
	}
}

// InOtherUnits returns p with each row and column in a unit of its own, up to
// 10^spread either way, all quantities in a further unit, and the objective times factor.
func InOtherUnits(r *rand.Rand, p *lp.Problem, spread float64) (q *lp.Problem, factor float64) {
	unit := func(spread float64) float64 { return math.Pow(10, spread*(2*r.Float64()-1)) }
	q, factor = p.Clone(), unit(2*spread)
	quantity, rowUnit := unit(2*spread), make([]float64, p.NumRows())
	for i := range rowUnit {
		rowUnit[i] = quantity * unit(spread)
		q.RowLower[i] *= rowUnit[i]
		q.RowUpper[i] *= rowUnit[i]
	}
	q.Offset *= factor
	for j := range q.Cost {
		colUnit := quantity * unit(spread)
		q.Cost[j] *= factor / colUnit
		q.ColLower[j] *= colUnit
		q.ColUpper[j] *= colUnit
		rows, values := q.A.Column(j)
		for k, i := range rows {
			values[k] *= rowUnit[i] / colUnit
		}
	}
	return q, factor
}
