// Package blocktest makes small random LPs of the form (2.1), and solves LPs whole, for tests.
package blocktest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
	"intertie/solve/simplex"
)

// Random returns the LP of a seed. Its numbers are small whole ones, so ties and optima
// of zero are common, and so are empty blocks, free columns and equality rows. About
// half have an optimum; the others are infeasible or unbounded.
func Random(seed uint64) *lp.Blocks {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1996)), blocks: &lp.Blocks{}}
	g.tame = g.IntN(3) > 0
	shared := g.addCols(lp.Shared, g.IntN(7))
	g.addRows(lp.Shared, g.IntN(3), shared)
	for block := range g.IntN(5) {
		g.blocks.Names = append(g.blocks.Names, fmt.Sprint("B", block+1))
		g.addRows(block, g.IntN(6), append(g.addCols(block, g.IntN(7)), shared...))
	}
	g.blocks.Problem = g.builder.Problem()
	g.blocks.Problem.Offset = g.between(-1, 1)
	return g.blocks
}

type generator struct {
	*rand.Rand
	builder lpedit.Builder
	blocks  *lp.Blocks
	point   []float64 // meets most rows
	tame    bool      // a column's cost mostly pushes it against a bound
}

func (g *generator) between(low, high int) float64 { return float64(low + g.IntN(high-low+1)) }

// boundsAround returns bounds of any kind that hold v.
func (g *generator) boundsAround(v float64) (lower, upper float64) {
	lower, upper = v-g.between(0, 4), v+g.between(0, 4)
	switch kind := g.IntN(12); {
	case kind < 5:
		upper = math.Inf(1)
	case kind < 8:
		lower = math.Inf(-1)
	case kind == 8:
		lower, upper = v, v
	case kind == 9:
		lower, upper = math.Inf(-1), math.Inf(1)
	}
	return lower, upper
}

func (g *generator) addCols(block, count int) (cols []int32) {
	for range count {
		v, cost := g.between(-2, 6), g.between(-5, 9)
		lower, upper := g.boundsAround(v)
		if runs := cost > 0 && math.IsInf(lower, 0) || cost < 0 && math.IsInf(upper, 0); runs && g.tame && g.IntN(8) > 0 {
			cost = -cost
		}
		cols = append(cols, g.builder.AddCol(cost, lower, upper))
		g.point, g.blocks.ColBlock = append(g.point, v), append(g.blocks.ColBlock, block)
	}
	return cols
}

func (g *generator) addRows(block, count int, cols []int32) {
	for range count {
		var row lp.Row
		activity := 0.0
		for _, j := range cols {
			if value := g.between(-3, 3); value != 0 && g.IntN(2) == 0 {
				row.Index, row.Value = append(row.Index, j), append(row.Value, value)
				activity += value * g.point[j]
			}
		}
		if g.IntN(12) == 0 {
			activity += g.between(-20, 20)
		}
		row.Lower, row.Upper = g.boundsAround(activity)
		g.builder.AddRow(row)
		g.blocks.RowBlock = append(g.blocks.RowBlock, block)
	}
}

// InUnits returns the same LP with every quantity multiplied by one factor and every
// sum of money by another.
func InUnits(b *lp.Blocks, quantity, money float64) *lp.Blocks {
	converted := *b
	p := b.Problem.Clone()
	for _, bounds := range [][]float64{p.RowLower, p.RowUpper, p.ColLower, p.ColUpper} {
		floats.Scale(quantity, bounds)
	}
	floats.Scale(money/quantity, p.Cost)
	p.Offset *= money
	converted.Problem = p
	return &converted
}

// Solve solves p from cold by the built-in engine.
func Solve(t testing.TB, p *lp.Problem) *lp.Solution {
	t.Helper()
	solution, _, err := oneshot.Solve(t.Context(), simplex.New(), p, lp.Basis{})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}
