package bundle

import (
	"context"
	"errors"
	"fmt"
	"math"

	"intertie/model/lp"
)

const (
	// roundingShare is the share of the size of a cost's parts that counts as rounding error.
	roundingShare = 1e-10
	// widening is the factor by which a region that hides the rest of the gap is widened.
	widening = 4
)

// propose returns the next point to try, or ends the search.
//
// A small predicted decrease proves nothing while the stabiliser binds (§7.4.1), so it
// only prompts a true lower bound. If that leaves the gap open, the region is widened
// until the model promises a decrease that matters.
func (s *Search) propose(ctx context.Context) (*solution, error) {
	if s.options.Stabiliser == None && s.sigmaCost == 0 {
		if err := s.Prove(ctx); err != nil || s.Done() || s.lowest.status == lp.Optimal {
			return s.lowest, err
		}
	}
	for {
		proposal, err := s.stabilise(ctx, s.centre, s.radius.inUse(), s.sigmaCost)
		switch {
		case err != nil:
			return nil, err
		case proposal.status == lp.Unbounded: // along a ray that no term sees
			s.status, s.ray = lp.Unbounded, proposal.ray
			return nil, nil
		case proposal.status == lp.Optimal && (s.best.value-proposal.value > s.tolerance() || !s.model.complete()):
			return proposal, nil
		}
		if err := s.Prove(ctx); err != nil || s.Done() {
			return nil, err
		}
		if proposal.status == lp.Optimal && s.centre.value-proposal.value > s.tolerance()/2 {
			return proposal, nil
		}
		if !s.radius.widen() {
			break
		}
	}
	if s.lowest.status != lp.Optimal {
		return nil, fmt.Errorf("bundle: %w: the master finds no way down, and no bound", lp.ErrNumerical)
	}
	return s.lowest, nil
}

// Prove brings the lower bound up to date, by minimising the model with no stabiliser,
// and ends the search if that closes the gap. Step calls it only when it expects so.
func (s *Search) Prove(ctx context.Context) error {
	if s.Done() || s.centre == nil {
		return nil
	}
	if s.boundAt != s.model.added {
		lowest, err := s.minimiseModel(ctx)
		if err != nil {
			return err
		}
		s.lowest, s.boundAt = lowest, s.model.added
		if lowest.status == lp.Optimal && lowest.value > s.bound {
			s.bound, s.proof = lowest.value, lowest
		}
	}
	switch {
	case s.bound-s.best.value > max(s.tolerance(), crossingShare*(s.best.size+s.relaxed.unit)):
		return fmt.Errorf("bundle: %w: the cuts put the least cost at %v or more, but %v was reached; is each function convex?",
			lp.ErrNumerical, s.bound, s.best.value)
	case s.gap() <= s.options.Gap:
		s.status = lp.Optimal
	}
	return nil
}

// minimiseModel solves the master with no stabiliser. That LP is often badly conditioned
// (§7.5.1); if the engine fails on it, there is no bound until the next cut.
func (s *Search) minimiseModel(ctx context.Context) (*solution, error) {
	none := &solution{status: lp.Unbounded}
	if !s.model.complete() {
		return none, nil
	}
	if advised, err := s.consult(ctx, math.Inf(1)); advised != nil || err != nil {
		return advised, err
	}
	lowest, _, err := s.relaxed.solve(ctx, s.centre, func() {})
	switch {
	case errors.Is(err, lp.ErrNumerical):
		return none, nil
	case err == nil && lowest.status == lp.Infeasible:
		return nil, fmt.Errorf("bundle: %w: the cuts exclude a point that the oracles accept", lp.ErrNumerical)
	}
	return lowest, err
}

// crossingShare is how far the bound may pass the best cost through the engine's tolerances.
const crossingShare = 1e-6

// rounding is the difference in cost that means nothing, even beside a cost of zero.
func (s *Search) rounding() float64 {
	return roundingShare * (s.best.size + max(s.relaxed.unit, s.stabilised.unit))
}

// tolerance is the gap to prove, as a cost.
func (s *Search) tolerance() float64 {
	return max(s.options.Gap*math.Abs(s.best.value), s.rounding())
}

func (s *Search) gap() float64 {
	if s.best == nil || !finite(s.bound) {
		return math.Inf(1)
	}
	open := s.best.value - s.bound
	if open <= s.rounding() {
		return 0
	}
	return open / max(math.Abs(s.best.value), math.Abs(s.bound))
}
