package enginetest

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// Conformance checks an engine against the contract of lp.Engine, on cases worked out on paper.
func Conformance(t *testing.T, engine lp.Engine) {
	for name, test := range map[string]func(*testing.T, lp.Engine){
		"values and duals": valuesAndDuals, "statuses": statuses, "edits": edits, "far bound": farBoundHolds, "ranging": ranging,
		"basis": basisRestarts, "no shared memory": sharesNoMemory, "invalid problem": refusesInvalid,
		"cancellation": cancellation, "side by side": sideBySide, "pivot limit": pivotLimit,
	} {
		t.Run(name, func(t *testing.T) { test(t, engine) })
	}
}

// Dense builds an LP from its costs, over x ≥ 0. Each row is a lower bound, the entries and an upper bound.
func Dense(cost []float64, rows ...[]float64) *lp.Problem {
	p := &lp.Problem{}
	for _, c := range cost {
		lpedit.AddCols(p, []lp.Col{{Cost: c, Upper: inf}})
	}
	for _, values := range rows {
		row := lp.Row{Lower: values[0], Upper: values[len(values)-1]}
		for j, v := range values[1 : len(values)-1] {
			if v != 0 {
				row.Index, row.Value = append(row.Index, int32(j)), append(row.Value, v)
			}
		}
		lpedit.AddRows(p, []lp.Row{row})
	}
	return p
}

// dispatch meets a demand of 10 from plants that cost 2, 3 and 7. They emit 2, 1 and 0, capped
// at 14, and the second can give 8. So x = (4, 6, 0), demand is worth 4 and the cap -1.
func dispatch() *lp.Problem {
	p := Dense([]float64{2, 3, 7}, []float64{10, 1, 1, 1, inf}, []float64{-inf, 2, 1, 0, 14}, []float64{-inf, 0, 1, 0, 8})
	p.Offset = 100
	return p
}

func wantNear(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, near) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func valuesAndDuals(t *testing.T, engine lp.Engine) {
	got := Solve(t, Load(t, engine, dispatch()), dispatch())
	wantNear(t, "objective", []float64{got.Objective}, 126)
	wantNear(t, "x", got.X, 4, 6, 0)
	wantNear(t, "activities", got.Activity, 10, 14, 6)
	wantNear(t, "duals", got.Dual, 4, -1, 0)
	wantNear(t, "reduced costs", got.Reduced, 0, 0, 3)
}

func statuses(t *testing.T, engine lp.Engine) {
	type row = []float64
	crossed, farOff := dispatch(), Dense(row{-1, -1}, row{1, 1, -1, inf}, row{-inf, 1, -1, 0})
	crossed.ColLower[0], crossed.ColUpper[0] = 2, 1
	farOff.ColUpper = row{1e10, 1e10}
	for name, c := range map[string]struct {
		p    *lp.Problem
		want lp.Status
	}{
		"nothing":              {&lp.Problem{Offset: 3}, lp.Optimal},
		"no rows":              {Dense(row{1, 0}), lp.Optimal},
		"no rows, unbounded":   {Dense(row{1, -1}), lp.Unbounded},
		"no columns":           {Dense(nil, row{-1, 1}), lp.Optimal},
		"empty row":            {Dense(row{1}, row{1, 1, 2}, row{1, 0, 2}), lp.Infeasible},
		"crossed column":       {crossed, lp.Infeasible},
		"crossed row":          {Dense(row{1}, row{2, 1, 1}), lp.Infeasible},
		"conflicting rows":     {Dense(row{1, 1}, row{3, 1, 1, inf}, row{-inf, 1, 2, 2}), lp.Infeasible},
		"conflict far off":     {farOff, lp.Infeasible},
		"infeasible both ways": {Dense(row{-1, -1}, row{1, 1, -1, inf}, row{1, -1, 1, inf}), lp.Infeasible},
		"ray":                  {Dense(row{-2, 1}, row{1, 1, -1, 3}), lp.Unbounded},
		"Beale's cycle": {Dense(row{-0.75, 150, -0.02, 6},
			row{-inf, 0.25, -60, -0.04, 9, 0}, row{-inf, 0.5, -90, -0.02, 3, 0}, row{-inf, 0, 0, 1, 0, 1}), lp.Optimal},
	} {
		t.Run(name, func(t *testing.T) {
			if got := Solve(t, Load(t, engine, c.p), c.p); got.Status != c.want {
				t.Errorf("got %s, want %s", got.Status, c.want)
			}
		})
	}
}

