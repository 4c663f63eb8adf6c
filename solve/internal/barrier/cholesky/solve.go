package cholesky

import (
	"intertie/solve/internal/barrier/dense"
	"intertie/solve/internal/sparse"
)

// Solve writes to x and y the solution for the right-hand sides b and c, by the last factorisation.
func (s *System) Solve(x, y, b, c []float64) {
	s.workers.Ranges(len(c), func(from, to int) {
		for j := from; j < to; j++ {
			s.scaled[j] = s.theta[j] * c[j]
		}
	})
	s.workers.Ranges(s.rows, func(from, to int) {
		for i := from; i < to; i++ {
			s.right[i] = b[i] + sparse.Dot(s.byRow, i, s.scaled)
		}
	})
	for k, j := range s.long {
		s.right[s.rows+k] = c[j]
	}
	s.upwards(s.forward)
	s.downwards(s.schedule.roots, s.backward)
	copy(y, s.sol[:s.rows])
	s.workers.Ranges(len(c), func(from, to int) {
		for j := from; j < to; j++ {
			x[j] = s.theta[j] * (sparse.Dot(s.a, j, y) - c[j])
		}
	})
	for k, j := range s.long {
		x[j] = s.sol[s.rows+k]
	}
}

func (s *System) forward(from, to int) {
	for id := from; id < to; id++ {
		f := &s.fronts[id]
		for k, v := range s.order[f.first : f.first+f.Pivots] {
			f.vector[k] = s.right[v]
		}
		clear(f.vector[f.Pivots:])
		for _, id := range f.children {
			child := &s.fronts[id]
			dense.Scatter(f.vector, 0, child.inParent, child.vector[child.Pivots:], 1)
		}
		f.Forward(f.vector)
	}
}

func (s *System) backward(from, to int) {
	for id := to - 1; id >= from; id-- {
		f := &s.fronts[id]
		for k, d := range s.pivots[f.first : f.first+f.Pivots] {
			f.vector[k] /= d
		}
		known := f.vector[f.Pivots:]
		for k, v := range f.border {
			known[k] = s.sol[v]
		}
		f.Backward(f.vector)
		for k, v := range s.order[f.first : f.first+f.Pivots] {
			s.sol[v] = f.vector[k]
		}
	}
}
