package bundle

import (
	"context"
	"math"

	"intertie/model/lp"
)

const (
	// phase1Depth is how far inside the feasibility cuts phase I aims, in scales, where
	// there is room. A point on the cuts is likely to lie just outside the next one.
	phase1Depth = 0.01
	// startTolerance is the relative error that a start may have in the linear part's rows.
	startTolerance = 1e-10
)

// seekDomain is one iteration of phase I (§7.5): it evaluates the point nearest the
// last one that meets the linear part and every feasibility cut.
func (s *Search) seekDomain(ctx context.Context) error {
	y, err := s.firstGuess(ctx)
	if err != nil {
		return err
	}
	if y == nil {
		nearest, err := s.project(ctx)
		if err != nil {
			return err
		}
		if nearest.status == lp.Infeasible {
			s.status, s.proof = lp.Infeasible, nearest
			return nil
		}
		y = nearest.y
	}
	p, err := s.evaluate(ctx, y)
	if err != nil {
		return err
	}
	s.start, s.untried = y, false
	learned := s.model.learn(p)
	switch {
	case math.IsInf(p.value, -1):
		s.status = lp.Unbounded
	case p.feasible():
		s.centre = p
	}
	return s.checkProgress(learned || p.feasible() || p.rough())
}

// firstGuess returns the start if it is untried and meets the linear part. After a
// restart it returns the model's best point near the start. Otherwise it returns nil.
func (s *Search) firstGuess(ctx context.Context) ([]float64, error) {
	switch {
	case !s.untried:
		return nil, nil
	case s.last != nil && s.last.feasible():
		proposal, err := s.stabilise(ctx, s.last, s.radius.value, 0)
		if err != nil || proposal.status != lp.Optimal {
			return nil, err
		}
		return proposal.y, nil
	case s.model.admits(s.start):
		return s.start, nil
	}
	return nil, nil
}

// project minimises the ℓ1 distance from the start, over the model's domain.
func (s *Search) project(ctx context.Context) (*solution, error) {
	m := s.projector
	nearest, _, err := m.solve(ctx, nil, func() {
		m.measureFrom(m.argumentsAt(s.start))
		m.solver.SetCost(m.distanceCol(), 1)
		m.solver.SetColBounds(m.sigmaCol(), -phase1Depth, 0)
		m.solver.SetCost(m.sigmaCol(), float64(2*len(m.scale)+1)) // depth outweighs distance
	})
	return nearest, err
}

// admits reports whether y meets the linear part.
func (m *model) admits(y []float64) bool {
	for j, v := range y {
		if v < m.linear.ColLower[j] || v > m.linear.ColUpper[j] {
			return false
		}
	}
	for _, row := range m.rows {
		activity, size := 0.0, 0.0
		for e, j := range row.Index {
			activity += row.Value[e] * y[j]
			size += math.Abs(row.Value[e] * y[j])
		}
		if activity < row.Lower-startTolerance*size || activity > row.Upper+startTolerance*size {
			return false
		}
	}
	return true
}
