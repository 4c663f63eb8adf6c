package blocklp

import (
	"context"
	"math"
	"time"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/barrier"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/oneshot"
)

// restart tries the basis of a similar LP, and reports whether that gave the answer.
// After a large change that can be much the slower way, so its time is limited.
func (j *job) restart(ctx context.Context, last memo) bool {
	basis, limit := j.options.Start, j.options.WarmLimit
	if len(basis.Cols) == 0 {
		basis, limit = last.Basis, restartLimit(j.blocks.Problem, last.Seconds)
	}
	if len(basis.Cols) == 0 || j.options.NoFinish {
		return false
	}
	ctx, cancel := Options{TimeLimit: limit}.WithTimeLimit(ctx)
	defer cancel()
	return j.bySimplex(ctx, solved.WarmStart, basis) == nil && j.answer.Status != lp.Stopped
}

// restartLimit is half the time of the last cold solve, so a restart that fails costs one and a half
// of those. A small LP gets longer: which of its optima is found should not depend on the machine's load.
func restartLimit(p *lp.Problem, coldSeconds float64) time.Duration {
	limit := time.Duration(coldSeconds / 2 * float64(time.Second))
	if p.NumRows() < largeRows || limit <= 0 {
		return max(limit, 2*time.Second)
	}
	return limit
}

// bySimplex solves the whole LP by the simplex method, from a basis if there is one.
func (j *job) bySimplex(ctx context.Context, phase string, from lp.Basis) error {
	j.announce(phase)
	began := time.Now()
	solution, basis, err := oneshot.Solve(ctx, j.options.Engine, j.blocks.Problem, from)
	if err != nil {
		return err
	}
	if j.options.Method == direct {
		j.answer.Iterations = solution.Iterations
	}
	done := model.Phase{Name: phase, Pivots: solution.Iterations, Seconds: time.Since(began).Seconds()}
	if phase == solved.Finish {
		done.Iterations = 1
	}
	j.accept(solution, basis, solved.Simplex, done)
	return nil
}

// byBarrier solves the whole LP by the interior-point method and a crossover.
func (j *job) byBarrier(ctx context.Context, start barrier.Start) error {
	result, err := barrier.Solve(ctx, j.blocks.Problem, barrier.Options{Engine: j.options.Engine, Threads: j.options.Threads, Start: start,
		Progress: func(p barrier.Progress) {
			if p.Iteration == 0 {
				j.announce(p.Phase)
				return
			}
			if j.options.Method == solved.Barrier {
				j.answer.Iterations++
			}
			step := j.step(p.Phase, p.Iteration)
			step.Primal, step.Dual = IfFinite(p.Primal), IfFinite(p.Dual)
			j.report(step)
		}})
	if err != nil {
		return err
	}
	j.accept(result.Solution, result.Basis, result.SolvedBy, result.Phases...)
	return nil
}

// accept takes a checked solution of the whole LP as the answer, and records the phases that led to it.
func (j *job) accept(s *lp.Solution, basis lp.Basis, by string, phases ...model.Phase) {
	a := &j.answer
	a.Status, a.SolvedBy, a.Phases = s.Status, by, append(a.Phases, phases...)
	last := &a.Phases[len(a.Phases)-1]
	switch s.Status {
	case lp.Optimal:
		a.Objective, a.LowerBound, a.Gap, a.X, a.Dual, a.Basis = s.Objective, s.Objective, 0, s.X, s.Dual, &basis
		last.Gap = new(0.0)
	case lp.Infeasible:
		a.Objective, a.LowerBound, a.Farkas = math.Inf(1), math.Inf(-1), s.Farkas
	case lp.Unbounded:
		a.Objective, a.LowerBound, a.X, a.Ray = j.blocks.Problem.Objective(s.X), math.Inf(-1), s.X, s.Ray
	case lp.Stopped:
		if s.X != nil && s.Dual != nil { // a checked plan, with prices that may prove a bound
			a.Objective, a.LowerBound, a.X, a.Dual = j.blocks.Problem.Objective(s.X), math.Inf(-1), s.X, s.Dual
			if bound, err := certify.Bound(j.blocks.Problem, s.X, s.Dual); err == nil {
				a.LowerBound = min(bound, a.Objective)
			}
			a.Gap = decompose.RelativeGap(a.Objective, a.LowerBound)
			last.Gap = IfFinite(a.Gap)
		}
		return
	}
	j.report(j.step(last.Name, a.Iterations))
}
