package barrier

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"slices"
	"testing"

	"intertie/internal/netlib"
	"intertie/internal/shared"
	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve/bundle"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/enginetest"
	"intertie/solve/internal/formulate"
	"intertie/solve/simplex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func blocksOf(path string) *lp.Blocks {
	return formulate.Build(must(must(scenarios.Load(path)).Scenario(scenarios.Base))).LP
}

func generated(t testing.TB, shape synthetic.Shape) *lp.Blocks {
	path := filepath.Join(t.TempDir(), "generated.yaml")
	if err := os.WriteFile(path, shape.YAML(), 0o644); err != nil {
		t.Fatal(err)
	}
	return blocksOf(path)
}

// afterRounds returns where the bundle method stands after some iterations, and its best cost.
func afterRounds(t testing.TB, blocks *lp.Blocks, rounds, threads int) (start Start, cost float64) {
	if rounds == 0 {
		return Start{}, math.Inf(1)
	}
	options := decompose.Options{Bundle: bundle.Options{Engine: simplex.New(), Gap: 1e-6, Threads: threads}}
	search := must(decompose.Begin(t.Context(), blocks, options))
	defer search.Close()
	for range rounds {
		if err := search.Step(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	start.X, start.Dual, start.Basis = search.Point()
	return start, search.Progress().Value
}

func solveFrom(ctx context.Context, p *lp.Problem, start Start) *Result {
	return must(Solve(ctx, p, Options{Engine: simplex.New(), Threads: 2, Start: start}))
}

func phase(r *Result, name string) (model.Phase, bool) {
	k := slices.IndexFunc(r.Phases, func(p model.Phase) bool { return p.Name == name })
	if k < 0 {
		return model.Phase{}, false
	}
	return r.Phases[k], true
}

// checkResult proves a result afresh, and compares it with the known answer.
func checkResult(t *testing.T, p *lp.Problem, r *Result, status lp.Status, objective float64) {
	t.Helper()
	if r.Solution.Status != status {
		t.Fatalf("the status is %s, want %s", r.Solution.Status, status)
	}
	if err := certify.Check(p, r.Solution); err != nil {
		t.Fatal(err)
	}
	if status != lp.Optimal {
		return
	}
	enginetest.CheckBasis(t, p, r.Basis)
	if got := r.Solution.Objective; !(math.Abs(got-objective) <= 1e-7*(1+math.Abs(objective))) {
		t.Errorf("the cost is %.12g, want %.12g", got, objective)
	}
}

func TestNetlib(t *testing.T) {
	enginetest.EachNetlib(t, func(t *testing.T, p *lp.Problem, want netlib.LP) {
		result := solveFrom(t.Context(), p, Start{})
		checkResult(t, p, result, want.Status, want.Objective)
		_, began := phase(result, "interior point")
		if _, crossed := phase(result, "crossover"); want.Status == lp.Optimal && began && !crossed {
			t.Errorf("the interior-point method stalled: %+v", result.Phases)
		}
	})
}

// The start is nonsense, which may cost time but must not change the answer.
func TestRandomProblemsFromRandomStarts(t *testing.T) {
	enginetest.EachSeed(t, 400, func(t *testing.T, r *rand.Rand) {
		p := enginetest.Random(r)
		want := enginetest.Reference(t, p)
		start := Start{X: make([]float64, p.NumCols()), Dual: make([]float64, p.NumRows())}
		for i := range start.Dual {
			start.Dual[i] = r.NormFloat64()
		}
		for j := range start.X {
			start.X[j] = r.NormFloat64() * math.Pow(10, float64(r.IntN(7)-3))
		}
		checkResult(t, p, solveFrom(t.Context(), p, start), want.Status, want.Objective)
	})
}

func TestGeneratedScenariosNeedFewPivotsAfterTheCrossover(t *testing.T) {
	for _, shape := range []synthetic.Shape{
		{Regions: 3, Periods: 6, Slices: 6, Seed: 1},
		{Regions: 5, Periods: 4, Slices: 6, Pool: true, Seed: 2},
		{Regions: 2, Periods: 2, Slices: 48, Seed: 3},
	} {
		t.Run(shape.Name(), func(t *testing.T) {
			blocks := generated(t, shape)
			want := enginetest.Reference(t, blocks.Problem)
			start, _ := afterRounds(t, blocks, 3, 2)
			for _, engine := range []lp.Engine{simplex.New(), enginetest.Clp(t)} {
				result := must(Solve(t.Context(), blocks.Problem, Options{Engine: engine, Start: start, Threads: 2}))
				checkResult(t, blocks.Problem, result, lp.Optimal, want.Objective)
				if _, crossed := phase(result, "crossover"); !crossed || result.Solution.Iterations > want.Iterations/20 {
					t.Errorf("%s: the phases are %+v; solving whole takes %d pivots", engine.Name(), result.Phases, want.Iterations)
				}
			}
		})
	}
}

func TestTheBundlesPlanShortensTheFinishOnAnyNumberOfThreads(t *testing.T) {
	blocks := blocksOf(shared.Cases("synthetic", "peak-4x9x6.yaml"))
	start, _ := afterRounds(t, blocks, 3, 2)
	warm, cold := must(Solve(t.Context(), blocks.Problem, Options{Engine: simplex.New(), Start: start, Threads: 1})), must(Solve(t.Context(), blocks.Problem, Options{Engine: simplex.New(), Start: Start{}, Threads: 1}))
	checkResult(t, blocks.Problem, warm, lp.Optimal, 931930.462298)
	if w, c := warm.Phases[0].Iterations, cold.Phases[0].Iterations; w >= c {
		t.Errorf("%d iterations from the bundle's plan, and %d from nothing", w, c)
	}
	other := must(Solve(t.Context(), blocks.Problem, Options{Engine: simplex.New(), Start: start, Threads: 5}))
	if !reflect.DeepEqual(other.Solution, warm.Solution) || !reflect.DeepEqual(other.Basis, warm.Basis) {
		t.Error("five threads give another answer than one")
	}
}

// The cheapest source has a limit that looks like infinity, and the plan leaves it idle.
func TestAFarLimitThatBindsIsKept(t *testing.T) {
	p := blocksOf(shared.Cases("synthetic", "peak-2x1x6.yaml")).Problem
	const limit = 99999999
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, -0.001), append(p.ColLower, 0), append(p.ColUpper, limit)
	p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
	x := make([]float64, p.NumCols())
	if relaxed := withoutFarLimits(p, x).ColUpper[len(x)-1]; !math.IsInf(relaxed, 1) {
		t.Fatalf("the limit is %v in the relaxed problem", relaxed)
	}
	checkResult(t, p, solveFrom(t.Context(), p, Start{X: x}), lp.Optimal, 63865.606225-0.001*limit)
}

// countdown is a context that is done once it has been asked a number of times.
type countdown struct {
	context.Context
	cancel func()
	left   chan struct{}
}

func (c countdown) Err() error {
	select {
	case c.left <- struct{}{}:
	default:
		c.cancel()
	}
	return c.Context.Err()
}

func TestStoppingAtAnyTimeGivesStoppedOrTheOptimum(t *testing.T) {
	blocks := blocksOf(shared.Cases("synthetic", "peak-2x3x6.yaml"))
	plans := 0
	for looks := 0; ; looks += 1 + looks/8 {
		ctx, cancel := context.WithCancel(t.Context())
		result := solveFrom(countdown{ctx, cancel, make(chan struct{}, looks)}, blocks.Problem, Start{})
		cancel()
		if result.Solution.Status != lp.Stopped {
			checkResult(t, blocks.Problem, result, lp.Optimal, 168073.435286)
			if looks < 10 || plans == 0 {
				t.Errorf("the solve looked at its context %d times, and %d stops gave a plan", looks, plans)
			}
			return
		}
		if x := result.Solution.X; x != nil {
			plans++
			if err := certify.Feasible(blocks.Problem, x); err != nil || blocks.Problem.Objective(x) < 168073.43 {
				t.Errorf("a stop gave a plan that costs %v: %v", blocks.Problem.Objective(x), err)
			}
		}
	}
}

func TestProgressShowsEachPhaseAndIteration(t *testing.T) {
	var phases []string
	var last Progress
	p := blocksOf(shared.Cases("synthetic", "peak-2x3x6.yaml")).Problem
	result := must(Solve(t.Context(), p, Options{Engine: simplex.New(), Progress: func(at Progress) {
		switch at.Iteration {
		case 0:
			phases = append(phases, at.Phase)
		case last.Iteration + 1:
			last = at
		}
	}}))
	const optimum = 168073.435286
	checkResult(t, p, result, lp.Optimal, optimum)
	if want := []string{"presolve", "ordering", "interior point", "crossover"}; !slices.Equal(phases, want) || result.SolvedBy != "barrier" {
		t.Errorf("solved by %s in the phases %v", result.SolvedBy, phases)
	}
	if last.Iteration != result.Phases[0].Iterations || !(math.Abs(last.Primal/optimum-1)+math.Abs(last.Dual/optimum-1) < 1e-6) {
		t.Errorf("the last iteration shown is %+v, of %d", last, result.Phases[0].Iterations)
	}
}

func TestAFactorThatDoesNotFitIsRefused(t *testing.T) {
	p := generated(t, synthetic.Shape{Regions: 16, Periods: 9, Slices: 12, Seed: 1}).Problem
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	_, err := Solve(t.Context(), p, Options{Engine: simplex.New(), Progress: func(at Progress) {
		if at.Phase == "ordering" {
			debug.SetMemoryLimit(10 << 20)
		} else if at.Phase != "presolve" {
			t.Fatalf("the solve went on to the phase %s", at.Phase)
		}
	}})
	if !errors.Is(err, ErrMemory) {
		t.Errorf("the error is %v", err)
	}
}

func TestInfeasibilityIsProvedByTheLeastViolation(t *testing.T) {
	blocks := generated(t, synthetic.Shape{Regions: 3, Periods: 5, Slices: 6, Seed: 4})
	start, _ := afterRounds(t, blocks, 1, 2)
	p := blocks.Problem
	for j, cost := range p.Cost { // too little of everything that costs
		if cost > 0 {
			p.ColUpper[j] = max(p.ColLower[j], min(p.ColUpper[j], 0.9*start.X[j]))
		}
	}
	want := enginetest.Reference(t, p)
	result := solveFrom(t.Context(), blocks.Problem, start)
	checkResult(t, p, result, lp.Infeasible, 0)
	if want.Status != lp.Infeasible || len(result.Basis.Rows) > 0 {
		t.Errorf("Clp finds it %s, and the proof came from the simplex method: %+v", want.Status, result.Phases)
	}
}

func TestRowsWithoutColumnsCanBeInfeasible(t *testing.T) {
	p := &lp.Problem{RowLower: []float64{0, 1}, RowUpper: []float64{1, 2}}
	checkResult(t, p, solveFrom(t.Context(), p, Start{}), lp.Infeasible, 0)
}
