// Package bytime solves a scenario by the bundle method with spans of time as blocks: each period of each weather year, or
// each of their weeks. The master holds what links them, above all the capacities. The whole LP is never built.
// docs/by-time.md explains the method.
package bytime

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"intertie/internal/ledger"
	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
	"intertie/solve/internal/weather"
	"intertie/solve/internal/workers"
)

// ErrUnproved is wrapped by the error of a solve that the cuts could not settle: the scenario may be
// unbounded, or rounding error keeps the gap open. A method for the whole LP can tell.
var ErrUnproved = errors.New("the split in time proves no answer")

// Answer is the outcome of a solve. Its plan is in Years, not in X and Dual.
type Answer struct {
	blocklp.Answer
	// Size is that of the whole LP, which is never built. Its linking rows are the blocks' rows that hold a link.
	Size model.Size
	// Years is nil if there is no plan.
	Years []weather.Operation
	// Ledger returns a weather year's ledger. It hands over one that was kept, or else writes it again.
	Ledger func(year int) *ledger.Ledger
}

// run is one call of Solve.
type run struct {
	*master
	scenario *model.Scenario
	write    func(year int) *ledger.Ledger
	options  blocklp.Options
	search   *bundle.Search
	key      decompose.Key // of the best plan in the memory
	radius   float64       // at which an earlier search stopped, or zero
	began    time.Time
	answer   Answer
	counted  float64 // the seconds that the phases account for
	pivots   int     // likewise
}

// Solve solves a valid scenario without whole-number decisions. Of the scenario it reads only the weather. write returns
// the ledger of a weather year, the same each time; it is called for several years at once.
// When ctx is done or a limit is reached, the answer is Stopped and holds the best plan so far.
func Solve(ctx context.Context, s *model.Scenario, write func(year int) *ledger.Ledger, options blocklp.Options) (*Answer, error) {
	ctx, cancel := options.WithTimeLimit(ctx)
	defer cancel()
	r := &run{scenario: s, write: write, options: options, began: time.Now()}
	r.answer.Answer = blocklp.Answer{Status: lp.Stopped, Objective: math.Inf(1), LowerBound: math.Inf(-1), Gap: math.Inf(1),
		Method: cmp.Or(options.Method, solved.Bundle), Engine: options.Engine.Name(), SolvedBy: solved.Bundle}
	r.answer.Ledger = r.handOver
	err := r.prepare(ctx)
	if err == nil {
		err = r.conclude(ctx, r.iterate(ctx))
	} else if ctx.Err() != nil {
		err = nil
	}
	r.answer.Seconds = r.seconds()
	return &r.answer, err
}

func (r *run) seconds() float64 { return time.Since(r.began).Seconds() }

func (r *run) ledger(w int) *ledger.Ledger {
	if r.master != nil && r.years[w].ledger != nil {
		return r.years[w].ledger
	}
	return r.write(w)
}

func (r *run) handOver(w int) (l *ledger.Ledger) {
	if l = r.ledger(w); r.master != nil { // a solve may be stopped before it has a master
		r.years[w].ledger = nil
	}
	return l
}

// prepare cuts the years and sizes the first plan.
func (r *run) prepare(ctx context.Context) error {
	r.show(model.Step{Phase: solved.Sample})
	years, pieces, err := r.cutYears(ctx)
	if err != nil {
		return err
	}
	g := solveSample(ctx, pieces, r.options)
	r.master, r.counted = newMaster(r.scenario, years, g), r.seconds()
	r.answer.Size = r.size()
	r.answer.Phases = []model.Phase{{Name: solved.Sample, Pivots: g.pivots, Seconds: r.counted}}
	return cmp.Or(r.recall(ctx), ctx.Err())
}

// searchedShare is the share of the gap that the search is asked for. The rest is room for rounding error in the proof.
const searchedShare = 0.98

// leastBatch is the fewest blocks that are solved before others may be skipped. Fewer would leave cores idle, and save little.
const leastBatch = 16

