package decompose

import (
	"math"
	"testing"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/blocktest"
	"intertie/solve/internal/certify"
	"intertie/solve/simplex"
)

// The kinks' model is exact at each point that has been tried, so with no room to move it gives each
// block's cost. With all the room it gives a bound, which its duals prove on the whole LP.
func TestKinksAreExactWhereTriedAndBelowElsewhere(t *testing.T) {
	kinks, bounds := 0, 0
	for seed := range uint64(1000) {
		blocks := blocktest.Random(seed)
		want := blocktest.Solve(t, blocks.Problem)
		if want.Status != lp.Optimal {
			continue
		}
		run, err := Begin(t.Context(), blocks, Options{Kinks: true, Bundle: bundle.Options{Engine: simplex.New(), Gap: 1e-6, Threads: 1}})
		if err != nil {
			t.Fatal(err)
		}
		for s := run.system; !run.Done(); {
			if err := run.Step(t.Context()); err != nil {
				t.Fatal(err)
			}
			best := s.search.Result()
			if best.Point == nil {
				continue
			}
			for i, cut := range adviceAt(t, s, best, 0).Cuts {
				model, cost := cut.At(s.oracles[i].argumentsAt(best.Point)), best.Replies[i].Value
				if math.Abs(model-cost) > 1e-7*(1+math.Abs(cost)) {
					t.Errorf("seed %d: block %d's model is %v where it costs %v", seed, i, model, cost)
				}
			}
			if advice := adviceAt(t, s, best, math.Inf(1)); advice.Point != nil {
				bounds++
				least, dual := boundOf(s, advice)
				proved, err := certify.Bound(blocks.Problem, want.X, dual)
				if err != nil || least > want.Objective+1e-7 || math.Abs(proved-least) > 1e-7*(1+math.Abs(least)) {
					t.Errorf("seed %d: the model's least cost is %v, of %v, and its duals prove %v: %v", seed, least, want.Objective, proved, err)
				}
			}
		}
		for _, b := range run.system.kinks.blocks {
			kinks += len(b.rows)
		}
		run.Close()
	}
	if kinks < 200 || bounds < 200 {
		t.Errorf("only %d kinks and %d bounds were checked", kinks, bounds)
	}
}

func adviceAt(t *testing.T, s *system, best *bundle.Result, radius float64) *bundle.Advice {
	t.Helper()
	var cuts [][]bundle.Cut
	for _, reply := range best.Replies {
		cuts = append(cuts, reply.Cuts)
	}
	advice, err := s.kinks.advise(t.Context(), best.Point, radius, cuts)
	if err != nil || advice == nil {
		t.Fatalf("no advice: %v", err)
	}
	return advice
}

// boundOf returns the model's cost at the advice's point, and its duals for the whole LP.
func boundOf(s *system, advice *bundle.Advice) (cost float64, dual []float64) {
	cost, proof := s.shared.problem.Objective(advice.Point), &bundle.Multipliers{Rows: advice.Rows}
	for i, cut := range advice.Cuts {
		cost += cut.At(s.oracles[i].argumentsAt(advice.Point))
		proof.Witnesses = append(proof.Witnesses, cut.Witness)
	}
	return cost, s.duals(proof)
}
