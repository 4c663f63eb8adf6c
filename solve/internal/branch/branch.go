// Package branch solves an LP in which some columns must be whole numbers, by branch and bound.
//
// A node is the LP with narrower bounds on those columns, and its optimum bounds every whole plan
// within them. A node with a fractional column is split in two, and each child is solved by the
// engine from its parent's basis. The column is chosen by reliability branching (Achterberg, Koch
// and Martin, "Branching rules revisited", 2005). The search ends when no node is left that could
// better the best whole plan, the incumbent, by more than the gap.
package branch

import (
	"container/heap"
	"context"
	"fmt"
	"math"

	"intertie/internal/parallel"
	"intertie/model/lp"
)

// Options adjusts a search. Only Engine is needed.
type Options struct {
	Engine lp.Engine
	Gap    float64 // relative
	// Threads above 1 solve two children at once. The result does not depend on it.
	Threads int
	// Progress is called after each branching, with the search as it stands.
	Progress func(Result)
}

// Result is where a search stands.
type Result struct {
	// Status is Optimal, Infeasible or Stopped.
	Status lp.Status
	// Incumbent and Basis are the optimum of the LP with the integers fixed as in the best
	// whole plan, so the duals are prices for that plan. Incumbent is nil if none was found.
	Incumbent *lp.Solution
	Basis     lp.Basis
	// Bound is proved: no whole plan costs less.
	Bound         float64
	Nodes, Pivots int // Nodes counts every LP solved
}

type search struct {
	Options
	Result
	problem *lp.Problem
	pool    *parallel.Pool
	workers [2]*worker // for the down and the up child

	open        queue
	discarded   float64 // the least bound of what has been left out of the search
	rounding    float64 // a difference in cost that means nothing
	pseudocosts pseudocosts
}

// Solve searches from a basis of the relaxation, which must not be unbounded.
// Once ctx is done, the result is Stopped and holds the best whole plan so far.
func Solve(ctx context.Context, p *lp.Problem, from lp.Basis, options Options) (*Result, error) {
	s := &search{Options: options, Result: Result{Status: lp.Stopped, Bound: math.Inf(-1)}, problem: p,
		pool: parallel.New(options.Threads), discarded: math.Inf(1), pseudocosts: newPseudocosts(len(p.Integers))}
	for k := range s.workers {
		s.workers[k] = &worker{engine: options.Engine, problem: p, reference: from}
		defer s.workers[k].close()
	}
	if err := s.run(ctx); err != nil && ctx.Err() == nil {
		return nil, err
	}
	return &s.Result, nil
}

func (s *search) run(ctx context.Context) error {
	next, err := s.begin(ctx)
	for err == nil && next != nil {
		s.updateBound(next)
		var children []*node
		if children, err = s.expand(ctx, next); err == nil {
			next = s.selectNode(children)
		}
	}
	if err != nil {
		return err
	}
	switch s.updateBound(nil); {
	case s.Incumbent == nil && math.IsInf(s.Bound, 1):
		s.Status = lp.Infeasible
	case s.Incumbent == nil:
		return fmt.Errorf("branch and bound: %w: no whole plan was found, and some nodes could not be solved", lp.ErrNumerical)
	case s.Bound >= s.cutoff():
		s.Status = lp.Optimal
	}
	return nil
}

// begin solves the root, and rounds its plan for a first incumbent. It returns nil if there is nothing to search.
func (s *search) begin(ctx context.Context) (*node, error) {
	root := &node{bound: math.Inf(-1)}
	r, err := s.solve(ctx, s.box(root), nil)
	if err != nil || r.Status == lp.Infeasible {
		return nil, err
	}
	s.Bound = r.Objective
	for j, cost := range s.problem.Cost {
		s.rounding += roundingShare * math.Abs(cost*r.X[j])
	}
	// Rounding up is seldom the best plan, but more capacity is seldom infeasible.
	for _, round := range []func(float64) float64{math.Round, roundUp} {
		if s.Incumbent == nil && !r.isWhole() {
			err = s.tryPlan(ctx, r, round)
		}
		if err != nil {
			return nil, err
		}
	}
	return s.admit(ctx, root, r)
}

func roundUp(v float64) float64 { return math.Ceil(v - wholeTolerance) }

// roundingShare is the share of the size of a cost's terms that is rounding error.
const roundingShare = 1e-10

// cutoff is the bound from which a node cannot matter.
func (s *search) cutoff() float64 {
	if s.Incumbent == nil {
		return math.Inf(1)
	}
	// A little of the gap is kept back, so that rounding never takes it past what was asked.
	const share = 0.99
	cost := s.Incumbent.Objective
	return cost - max(share*s.Gap*math.Abs(cost), s.rounding)
}

// prune reports whether a bound reaches the cutoff, and if so notes it for the proof.
func (s *search) prune(bound float64) bool {
	if bound < s.cutoff() {
		return false
	}
	s.discarded = min(s.discarded, bound)
	return true
}

// updateBound takes the least bound of the open nodes, the one in hand and those discarded.
func (s *search) updateBound(inHand *node) {
	bound := s.discarded
	if inHand != nil {
		bound = min(bound, inHand.bound)
	}
	if len(s.open) > 0 {
		bound = min(bound, s.open[0].bound)
	}
	if s.Bound = max(s.Bound, bound); s.Incumbent != nil && s.Bound >= s.Incumbent.Objective-s.rounding {
		s.Bound = s.Incumbent.Objective
	}
	if s.Progress != nil && inHand != nil {
		s.Progress(s.Result)
	}
}

// plungeShare is how far from the least bound towards the cutoff a child may lie and still be next.
const plungeShare = 0.3

// selectNode returns the next node to expand, or nil. It plunges to the better child while
// that is promising, which finds plans, and otherwise takes the least bound, which proves them.
func (s *search) selectNode(children []*node) *node {
	var best *node
	for _, child := range children {
		if best == nil || child.bound < best.bound {
			best, child = child, best
		}
		if child != nil {
			heap.Push(&s.open, child)
		}
	}
	if best != nil {
		if best.bound <= s.Bound+plungeShare*(s.cutoff()-s.Bound) && !s.prune(best.bound) {
			return best
		}
		heap.Push(&s.open, best)
	}
	for len(s.open) > 0 {
		if next := heap.Pop(&s.open).(*node); !s.prune(next.bound) {
			return next
		}
	}
	return nil
}
