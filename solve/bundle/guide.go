package bundle

import (
	"context"
	"fmt"
	"math"
	"slices"

	"intertie/model/lp"
)

// Guide is the master problem of a caller who knows more of the terms than their cuts say. It
// minimises a model that lies below the problem's cost, while each argument stays within radius
// scales of its value at centre. The radius is +Inf when a lower bound is wanted. news holds each
// term's cuts that the guide has not seen. If the advice is nil, the search's own master is solved.
type Guide func(ctx context.Context, centre []float64, radius float64, news [][]Cut) (*Advice, error)

// Advice is the optimum of a guide's model.
type Advice struct {
	// Point is nil if the model has no least value. The other fields are then not read.
	Point []float64
	// Cuts has one cut for each term, and Rows a multiplier for each row of the linear part.
	// They must prove that no point within the radius costs less than those cuts say at Point.
	Cuts []Cut
	Rows []float64
	// Pull is the rate at which a larger radius would lower the model's cost.
	Pull float64
}

// guided is the Box stabiliser with a guide.
func (s *Search) guided(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	found, err := s.consult(ctx, radius)
	if err != nil || found != nil && found.status == lp.Optimal {
		return found, err
	}
	return s.stabilised.boxed(ctx, centre, radius, sigmaCost)
}

// consult returns the guide's advice as a master's solution, or nil. After an iteration that brought
// nothing the guide is not asked, as rounding error would make it repeat itself.
func (s *Search) consult(ctx context.Context, radius float64) (*solution, error) {
	if s.guide == nil || s.stalls > 0 || s.centre == nil {
		return nil, nil
	}
	news := make([][]Cut, len(s.model.terms))
	for i, t := range s.model.terms {
		for _, c := range t.cuts {
			if c.serial > s.guideSeen {
				news[i] = append(news[i], c.Cut)
			}
		}
	}
	advice, err := s.guide(ctx, slices.Clone(s.centre.y), radius, news)
	if err != nil {
		return nil, err
	}
	defer func() { s.guideSeen = s.model.added }()
	switch {
	case advice == nil:
		return nil, nil
	case advice.Point == nil:
		return &solution{status: lp.Unbounded}, nil
	}
	return s.follow(advice, radius)
}

// follow adds the advice's cuts to the model, and returns it as a master's solution.
func (s *Search) follow(advice *Advice, radius float64) (*solution, error) {
	m := s.model
	if len(advice.Point) != len(s.start) || !allFinite(advice.Point) || len(advice.Cuts) != len(m.terms) || len(advice.Rows) != len(m.rows) {
		return nil, fmt.Errorf("bundle: advice must have a point of %d finite numbers, %d cuts and %d multipliers", len(s.start), len(m.terms), len(m.rows))
	}
	found := &solution{status: lp.Optimal, y: m.withinBounds(advice.Point), rows: advice.Rows, advised: true}
	found.s, found.value = m.argumentsAt(found.y), m.linear.Objective(found.y)
	for i, c := range advice.Cuts {
		if err := s.AddCut(i, c); err != nil {
			return nil, err
		}
		found.value += c.At(m.terms[i].part(found.s))
		found.used, found.weights = append(found.used, &cut{Cut: c, term: i}), append(found.weights, 1)
	}
	if !math.IsInf(radius, 1) && advice.Pull*radius > s.rounding() {
		found.pull = advice.Pull
	}
	return found, nil
}
