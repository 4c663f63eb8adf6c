package branch

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"intertie/model/lp"
)

const (
	// reliability is the number of branchings on an integer after which its pseudocosts are trusted.
	reliability = 1
	// lookahead is the number of trials in a row that may bring no better branching.
	lookahead = 4
)

// split is a node's two children, down and up, solved.
type split struct {
	fraction
	children [2]*relaxation
	score    float64
}

// expand branches on a node, and returns the children that are left to search.
func (s *search) expand(ctx context.Context, n *node) ([]*node, error) {
	best, err := s.choose(ctx, n)
	if errors.Is(err, lp.ErrNumerical) { // the node's own bound stands for all of it
		s.discarded = min(s.discarded, n.bound)
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var children []*node
	for _, r := range best.children {
		if r.Status == lp.Infeasible {
			continue
		}
		k := best.integer
		child, err := s.admit(ctx, &node{bound: n.bound, limits: &limit{n.limits, k, r.box.lower[k], r.box.upper[k]}}, r)
		if err != nil {
			return nil, err
		}
		if child != nil {
			children = append(children, child)
		}
	}
	return children, nil
}

// choose returns the split that raises both children's bounds most. It goes through the candidates
// by their estimates, and tries those whose pseudocosts are not reliable yet (strong branching).
func (s *search) choose(ctx context.Context, n *node) (*split, error) {
	estimate := func(f fraction) float64 { return s.score(s.pseudocosts.gains(f)) }
	slices.SortStableFunc(n.fractional, func(a, b fraction) int { return cmp.Compare(estimate(b), estimate(a)) })
	b, best, idle := s.box(n), (*split)(nil), 0
	for _, f := range n.fractional {
		if best != nil && s.pseudocosts.count[f.integer] >= reliability && estimate(f) <= best.score {
			continue
		}
		trial, err := s.try(ctx, n, b, f)
		if err != nil {
			return nil, err
		}
		if idle++; best == nil || trial.score > best.score {
			best, idle = trial, 0
		}
		if idle >= lookahead || math.IsInf(best.score, 1) {
			break
		}
	}
	return best, nil
}

// try solves both children of a branching. Its score is infinite if one of them can be pruned.
func (s *search) try(ctx context.Context, n *node, b box, f fraction) (*split, error) {
	boxes := [2]box{{b.lower, slices.Clone(b.upper)}, {slices.Clone(b.lower), b.upper}}
	boxes[0].upper[f.integer], boxes[1].lower[f.integer] = math.Floor(f.value), math.Ceil(f.value)
	trial := &split{fraction: f}
	var faults [2]error
	s.pool.For(2, func(side int) { trial.children[side], faults[side] = s.workers[side].solve(ctx, boxes[side], n.basis) })
	if err := cmp.Or(faults[:]...); err != nil {
		return nil, err
	}
	gains := [2]float64{math.Inf(1), math.Inf(1)}
	for side, r := range trial.children {
		if s.count(r); r.Status == lp.Optimal {
			gains[side] = max(r.Objective-n.bound, 0)
		}
	}
	s.pseudocosts.add(f, gains)
	if trial.score = s.score(gains); n.bound+max(gains[0], gains[1]) >= s.cutoff() {
		trial.score = math.Inf(1)
	}
	return trial, nil
}

// score is the product of the gains in the two children's bounds.
func (s *search) score(gains [2]float64) float64 {
	least := max(s.rounding, 1e-100)
	return max(gains[0], least) * max(gains[1], least)
}

// pseudocosts are the mean gains in the bound for each unit by which an integer was moved, down and up.
type pseudocosts struct {
	count []int
	means [][2]mean // by integer
	all   [2]mean   // which stand in for an integer that has none
}

type mean struct{ sum, count float64 }

func newPseudocosts(integers int) pseudocosts {
	return pseudocosts{count: make([]int, integers), means: make([][2]mean, integers)}
}

func (p *pseudocosts) add(f fraction, gains [2]float64) {
	p.count[f.integer]++
	for side, distance := range f.distances() {
		if math.IsInf(gains[side], 1) || distance < wholeTolerance {
			continue
		}
		for _, m := range []*mean{&p.means[f.integer][side], &p.all[side]} {
			m.sum, m.count = m.sum+gains[side]/distance, m.count+1
		}
	}
}

func (p *pseudocosts) gains(f fraction) (gains [2]float64) {
	for side, distance := range f.distances() {
		m := cmp.Or(p.means[f.integer][side], p.all[side], mean{1, 1})
		gains[side] = distance * m.sum / m.count
	}
	return gains
}
