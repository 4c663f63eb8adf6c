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

// evaluate calls the oracles at y, except those whose arguments are as they were at the last point or at the centre.
// It skips the batches that are left once the cost is known to exceed the centre's. Their terms get the model's value.
func (s *Search) evaluate(ctx context.Context, y []float64) (*point, error) {
	n := len(s.model.terms)
	p := &point{y: y, s: s.model.argumentsAt(y), replies: make([]Reply, n)}
	batch := n
	if s.options.Batch > 0 && s.centre != nil && s.model.complete() {
		batch = s.options.Batch
		for i, t := range s.model.terms {
			_, value := t.highest(p.s)
			p.replies[i] = Reply{Value: value, Rough: true}
		}
	}
	for left := n; left > 0 && (left == n || !s.ascends(p)); left -= batch {
		if err := s.ask(ctx, p, min(batch, left)); err != nil {
			return nil, err
		}
	}
	s.total(p)
	s.iterations++
	s.last = p
	if p.feasible() && (s.best == nil || p.value < s.best.value) {
		s.best = p
	}
	return p, nil
}

// ask gets the replies of the next so many terms. They take turns, so that none is always skipped.
func (s *Search) ask(ctx context.Context, p *point, count int) error {
	faults := make([]error, len(p.replies))
	parallel.New(s.options.Threads).For(count, func(k int) {
		i := (s.turn + k) % len(p.replies)
		t := s.model.terms[i]
		if reply, ok := s.known(i, t.part(p.s)); ok {
			p.replies[i] = reply
		} else if p.replies[i], faults[i] = t.oracle(ctx, t.part(p.s)); faults[i] == nil {
			faults[i] = p.replies[i].validate(t.to - t.from)
		}
	})
	for i, err := range faults { // in the terms' order, which does not depend on timing
		if err != nil {
			return fmt.Errorf("bundle: term %d: %w", i, err)
		}
	}
	s.turn = (s.turn + count) % len(p.replies)
	return nil
}

// ascends reports whether a point costs more than the centre, whatever the terms that have not replied will say.
func (s *Search) ascends(p *point) bool {
	s.total(p)
	return p.value > s.centre.value+roundingShare*s.centre.size
}

// total sums a point's cost.
func (s *Search) total(p *point) {
	p.value = s.model.linear.Objective(p.y)
	p.size = math.Abs(p.value - s.model.linear.Offset)
	for _, r := range p.replies {
		p.value += r.Value
		p.size += math.Abs(r.Value)
	}
	if math.IsNaN(p.value) { // +Inf - Inf: a point outside one domain is outside the sum's
		p.value = math.Inf(1)
	}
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
