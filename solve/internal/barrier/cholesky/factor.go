package cholesky

import (
	"context"

	"intertie/solve/internal/barrier/dense"
)

const (
	// pivotTol is the share of its original diagonal below which a pivot is rounding error.
	pivotTol = 1e-15
	// boost is the share by which each diagonal is raised, so that few pivots fall that low.
	boost = 1e-14
)

// Factor factors the equations for the given Θ and δ, which must be positive.
// It returns early, with the context's error, once that is done.
func (s *System) Factor(ctx context.Context, theta []float64, delta float64) error {
	if s.theta == nil {
		s.allocate()
	}
	s.setDiagonal(theta, delta)
	s.upwards(func(from, to int) {
		if ctx.Err() != nil {
			return
		}
		w := s.pool.takeWorkspace()
		defer s.pool.putWorkspace(w)
		w.Workers = s.workers
		for id := from; id < to; id++ {
			s.eliminate(w, &s.fronts[id], from, to)
		}
	})
	return ctx.Err()
}

func (s *System) allocate() {
	nodes, columns, rows := len(s.order), len(s.a.Start)-1, 0
	s.theta, s.scaled = make([]float64, columns), make([]float64, columns)
	for _, v := range []*[]float64{&s.diagonal, &s.floor, &s.pivots, &s.right, &s.sol} {
		*v = make([]float64, nodes)
	}
	for id := range s.fronts {
		rows += s.fronts[id].Stride()
	}
	values, vectors := make([]float64, s.entries), make([]float64, rows)
	for id := range s.fronts {
		f := &s.fronts[id]
		size := f.Pivots * f.Stride()
		f.Values, values = values[:size:size], values[size:]
		f.vector, vectors = vectors[:f.Stride()], vectors[f.Stride():]
	}
}

func (s *System) setDiagonal(theta []float64, delta float64) {
	copy(s.theta, theta)
	for k, j := range s.long {
		s.theta[j] = 0
		s.diagonal[s.rows+k], s.floor[s.rows+k] = -1/theta[j], -pivotTol/theta[j]
	}
	s.workers.Ranges(s.rows, func(from, to int) {
		for i := from; i < to; i++ {
			all, alone := delta, delta
			columns, values := s.byRow.Column(i)
			for k, j := range columns {
				term := s.theta[j] * values[k] * values[k]
				all += term
				if s.a.Start[j+1]-s.a.Start[j] == 1 {
					alone += term
				}
			}
			s.diagonal[i], s.floor[i] = alone+boost*all, pivotTol*all
		}
	})
}

// eliminate assembles and factors one front of the task that holds the fronts [from, to).
func (s *System) eliminate(w *worker, f *front, from, to int) {
	clear(f.Values)
	if size := f.Border * f.Border; size > 0 {
		if int(f.parent) < to {
			f.update = w.freeList.take(size)
		} else {
			f.update = s.pool.take(size)
		}
		f.clearUpdate()
	}
	d := s.pivots[f.first : f.first+f.Pivots]
	for k, v := range s.order[f.first : f.first+f.Pivots] {
		f.Values[k*f.Stride()+k], d[k] = s.diagonal[v], s.floor[v]
	}
	f.addTerms(s.theta)
	for _, id := range f.children {
		child := &s.fronts[id]
		f.addChild(child)
		if int(id) >= from {
			w.freeList.put(child.update)
		} else {
			s.pool.put(child.update)
		}
	}
	w.Factor(f.Panel, d)
	w.Update(f.update, f.Panel, d)
}

// clearUpdate zeroes the lower triangle, and the band above it that the dense kernels touch.
func (f *front) clearUpdate() {
	const band, small = 12, 48
	if f.Border <= small {
		clear(f.update)
		return
	}
	for j := range f.Border {
		clear(f.update[j*f.Border+max(j-band, 0) : (j+1)*f.Border])
	}
}

// column returns the storage that holds column j of the front, and the offset of its row 0.
func (f *front) column(j int32) (store []float64, offset int) {
	if int(j) < f.Pivots {
		return f.Values, int(j) * f.Stride()
	}
	return f.update, (int(j)-f.Pivots)*f.Border - f.Pivots
}

// addTerms adds θ a aᵀ for each short column a, and the entries of the long ones.
func (f *front) addTerms(theta []float64) {
	t, from := &f.terms, int32(0)
	for c, to := range t.ends {
		rows, values, weight := t.rows[from:to], t.values[from:to], theta[t.columns[c]]
		for k, j := range rows {
			store, offset := f.column(j)
			scaled := weight * values[k]
			for l := k; l < len(rows); l++ {
				store[offset+int(rows[l])] += scaled * values[l]
			}
		}
		from = to
	}
	for k, offset := range t.offsets {
		f.Values[offset] += t.fixed[k]
	}
}

func (f *front) addChild(child *front) {
	for k, j := range child.inParent {
		store, offset := f.column(j)
		dense.Scatter(store, offset, child.inParent[k:], child.update[k*child.Border+k:], 1)
	}
}
