package simplex

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"intertie/internal/netlib"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/enginetest"
	"intertie/solve/internal/lpedit"
)

// The conformance suite and the properties on random LPs run from solve/internal/enginetest.

func TestNetlib(t *testing.T) { enginetest.Netlib(t, New()) }

// eachFeasible runs a test on the feasible Netlib LPs, each with the same random numbers.
func eachFeasible(t *testing.T, test func(t *testing.T, r *rand.Rand, p *lp.Problem, optimum float64)) {
	enginetest.EachNetlib(t, func(t *testing.T, p *lp.Problem, want netlib.LP) {
		if want.Status == lp.Optimal {
			p.RowNames, p.ColNames = nil, nil
			test(t, rand.New(rand.NewPCG(1, 2)), p, want.Objective)
		}
	})
}

func wantOptimum(t *testing.T, got *lp.Solution, want float64) {
	t.Helper()
	if got.Status != lp.Optimal || math.Abs(got.Objective-want) > 1e-7*math.Abs(want) {
		t.Fatalf("%s at %.12g, want optimal at %.12g", got.Status, got.Objective, want)
	}
}

func TestNetlibInOtherUnits(t *testing.T) {
	eachFeasible(t, func(t *testing.T, r *rand.Rand, p *lp.Problem, optimum float64) {
		q, factor := enginetest.InOtherUnits(r, p, 5)
		wantOptimum(t, enginetest.Solve(t, enginetest.Load(t, New(), q), q), optimum*factor)
	})
}

// A random basis is singular, has the wrong size, and is neither primal nor dual feasible.
func TestNetlibFromAnyBasis(t *testing.T) {
	eachFeasible(t, func(t *testing.T, r *rand.Rand, p *lp.Problem, optimum float64) {
		s := enginetest.Load(t, New(), p)
		b := s.Basis()
		for _, statuses := range [][]lp.BasisStatus{b.Rows, b.Cols} {
			for k := range statuses {
				statuses[k] = lp.BasisStatus(r.IntN(4))
			}
		}
		if err := s.SetBasis(b); err != nil {
			t.Fatal(err)
		}
		wantOptimum(t, enginetest.Solve(t, s, p), optimum)
	})
}

// Without costs the first solve only finds a vertex, so the primal simplex does all the rest.
func TestNetlibByPrimalSimplex(t *testing.T) {
	eachFeasible(t, func(t *testing.T, _ *rand.Rand, p *lp.Problem, optimum float64) {
		costless := p.Clone()
		clear(costless.Cost)
		s := enginetest.Load(t, New(), costless)
		enginetest.Solve(t, s, costless)
		for j, c := range p.Cost {
			s.SetCost(j, c)
		}
		wantOptimum(t, enginetest.Solve(t, s, p), optimum)
	})
}

// Each answer on the way is proved, and undoing the changes must restore the optimum.
func TestNetlibThroughChangesOfBounds(t *testing.T) {
	eachFeasible(t, func(t *testing.T, r *rand.Rand, p *lp.Problem, optimum float64) {
		s, q := enginetest.Load(t, New(), p), p.Clone()
		activity := enginetest.Solve(t, s, p).Activity
		for range 8 {
			i := r.IntN(p.NumRows())
			shift := r.NormFloat64() * (1 + math.Abs(activity[i])) / 10
			q.RowLower[i], q.RowUpper[i] = q.RowLower[i]+shift, q.RowUpper[i]+shift
			s.SetRowBounds(i, q.RowLower[i], q.RowUpper[i])
			enginetest.Solve(t, s, q)
		}
		for i := range p.NumRows() {
			s.SetRowBounds(i, p.RowLower[i], p.RowUpper[i])
		}
		wantOptimum(t, enginetest.Solve(t, s, p), optimum)
	})
}

// Kelley's method on 1 + Σ weight (x - target)², in a moving box, makes dense cuts that become nearly parallel.
func TestCuttingPlanesConverge(t *testing.T) {
	const size, money = 6, 1e9
	r := rand.New(rand.NewPCG(3, 4))
	p := &lp.Problem{A: lp.Matrix{Start: []int32{0}}}
	cols := slices.Repeat([]lp.Col{{Lower: -100, Upper: 100}}, size)
	lpedit.AddCols(p, append(cols, lp.Col{Cost: 1, Upper: infinity}))
	lpedit.AddCols(p, []lp.Col{{Cost: -money / 100, Lower: -1}, {Cost: 1, Upper: 1}}) // with slopes that are only rounding errors
	s := enginetest.Load(t, New(), p)
	target := make([]float64, size)
	for j := range target {
		target[j] = 50 * r.Float64()
	}
	best, bound := infinity, 0.0
	for round := 0; best-bound > 1e-8*money; round++ {
		if round == 1000 {
			t.Fatalf("the gap is still %g", best-bound)
		}
		got := enginetest.Solve(t, s, p)
		cut, value := quadraticCut(got.X[:size], target, money)
		cut.Index, cut.Value = append(cut.Index, size+1, size+2), append(cut.Value, 1e-9*r.NormFloat64(), 1e-17*r.NormFloat64())
		best, bound = min(best, value), got.Objective
		if bound > money*(1+1e-9) {
			t.Fatalf("the bound %.12g is above the least value, %g", bound, money)
		}
		var slack []int
		for i, status := range s.Basis().Rows {
			if status == lp.Basic && i < p.NumRows()-60 {
				slack = append(slack, i)
			}
		}
		s.DeleteRows(slack)
		lpedit.DeleteRows(p, slack)
		s.AddRows([]lp.Row{cut})
		lpedit.AddRows(p, []lp.Row{cut})
		j := round % size
		p.ColLower[j], p.ColUpper[j] = target[j]-50*r.Float64(), target[j]+50*r.Float64()
		s.SetColBounds(j, p.ColLower[j], p.ColUpper[j])
	}
}

