// Package enginetest holds the tests that every lp.Engine must pass, and the random
// LPs on which engines and the presolve are compared.
package enginetest

import (
	"math"
	"os"
	"slices"
	"testing"

	"intertie/model/lp"
	"intertie/solve/clp"
	"intertie/solve/internal/certify"
)

// Clp returns the Clp engine. If its library is missing the test is skipped, except in CI.
func Clp(t testing.TB) lp.Engine {
	t.Helper()
	engine, err := clp.New("")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	return engine
}

// Reference solves p with Clp from the slack basis, which bypasses the presolve.
func Reference(t testing.TB, p *lp.Problem) *lp.Solution {
	t.Helper()
	solver := Load(t, Clp(t), p)
	if err := solver.SetBasis(solver.Basis()); err != nil {
		t.Fatal(err)
	}
	return Solve(t, solver, p)
}

// Load loads p, for as long as the test runs.
func Load(t testing.TB, engine lp.Engine, p *lp.Problem) lp.Solver {
	t.Helper()
	solver, err := engine.Load(p)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(solver.Close)
	return solver
}

// Solve solves, and proves the answer afresh against p, the problem that the solver should hold.
func Solve(t testing.TB, solver lp.Solver, p *lp.Problem) *lp.Solution {
	t.Helper()
	got, err := solver.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	proved := &lp.Solution{Status: got.Status, X: got.X, Dual: got.Dual, Farkas: slices.Clone(got.Farkas), Ray: slices.Clone(got.Ray)}
	if err := certify.Check(p, proved); err != nil {
		t.Fatalf("the answer %q is not proved: %v", got.Status, err)
	}
	if got.Status == lp.Optimal {
		if !near(got.Objective, proved.Objective) || !slices.EqualFunc(got.Activity, proved.Activity, near) || !slices.EqualFunc(got.Reduced, proved.Reduced, near) {
			t.Fatalf("the objective, activities or reduced costs do not follow from X and Dual: %+v", got)
		}
		CheckBasis(t, p, solver.Basis())
	}
	return got
}

// CheckBasis checks that a basis has one member for each row, and names no missing bound.
func CheckBasis(t testing.TB, p *lp.Problem, b lp.Basis) {
	t.Helper()
	if len(b.Rows) != p.NumRows() || len(b.Cols) != p.NumCols() {
		t.Fatalf("the basis has %d rows and %d columns, want %d and %d", len(b.Rows), len(b.Cols), p.NumRows(), p.NumCols())
	}
	lower, upper, basic := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper), 0
	for k, status := range slices.Concat(b.Cols, b.Rows) {
		hasLower, hasUpper := !math.IsInf(lower[k], 0), !math.IsInf(upper[k], 0)
		if status == lp.Basic {
			basic++
		} else if status == lp.AtLower && !hasLower || status == lp.AtUpper && !hasUpper || status == lp.Free && (hasLower || hasUpper) {
			t.Fatalf("variable %d, in [%v, %v], has the status %d", k, lower[k], upper[k], status)
		}
	}
	if basic != p.NumRows() {
		t.Fatalf("the basis has %d members, want %d", basic, p.NumRows())
	}
}
