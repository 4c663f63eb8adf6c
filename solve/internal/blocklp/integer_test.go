package blocklp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/clp"
	"intertie/solve/internal/blocktest"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// randomWhole returns a random LP in which up to four columns, with few values each, must be whole.
// Its quantities are scaled, so that the relaxation's optimum seldom is.
func randomWhole(seed uint64) *lp.Blocks {
	b := blocktest.InUnits(blocktest.Random(seed), 0.7, 1)
	p := b.Problem
	for j := int(seed % 2); j < p.NumCols() && len(p.Integers) < 4; j += 2 {
		p.Integers = append(p.Integers, j)
		p.ColLower[j] = max(p.ColLower[j], min(p.ColUpper[j], 3)-5)
		p.ColUpper[j] = min(p.ColUpper[j], p.ColLower[j]+5)
	}
	return b
}

// knapsacks returns a problem with a deep tree: n yes-or-no projects must cover three needs, or pay for what they miss.
func knapsacks(seed uint64, n int) *lp.Blocks {
	random := rand.New(rand.NewPCG(seed, 1))
	var b lpedit.Builder
	needs := make([]lp.Row, 3)
	var integers []int
	for range n {
		j := b.AddCol(10+5*random.Float64(), 0, 1)
		integers = append(integers, int(j))
		for i := range needs {
			needs[i].Index, needs[i].Value = append(needs[i].Index, j), append(needs[i].Value, 1+3*random.Float64())
		}
	}
	for _, need := range needs {
		need.Lower, need.Upper = float64(n), math.Inf(1)
		b.AddRow(need)
		b.Extend(b.AddCol(8, 0, math.Inf(1)), 1)
	}
	p := b.Problem()
	p.Integers = integers
	return unblocked(p)
}

func unblocked(p *lp.Problem) *lp.Blocks {
	shared := []int{lp.Shared}
	return &lp.Blocks{Problem: p, RowBlock: slices.Repeat(shared, p.NumRows()), ColBlock: slices.Repeat(shared, p.NumCols())}
}

// checkWholePlan checks that the plan is whole, and that with its duals it is an optimum of the LP with the integers fixed.
func checkWholePlan(p *lp.Problem, a *Answer) error {
	fixed := p.Clone()
	for _, j := range p.Integers {
		if a.X[j] != math.Round(a.X[j]) {
			return fmt.Errorf("column %d is %v", j, a.X[j])
		}
		fixed.ColLower[j], fixed.ColUpper[j] = a.X[j], a.X[j]
	}
	return errors.Join(certify.Feasible(p, a.X), certify.Check(fixed, &lp.Solution{Status: lp.Optimal, X: a.X, Dual: a.Dual}))
}

func TestWholeOptimumIsThatOfEnumeration(t *testing.T) {
	ways := []Options{defaults(solved.Bundle), defaults("benders"), defaults(solved.Barrier), defaults(direct)}
	if engine, err := clp.New(""); err == nil {
		ways = append(ways, Options{Engine: engine, Gap: DefaultGap, Threads: 2})
	}
	statuses := map[lp.Status]int{}
	for seed := range uint64(330) {
		blocks := randomWhole(seed)
		if seed >= 300 {
			blocks = knapsacks(seed, 10)
		}
		status, cost := blocktest.Enumerate(t, blocks.Problem)
		statuses[status]++
		for _, options := range ways {
			got := mustSolve(t, blocks, options)
			if got.Status != status || status == lp.Optimal && (!near(got.Objective, cost) || got.LowerBound > cost+1e-9 || got.Gap > DefaultGap) {
				t.Fatalf("seed %d, %q: %s between %v and %v, want %s at %v", seed, options.Method, got.Status, got.LowerBound, got.Objective, status, cost)
			}
			if status == lp.Optimal {
				if err := checkWholePlan(blocks.Problem, got); err != nil {
					t.Errorf("seed %d, %q: %v", seed, options.Method, err)
				}
			}
		}
	}
	if min(statuses[lp.Optimal], statuses[lp.Infeasible], statuses[lp.Unbounded]) < 10 {
		t.Errorf("some status is too rare to be tested: %v", statuses)
	}
}

func TestCbcReadsEveryKindOfIntegerBound(t *testing.T) {
	inf := math.Inf(1)
	var b lpedit.Builder
	for k, bounds := range [][2]float64{{0, inf}, {2, inf}, {-inf, inf}, {-inf, 9}, {-9, -2}, {0, 5}, {3, 3}, {0, inf}} {
		b.AddRow(lp.Row{Lower: -7.5, Upper: 7.5, Index: []int32{b.AddCol([]float64{-1, -2, 3, 4, 5, -6, 7, -8}[k], bounds[0], bounds[1])}, Value: []float64{1}})
	}
	p := b.Problem()
	p.Integers, p.Offset = []int{0, 1, 2, 3, 4, 5, 6}, 100
	const want = 100 - 7*(1+2+3+4+5) - 6*5 + 7*3 - 8*7.5
	if ours, cbc := mustSolve(t, unblocked(p), defaults("")).Objective, blocktest.Cbc(t, p); ours != want || cbc != want {
		t.Errorf("we find %v and cbc %v, want %v", ours, cbc, want)
	}
}

func TestStoppedSearchKeepsAWholePlanAndAProvedBound(t *testing.T) {
	blocks := knapsacks(1, 30)
	best := mustSolve(t, blocks, defaults(""))
	alone := defaults("")
	alone.Threads = 1
	if again := mustSolve(t, blocks, alone); !slices.Equal(again.X, best.X) || again.Phases[1].Iterations != best.Phases[1].Iterations {
		t.Error("the search depends on the number of threads")
	}
	for _, phase := range []string{solved.Direct, solved.BranchAndBound} {
		ctx, cancel := context.WithCancel(t.Context())
		options := defaults("")
		options.Progress = func(step model.Step) {
			if step.Phase == phase && step.Iteration > 5 {
				cancel()
			}
			if step.Cost != nil && *step.Cost < best.LowerBound {
				t.Errorf("%s shows the cost of a fractional plan", step.Phase)
			}
		}
		got, err := Solve(ctx, blocks, options)
		cancel()
		switch {
		case err != nil:
			t.Fatal(err)
		case got.Status != lp.Stopped || got.LowerBound > best.Objective || math.IsInf(got.LowerBound, 0):
			t.Errorf("in %s: %s with the bound %v", phase, got.Status, got.LowerBound)
		case phase == solved.Direct && got.X != nil:
			t.Error("the relaxation's plan was returned")
		case phase == solved.BranchAndBound && (got.X == nil || checkWholePlan(blocks.Problem, got) != nil):
			t.Errorf("the plan is %v", got.X)
		}
	}
}

// A unit so large that the relaxation builds a billionth of it, which passes for none.
func TestATinyFractionIsNotTakenForWhole(t *testing.T) {
	var b lpedit.Builder
	built, bought := b.AddCol(50, 0, 1), b.AddCol(100, 0, math.Inf(1))
	b.AddRow(lp.Row{Lower: 1, Upper: math.Inf(1), Index: []int32{built, bought}, Value: []float64{1e9, 1}})
	p := b.Problem()
	p.Integers = []int{0}
	if got := mustSolve(t, unblocked(p), defaults("")); got.Status != lp.Optimal || got.Objective != 50 {
		t.Errorf("%s at %v, want 50", got.Status, got.Objective)
	}
}
