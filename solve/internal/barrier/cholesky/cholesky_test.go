package cholesky

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// randomMatrix has short columns within blocks, a few across them, and some long ones.
func randomMatrix(r *rand.Rand, blocks, rows int) (a lp.Matrix, m int) {
	m, a.Start = blocks*rows+r.IntN(5), []int32{0}
	for range m * (1 + r.IntN(3)) {
		offset, span, count := r.IntN(blocks)*rows, rows, r.IntN(5)+r.IntN(20)/19*8
		if r.IntN(20) == 0 {
			offset, span = 0, m
		}
		if r.IntN(60) == 0 {
			count = 90
		}
		for _, i := range r.Perm(span)[:min(count, span)] {
			a.Index, a.Value = append(a.Index, int32(offset+i)), append(a.Value, r.NormFloat64())
		}
		a.Start = append(a.Start, int32(len(a.Index)))
	}
	return a, m
}

func randomVector(r *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = math.Exp(r.NormFloat64())
	}
	return v
}

func TestSolutionsSatisfyTheEquationsOnAnyNumberOfThreads(t *testing.T) {
	const delta = 0.01
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		a, m := randomMatrix(r, 1+r.IntN(6), 1+r.IntN(1+int(seed*seed/4)))
		n, byRow := len(a.Start)-1, a.Transpose(m)
		theta, b, c := randomVector(r, n), randomVector(r, m), randomVector(r, n)
		solve := func(threads int) (x, y []float64) {
			s, err := Analyse(t.Context(), parallel.New(threads), &byRow, n)
			if err != nil {
				t.Fatal(err)
			}
			x, y = make([]float64, n), make([]float64, s.Nodes())
			for _, weights := range [][]float64{c, theta} { // the second must not see the first
				if err := s.Factor(t.Context(), weights, delta); err != nil {
					t.Fatal(err)
				}
				s.Solve(x, y, s.ToNodes(b), c)
			}
			return x, s.ToRows(y)
		}
		x, y := solve(1)
		for i := range m {
			if miss := sparse.Dot(&byRow, i, x) + delta*y[i] - b[i]; !(math.Abs(miss) < 1e-8) {
				t.Fatalf("seed %d: row %d is off by %g", seed, i, miss)
			}
		}
		for j := range n {
			if miss := sparse.Dot(&a, j, y) - x[j]/theta[j] - c[j]; !(math.Abs(miss) < 1e-8) {
				t.Fatalf("seed %d: column %d is off by %g", seed, j, miss)
			}
		}
		if x3, y3 := solve(3); !slices.Equal(x, x3) || !slices.Equal(y, y3) {
			t.Fatalf("seed %d: three threads give another answer than one", seed)
		}
	}
}
