package bundle

import (
	"context"
	"fmt"
	"math"
	"slices"

	"intertie/internal/parallel"
)

// point is a value of y with the oracles' replies there.
type point struct {
	y, s    []float64
	replies []Reply
	value   float64 // +Inf outside the domain
	size    float64 // the sum of the sizes of value's parts
}

func (p *point) feasible() bool { return p.value < math.Inf(1) }

func (p *point) rough() bool {
	return slices.ContainsFunc(p.replies, func(r Reply) bool { return r.Rough })
}

// evaluate calls the oracles at y, except those whose arguments are as they were at the
// last point or at the centre.
func (s *Search) evaluate(ctx context.Context, y []float64) (*point, error) {
	p := &point{y: y, s: s.model.argumentsAt(y), replies: make([]Reply, len(s.model.terms))}
	faults := make([]error, len(p.replies))
	parallel.New(s.options.Threads).For(len(p.replies), func(i int) {
		t := s.model.terms[i]
		if reply, ok := s.known(i, t.part(p.s)); ok {
			p.replies[i] = reply
		} else if p.replies[i], faults[i] = t.oracle(ctx, t.part(p.s)); faults[i] == nil {
			faults[i] = p.replies[i].validate(t.to - t.from)
		}
	})
	for i, err := range faults { // in the terms' order, which does not depend on timing
		if err != nil {
			return nil, fmt.Errorf("bundle: term %d: %w", i, err)
		}
	}
	p.value = s.model.linear.Objective(y)
	p.size = math.Abs(p.value - s.model.linear.Offset)
	for _, r := range p.replies {
		p.value += r.Value
		p.size += math.Abs(r.Value)
	}
	if math.IsNaN(p.value) { // +Inf - Inf: a point outside one domain is outside the sum's
		p.value = math.Inf(1)
	}
	s.iterations++
	s.last = p
	if p.feasible() && (s.best == nil || p.value < s.best.value) {
		s.best = p
	}
	return p, nil
}

// stillTolerance is the move, in scales, that is only rounding error in s = C y.
const stillTolerance = 1e-13

// known returns an earlier reply of term i at the same arguments.
func (s *Search) known(i int, arguments []float64) (Reply, bool) {
	t := s.model.terms[i]
	for _, p := range []*point{s.last, s.centre} {
		still := p != nil && !p.replies[i].Rough
		for k := 0; still && k < len(arguments); k++ {
			still = math.Abs(arguments[k]-p.s[t.from+k]) <= stillTolerance*s.model.scale[t.from+k]
		}
		if still {
			return p.replies[i], true
		}
	}
	return Reply{}, false
}

// learn adds the cuts found at p to the model, and reports whether any was new.
func (m *model) learn(p *point) bool {
	before := m.added
	for i, reply := range p.replies {
		for _, c := range reply.Cuts {
			m.add(i, c)
		}
	}
	return m.added > before
}
