package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/enginetest"
	"intertie/solve/internal/lpedit"
)

// Once its buffers have grown, a run of hundreds of pivots and several factorisations allocates nothing.
func TestPivotsAllocateNothing(t *testing.T) {
	for name, side := range map[string]state{"dual": atLower, "primal": atUpper} {
		p := covering(150)
		p.ColUpper = slices.Repeat([]float64{2}, p.NumCols())
		s := newTableau(p)
		allocations := testing.AllocsPerRun(2, func() {
			s.resetBasis()
			s.pricerLoaded = false // so that each run adds in the same order, and takes the same pivots
			for j := range s.n {
				s.states[j] = side
			}
			s.control = newControl(s.m, s.n, 0)
			if result := s.optimise(t.Context(), false); result != optimal {
				t.Fatalf("%s: the outcome is %d", name, result)
			}
		})
		if allocations != 0 || s.pivots < 200 || (s.primalPivots > 200) != (side == atUpper) {
			t.Errorf("%s: %v allocations in %d pivots, %d of them primal", name, allocations, s.pivots, s.primalPivots)
		}
	}
}

func wantExactWeights(t *testing.T, s *solver, after string) {
	t.Helper()
	for position, r := range s.rows {
		want := squaredNorm(s.factor.SolveLeaving(int32(position), nil))
		if math.Abs(r.weight-want) > 1e-6*want {
			t.Fatalf("after %s, weight %d is %v, want %v", after, position, r.weight, want)
		}
	}
}

func TestEditsKeepFactorsAndWeights(t *testing.T) {
	p := covering(presolveRows - 5)
	s := newSolver(p.Clone())
	x := enginetest.Solve(t, s, p).X
	wantExactWeights(t, s, "the first solve")
	used := int32(slices.Index(x, slices.Max(x)))

	cut := []lp.Row{{Lower: -infinity, Upper: x[used] / 2, Index: []int32{used}, Value: []float64{1}}}
	s.AddRows(cut)
	lpedit.AddRows(p, cut)
	cheap := []lp.Col{{Cost: 0.1, Upper: infinity, Index: []int32{0, 1, 2}, Value: []float64{1, 1, 1}}}
	s.AddCols(cheap)
	lpedit.AddCols(p, cheap)
	if !s.factored {
		t.Error("adding a row and a column lost the factors")
	}
	if got := enginetest.Solve(t, s, p); got.Iterations == 0 {
		t.Error("the edits changed nothing")
	}
	wantExactWeights(t, s, "adding a row and a column")

	slack := []int{slices.Index(s.Basis().Rows, lp.Basic)}
	s.DeleteRows(slack)
	lpedit.DeleteRows(p, slack)
	if got := enginetest.Solve(t, s, p); got.Iterations != 0 {
		t.Errorf("deleting a slack row cost %d pivots", got.Iterations)
	}
	wantExactWeights(t, s, "deleting a slack row")
}

func TestEachRemedySolves(t *testing.T) {
	p := covering(80)
	want := enginetest.Solve(t, newSolver(p.Clone()), p).Objective
	for attempt, fallback := range fallbacks {
		s := newSolver(p.Clone())
		s.SetRowBounds(0, 5, 5)
		if _, err := s.Solve(t.Context()); err != nil {
			t.Fatal(err)
		}
		s.SetRowBounds(0, p.RowLower[0], p.RowUpper[0])
		fallback(s)
		s.control = newControl(s.m, s.n, attempt)
		got, err := s.answer(s.optimise(t.Context(), s.cold))
		if err != nil {
			t.Fatalf("fallback %d: %v", attempt, err)
		}
		wantOptimum(t, got, want)
	}
}

// Factors that do not belong to the basis give an answer that fails its check, and a second attempt.
func TestRecoversFromWrongFactors(t *testing.T) {
	p := covering(40)
	s := newSolver(p.Clone())
	want := enginetest.Solve(t, s, p).Objective
	slices.Reverse(s.basis)
	wantOptimum(t, enginetest.Solve(t, s, p), want)
}

func TestRankingFindsTheHighestScore(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var tree ranking
	for _, size := range []int{1, 31, 32, 1024, 1100, 5} {
		tree.reset(size)
		scores := make([]float64, size)
		for range 3000 {
			item := r.Int32N(int32(size))
			scores[item] = r.Float64()
			tree.set(item, scores[item])
			for best := tree.best(); ; best = tree.best() {
				if want := slices.Max(scores); best == none && want > 0 || best != none && scores[best] != want {
					t.Fatalf("of %d items the best is %d, but the highest score is %v", size, best, want)
				}
				if best == none || r.IntN(2) == 0 {
					break
				}
				scores[best] = 0
				tree.drop(best)
			}
		}
	}
}

func TestSplitAtSlopeAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		points := make([]breakpoint, 1+r.IntN(30))
		for k := range points {
			points[k] = breakpoint{ratio: float64(r.IntN(20)), drop: float64(1 + r.IntN(3))}
		}
		slope := 0.5 + float64(r.IntN(60))
		split, passed := splitAtSlope(points, slope), 0.0
		for _, p := range points[:split] {
			passed += p.drop
			if slices.ContainsFunc(points[split:], func(q breakpoint) bool { return q.ratio < p.ratio }) {
				t.Fatalf("%v is split out of order at %d", points, split)
			}
		}
		if passed > slope || split < len(points) && passed+points[split].drop < slope {
			t.Fatalf("%v is split at %d for the slope %v", points, split, slope)
		}
	}
}