// farBoundHolds makes 60 columns worth using only up to a bound that looks like infinity.
func farBoundHolds(t *testing.T, engine lp.Engine) {
	const count, far = 60, 99999999
	for _, beyond := range []float64{2 * far, inf} {
		p := Dense([]float64{0})
		p.ColUpper[0] = far
		for k := range int32(count) {
			lpedit.AddCols(p, []lp.Col{{Cost: -1, Upper: inf}})
			lpedit.AddRows(p, []lp.Row{{Lower: -inf, Upper: 1, Index: []int32{0, k + 1}, Value: []float64{-1, 1}}})
		}
		lpedit.AddCols(p, []lp.Col{{Cost: -1, Upper: 1}})
		lpedit.AddRows(p, []lp.Row{{Lower: -beyond, Upper: inf, Index: []int32{0, count + 1}, Value: []float64{-1, -1}}})
		wantNear(t, "objective", []float64{Solve(t, Load(t, engine, p), p).Objective}, -count*(far+1)-1)
	}
}

func edits(t *testing.T, engine lp.Engine) {
	m := load(t, engine, dispatch())
	for _, step := range []struct {
		name string
		edit func()
		want []float64
	}{
		{"start", func() {}, []float64{4, 6, 0}},
		{"tighter cap", func() { m.setRowBounds(1, -inf, 10) }, []float64{1, 8, 1}},
		{"no clean plant", func() { m.setColBounds(2, 0, 0) }, nil},
		{"import", func() { m.addCols(lp.Col{Cost: 5, Upper: inf, Index: []int32{0}, Value: []float64{1}}) }, []float64{1, 8, 0, 1}},
		{"cheap import", func() { m.setCost(3, 1) }, []float64{0, 0, 0, 10}},
		{"import limit", func() { m.addRows(lp.Row{Lower: -inf, Upper: 3, Index: []int32{3}, Value: []float64{1}}) }, []float64{3, 4, 0, 3}},
		{"no cap", func() { m.deleteRows(1) }, []float64{7, 0, 0, 3}},
		{"no first plant", func() { m.deleteCols(0, 2) }, []float64{7, 3}},
	} {
		step.edit()
		got := Solve(t, m.solver, m.p)
		if step.want == nil && got.Status != lp.Infeasible {
			t.Errorf("%s: got %s, want infeasible", step.name, got.Status)
		} else if step.want != nil {
			wantNear(t, step.name, got.X, step.want...)
		}
	}
}

// ranging: with demand d and cap c, x = (c - d, 2d - c, 0), and the second plant gives 0 to 8.
func ranging(t *testing.T, engine lp.Engine) {
	solver := Load(t, engine, dispatch())
	Solve(t, solver, dispatch())
	for row, want := range [][]float64{{-3, 1}, {-2, 6}, {-2, inf}} {
		down, up := solver.RangeRow(row)
		wantNear(t, "range", []float64{down, up}, want...)
	}
}

func basisRestarts(t *testing.T, engine lp.Engine) {
	p := dispatch()
	first, second := Load(t, engine, p), Load(t, engine, p)
	Solve(t, first, p)
	basis := first.Basis()
	if !slices.Equal(basis.Cols, []lp.BasisStatus{lp.Basic, lp.Basic, lp.AtLower}) || !slices.Equal(basis.Rows, []lp.BasisStatus{lp.AtLower, lp.AtUpper, lp.Basic}) {
		t.Errorf("the basis is %v", basis)
	}
	if err := second.SetBasis(basis); err != nil {
		t.Fatal(err)
	}
	for _, solver := range []lp.Solver{first, second} {
		if got := Solve(t, solver, p); got.Iterations != 0 {
			t.Errorf("%d pivots from the optimal basis", got.Iterations)
		}
	}
	if second.SetBasis(lp.Basis{Rows: basis.Rows}) == nil {
		t.Error("a basis without columns was accepted")
	}
}

