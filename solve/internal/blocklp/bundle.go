package blocklp

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/barrier"
	"intertie/solve/internal/decompose"
)

const (
	// checkInterval is the number of iterations between lower bounds that are computed
	// only to be shown, and between the times that the cuts go to the Memory.
	checkInterval = 10
	// lastBoundTime is how long a solve that was stopped may take to bring its bound up to date.
	lastBoundTime = time.Second / 2
)

// decomposition is the part of a job that takes bundle steps.
type decomposition struct {
	*job
	run       *decompose.Run
	canFinish bool
	budgeted  bool
	failure   error // of the finish
	history   []round
	phase     int // the index of the phase under way, or -1
	// How far the phases in the answer account for the run.
	pivots  int
	counted float64
}

// decompose takes bundle steps from the plan start, if there is one, and then finishes.
func (j *job) decompose(ctx context.Context, start []float64) error {
	rows := j.blocks.Problem.NumRows()
	d := &decomposition{job: j, canFinish: !j.options.NoFinish, phase: -1, counted: j.seconds()}
	options := j.options.decomposition(rows)
	options.Start = start
	// A limit on the iterations asks for them, whatever they cost.
	if d.budgeted = d.canFinish && rows >= largeRows && j.options.MaxIterations == 0; d.budgeted {
		if !withinBudget(j.blocks) {
			return j.byBarrier(ctx, barrier.Start{})
		}
		options.Bundle.Engine, options.Interior = budgetEngine{j.options.Engine, budgetPivots}, nil
	}
	j.answer.SolvedBy = solved.Bundle
	j.announce(j.options.Method)
	var err error
	if d.run, err = decompose.Begin(ctx, j.blocks, options); err != nil {
		j.answer.Phases = append(j.answer.Phases, model.Phase{Name: j.options.Method, Seconds: j.seconds() - d.counted})
		switch {
		case ctx.Err() != nil:
			return nil
		case isSetback(err) && d.canFinish:
			return d.finishFrom(ctx, barrier.Start{}, false)
		}
		return err
	}
	defer d.run.Close()
	defer d.run.Remember()

	for !d.run.Done() && err == nil && !d.outOfIterations() {
		if err = d.iterate(ctx); err == nil && d.finishIsDue() && d.finish(ctx) {
			return nil
		}
		if errors.Is(d.failure, barrier.ErrMemory) {
			return d.failure
		}
	}
	if err != nil && ctx.Err() == nil && !isSetback(err) {
		return err
	}
	return d.conclude(ctx, err)
}

// isSetback reports whether an error ends the bundle iterations, but not the solve.
func isSetback(err error) bool {
	return errors.Is(err, lp.ErrNumerical) || errors.Is(err, errOverBudget)
}

// finishIsDue allows a large LP one round. That gives a plan which a stop can return, and the finish
// wins back part of its time. The next rounds would save nothing.
func (d *decomposition) finishIsDue() bool {
	return d.canFinish && !d.run.Done() && (d.budgeted || finishIsDue(d.blocks, d.history))
}

func (d *decomposition) outOfIterations() bool {
	return d.options.MaxIterations > 0 && d.answer.Iterations >= d.options.MaxIterations
}

func (d *decomposition) iterate(ctx context.Context) error {
	err := d.run.Step(ctx)
	if err == nil && d.run.Progress().Iterations%checkInterval == 0 {
		d.remember()
		err = d.run.Prove(ctx)
	}
	d.record()
	return err
}

// remember stores what a later solve needs to resume from here.
func (d *decomposition) remember() {
	if memory := d.options.Memory; memory != nil {
		d.run.Remember()
		x, _, _ := d.run.Point()
		memory.keepWhole(d.blocks.Problem, &Answer{X: x})
	}
}

// phaseName returns the phase of the last iteration, given the best cost after it.
// Phase I lasts up to the first feasible plan, unless that is the start.
func (d *decomposition) phaseName(cost float64) string {
	if n := len(d.history); n > 0 {
		cost = d.history[n-1].cost
	}
	if math.IsInf(cost, 1) && d.options.Decompose.Penalty == 0 {
		return solved.PhaseOne
	}
	return d.options.Method
}

