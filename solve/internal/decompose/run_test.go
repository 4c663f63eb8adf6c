package decompose

import (
	"math"
	"math/rand/v2"
	"testing"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/blocktest"
	"intertie/solve/simplex"
)

var variants = []Options{
	{},
	{Kinks: true},
	{Enrichment: Massive, Bundle: bundle.Options{Stabiliser: bundle.Diamond, SoftDomain: true}},
	{Exchange: Loose, Bundle: bundle.Options{CutRule: bundle.Aggregation, BundleSize: 2}},
	{Exchange: Merged, Bundle: bundle.Options{Stabiliser: bundle.Proximal, CutRule: bundle.Selection}},
	{Nested: true},
	{Enrichment: Selective, Bundle: bundle.Options{Stabiliser: bundle.None}},
}

func TestInvariantsOnRandomBlocks(t *testing.T) {
	checked := map[bool]int{} // comparisons of cuts, by kind
	for seed := range uint64(200) {
		blocks := blocktest.Random(seed)
		want := blocktest.Solve(t, blocks.Problem)
		for v, options := range variants {
			options.Bundle.Engine, options.Bundle.Gap, options.Bundle.Threads = simplex.New(), 1e-6, 1
			run, err := Begin(t.Context(), blocks, options)
			if err != nil {
				t.Fatal(err)
			}
			followRun(t, run, want)
			checkCuts(t, run.system, rand.New(rand.NewPCG(seed, 0)), checked)
			if outcome, err := run.Outcome(); err != nil || outcome.Status != want.Status {
				t.Errorf("got %+v and %v, want %s", outcome, err, want.Status)
			}
			if run.Close(); t.Failed() {
				t.Fatalf("seed %d, variant %d", seed, v)
			}
		}
	}
	if checked[false] < 1000 || checked[true] < 1000 {
		t.Errorf("too few cuts were checked: %v", checked)
	}
}

// followRun checks at each step that the centre's cost never rises and the bound never passes the optimum.
func followRun(t *testing.T, run *Run, want *lp.Solution) {
	for centre := math.Inf(1); !run.Done(); {
		if err := run.Step(t.Context()); err != nil {
			t.Error(err)
			return
		}
		if err := run.Prove(t.Context()); err != nil {
			t.Error(err)
			return
		}
		p := run.Progress()
		if p.Centre > centre {
			t.Errorf("the centre's cost rose from %v to %v", centre, p.Centre)
		}
		if want.Status == lp.Optimal && p.Bound > want.Objective+1e-7 || want.Status == lp.Unbounded && !math.IsInf(p.Bound, -1) {
			t.Errorf("the bound is %v, and the LP %s at %v", p.Bound, want.Status, want.Objective)
		}
		centre = p.Centre
	}
}

// checkCuts compares each cut with the block's least cost at random arguments, solved from cold.
func checkCuts(t *testing.T, s *system, random *rand.Rand, checked map[bool]int) {
	for i, o := range s.oracles {
		for range 8 {
			at, moved := make([]float64, len(o.links)), o.problem.Clone()
			for k, row := range o.links {
				at[k] = math.Round(random.NormFloat64() * o.scale[k])
				moved.RowLower[row] -= at[k]
				moved.RowUpper[row] -= at[k]
			}
			truth := blocktest.Solve(t, moved)
			if truth.Status == lp.Infeasible {
				continue
			}
			least := map[bool]float64{true: 0, false: truth.Objective}
			if truth.Status == lp.Unbounded {
				least[false] = math.Inf(-1)
			}
			for _, cut := range s.search.Cuts(i) {
				checked[cut.Feasibility]++
				if cut.At(at) > least[cut.Feasibility]+1e-7 {
					t.Errorf("the cut %+v is %v at %v, where the block is %s at %v", cut, cut.At(at), at, truth.Status, truth.Objective)
				}
			}
		}
	}
}
