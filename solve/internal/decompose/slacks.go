package decompose

import (
	"math"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/certify"
)

const (
	// penaltyRise is the factor by which slack left at the end raises the penalty.
	penaltyRise = 10
	// mostRises is how often, before the slacks are removed. A penalty can neither prove a
	// problem infeasible nor grow without harm to the LPs' precision; feasibility cuts can.
	mostRises = 3
)

// slacks is the state of the penalised formulation of §7.4.
type slacks struct {
	cost  float64 // of missing a linking row by its scale; zero with no slacks
	rises int

	best *plan // the best without slack, in the original LP
	// The best bound under any earlier penalty, and its duals. Slacks only relax the LP.
	bound float64
	proof []float64
}

// penalised returns the system of the form with the present slacks.
func (r *Run) penalised() *system {
	f := r.form
	if r.slacks.cost > 0 {
		f = addSlacks(f, r.slacks.cost)
	}
	s := newSystem(f.Blocks, r.options)
	s.setScale(f.scale)
	return s
}

// firstPlan returns the plan that the first solve found, or nil if it is not feasible.
// Cheap slacks may leave the search without another for a long time.
func (r *Run) firstPlan() *plan {
	start := &bundle.Result{Point: r.system.startFrom(r.options.Start)}
	for _, o := range r.system.oracles {
		if math.IsInf(o.first.Value, 0) {
			return nil
		}
		start.Replies = append(start.Replies, *o.first)
	}
	if found := r.system.plan(start); certify.Feasible(r.original, found.x) == nil {
		return found
	}
	return nil
}

// watchSlacks keeps the best plan that uses no slack, and raises the penalty if the
// search has ended on one that does.
func (r *Run) watchSlacks() error {
	if r.options.Penalty == 0 {
		return nil
	}
	result := r.system.search.Result()
	if result.Point == nil {
		return nil
	}
	found := r.system.plan(result)
	own := r.cutShort(found)
	clean := certify.Feasible(r.original, own.x) == nil
	if best := r.slacks.best; clean && (best == nil || r.original.Objective(own.x) <= r.original.Objective(best.x)) {
		r.slacks.best = own
	}
	if r.slacks.cost == 0 || !r.Done() || clean && result.Status == lp.Optimal {
		return nil
	}
	return r.raisePenalty(result, found.x)
}

// raisePenalty goes on from x with dearer slacks. The cuts stay valid, as no block gets cheaper.
func (r *Run) raisePenalty(result *bundle.Result, x []float64) error {
	if result.Status == lp.Optimal && result.Bound > r.slacks.bound {
		r.slacks.bound, r.slacks.proof = result.Bound, r.system.duals(result.Proof)
	}
	if math.IsInf(result.Bound, -1) { // x may be far along a ray
		x = r.options.Start
	}
	known := lists.Make(len(r.system.oracles), r.system.search.Cuts)
	r.slacks.cost *= penaltyRise
	if r.slacks.rises++; r.slacks.rises > mostRises {
		r.slacks.cost = 0
	}
	r.ray, r.raySought = nil, false
	r.replace(r.penalised())
	return r.system.begin(x, known, r.options.Bundle)
}
