package decompose

import (
	"math"
	"slices"
	"testing"

	"intertie/model/lp"
)

func TestQuotasStartAtEvenSharesAndTradesAtZero(t *testing.T) {
	// Rows: two blocks' uses less their quotas ≤ 0, and q0 + 2 q1 ≤ 12. The third column moves from one block to the other.
	inf := math.Inf(1)
	p := &lp.Problem{
		Cost: []float64{0, 0, 0}, ColLower: []float64{-inf, -inf, 0}, ColUpper: []float64{inf, inf, 5},
		RowLower: []float64{-inf, -inf, -inf}, RowUpper: []float64{0, 0, 12},
		A: lp.Matrix{Start: []int32{0, 2, 4, 6}, Index: []int32{0, 2, 1, 2, 0, 1}, Value: []float64{-1, 1, -1, 2, 1, -1}},
	}
	blocks := &lp.Blocks{Problem: p, RowBlock: []int{0, 1, lp.Shared}, ColBlock: []int{lp.Shared, lp.Shared, lp.Shared}}
	if got, want := generousStart(blocks), []float64{6, 3, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
