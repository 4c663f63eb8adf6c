package solve

import (
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/blocktest"
	"intertie/solve/internal/certify"
)

// choices has each choice of the method that is not a default, as flags would give it.
var choices = []string{
	"method=benders",
	"norm=l1", "norm=l2",
	"step=1",
	"radius=0.02", "min-radius=0.1", "max-radius=0.1",
	"radius-rule=fixed", "radius-rule=inertia", "radius-rule=inertia theta=2", "radius-rule=inertia inertia=1",
	"cuts=accumulation", "cuts=selection", "cuts=selection selection-threshold=0.5", "cuts=selection selection-interval=5",
	"cuts=aggregation", "cuts=aggregation bundle-size=3",
	"infeasible=sigma", "infeasible=penalty", "infeasible=penalty penalty=0.01",
	"enrichment=selective", "enrichment=massive",
	"exchange=equal", "exchange=loose", "exchange=merged",
	"nested=true",
	"no-kinks=true",
}

// stepsOnly returns the options of a list of name=value, with no finish.
func stepsOnly(t testing.TB, list string) Options {
	t.Helper()
	options := Options{NoFinish: true, MaxIterations: 20000, Threads: 1}
	for _, pair := range strings.Fields(list) {
		name, value, _ := strings.Cut(pair, "=")
		if err := options.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	return options
}

// sensiblePairs returns every two choices that can be made together.
func sensiblePairs(t testing.TB) (pairs []string) {
	for i, a := range choices {
		for _, b := range choices[:i] {
			name, _, _ := strings.Cut(a, "=")
			if pair := b + " " + a; !strings.HasPrefix(b, name+"=") && stepsOnly(t, pair).Validate() == nil {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

func mustSolveBlocks(t testing.TB, blocks *lp.Blocks, options Options) *Answer {
	t.Helper()
	answer, err := Blocks(context.Background(), blocks, options)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// disagreement solves an LP and says how the answer, or a step on the way, contradicts
// the known status and least cost. Costs may differ by slack beyond the gap.
func disagreement(blocks *lp.Blocks, options Options, status lp.Status, least, slack float64) error {
	got, err := Blocks(context.Background(), blocks, options)
	if err != nil {
		return err
	}
	if got.Status != status {
		return fmt.Errorf("%s after %d iterations with gap %g, want %s", got.Status, got.Iterations, got.Gap, status)
	}
	if status != lp.Optimal {
		return certify.Check(blocks.Problem, &lp.Solution{Status: status, X: got.X, Farkas: got.Farkas, Ray: got.Ray})
	}
	slack += 1e-8 * math.Abs(least)
	for _, step := range got.Steps {
		if step.Bound != nil && *step.Bound > least+slack || step.Cost != nil && *step.Cost < least-slack {
			return fmt.Errorf("iteration %d has a bound or a cost on the wrong side of %v", step.Iteration, least)
		}
	}
	if got.Gap > 1e-6 || math.Abs(got.Objective-least) > 1e-6*math.Abs(least)+slack {
		return fmt.Errorf("cost %v with gap %g, want %v", got.Objective, got.Gap, least)
	}
	proved, err := certify.Bound(blocks.Problem, got.X, got.Dual)
	if err == nil && proved < least-1e-6*math.Abs(least)-slack {
		return fmt.Errorf("the duals prove only %v of %v", proved, least)
	}
	return err
}

// seeds returns the number of random LPs to try.
func seeds(quick uint64) uint64 {
	if os.Getenv("INTERTIE_SLOW") != "" {
		return 20 * quick
	}
	return quick
}

func TestRandomBlocksAgreeWithDirect(t *testing.T) {
	pairs := sensiblePairs(t)
	statuses := map[lp.Status]int{}
	for seed := range seeds(150) {
		blocks := blocktest.Random(seed)
		want := mustSolveBlocks(t, blocks, Options{Method: "direct"})
		statuses[want.Status]++
		lists := append([]string{"", "no-finish=false"}, choices...)
		for k := range 5 {
			lists = append(lists, pairs[(5*int(seed)+k)%len(pairs)])
		}
		for _, list := range lists {
			if err := disagreement(blocks, stepsOnly(t, list), want.Status, want.Objective, 1e-7); err != nil {
				t.Errorf("seed %d, %q: %v", seed, list, err)
			}
		}
	}
	if min(statuses[lp.Optimal], statuses[lp.Infeasible], statuses[lp.Unbounded]) < 15 {
		t.Errorf("some status is too rare to be tested: %v", statuses)
	}
}

func TestRandomBlocksOnClp(t *testing.T) {
	if _, err := (Options{Engine: "clp"}).resolved(); err != nil {
		t.Skip(err)
	}
	for seed := range seeds(100) {
		blocks := blocktest.Random(seed)
		want := mustSolveBlocks(t, blocks, Options{Method: "direct"})
		for _, list := range []string{"", choices[int(seed)%len(choices)]} {
			if err := disagreement(blocks, stepsOnly(t, "engine=clp "+list), want.Status, want.Objective, 1e-7); err != nil {
				t.Errorf("seed %d, %q: %v", seed, list, err)
			}
		}
	}
}

func TestRandomBlocksInOtherUnits(t *testing.T) {
	for seed := range seeds(200) {
		blocks := blocktest.Random(seed)
		want := mustSolveBlocks(t, blocks, Options{Method: "direct"})
		for _, units := range [][2]float64{{1e6, 1e9}, {1e-4, 1}, {1, 1e-6}, {1e9, 1e3}} {
			converted := blocktest.InUnits(blocks, units[0], units[1])
			for _, list := range []string{"", "no-kinks=true"} {
				if err := disagreement(converted, stepsOnly(t, list), want.Status, want.Objective*units[1], 1e-7*units[1]); err != nil {
					t.Errorf("seed %d in units %v, %q: %v", seed, units, list, err)
				}
			}
		}
	}
}
