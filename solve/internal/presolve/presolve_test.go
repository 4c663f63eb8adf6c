package presolve_test

import (
	"math"
	"slices"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/enginetest"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/presolve"
)

type row = []float64

var inf = math.Inf(1)

// solvedByPresolve checks that nothing is left of p, and returns its proved optimum.
func solvedByPresolve(t *testing.T, p *lp.Problem) *lp.Solution {
	t.Helper()
	r := presolve.Reduce(t.Context(), p, presolve.Options{})
	if r == nil || r.Problem.NumRows()+r.Problem.NumCols() > 0 {
		t.Fatal("the presolve leaves something to solve")
	}
	x, dual, basis := r.Postsolve(nil, nil, lp.Basis{})
	s := &lp.Solution{Status: lp.Optimal, X: x, Dual: dual}
	if err := certify.Check(p, s); err != nil {
		t.Fatal(err)
	}
	enginetest.CheckBasis(t, p, basis)
	return s
}

func boxed(p *lp.Problem, upper ...float64) *lp.Problem {
	copy(p.ColUpper, upper)
	return p
}

func TestEachRuleSolvesItsCase(t *testing.T) {
	for name, c := range map[string]struct {
		p    *lp.Problem
		want float64
	}{
		"singleton row":      {enginetest.Dense(row{3}, row{4, 2, inf}), 6},
		"forcing row":        {boxed(enginetest.Dense(row{1, 2, 3}, row{6, 1, 2, 3, inf}), 1, 1, 1), 6},
		"redundant row":      {boxed(enginetest.Dense(row{-1, -2}, row{-inf, 1, 1, 5}), 2, 3), -8},
		"doubleton equation": {boxed(enginetest.Dense(row{1, 3}, row{5, 1, 1, 5}), 2, 9), 11},
		"loose column":       {enginetest.Dense(row{0, 1}, row{3, 1, 1, inf}, row{4, 2, -1, inf}), 0},
		"parallel columns":   {boxed(enginetest.Dense(row{1, 2, 3}, row{5, 1, 2, 3, inf}), 1, 1, 1), 5},
		"dominated columns":  {enginetest.Dense(row{2, 3, 9}, row{10, 1, 1, 1, inf}), 20},
		"parallel rows":      {enginetest.Dense(row{1, 3}, row{2, 1, 1, inf}, row{-inf, -2, -2, -6}), 3},
	} {
		t.Run(name, func(t *testing.T) {
			if got := solvedByPresolve(t, c.p).Objective; math.Abs(got-c.want) > 1e-12 {
				t.Errorf("the optimum is %v, want %v", got, c.want)
			}
		})
	}
}

// chain passes a fuel through costless technologies, each with a ≥ balance, to a demand of 5.
// All count towards one limit, which is a long row.
func chain(length int) *lp.Problem {
	p := &lp.Problem{RowLower: make([]float64, length+1), RowUpper: slices.Repeat(row{inf}, length+1)}
	p.RowLower[length-1], p.RowLower[length], p.RowUpper[length] = 5, -inf, 10*float64(length)
	cols := []lp.Col{{Cost: 3, Upper: inf, Index: []int32{0, int32(length)}, Value: row{1, 1}}}
	for k := range int32(length - 1) {
		cols = append(cols, lp.Col{Upper: inf, Index: []int32{k, k + 1, int32(length)}, Value: row{-1, 1, 1}})
	}
	lpedit.AddCols(p, cols)
	return p
}

func TestLongChainVanishes(t *testing.T) {
	if got := solvedByPresolve(t, chain(100_000)).Objective; got != 15 {
		t.Errorf("the optimum is %v, want 15", got)
	}
}

func TestFreeCapacityIsNoLargerThanItsUse(t *testing.T) {
	// Capacity costs nothing, up to 99999999, and must cover an activity of 5 at a factor of 0.5.
	p := boxed(enginetest.Dense(row{0, 1, 2}, row{-inf, -0.5, 1, 0, 0}, row{5, 0, 1, 1, inf}), 99999999)
	if got, _ := roundTrip(t, p); got == nil || !slices.Equal(got.X, row{10, 5, 0}) {
		t.Errorf("the solution is %v, want [10 5 0]", got)
	}
}

func TestRelaxFarDropsOnlyFarBounds(t *testing.T) {
	p := boxed(enginetest.Dense(row{1, 1, 1}, row{4, 2, 1, 1, inf}, row{5, 1, 3, 1, inf}, row{6, 1, 1, 4, inf}), 99999999, 999, 7)
	for relax, want := range map[bool]row{false: {99999999, 999, 7}, true: {inf, 999, 7}} {
		if got := presolve.Reduce(t.Context(), p, presolve.Options{RelaxFar: relax}).Problem.ColUpper; !slices.Equal(got, want) {
			t.Errorf("with RelaxFar %v the upper bounds are %v, want %v", relax, got, want)
		}
	}
}