func sharesNoMemory(t *testing.T, engine lp.Engine) {
	p := dispatch()
	solver := Load(t, engine, p)
	for _, values := range [][]float64{p.Cost, p.RowLower, p.RowUpper, p.ColUpper, p.A.Value} {
		clear(values)
	}
	first := Solve(t, solver, dispatch())
	clear(solver.Basis().Cols)
	if again := Solve(t, solver, dispatch()); again.Iterations != 0 {
		t.Error("clearing a copy of the basis changed the solver's")
	}
	solver.SetCost(2, 0)
	if _, err := solver.Solve(t.Context()); err != nil {
		t.Fatal(err)
	}
	wantNear(t, "the first solution", slices.Concat(first.X, first.Activity, first.Dual, first.Reduced), 4, 6, 0, 10, 14, 6, 4, -1, 0, 0, 0, 3)
}

func refusesInvalid(t *testing.T, engine lp.Engine) {
	p := dispatch()
	p.Cost[1] = math.NaN()
	if _, err := engine.Load(p); err == nil {
		t.Error("a cost of NaN was accepted")
	}
}

// packing returns a random packing LP, whose factors fill in as it grows.
func packing(size int) *lp.Problem {
	r := rand.New(rand.NewPCG(1, 1))
	p := &lp.Problem{RowLower: slices.Repeat([]float64{-inf}, size), RowUpper: slices.Repeat([]float64{1}, size)}
	for range 2 * size {
		col := lp.Col{Cost: -1 - r.Float64()/10, Upper: inf}
		for part := range 10 {
			col.Index, col.Value = append(col.Index, int32(part*size/10+r.IntN(size/10))), append(col.Value, 1+r.Float64())
		}
		lpedit.AddCols(p, []lp.Col{col})
	}
	return p
}

func cancellation(t *testing.T, engine lp.Engine) {
	done, cancel := context.WithCancel(t.Context())
	cancel()
	solver := Load(t, engine, dispatch())
	if got, err := solver.Solve(done); err != nil || got.Status != lp.Stopped {
		t.Errorf("with a cancelled context: %+v, %v", got, err)
	}
	wantNear(t, "after stopping", Solve(t, solver, dispatch()).X, 4, 6, 0)

	solver = Load(t, engine, packing(4000)) // minutes of work
	soon, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if got, err := solver.Solve(soon); err != nil || got.Status != lp.Stopped {
		t.Errorf("a solve did not stop at its deadline: %v", err)
	}
}

func sideBySide(t *testing.T, engine lp.Engine) {
	p := packing(100)
	want := Solve(t, Load(t, engine, p), p)
	var group errgroup.Group
	for range 8 {
		group.Go(func() error {
			solver, err := engine.Load(p)
			if err != nil {
				return err
			}
			defer solver.Close()
			got, err := solver.Solve(t.Context())
			if err == nil && (!slices.Equal(got.X, want.X) || got.Iterations != want.Iterations) {
				t.Error("a solve beside others differs from one alone")
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Error(err)
	}
}

// pivotLimit needs a pivot for each of its rows x[i] + x[i+1] + x[i+2] ≥ 1 or so.
func pivotLimit(t *testing.T, engine lp.Engine) {
	const n, limit = 301, 10
	p := Dense(slices.Repeat([]float64{1}, n))
	for i := range int32(n) {
		lpedit.AddRows(p, []lp.Row{{Lower: 1, Upper: inf, Index: []int32{i, (i + 1) % n, (i + 2) % n}, Value: []float64{1, 1, 1}}})
	}
	solver := Load(t, engine, p)
	limiter := solver.(interface{ LimitPivots(int) })
	limiter.LimitPivots(limit)
	if got, err := solver.Solve(t.Context()); err != nil || got.Status != lp.Stopped || got.Iterations < limit || got.Iterations > 2*limit {
		t.Fatalf("with a limit of %d pivots: %+v, %v", limit, got, err)
	}
	limiter.LimitPivots(0)
	wantNear(t, "objective", []float64{Solve(t, solver, p).Objective}, n/3.0)
}