// record enters what the run has done since the last call in the phases and the steps.
func (d *decomposition) record() {
	p, a := d.run.Progress(), &d.answer
	name := d.phaseName(p.Value)
	advanced := p.Iterations > a.Iterations
	if d.phase < 0 || advanced && a.Phases[d.phase].Name != name {
		d.phase, a.Phases = len(a.Phases), append(a.Phases, model.Phase{Name: name})
	}
	phase, now := &a.Phases[d.phase], d.seconds()
	phase.Iterations += p.Iterations - a.Iterations
	phase.Pivots += p.Pivots - d.pivots
	phase.Seconds += now - d.counted
	phase.Gap = IfFinite(p.Gap)

	this := round{cost: p.Value, pivots: p.Pivots - d.pivots}
	risen := p.Bound > a.LowerBound
	a.Objective, a.LowerBound = p.Value, p.Bound
	a.Iterations, d.pivots, d.counted = p.Iterations, p.Pivots, now
	switch {
	case advanced:
		d.history = append(d.history, this)
	case risen && len(a.Steps) > 0 && a.Steps[len(a.Steps)-1].Phase == phase.Name: // the same iteration, with a better bound
		a.Steps = a.Steps[:len(a.Steps)-1]
	default:
		return
	}
	d.report(d.step(phase.Name, a.Iterations))
}

// finish hands over to the exact finish, once, and reports whether that gave the answer.
func (d *decomposition) finish(ctx context.Context) bool {
	d.canFinish = false
	d.record()
	d.remember()
	var start barrier.Start
	if start.X, start.Dual, start.Basis = d.run.Point(); start.X == nil {
		start.X, start.Dual = d.run.Sketch()
	}
	rounds := d.run.Progress()
	d.run.Close()
	err := d.finishFrom(ctx, start, rounds.Gap <= DefaultGap)
	d.counted = d.seconds()
	a := &d.answer
	if d.failure = err; err != nil || a.Status == lp.Stopped && (a.X == nil || a.Objective > rounds.Value) {
		return false
	}
	if a.Status == lp.Optimal {
		a.Phases[d.phase].GapAfterwards = IfFinite(decompose.RelativeGap(rounds.Value, a.Objective))
		if rounds.Gap <= min(d.options.Gap, DefaultGap) {
			a.SolvedBy = solved.Bundle
		}
	}
	return true
}

// finishFrom reaches a vertex of the whole LP from a start that may be optimal already.
func (d *decomposition) finishFrom(ctx context.Context, start barrier.Start, optimal bool) error {
	if !finishSuitsSimplex(d.blocks, optimal) {
		return d.byBarrier(ctx, start)
	}
	err := d.bySimplex(ctx, solved.Finish, start.Basis)
	if errors.Is(err, lp.ErrNumerical) && len(start.Basis.Cols) > 0 {
		return d.bySimplex(ctx, solved.Finish, lp.Basis{})
	}
	return err
}

// lastBound brings the bound of a run that stops early up to date.
func (d *decomposition) lastBound(ctx context.Context) {
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), lastBoundTime)
		defer cancel()
	}
	_ = d.run.LastBound(ctx) // the earlier bound stands
	d.record()
}

// conclude makes the answer of a run that has ended, by itself or on the given fault.
func (d *decomposition) conclude(ctx context.Context, fault error) error {
	if ctx.Err() != nil {
		fault = nil
	}
	if !d.run.Done() && (fault == nil || !d.canFinish) {
		d.lastBound(ctx)
	}
	o, err := d.run.Outcome()
	needsVertex := err != nil || fault != nil || o.Status == lp.Optimal || o.Status == lp.Stopped && d.run.Done()
	if needsVertex && d.canFinish && d.finish(ctx) {
		return nil
	}
	a := &d.answer
	switch {
	case err != nil && ctx.Err() != nil:
		a.Objective, a.LowerBound, a.Gap, a.X, a.Dual = math.Inf(1), math.Inf(-1), math.Inf(1), nil, nil
		return nil
	case err != nil:
		return err
	case fault != nil && o.X == nil:
		return cmp.Or(d.failure, fault)
	case o.X != nil || o.Status != lp.Stopped:
		a.SolvedBy = solved.Bundle
	}
	a.Status, a.Objective, a.LowerBound, a.Gap = o.Status, o.Objective, o.Bound, o.Gap
	a.X, a.Dual, a.Farkas, a.Ray = o.X, o.Dual, o.Farkas, o.Ray
	return nil
}
