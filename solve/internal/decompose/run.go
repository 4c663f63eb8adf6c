package decompose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// Options are the choices of formulation, with those of the bundle method.
type Options struct {
	Bundle     bundle.Options // its Engine, Gap and Threads must be set
	Enrichment Enrichment
	Exchange   Exchange
	Host       string // the block that takes a Merged exchange; by default the first
	Nested     bool
	// Kinks gives the master the blocks' kinks. It applies only to the Box stabiliser with hard
	// feasibility cuts, when the exchange is in the master and nothing is nested.
	Kinks bool
	// Penalty, if positive, gives the linking rows slacks, at this multiple of the
	// dearest linking row's price at the start.
	Penalty float64

	// Interior, if set, solves the blocks that have LargeRows rows or more.
	Interior  Interior
	LargeRows int

	Start []float64 // optional: a plan whose shared columns are the first point
	Cache Cache     // optional
}

// Run is a decomposition under way.
type Run struct {
	original *lp.Problem
	options  Options
	form     form // rewritten, but without slacks
	system   *system
	slacks   slacks
	worth    float64 // as in scaling

	ray       []float64 // found by findRay
	raySought bool
	// What the systems before this one did.
	iterations, pivots int
}

// Begin solves each block once, to learn the problem's units, and prepares the search.
// The blocks must be valid, with no bounds that cross. The run must be closed after use.
func Begin(ctx context.Context, blocks *lp.Blocks, options Options) (*Run, error) {
	host, err := options.host(blocks)
	if err != nil {
		return nil, err
	}
	r := &Run{original: blocks.Problem, options: options, system: newSystem(blocks, options)}
	r.options.Bundle.Gap *= 1 - checkingShare
	if err := r.begin(ctx, blocks, host); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// host returns the block that takes the exchange, or lp.Shared for the master.
func (o Options) host(blocks *lp.Blocks) (int, error) {
	switch {
	case o.Exchange == Equal || o.Exchange == Loose:
		return len(blocks.Names), nil
	case o.Exchange != Merged:
		return lp.Shared, nil
	case o.Host == "":
		return 0, nil
	case slices.Contains(blocks.Names, o.Host):
		return slices.Index(blocks.Names, o.Host), nil
	}
	return 0, fmt.Errorf("merge-into: there is no region or block %q among %s", o.Host, strings.Join(blocks.Names, ", "))
}

func (r *Run) begin(ctx context.Context, blocks *lp.Blocks, host int) error {
	if r.options.Start == nil {
		r.options.Start = generousStart(blocks)
	}
	r.options.Start = r.system.settledStart(ctx, r.options.Start, r.options.Bundle.Engine)
	o := r.options
	known := r.recall()
	found, err := solveFirst(ctx, r.system, r.system.startFrom(o.Start), o.Bundle.Threads)
	if err != nil {
		return err
	}
	r.form, r.worth = form{Blocks: blocks, scale: found.scale}, found.worth
	r.system.setScale(found.scale)
	if o.Nested && len(blocks.Names) > 1 {
		// A stage could follow a ray for ever, so an LP that has one is left as it is.
		ray, err := findRay(ctx, o.Bundle.Engine, blocks.Problem)
		if err != nil {
			return err
		}
		if r.raySought = ray == nil; r.raySought {
			return r.beginNested()
		}
	}
	if host == lp.Shared && o.Penalty == 0 {
		if o.Kinks && cmp.Or(o.Bundle.Stabiliser, bundle.Box) == bundle.Box && !o.Bundle.SoftDomain {
			r.system.kinks = &kinkMaster{system: r.system, engine: o.Bundle.Engine}
		}
		return r.system.begin(o.Start, known, o.Bundle)
	}
	if host != lp.Shared {
		r.form = moveExchange(r.form, host, o.Exchange == Loose)
	}
	if o.Penalty > 0 {
		r.slacks = slacks{cost: o.Penalty * cmp.Or(found.worth, 1), best: r.firstPlan(), bound: math.Inf(-1)}
	}
	r.replace(r.penalised())
	return r.system.begin(o.Start, r.recall(), o.Bundle)
}

func (r *Run) beginNested() error {
	nested, err := nest(staircase(r.form), r.options)
	if err != nil {
		return err
	}
	r.replace(nested)
	return nested.begin(nil, nil, r.options.Bundle)
}

// replace closes the present system and goes on with another.
func (r *Run) replace(next *system) {
	if r.system.search != nil {
		r.iterations += r.system.search.Progress().Iterations
	}
	r.pivots += r.system.pivots()
	r.system.close()
	r.system = next
}

// A search is asked whether its LP has a ray when it has no bound after this many
// iterations, or at this distance in scales.
const suspectIterations, suspectDistance = 50, 1e3

// Step makes one iteration. If ctx is done it returns ctx's error.
func (r *Run) Step(ctx context.Context) error {
	search := r.system.search
	err := search.Step(ctx)
	if err != nil && !errors.Is(err, bundle.ErrDiverged) {
		return err
	}
	p := search.Progress()
	suspect := err != nil || p.Iterations >= suspectIterations || p.Distance > suspectDistance
	if suspect && !r.raySought && !search.Done() && p.Value < math.Inf(1) && math.IsInf(p.Bound, -1) {
		var rayErr error
		if r.ray, rayErr = findRay(ctx, r.options.Bundle.Engine, r.system.whole); rayErr != nil {
			return rayErr
		}
		r.raySought = true
	}
	if err != nil && r.ray == nil {
		return fmt.Errorf("%w: the plan has left the scale of the data", lp.ErrNumerical)
	}
	return r.watchSlacks()
}

// Prove brings the lower bound up to date.
func (r *Run) Prove(ctx context.Context) error {
	if r.Done() {
		return nil
	}
	if err := r.system.search.Prove(ctx); err != nil {
		return err
	}
	return r.watchSlacks()
}

// Done reports whether the search has an answer.
func (r *Run) Done() bool { return r.ray != nil || r.system.search.Done() }

// Progress returns where the run stands. Its Value is never that of a plan with slack,
// and its Pivots include the blocks'.
func (r *Run) Progress() bundle.Progress {
	p := r.system.search.Progress()
	p.Iterations += r.iterations
	p.Pivots = r.pivots + r.system.pivots()
	if r.options.Penalty > 0 {
		if p.Value = math.Inf(1); r.slacks.best != nil {
			p.Value = r.original.Objective(r.slacks.best.x)
		}
		if p.Bound = min(max(p.Bound, r.slacks.bound), p.Value); !r.Done() {
			p.Gap = RelativeGap(p.Value, p.Bound)
		}
	}
	return p
}

// RelativeGap returns the relative distance between a cost and a bound, +Inf if either is missing.
func RelativeGap(cost, bound float64) float64 {
	switch {
	case math.IsInf(cost, 0) || math.IsInf(bound, 0):
		return math.Inf(1)
	case cost <= bound:
		return 0
	}
	return (cost - bound) / max(math.Abs(cost), math.Abs(bound))
}

// Close frees the solvers, which hold most of the memory. A run that goes on loads them again.
func (r *Run) Close() { r.system.close() }
