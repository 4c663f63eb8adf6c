package enginetest

import (
	"math/rand/v2"
	"testing"

	"intertie/model/lp"
)

// Properties checks an engine on seeded random LPs.
func Properties(t *testing.T, engine lp.Engine) {
	for name, test := range map[string]func(*testing.T, *rand.Rand, lp.Engine){
		"agrees with Clp": agreesWithClp, "any units": anyUnits, "warm equals cold": warmEqualsCold, "ranges hold": rangesHold,
	} {
		t.Run(name, func(t *testing.T) {
			EachSeed(t, 300, func(t *testing.T, r *rand.Rand) { test(t, r, engine) })
		})
	}
}

func wantSame(t *testing.T, got, want *lp.Solution) {
	t.Helper()
	if got.Status != want.Status || got.Status == lp.Optimal && !near(got.Objective, want.Objective) {
		t.Fatalf("%s at %v, want %s at %v", got.Status, got.Objective, want.Status, want.Objective)
	}
}

func agreesWithClp(t *testing.T, r *rand.Rand, engine lp.Engine) {
	p := Random(r)
	wantSame(t, Solve(t, Load(t, engine, p), p), Reference(t, p))
}

func anyUnits(t *testing.T, r *rand.Rand, engine lp.Engine) {
	p := Random(r)
	q, factor := InOtherUnits(r, p, 3)
	got := Solve(t, Load(t, engine, q), q)
	got.Objective /= factor
	wantSame(t, got, Solve(t, Load(t, engine, p), p))
}

func warmEqualsCold(t *testing.T, r *rand.Rand, engine lp.Engine) {
	m := load(t, engine, Random(r))
	for range 6 {
		wantSame(t, Solve(t, m.solver, m.p), Solve(t, Load(t, engine, m.p), m.p))
		for range 1 + r.IntN(3) {
			m.editAtRandom(t, r)
		}
	}
}

// rangesHold checks that the optimum moves at the dual's rate to both ends of a row's range.
func rangesHold(t *testing.T, r *rand.Rand, engine lp.Engine) {
	p := Random(r)
	solver := Load(t, engine, p)
	base := Solve(t, solver, p)
	if base.Status != lp.Optimal || p.NumRows() == 0 {
		return
	}
	i := r.IntN(p.NumRows())
	down, up := solver.RangeRow(i)
	if !(down <= 0 && up >= 0) {
		t.Fatalf("the range is [%v, %v]", down, up)
	}
	for _, end := range []float64{max(down, -100), min(up, 100)} {
		const resolution = 1e-6 // a shift that is only roundoff may be infeasible by as much
		if end > -resolution && end < resolution {
			continue
		}
		shift, q := 0.999*end, p.Clone()
		q.RowLower[i] += shift
		q.RowUpper[i] += shift
		wantSame(t, Solve(t, Load(t, engine, q), q), &lp.Solution{Status: lp.Optimal, Objective: base.Objective + base.Dual[i]*shift})
	}
}
