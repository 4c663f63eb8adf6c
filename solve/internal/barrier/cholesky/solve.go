package cholesky

import "intertie/solve/internal/sparse"

// Solve writes to x and y the solution for the right-hand sides b and c, by the last factorisation.
// y may be b.
func (s *System) Solve(x, y, b, c []float64) {
	s.workers.Ranges(len(c), func(from, to int) {
		for j := from; j < to; j++ {
			x[j] = s.theta[j] * c[j]
		}
	})
	// reduced returns node k's right-hand side, less the shares of the short and the thin columns.
	reduced := func(k int) float64 {
		right := b[k]
		if j := s.nodeColumn[k]; j != none {
			right = c[j]
		}
		return right + sparse.Dot(&s.ByRow, k, x) - sparse.Dot(&s.thinByRow, k, y)
	}
	s.eachBatch(func(from, to int32) {
		for k := from; k < to; k++ {
			y[k] = reduced(int(k))
		}
	})
	s.upwards(func(from, to int) {
		for id := from; id < to; id++ {
			p := &s.panels[id]
			for k := range p.Pivots {
				p.vector[k] = reduced(int(p.first) + k)
			}
			s.forward(p)
		}
	})
	s.downwards(s.schedule.roots, func(from, to int) {
		for id := to - 1; id >= from; id-- {
			s.backward(&s.panels[id], y)
		}
	})
	s.eachBatch(func(from, to int32) {
		for k := to - 1; k >= from; k-- {
			y[k] = y[k]/s.pivots[k] - sparse.Dot(&s.thin, int(k), y)
		}
	})
	s.workers.Ranges(len(c), func(from, to int) {
		for j := from; j < to; j++ {
			if theta := s.theta[j]; theta != 0 {
				x[j] = theta * (sparse.Dot(&s.A, j, y) - c[j])
			}
		}
	})
	for _, j := range s.long {
		x[j], y[s.columnNode[j]] = y[s.columnNode[j]], 0
	}
}

func (s *System) forward(p *panel) {
	clear(p.vector[p.Pivots:])
	for _, u := range p.updates {
		source := &s.panels[u.source]
		values := source.vector[source.Pivots+int(u.from):]
		for e, i := range source.border[u.from:u.to] {
			p.vector[i-p.first] += values[e]
		}
	}
	p.Forward(p.vector)
}

func (s *System) backward(p *panel, y []float64) {
	for k, d := range s.pivots[p.first:][:p.Pivots] {
		p.vector[k] /= d
	}
	known := p.vector[p.Pivots:]
	for e, i := range p.border {
		known[e] = y[i]
	}
	p.Backward(p.vector)
	copy(y[p.first:], p.vector[:p.Pivots])
}
