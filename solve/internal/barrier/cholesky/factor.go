package cholesky

import (
	"context"
	"math"
	"slices"

	"intertie/solve/internal/barrier/dense"
	"intertie/solve/internal/barrier/memory"
)

const (
	// pivotTol is the share of its original diagonal below which a pivot is rounding error.
	pivotTol = 1e-15
	// boost is the share by which each diagonal is raised, so that few pivots fall that low.
	boost = 1e-14
	// chunkRows is how many rows of a tall panel take their updates together, in the second-level cache.
	chunkRows = 576
)

// factorisation is one call of Factor.
type factorisation struct {
	*System
	allTheta []float64
	delta    float64
}

// Factor factors the equations for the given Θ and δ, which must be positive.
// It returns early, with the context's error, once that is done.
func (s *System) Factor(ctx context.Context, theta []float64, delta float64) error {
	if s.theta == nil {
		s.allocate()
	}
	copy(s.theta, theta)
	for _, j := range s.long {
		s.theta[j] = 0
	}
	f := factorisation{s, theta, delta}
	s.eachBatch(func(from, to int32) {
		w := s.takeWorkspace()
		defer s.putWorkspace(w)
		for k := from; k < to; k++ {
			f.factorThin(w, k)
		}
	})
	s.upwards(func(from, to int) {
		w := s.takeWorkspace()
		defer s.putWorkspace(w)
		const checkRows = 64 // shorter panels take no time to speak of
		for id := from; id < to && (s.panels[id].Stride() < checkRows || ctx.Err() == nil); id++ {
			f.factorPanel(w, &s.panels[id])
		}
	})
	return ctx.Err()
}

func (s *System) eachBatch(run func(from, to int32)) {
	s.workers.For(len(s.batches)-1, func(k int) { run(s.batches[k], s.batches[k+1]) })
}

func (s *System) allocate() {
	s.theta, s.pivots = make([]float64, len(s.columnNode)), make([]float64, s.Nodes())
	rows := 0
	for id := range s.panels {
		rows += s.panels[id].Stride()
	}
	values, vectors := memory.Floats(s.entries-len(s.thin.Index)+dense.Spare), make([]float64, rows)
	for id := range s.panels {
		p := &s.panels[id]
		size := p.Pivots * p.Stride()
		p.Values, values = values[:size], values[size:]
		p.vector, vectors = vectors[:p.Stride()], vectors[p.Stride():]
	}
}

// assemble adds to a column, whose rows are at the given positions, the entries of node k in the matrix and
// the updates of the thin columns. It returns the pivot nearest to zero that can be trusted.
func (f factorisation) assemble(column []float64, position []int32, k int32) (floor float64) {
	diagonal := &column[position[k]]
	if j := f.nodeColumn[k]; j != none {
		rows, values := f.A.Column(int(j))
		for e := len(rows) - 1; e >= 0 && rows[e] > k; e-- {
			column[position[rows[e]]] = values[e]
		}
		*diagonal, floor = -1/f.allTheta[j], -pivotTol/f.allTheta[j]
	} else {
		floor = f.assembleRow(column, position, k)
	}
	index, values := f.thin.Index, f.thin.Value
	for e := f.thinByRow.Start[k]; e < f.thinByRow.Start[k+1]; e++ {
		source, from := f.thinByRow.Index[e], f.thinEntry[e]
		f.thinByRow.Value[e] = values[from]
		weight := values[from] * f.pivots[source]
		for at, to := from, f.thin.Start[source+1]; at < to; at++ {
			column[position[index[at]]] -= weight * values[at]
		}
	}
	return floor
}

// assembleRow adds θ a aᵀ for each short column a of row k, and the entries of the later long ones.
func (f factorisation) assembleRow(column []float64, position []int32, k int32) (floor float64) {
	start, index, entries, theta := f.A.Start, f.A.Index, f.A.Value, f.theta
	diagonal, later := f.delta, 0.0
	columns, values := f.ByRow.Column(int(k))
	for e, j := range columns {
		if weight := theta[j] * values[e]; weight != 0 {
			diagonal += weight * values[e]
			for at := start[j+1] - 1; index[at] != k; at-- {
				column[position[index[at]]] += weight * entries[at]
			}
		} else if node := f.columnNode[j]; node > k {
			column[position[node]] = values[e]
		} else if node != none {
			later += values[e] * values[e] * min(f.allTheta[j], 1/math.Abs(f.pivots[node]))
		}
	}
	column[position[k]] = diagonal + boost*(diagonal+later)
	return pivotTol * (diagonal + later)
}

func (f factorisation) factorThin(w *workspace, k int32) {
	rows, values := f.thin.Column(int(k))
	var column [thinLength + 1]float64
	for e, i := range rows {
		w.position[i] = int32(e + 1)
	}
	w.position[k] = 0
	floor := f.assemble(column[:], w.position, k)
	f.pivots[k] = dense.Pivot(column[0], floor)
	inverse := 1 / f.pivots[k]
	for e := range values {
		values[e] = column[e+1] * inverse
	}
}

func (f factorisation) factorPanel(w *workspace, p *panel) {
	clear(p.Values)
	for k := range int32(p.Pivots) {
		w.position[p.first+k] = k
	}
	for e, i := range p.border {
		w.position[i] = int32(p.Pivots + e)
	}
	d := f.pivots[p.first:][:p.Pivots]
	for k := range d {
		// Until it is factored, a long column of this panel counts by its diagonal, which it can only exceed.
		floor := f.assemble(p.Values[k*p.Stride():][:p.Stride()], w.position, p.first+int32(k))
		w.floors[k], d[k] = floor, p.Values[k*p.Stride()+k]
	}
	copy(d, w.floors[:])
	if chunks := (len(p.border) + chunkRows - 1) / chunkRows; chunks <= 1 {
		f.applyUpdates(w, p, w.position, 0, math.MaxInt32)
	} else {
		f.workers.For(chunks, func(c int) {
			own := f.takeWorkspace()
			defer f.putWorkspace(own)
			from, to := int32(0), int32(math.MaxInt32)
			if c > 0 {
				from = p.border[c*len(p.border)/chunks]
			}
			if c < chunks-1 {
				to = p.border[(c+1)*len(p.border)/chunks]
			}
			f.applyUpdates(own, p, w.position, from, to)
		})
	}
	w.Factor(p.Panel, d)
}

// applyUpdates subtracts the earlier panels' shares from p's rows of the nodes [from, to).
func (s *System) applyUpdates(w *workspace, p *panel, position []int32, from, to int32) {
	for _, u := range p.updates {
		source := &s.panels[u.source]
		first, end := int(u.from), len(source.border)
		if from > 0 {
			first, _ = slices.BinarySearch(source.border, from)
		}
		if source.border[end-1] >= to {
			end, _ = slices.BinarySearch(source.border, to)
		}
		if first == end {
			continue
		}
		w.cols, w.rows = positions(w.cols, source.border[u.from:u.to], position), positions(w.rows, source.border[first:end], position)
		w.Subtract(p.Panel, &dense.Update{
			Source: source.Panel, D: s.pivots[source.first:][:source.Pivots],
			Top: source.Pivots + int(u.from), First: source.Pivots + first, Cols: w.cols, Rows: w.rows,
		})
	}
}

func positions(out, nodes, position []int32) []int32 {
	out = slices.Grow(out[:0], len(nodes))[:len(nodes)]
	for e, i := range nodes {
		out[e] = position[i]
	}
	return out
}
