package branch

import (
	"context"
	"errors"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model/lp"
)

// wholeTolerance is how near to a whole number a value must be for its plan to be tried as it is.
const wholeTolerance = 1e-6

// node is a solved part of the search. Integers are numbered by their place in the problem's list.
type node struct {
	limits     *limit
	bound      float64
	fractional []fraction
	basis      []statusChange
}

// limit narrows one integer's bounds, on top of the limits before it.
type limit struct {
	before       *limit
	integer      int
	lower, upper float64
}

type fraction struct {
	integer int
	value   float64
}

// distances returns how far the value is from the whole numbers below and above it.
func (f fraction) distances() [2]float64 {
	below := f.value - math.Floor(f.value)
	return [2]float64{below, 1 - below}
}

// box holds the bounds of each integer.
type box struct{ lower, upper []float64 }

// box returns a node's bounds: the problem's own, rounded inwards, and its limits.
func (s *search) box(n *node) box {
	p := s.problem
	b := box{make([]float64, len(p.Integers)), make([]float64, len(p.Integers))}
	for k, j := range p.Integers {
		const slack = 1e-9 // a bound such as 0.3/0.1 is meant to be whole
		b.lower[k], b.upper[k] = math.Ceil(p.ColLower[j]-slack), math.Floor(p.ColUpper[j]+slack)
	}
	for l := n.limits; l != nil; l = l.before {
		b.lower[l.integer], b.upper[l.integer] = max(b.lower[l.integer], l.lower), min(b.upper[l.integer], l.upper)
	}
	return b
}

// admit makes a node of a solved relaxation, or returns nil if nothing in it is left to search.
func (s *search) admit(ctx context.Context, n *node, r *relaxation) (*node, error) {
	if r.Status == lp.Infeasible {
		return nil, nil
	}
	n.bound, n.basis = max(n.bound, r.Objective), r.changes
	tolerance := wholeTolerance
	if r.isWhole() && n.bound < s.cutoff() {
		if err := s.tryPlan(ctx, r, math.Round); err != nil {
			return nil, err
		}
		tolerance = 0 // if a millionth of a unit is worth more than the gap, it must be branched on
	}
	if s.prune(n.bound) {
		return nil, nil
	}
	for k, v := range r.values {
		if math.Abs(v-math.Round(v)) > tolerance {
			n.fractional = append(n.fractional, fraction{k, v})
		}
	}
	if len(n.fractional) == 0 { // a whole plan, whose cost differs from the bound by the engine's tolerances
		s.discarded = min(s.discarded, n.bound)
		return nil, nil
	}
	s.fixByReducedCost(n, r)
	return n, nil
}

// tryPlan solves the LP with the integers fixed at their rounded values, and keeps the plan if it is the best.
func (s *search) tryPlan(ctx context.Context, near *relaxation, round func(float64) float64) error {
	values := lists.Map(near.values, func(v float64) float64 { return 0 + round(v) }) // never -0
	r, err := s.solve(ctx, box{values, values}, near.changes)
	switch {
	case errors.Is(err, lp.ErrNumerical):
		return nil
	case err != nil:
		return err
	case r.Status == lp.Optimal && (s.Incumbent == nil || r.Objective < s.Incumbent.Objective):
		for k, j := range s.problem.Integers {
			r.X[j] = values[k]
		}
		s.Incumbent, s.Basis = r.Solution, r.basis
	}
	return nil
}

// fixByReducedCost limits how far each integer may leave its bound in a node. Each step costs
// at least its reduced cost, so only so many of them fit under the cutoff.
func (s *search) fixByReducedCost(n *node, r *relaxation) {
	room := s.cutoff() - r.Objective
	for k, j := range s.problem.Integers {
		lower, upper, d := r.box.lower[k], r.box.upper[k], r.Reduced[j]
		steps := math.Floor(room / math.Abs(d))
		switch {
		case !(steps < upper-lower) || !s.prune(r.Objective+(steps+1)*math.Abs(d)):
		case d > 0 && r.values[k] == lower:
			n.limits = &limit{n.limits, k, lower, lower + steps}
		case d < 0 && r.values[k] == upper:
			n.limits = &limit{n.limits, k, upper - steps, upper}
		}
	}
}

func (r *relaxation) isWhole() bool {
	return !slices.ContainsFunc(r.values, func(v float64) bool { return math.Abs(v-math.Round(v)) > wholeTolerance })
}

// queue is a heap of nodes with the least bound first.
type queue []*node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(a, b int) bool { return q[a].bound < q[b].bound }
func (q queue) Swap(a, b int)      { q[a], q[b] = q[b], q[a] }
func (q *queue) Push(n any)        { *q = append(*q, n.(*node)) }

func (q *queue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return n
}
