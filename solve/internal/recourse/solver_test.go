package recourse

import (
	"math"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/simplex"
)

// A demand of 10 is met at a cost of 2 by a plant of capacity s, and else at 7.
func TestDispatchOfOnePlant(t *testing.T) {
	var b lpedit.Builder
	plant, backup := b.AddCol(2, 0, math.Inf(1)), b.AddCol(7, 0, math.Inf(1))
	b.AddRow(lp.Row{Lower: 10, Upper: 10, Index: []int32{plant, backup}, Value: []float64{1, 1}})
	solver := NewSolver(simplex.New(), &Block{LP: b.Problem(), Limits: []Limit{{Col: plant, Coef: 1, Lower: math.Inf(-1)}},
		Links: lp.Matrix{Start: []int32{0, 1}, Index: []int32{1}, Value: []float64{-1}}, Scale: []float64{10}})
	defer solver.Close()
	for _, c := range []struct {
		capacity        float64
		status          lp.Status
		constant, slope float64
	}{
		{4, lp.Optimal, 70, -5},
		{12, lp.Optimal, 20, 0},
		{-1e-13, lp.Optimal, 70, -5}, // a master's rounding error
		{-1e-6, lp.Infeasible, 0, -1},
	} {
		got, err := solver.Solve(t.Context(), Request{At: []float64{c.capacity}})
		if err != nil || got.Status != c.status || math.Abs(got.Cut.Constant-c.constant) > 1e-9 || got.Cut.Slope[0] != c.slope {
			t.Errorf("at %v: %s with %+v, %v", c.capacity, got.Status, got.Cut, err)
		}
	}
}
