package coalition

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/weather"
	"intertie/solve/simplex"
)

// watched is an engine that counts pivots, and fails from a warm start or always if told to.
type watched struct {
	lp.Engine
	pivots             atomic.Int64
	failWarm, failCold bool
}

type watchedSolver struct {
	lp.Solver
	engine *watched
	warm   bool
}

func (w *watched) Load(p *lp.Problem) (lp.Solver, error) {
	solver, err := w.Engine.Load(p)
	return &watchedSolver{Solver: solver, engine: w}, err
}

func (s *watchedSolver) SetBasis(b lp.Basis) error {
	s.warm = true
	return s.Solver.SetBasis(b)
}

func (s *watchedSolver) Solve(ctx context.Context) (*lp.Solution, error) {
	if s.engine.failCold || s.warm && s.engine.failWarm {
		return nil, lp.ErrNumerical
	}
	solution, err := s.Solver.Solve(ctx)
	if err == nil {
		s.engine.pivots.Add(int64(solution.Iterations))
	}
	return solution, err
}

func solveAll(t *testing.T, engine *watched) (*Table, []Part, error) {
	t.Helper()
	file, err := scenarios.Load(shared.Cases("corners", "corners-11.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	s, _ := file.Scenario("")
	system, n := NewSystem(s, weather.Join(s), Players(s)), len(s.Regions)
	var parts []Part
	for mask := 1; mask < 1<<n; mask++ {
		parts = append(parts, system.Parts(SetOf(n, func(i int) bool { return mask>>i&1 == 1 }))...)
	}
	LargestFirst(parts)
	table := &Table{Family: system, outcomes: map[Part]outcome{}}
	engine.Engine = simplex.New()
	return table, parts, table.Solve(t.Context(), Solver{Options: blocklp.Options{Engine: engine, Threads: 3}, Progress: func(int, int) {}}, parts)
}

func TestWarmStartsSavePivotsAndAFailedOneIsTriedFromCold(t *testing.T) {
	warmEngine, coldEngine := &watched{}, &watched{failWarm: true}
	warm, parts, warmErr := solveAll(t, warmEngine)
	cold, _, coldErr := solveAll(t, coldEngine)
	if err := errors.Join(warmErr, coldErr); err != nil {
		t.Fatal(err)
	}
	for _, part := range parts {
		got, status := warm.Cost(part)
		if want, _ := cold.Cost(part); status != lp.Optimal || math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%v is %s at %v, want %v", part, status, got, want)
		}
	}
	if warm, cold := warmEngine.pivots.Load(), coldEngine.pivots.Load(); warm >= cold {
		t.Errorf("warm starts took %d pivots and cold ones %d", warm, cold)
	}
}

func TestAFaultIsAnErrorAndNoCost(t *testing.T) {
	table, parts, err := solveAll(t, &watched{failCold: true})
	if _, status := table.Cost(parts[0]); !errors.Is(err, lp.ErrNumerical) || status != lp.Stopped {
		t.Errorf("got %v and a part that is %s", err, status)
	}
	for key, cost := range map[string]float64{"11/1": 1, "": 1, string(parts[0].Players + "/" + parts[0].Links): math.NaN()} {
		if table.Import(map[string]*float64{key: &cost}) == nil {
			t.Errorf("%q at %v was imported", key, cost)
		}
	}
}