// iterate takes bundle steps until the search ends or must stop.
func (r *run) iterate(ctx context.Context) (err error) {
	defer func() {
		for _, b := range r.blocks {
			b.oracle.Close()
			b.oracle = nil
		}
	}()
	for _, b := range r.blocks {
		if b.oracle = recourse.NewSolver(r.options.Engine, b.block); r.options.Workers != nil {
			b.oracle = r.options.Workers(b.block)
		}
	}
	options := r.options.Decompose.Bundle
	options.Engine, options.Gap, options.Threads = r.options.Engine, searchedShare*r.options.Gap, r.options.Threads
	if r.options.Workers != nil { // which know how many blocks each can solve at once
		options.Threads = max(len(r.blocks), 1)
	}
	options.Radius = cmp.Or(options.Radius, r.radius)
	options.Batch = max(leastBatch, len(r.blocks)/4)
	// The level stabiliser takes about as many steps, but longer ones, and a block's pivots grow with the step.
	options.Stabiliser = cmp.Or(options.Stabiliser, bundle.Proximal)
	if r.search, err = bundle.New(r.Problem, options); err != nil {
		return err
	}
	r.show(model.Step{Phase: r.answer.Method})
	watch := newWatch(r.Linear.NumCols())
	for !r.search.Done() && err == nil && (r.options.MaxIterations == 0 || r.answer.Iterations < r.options.MaxIterations) {
		if err = r.search.Step(ctx); err == nil {
			err = r.search.Prove(ctx)
		}
		result := r.search.Result()
		r.forget(result)
		r.remember(result)
		if r.record(); err == nil && result.Status == lp.Stopped {
			err = watch.check(result.Progress)
		}
	}
	return err
}

// forget lets go of the duals of the cuts that the search has dropped.
func (r *run) forget(result *bundle.Result) {
	for i, b := range r.blocks {
		var witnesses [][]float64
		for _, c := range r.search.Cuts(i) {
			witnesses = append(witnesses, c.Witness)
		}
		if result.Proof != nil {
			witnesses = append(witnesses, result.Proof.Witnesses[i])
		}
		b.keepOnly(witnesses)
	}
}

// record enters what the search has done since the last call in the phases and the steps.
func (r *run) record() {
	p, a := r.search.Progress(), &r.answer
	name := a.Method
	if math.IsInf(p.Value, 1) || math.IsInf(a.Objective, 1) && a.Iterations > 0 {
		name = solved.PhaseOne
	}
	if a.Phases[len(a.Phases)-1].Name != name {
		a.Phases = append(a.Phases, model.Phase{Name: name})
	}
	solves := 0
	for _, b := range r.blocks {
		p.Pivots += b.pivots
		solves += b.solves
	}
	phase, now := &a.Phases[len(a.Phases)-1], r.seconds()
	phase.Iterations, phase.Pivots, phase.Seconds = phase.Iterations+p.Iterations-a.Iterations, phase.Pivots+p.Pivots-r.pivots, phase.Seconds+now-r.counted
	phase.Gap = blocklp.IfFinite(p.Gap)
	advanced := p.Iterations > a.Iterations
	a.Objective, a.LowerBound, a.Iterations, r.pivots, r.counted = p.Value, p.Bound, p.Iterations, p.Pivots, now
	if advanced {
		step := model.Step{Phase: name, Iteration: a.Iterations, Cost: blocklp.IfFinite(a.Objective), Bound: blocklp.IfFinite(a.LowerBound)}
		a.Steps = append(a.Steps, r.show(step))
	}
}

func (r *run) show(step model.Step) model.Step {
	if step.Seconds = r.seconds(); r.options.Progress != nil {
		r.options.Progress(step)
	}
	return step
}

// conclude checks what the search has found, once it has ended by itself or on the given fault.
func (r *run) conclude(ctx context.Context, fault error) error {
	switch {
	case ctx.Err() != nil:
		fault = nil
	case errors.Is(fault, lp.ErrNumerical) || errors.Is(fault, bundle.ErrDiverged):
		fault = fmt.Errorf("%w: %w", ErrUnproved, fault)
	case errors.Is(fault, workers.ErrNoneLeft):
		return errors.Unwrap(fault) // which block noticed is of no interest
	case fault != nil:
		return fault
	}
	if r.search == nil {
		return nil
	}
	result := r.search.Result()
	r.search.Close()
	a := &r.answer
	a.Objective, a.LowerBound = math.Inf(1), math.Inf(-1)
	switch {
	case result.Status == lp.Unbounded:
		return fmt.Errorf("%w: the cost seems to fall without end", ErrUnproved)
	case result.Status == lp.Infeasible:
		return r.proveInfeasible(ctx, result.Proof)
	case result.Point == nil:
		return fault
	}
	if err := r.provePlan(result); err != nil {
		return fmt.Errorf("%w: %w", ErrUnproved, err)
	}
	last := &a.Phases[len(a.Phases)-1]
	last.Gap, last.Seconds = blocklp.IfFinite(a.Gap), last.Seconds+r.seconds()-r.counted
	switch {
	case a.Gap <= r.options.Gap:
		a.Status = lp.Optimal
		return nil
	case result.Status == lp.Optimal:
		return fmt.Errorf("%w: rounding error leaves a gap of %.1e", ErrUnproved, a.Gap)
	}
	return fault
}
