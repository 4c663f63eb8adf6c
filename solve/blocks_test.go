package solve

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

func TestAnswerIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	blocks := knownCase(t, "synthetic", "mixed-6x5x6.yaml").blocks
	for _, options := range []Options{{}, {NoFinish: true, MaxIterations: 15}} {
		options.Threads = 1
		one := mustSolveBlocks(t, blocks, options)
		options.Threads, options.Memory = 5, NewMemory() // nor does an empty memory change it
		five := mustSolveBlocks(t, blocks, options)
		if course(one) != course(five) || !slices.Equal(one.X, five.X) || !slices.Equal(one.Dual, five.Dual) {
			t.Errorf("with no-finish %v, one thread and five differ", options.NoFinish)
		}
	}
}

func TestStoppedSolveKeepsAFeasiblePlanAndItsGap(t *testing.T) {
	known := knownCase(t, "synthetic", "peak-2x5x6.yaml")
	interrupted := func(list string, iteration int) (*Answer, error) {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		options := stepsOnly(t, list)
		options.Progress = func(step model.Step) {
			if step.Iteration == iteration {
				cancel()
			}
		}
		return Blocks(ctx, known.blocks, options)
	}
	for name, stop := range map[string]func() (*Answer, error){
		"interrupt":             func() (*Answer, error) { return interrupted("", 3) },
		"interrupt with finish": func() (*Answer, error) { return interrupted("no-finish=false", 1) },
		"interrupt with slacks": func() (*Answer, error) { return interrupted("infeasible=penalty penalty=0.01", 5) },
		"interrupt when nested": func() (*Answer, error) { return interrupted("nested=true", 3) },
		"iteration limit": func() (*Answer, error) {
			return Blocks(context.Background(), known.blocks, stepsOnly(t, "max-iterations=4"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := stop()
			if err != nil {
				t.Fatal(err)
			}
			if got.Status != lp.Stopped || got.Iterations > 5 || len(got.Dual) != known.blocks.Problem.NumRows() {
				t.Fatalf("%s after %d iterations, with %d duals", got.Status, got.Iterations, len(got.Dual))
			}
			if err := certify.Feasible(known.blocks.Problem, got.X); err != nil {
				t.Fatal(err)
			}
			if got.LowerBound > known.Cost || got.Objective < known.Cost || math.IsInf(got.Gap, 0) || got.Gap < 1-known.Cost/got.Objective {
				t.Errorf("cost %v, bound %v and gap %v do not enclose %v", got.Objective, got.LowerBound, got.Gap, known.Cost)
			}
		})
	}
}

func TestStoppedBeforeAnyPlan(t *testing.T) {
	blocks := knownCase(t, "small", "needs-trade.yaml").blocks
	for _, options := range []Options{{TimeLimit: time.Nanosecond}, {Method: "direct", TimeLimit: time.Nanosecond}, {NoFinish: true, MaxIterations: 1}} {
		if got := mustSolveBlocks(t, blocks, options); got.Status != lp.Stopped || got.X != nil || !math.IsInf(got.Gap, 1) {
			t.Errorf("%+v: %s with the plan %v and gap %v", options, got.Status, got.X, got.Gap)
		}
	}
}

// After one iteration the cuts promise an endless gain from trade, but a bound is still found.
func TestStoppedSolveHasABoundBeforeItsCutsDo(t *testing.T) {
	blocks := market(500)
	blocks.Problem.ColUpper[0] = 800
	got := mustSolveBlocks(t, blocks, stepsOnly(t, "max-iterations=1"))
	if got.Status != lp.Stopped || got.LowerBound < -3*800 || got.LowerBound > -1000 {
		t.Errorf("%s with the bound %v", got.Status, got.LowerBound)
	}
}

func TestPhasesAddUp(t *testing.T) {
	got := mustSolveBlocks(t, knownCase(t, "small", "needs-trade.yaml").blocks, stepsOnly(t, ""))
	if len(got.Phases) != 2 || got.Phases[0].Name != "phase I" || got.Phases[1].Name != "bundle" ||
		got.Phases[0].Iterations+got.Phases[1].Iterations != got.Iterations || len(got.Steps) != got.Iterations {
		t.Errorf("%d iterations and %d steps in the phases %+v", got.Iterations, len(got.Steps), got.Phases)
	}
}

// market is a seller who earns 3 for each unit received, without limit, and a supplier who
// makes up to most units at 1 each. The shared column carries them, and has no bound.
func market(most float64) *lp.Blocks {
	inf := math.Inf(1)
	return &lp.Blocks{Names: []string{"seller", "supplier"}, RowBlock: []int{0, 1}, ColBlock: []int{0, 1, lp.Shared},
		Problem: &lp.Problem{Cost: []float64{-3, 1, 0}, ColLower: []float64{0, 0, 0}, ColUpper: []float64{inf, most, inf},
			RowLower: []float64{0, 0}, RowUpper: []float64{inf, inf},
			A: lp.Matrix{Start: []int32{0, 1, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{-1, 1, 1, -1}}}}
}

func TestBlockThatOnlyItsNeighbourBounds(t *testing.T) {
	for _, list := range append([]string{"", "no-finish=false"}, choices...) {
		knownLP{Status: lp.Optimal, Cost: -1000, blocks: market(500)}.check(t, list)
		knownLP{Status: lp.Unbounded, blocks: market(math.Inf(1))}.check(t, list)
	}
	// The seller's price is the only one that is optimal, and one block's duals alone do not give it.
	if got := mustSolveBlocks(t, market(500), stepsOnly(t, "")); math.Abs(got.Dual[0]-3)+math.Abs(got.Dual[1]-3) > 1e-9 {
		t.Errorf("the prices are %v, want 3 at both ends", got.Dual)
	}
}

func TestDegenerateShapes(t *testing.T) {
	relabelled := func(names int, rows, cols []int) *lp.Blocks {
		return &lp.Blocks{Problem: market(500).Problem, Names: make([]string, names), RowBlock: rows, ColBlock: cols}
	}
	crossed := market(500)
	crossed.Problem.ColLower[1] = 501
	const s = lp.Shared
	for name, known := range map[string]knownLP{
		"nothing":                   {lp.Optimal, 7, &lp.Blocks{Problem: &lp.Problem{Offset: 7}}},
		"no blocks":                 {lp.Optimal, -1000, relabelled(0, []int{s, s}, []int{s, s, s})},
		"no shared columns":         {lp.Optimal, -1000, relabelled(1, []int{0, 0}, []int{0, 0, 0})},
		"empty blocks":              {lp.Optimal, -1000, relabelled(4, []int{1, 3}, []int{1, 3, s})},
		"blocks with no columns":    {lp.Optimal, -1000, relabelled(2, []int{0, 1}, []int{s, s, s})},
		"bounds that cross":         {lp.Infeasible, 0, crossed},
		"a row that nothing enters": {lp.Infeasible, 0, &lp.Blocks{Problem: &lp.Problem{RowLower: []float64{1}, RowUpper: []float64{2}}, RowBlock: []int{s}}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, list := range append([]string{"", "no-finish=false"}, choices...) {
				known.check(t, list)
			}
		})
	}
}

func TestMergeIntoUnknownRegion(t *testing.T) {
	_, err := Blocks(context.Background(), market(1), Options{Exchange: "merged", MergeInto: "buyer"})
	if err == nil || !strings.Contains(err.Error(), `"buyer" among seller, supplier`) {
		t.Errorf("got %v", err)
	}
}
