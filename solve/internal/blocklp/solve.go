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
)

// Solve solves an LP in blocks. When ctx is done or a limit is reached, the
// answer is Stopped and holds the best plan so far.
func Solve(ctx context.Context, blocks *lp.Blocks, options Options) (*Answer, error) {
	if err := blocks.Validate(); err != nil {
		return nil, err
	}
	integer := len(blocks.Problem.Integers) > 0
	if integer && options.NoFinish {
		return nil, errNeedsFinish
	}
	options.Method = options.methodFor(blocks)
	ctx, cancel := options.WithTimeLimit(ctx)
	defer cancel()
	j := &job{blocks: relaxation(blocks), relaxed: integer, options: options, began: time.Now(),
		answer: Answer{Status: lp.Stopped, Objective: math.Inf(1), LowerBound: math.Inf(-1), Gap: math.Inf(1),
			Method: options.Method, Engine: options.Engine.Name(), SolvedBy: solved.Simplex}}
	if err := j.solve(ctx); err != nil {
		return nil, err
	}
	options.Memory.keepWhole(blocks.Problem, &j.answer)
	if integer {
		if err := j.branchAndBound(ctx, blocks.Problem); err != nil {
			return nil, err
		}
	}
	j.answer.Seconds = j.seconds()
	return &j.answer, nil
}

// job is one call of Solve.
type job struct {
	blocks  *lp.Blocks
	options Options
	began   time.Time
	answer  Answer
	relaxed bool // the plans so far need not be whole, though the answer's must
}

func (j *job) seconds() float64 { return time.Since(j.began).Seconds() }

func (j *job) solve(ctx context.Context) error {
	p := j.blocks.Problem
	if certify.Crossed(p) {
		j.answer.Status, j.answer.Farkas = lp.Infeasible, make([]float64, p.NumRows())
		return nil
	}
	last := j.options.Memory.recallWhole(p)
	if j.restart(ctx, last) {
		return nil
	}
	switch j.options.Method {
	case direct:
		return j.bySimplex(ctx, solved.Direct, lp.Basis{})
	case solved.Barrier:
		return j.byBarrier(ctx, barrier.Start{})
	}
	return j.decompose(ctx, last.Point)
}

// step returns where the solve stands.
func (j *job) step(phase string, iteration int) model.Step {
	step := model.Step{Phase: phase, Iteration: iteration, Seconds: j.seconds(), Bound: IfFinite(j.answer.LowerBound)}
	if !j.relaxed {
		step.Cost = IfFinite(j.answer.Objective)
	}
	return step
}

func (j *job) show(step model.Step) {
	if j.options.Progress != nil {
		j.options.Progress(step)
	}
}

// announce shows that a phase begins. That is no iteration, so it is not recorded.
func (j *job) announce(phase string) { j.show(j.step(phase, 0)) }

// report records a step and shows it.
func (j *job) report(step model.Step) {
	j.answer.Steps = append(j.answer.Steps, step)
	j.show(step)
}