func quadraticCut(x, target []float64, money float64) (cut lp.Row, value float64) {
	value, cut.Upper = money, infinity
	for j := range x {
		weight := money * float64(1+j) / 1000
		slope := 2 * weight * (x[j] - target[j])
		value += weight * (x[j] - target[j]) * (x[j] - target[j])
		cut.Index, cut.Value, cut.Lower = append(cut.Index, int32(j)), append(cut.Value, -slope), cut.Lower-slope*x[j]
	}
	cut.Index, cut.Value, cut.Lower = append(cut.Index, int32(len(x))), append(cut.Value, 1), cut.Lower+value
	return cut, value
}

// covering returns min c·x subject to A x ≥ 1, x ≥ 0, with random positive data.
func covering(rows int) *lp.Problem {
	r := rand.New(rand.NewPCG(5, 6))
	p := &lp.Problem{RowLower: slices.Repeat([]float64{1}, rows), RowUpper: slices.Repeat([]float64{infinity}, rows)}
	p.A.Start = []int32{0}
	cols := make([]lp.Col, 3*rows)
	for j := range cols {
		cols[j] = lp.Col{Cost: 1 + r.Float64(), Upper: infinity, Index: []int32{int32(j % rows)}, Value: []float64{1}}
		for range 4 {
			if i := r.Int32N(int32(rows)); !slices.Contains(cols[j].Index, i) {
				cols[j].Index, cols[j].Value = append(cols[j].Index, i), append(cols[j].Value, r.Float64())
			}
		}
	}
	lpedit.AddCols(p, cols)
	return p
}

func TestSameCallsGiveSameAnswer(t *testing.T) {
	p := covering(200)
	first, second := enginetest.Solve(t, enginetest.Load(t, New(), p), p), enginetest.Solve(t, enginetest.Load(t, New(), p), p)
	if !reflect.DeepEqual(first, second) {
		t.Errorf("two solves differ: %v after %d pivots, and %v after %d", first.Objective, first.Iterations, second.Objective, second.Iterations)
	}
}

// Where the data span more digits than a float64 holds, a solve may fail. It must not panic, hang or be wrong.
func TestExtremeNumbersGiveProofOrFault(t *testing.T) {
	enginetest.EachSeed(t, 600, func(t *testing.T, r *rand.Rand) {
		p, digits := enginetest.Random(r), []float64{6, 12, 20, 300}[r.IntN(4)]
		for _, values := range [][]float64{p.A.Value, p.Cost, p.RowUpper, p.ColUpper} {
			for k, v := range values {
				if r.IntN(10) == 0 && v > 0 {
					values[k] *= math.Pow(10, digits*(2*r.Float64()-1))
				}
			}
		}
		got, err := enginetest.Load(t, New(), p).Solve(t.Context())
		if err == nil {
			err = certify.Check(p, got)
		} else if errors.Is(err, lp.ErrNumerical) {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

// Two rows can only be met at a penalty 10¹² times the other costs, so the duals span that range.
func TestPenaltiesInUse(t *testing.T) {
	const penalty = 1e12
	p := covering(150)
	p.ColUpper = slices.Repeat([]float64{10}, p.NumCols())
	want := 0.0
	for i := range 2 {
		p.RowLower[i] = 1000
		want += penalty * (1000 - p.Activities(p.ColUpper)[i])
	}
	for i := range int32(p.NumRows()) {
		lpedit.AddCols(p, []lp.Col{{Cost: penalty, Upper: infinity, Index: []int32{i}, Value: []float64{1}}})
	}
	wantOptimum(t, enginetest.Solve(t, enginetest.Load(t, New(), p), p), want)
}

func TestReturningToAnOptimalBasisTakesNoPivots(t *testing.T) {
	p := covering(100)
	s, q := enginetest.Load(t, New(), p), p.Clone()
	want, basis := enginetest.Solve(t, s, p), s.Basis()
	for j := 0; j < p.NumCols(); j += 2 {
		q.Cost[j] *= 3
		s.SetCost(j, q.Cost[j])
	}
	enginetest.Solve(t, s, q)
	for j, c := range p.Cost {
		s.SetCost(j, c)
	}
	if err := s.SetBasis(basis); err != nil {
		t.Fatal(err)
	}
	got := enginetest.Solve(t, s, p)
	if wantOptimum(t, got, want.Objective); got.Iterations != 0 {
		t.Errorf("it took %d pivots", got.Iterations)
	}
}

// The primal simplex meets this random scenario's ray while a row is missed by less than the ratio tests
// allow, but by more than a proof does. Clp and HiGHS find it unbounded too.
func TestRayFromAPointThatIsOnlyNearlyFeasible(t *testing.T) {
	file, err := lp.ReadMPSFile("testdata/nearly-feasible-ray.mps.gz")
	if err != nil {
		t.Fatal(err)
	}
	if got := enginetest.Solve(t, enginetest.Load(t, New(), file.Problem), file.Problem); got.Status != lp.Unbounded {
		t.Errorf("it is %s", got.Status)
	}
}
