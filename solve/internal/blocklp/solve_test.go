package blocklp

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"intertie/internal/shared"
	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve/internal/blocktest"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/formulate"
	"intertie/solve/simplex"
)

func defaults(method string) Options {
	return Options{Method: method, Engine: simplex.New(), Gap: DefaultGap, Threads: 2}
}

func mustSolve(t *testing.T, blocks *lp.Blocks, options Options) *Answer {
	t.Helper()
	answer, err := Solve(t.Context(), blocks, options)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func synthetic(t *testing.T, name string) *lp.Blocks {
	t.Helper()
	return formulated(t, shared.Cases("synthetic", name+".yaml"))
}

func formulated(t *testing.T, path string) *lp.Blocks {
	t.Helper()
	file, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := file.Scenario(scenarios.Base)
	if err != nil {
		t.Fatal(err)
	}
	return formulate.Build(scenario).LP
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(b)) }

func TestBarrierAgreesWithSimplexOnWholeLPsAndInsideRounds(t *testing.T) {
	inRounds := defaults("")
	inRounds.NoFinish, inRounds.Decompose.LargeRows = true, 1
	for seed := range uint64(200) {
		blocks := blocktest.Random(seed)
		want := blocktest.Solve(t, blocks.Problem)
		for _, options := range []Options{defaults(solved.Barrier), inRounds} {
			if got := mustSolve(t, blocks, options); got.Status != want.Status || want.Status == lp.Optimal && !near(got.Objective, want.Objective) {
				t.Errorf("seed %d, %q: %s at %v, want %s at %v", seed, options.Method, got.Status, got.Objective, want.Status, want.Objective)
			}
		}
	}
}

func TestAnswerSaysWhatDidTheWork(t *testing.T) {
	small, larger := synthetic(t, "peak-2x1x6"), synthetic(t, "peak-4x9x6")
	stepsOnly := defaults("")
	stepsOnly.NoFinish = true
	for _, c := range []struct {
		blocks  *lp.Blocks
		options Options
		want    string
	}{
		{larger, defaults(""), solved.Barrier},
		{small, defaults(solved.Barrier), solved.Barrier},
		{small, defaults(direct), solved.Simplex},
		{small, defaults(Auto), solved.Simplex},
		{small, stepsOnly, solved.Bundle},
	} {
		got := mustSolve(t, c.blocks, c.options)
		if got.Status != lp.Optimal || got.SolvedBy != c.want {
			t.Errorf("%q: %s by %s, want %s", c.options.Method, got.Status, got.SolvedBy, c.want)
		}
		estimates := 0
		for _, step := range got.Steps {
			if step.Primal != nil && step.Dual != nil {
				estimates++
			}
			if step.Cost != nil && *step.Cost < got.Objective*(1-1e-9) || step.Bound != nil && *step.Bound > got.Objective*(1+1e-9) {
				t.Errorf("%q: %+v does not enclose the optimum", c.options.Method, step)
			}
		}
		for _, phase := range got.Phases {
			if phase.Name == solved.InteriorPoint {
				estimates -= phase.Iterations
			}
			if phase.Gap != nil && phase.GapAfterwards != nil && *phase.Gap < *phase.GapAfterwards-1e-12 {
				t.Errorf("%q: %s claims to have proved more than is true", c.options.Method, solved.Phase(phase))
			}
		}
		if estimates != 0 {
			t.Errorf("%q: the steps and the interior-point iterations differ by %d", c.options.Method, estimates)
		}
	}
}

func TestStopInTheFinishReturnsTheRoundsPlan(t *testing.T) {
	blocks, options := synthetic(t, "peak-4x9x6"), defaults("")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options.Progress = func(step model.Step) {
		if step.Phase == solved.InteriorPoint && step.Iteration == 2 {
			cancel()
		}
	}
	got, err := Solve(ctx, blocks, options)
	if err != nil || got.Status != lp.Stopped || got.SolvedBy != solved.Bundle || certify.Feasible(blocks.Problem, got.X) != nil {
		t.Errorf("%v: %s by %s at %v", err, got.Status, got.SolvedBy, got.Objective)
	}
}

func TestBudget(t *testing.T) {
	sized := func(rows ...int) *lp.Blocks {
		b := &lp.Blocks{Names: make([]string, len(rows))}
		for block, n := range rows {
			b.RowBlock = append(b.RowBlock, slices.Repeat([]int{block}, n)...)
		}
		return b
	}
	if !withinBudget(sized(slices.Repeat([]int{3000}, 30)...)) || withinBudget(sized(largeRows, 10)) || withinBudget(sized(19000, 19000)) {
		t.Error("many small blocks are worth a round, and large ones are not")
	}
	solver, err := budgetEngine{simplex.New(), 10}.Load(synthetic(t, "peak-2x5x6").Problem)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := solver.Solve(t.Context()); !errors.Is(err, errOverBudget) {
		t.Errorf("got %v after ten pivots", err)
	}
}
