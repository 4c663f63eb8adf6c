package blocklp

import (
	"context"
	"math"
	"time"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/oneshot"
)

// Answer is the outcome of solving an LP.
type Answer struct {
	Status lp.Status
	// Objective is the cost of X and LowerBound a proved bound on the least cost.
	// They are +Inf and -Inf where there is none, and Gap, their relative distance, is then +Inf.
	Objective, LowerBound, Gap float64
	// X is the best plan, checked against the rows and bounds, or nil if none was found.
	X []float64
	// Dual has a price for each row, signed as lp.Solution's. It is set whenever
	// X is, unless the problem is unbounded.
	Dual []float64
	// Basis is an optimal basis of the whole LP, or nil if no vertex was reached.
	Basis *lp.Basis
	// Farkas proves Infeasible and Ray proves Unbounded, as in lp.Solution.
	Farkas, Ray []float64

	Method, Engine string
	SolvedBy       string // as in model.Result
	Iterations     int    // of the bundle method, or of the simplex method for direct
	Seconds        float64
	Phases         []model.Phase
	Steps          []model.Step
}

// Solve solves an LP in blocks. When ctx is done or a limit is reached, the
// answer is Stopped and holds the best plan so far.
func Solve(ctx context.Context, blocks *lp.Blocks, options Options) (*Answer, error) {
	if err := blocks.Validate(); err != nil {
		return nil, err
	}
	ctx, cancel := options.WithTimeLimit(ctx)
	defer cancel()
	j := &job{blocks: blocks, options: options, began: time.Now(),
		answer: Answer{Status: lp.Stopped, Objective: math.Inf(1), LowerBound: math.Inf(-1), Gap: math.Inf(1),
			Method: options.method(), Engine: options.Engine.Name()}}
	if err := j.solve(ctx); err != nil {
		return nil, err
	}
	j.answer.Seconds, j.answer.SolvedBy = j.seconds(), solved.By(&model.Result{Status: j.answer.Status, Method: j.answer.Method, Phases: j.answer.Phases})
	options.Memory.keepWhole(blocks.Problem, &j.answer)
	return &j.answer, nil
}

// job is one call of Solve.
type job struct {
	blocks  *lp.Blocks
	options Options
	began   time.Time
	answer  Answer
}

func (j *job) seconds() float64 { return time.Since(j.began).Seconds() }

func (j *job) solve(ctx context.Context) error {
	p := j.blocks.Problem
	if certify.Crossed(p) {
		j.answer.Status, j.answer.Farkas = lp.Infeasible, make([]float64, p.NumRows())
		return nil
	}
	last := j.options.Memory.recallWhole(p)
	if len(last.Basis.Cols) > 0 && !j.options.NoFinish && j.restart(ctx, last) {
		return nil
	}
	if j.options.method() == "direct" {
		return j.solveWhole(ctx, "direct", lp.Basis{})
	}
	return j.decompose(ctx, last.Point)
}

// warmStart names the phase that solves from the basis of a similar LP.
const warmStart = "warm start"

// restart tries the basis of a similar LP, and reports whether that gave the answer.
// After a large change that can be much the slower way, so its time is limited.
func (j *job) restart(ctx context.Context, last memo) bool {
	const leastSeconds = 2
	ctx, cancel := context.WithTimeout(ctx, time.Duration(max(last.Seconds, leastSeconds)*float64(time.Second)))
	defer cancel()
	return j.solveWhole(ctx, warmStart, last.Basis) == nil && j.answer.Status != lp.Stopped
}

// solveWhole solves the LP by the simplex method, from a basis if there is one.
func (j *job) solveWhole(ctx context.Context, phase string, from lp.Basis) error {
	began := time.Now()
	solution, basis, err := oneshot.Solve(ctx, j.options.Engine, j.blocks.Problem, from)
	if err != nil {
		return err
	}
	j.accept(solution, basis)
	if j.options.method() == "direct" {
		j.answer.Iterations = solution.Iterations
	}
	j.answer.Phases = append(j.answer.Phases, model.Phase{Name: phase, Pivots: solution.Iterations,
		Seconds: time.Since(began).Seconds(), Gap: IfFinite(j.answer.Gap)})
	j.report(phase, j.answer.Objective, j.answer.LowerBound)
	return nil
}

// accept takes an engine's checked solution of the whole LP as the answer.
func (j *job) accept(s *lp.Solution, basis lp.Basis) {
	a := &j.answer
	switch a.Status = s.Status; s.Status {
	case lp.Optimal:
		a.Objective, a.LowerBound, a.Gap, a.X, a.Dual, a.Basis = s.Objective, s.Objective, 0, s.X, s.Dual, &basis
	case lp.Infeasible:
		a.Farkas = s.Farkas
	case lp.Unbounded:
		a.Objective, a.X, a.Ray = j.blocks.Problem.Objective(s.X), s.X, s.Ray
	}
}

// report records a step and shows it.
func (j *job) report(phase string, cost, bound float64) {
	step := model.Step{Phase: phase, Iteration: j.answer.Iterations, Seconds: j.seconds(), Cost: IfFinite(cost), Bound: IfFinite(bound)}
	j.answer.Steps = append(j.answer.Steps, step)
	if j.options.Progress != nil {
		j.options.Progress(step)
	}
}

// IfFinite returns v for a result or JSON, where nil stands for an infinite value.
func IfFinite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}
