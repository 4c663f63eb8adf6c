package presolve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"intertie/internal/netlib"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/enginetest"
	"intertie/solve/internal/presolve"
)

// roundTrip solves p through the presolve and proves the answer. It returns nil if there is no optimum.
func roundTrip(t *testing.T, p *lp.Problem) (*lp.Solution, lp.Basis) {
	t.Helper()
	r := presolve.Reduce(t.Context(), p, presolve.Options{})
	if r == nil {
		return nil, lp.Basis{}
	}
	solver := enginetest.Load(t, enginetest.Clp(t), r.Problem)
	small := enginetest.Solve(t, solver, r.Problem)
	if small.Status != lp.Optimal {
		return nil, lp.Basis{}
	}
	x, dual, basis := r.Postsolve(small.X, small.Dual, solver.Basis())
	whole := &lp.Solution{Status: lp.Optimal, X: x, Dual: dual}
	if err := certify.Check(p, whole); err != nil {
		if enginetest.Reference(t, p).Status == lp.Unbounded {
			return nil, lp.Basis{}
		}
		t.Fatal(err)
	}
	enginetest.CheckBasis(t, p, basis)
	if x, _, _ := r.Postsolve(small.X, nil, lp.Basis{}); certify.Feasible(p, x) != nil {
		t.Errorf("without a basis: %v", certify.Feasible(p, x))
	}
	whole.Objective = small.Objective // so that callers check the reduced problem's constant
	return whole, basis
}

func TestRandomRoundTrip(t *testing.T) {
	enginetest.EachSeed(t, 2000, func(t *testing.T, r *rand.Rand) {
		p := enginetest.Random(r)
		want := enginetest.Reference(t, p)
		got, basis := roundTrip(t, p)
		if (got != nil) != (want.Status == lp.Optimal) {
			t.Fatalf("the LP is %s, but through the presolve its optimum is %v", want.Status, got)
		}
		if got == nil {
			return
		}
		if math.Abs(got.Objective-want.Objective) > 1e-7*(1+math.Abs(want.Objective)) {
			t.Errorf("the optimum is %v, want %v", got.Objective, want.Objective)
		}
		checkVertex(t, p, got, basis)

		q, factor := enginetest.InOtherUnits(r, p, 3)
		if got, _ := roundTrip(t, q); got == nil || math.Abs(got.Objective/factor-want.Objective) > 1e-6*(1+math.Abs(want.Objective)) {
			t.Errorf("in other units the solution is %v, want the optimum %v", got, want.Objective*factor)
		}
	})
}

// checkVertex checks that the basis is regular and that the solution is the one it defines.
func checkVertex(t *testing.T, p *lp.Problem, s *lp.Solution, b lp.Basis) {
	t.Helper()
	rows, cols := p.NumRows(), p.NumCols()
	values, multipliers := slices.Concat(s.X, s.Activity), slices.Concat(s.Reduced, s.Dual)
	lower, upper := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper)
	var members []float64
	for k, status := range slices.Concat(b.Cols, b.Rows) {
		want := [...]float64{lp.AtLower: lower[k], lp.AtUpper: upper[k], lp.Basic: values[k], lp.Free: 0}[status]
		if math.Abs(values[k]-want) > 1e-7 || status != lp.AtLower && multipliers[k] > 1e-7 || status != lp.AtUpper && multipliers[k] < -1e-7 {
			t.Fatalf("variable %d, in [%v, %v], has status %d, value %v and multiplier %v", k, lower[k], upper[k], status, values[k], multipliers[k])
		}
		if status != lp.Basic {
			continue
		}
		column := make([]float64, rows)
		if k >= cols {
			column[k-cols] = 1
		} else {
			index, entries := p.A.Column(k)
			for at, i := range index {
				column[i] = entries[at]
			}
		}
		members = append(members, column...)
	}
	if rows > 0 && mat.Cond(mat.NewDense(rows, rows, members), 1) > 1e13 {
		t.Fatal("the basis is singular")
	}
}

func TestNetlibRoundTrip(t *testing.T) {
	enginetest.EachNetlib(t, func(t *testing.T, p *lp.Problem, want netlib.LP) {
		got, _ := roundTrip(t, p)
		if got == nil {
			got = &lp.Solution{Status: lp.Infeasible}
		}
		if !want.Matches(got) {
			t.Errorf("%s at %v, want %s at %v", got.Status, got.Objective, want.Status, want.Objective)
		}
	})
}
