package qp

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/blocktest"
)

// A point is optimal for a convex QP if and only if it is optimal for the LP whose costs
// are the QP's gradient there. The simplex method is the judge, in a box around the point.
func TestOptimumMinimisesItsOwnGradient(t *testing.T) {
	solved := 0
	for seed := range uint64(300) {
		p, random := blocktest.Random(seed).Problem, rand.New(rand.NewPCG(seed, 7))
		h, centre := make([]float64, p.NumCols()), make([]float64, p.NumCols())
		for j := range h {
			h[j], centre[j] = 0.1+random.Float64(), 3*random.NormFloat64()
		}
		x, _, err := Solve(t.Context(), p, h, centre)
		for j := 0; err == nil && j < len(x); j++ {
			p.Cost[j] += h[j] * (x[j] - centre[j])
			p.ColLower[j], p.ColUpper[j] = max(p.ColLower[j], x[j]-1), min(p.ColUpper[j], x[j]+1)
		}
		judged := blocktest.Solve(t, p)
		switch {
		case errors.Is(err, ErrStalled) && judged.Status == lp.Infeasible:
		case err != nil || judged.Status != lp.Optimal || math.Abs(judged.Objective-p.Objective(x)) > 1e-4:
			t.Errorf("seed %d: %v at %v; the LP is %s at %v", seed, err, x, judged.Status, judged.X)
		default:
			solved++
		}
	}
	if solved < 150 {
		t.Errorf("only %d problems had an optimum", solved)
	}
}

// Minimising |d| + ½(d - 3)², with |d| as the free column θ ≥ ±d, gives d = 2.
func TestMasterWorkedOutOnPaper(t *testing.T) {
	inf := math.Inf(1)
	p := &lp.Problem{Cost: []float64{0, 1}, ColLower: []float64{-inf, -inf}, ColUpper: []float64{inf, inf},
		RowLower: []float64{0, 0}, RowUpper: []float64{inf, inf},
		A: lp.Matrix{Start: []int32{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{-1, 1, 1, 1}}}
	x, dual, err := Solve(t.Context(), p, []float64{1, 0}, []float64{3, 0})
	if err != nil || math.Abs(x[0]-2)+math.Abs(x[1]-2)+math.Abs(dual[0]-1)+math.Abs(dual[1]) > 1e-7 {
		t.Errorf("got %v with duals %v, and %v", x, dual, err)
	}
}
