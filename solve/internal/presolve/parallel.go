package presolve

import (
	"math"
	"math/bits"

	"intertie/model/lp"
)

// eachParallel calls merge with pairs of lines of which the second is ratio times the
// first. merge may remove either line, and must change no other's entries.
func (w *work) eachParallel(lines []line, others int, merge func(first, second int32, ratio float64)) {
	table := make([]int32, 2<<bits.Len(uint(min(len(lines), w.left)))) // 1 + a line, by open addressing
	hashes, dense := make([]uint64, len(lines)), make([]float64, others)
	mask := uint64(len(table) - 1)
	for k := range lines {
		entries := lines[k].entries
		if len(entries) == 0 {
			continue
		}
		hashes[k] = directionHash(entries)
		slot := hashes[k] & mask
		for table[slot] != 0 && hashes[table[slot]-1] != hashes[k] {
			slot = (slot + 1) & mask
		}
		if first := table[slot] - 1; first >= 0 {
			if ratio, ok := ratioOf(lines[first].entries, entries, dense); ok {
				merge(first, int32(k), ratio)
			}
		}
		if !lines[k].removed {
			table[slot] = int32(k) + 1
		}
	}
}

// directionHash is the same for a line's multiples, in whatever order their entries stand.
func directionHash(entries []entry) (hash uint64) {
	first := entries[0]
	for _, e := range entries {
		if e.index < first.index {
			first = e
		}
	}
	for _, e := range entries {
		// Rounding to single precision hides the roundoff of the division.
		key := uint64(e.index)<<32 | uint64(math.Float32bits(float32(e.value/first.value)))
		high, low := bits.Mul64(key^0xa0761d6478bd642f, 0x9e3779b97f4a7c15)
		high, low = bits.Mul64(high^low, 0xe7037ed1a0b428db)
		hash += high ^ low
	}
	return hash
}

// ratioOf returns second / first, if that is one number. dense is all zero, before and after.
func ratioOf(first, second []entry, dense []float64) (ratio float64, ok bool) {
	if len(first) != len(second) {
		return 0, false
	}
	for _, e := range first {
		dense[e.index] = e.value
	}
	ratio, ok = second[0].value/dense[second[0].index], true
	for _, e := range second {
		ok = ok && math.Abs(e.value-ratio*dense[e.index]) <= roundoffTol*math.Abs(e.value)
	}
	for _, e := range first {
		dense[e.index] = 0
	}
	return ratio, ok
}

func (w *work) mergeParallelRows() {
	w.eachParallel(w.rows, len(w.cols), func(kept, gone int32, ratio float64) {
		row := &w.rows[kept]
		row.size = max(row.size, w.rows[gone].size/math.Abs(ratio))
		bounds, moved := w.intersect(row.interval, w.rows[gone].over(ratio), row.size)
		w.steps = append(w.steps, &parallelRow{kept: kept, gone: gone, ratio: ratio, moved: moved})
		w.removeRow(gone)
		w.setRowBounds(kept, bounds)
	})
}

type parallelRow struct {
	kept, gone int32
	ratio      float64
	moved      [2]bool
}

// undo hands the dual to the row whose bound is the one met.
func (r *parallelRow) undo(s *solution) {
	if side := s.rows[r.kept]; side <= lp.AtUpper && r.moved[side] {
		s.dual[r.gone], s.rows[r.gone] = s.dual[r.kept]/r.ratio, through(side, r.ratio)
		s.dual[r.kept], s.rows[r.kept] = 0, lp.Basic
	}
}

func (w *work) mergeParallelColumns() {
	w.eachParallel(w.cols, len(w.rows), func(j, k int32, ratio float64) {
		if sum(w.cost[k], -ratio*w.cost[j]) == 0 {
			w.mergeColumns(j, k, ratio)
		} else if !w.fixIfDearer(j, k, ratio) {
			w.fixIfDearer(k, j, 1/ratio)
		}
	})
}

// fixIfDearer fixes column k, which is ratio times column j, if j can take over its
// work at less cost and without limit.
func (w *work) fixIfDearer(j, k int32, ratio float64) bool {
	side := pressedBy(w.cost[k] - ratio*w.cost[j])
	if finite(w.cols[j].at(through(side, -ratio))) {
		return false
	}
	w.fix(k, side)
	return true
}

// mergeColumns lets column kept stand for kept + ratio × gone.
func (w *work) mergeColumns(kept, gone int32, ratio float64) {
	first, second := w.cols[kept].interval, w.cols[gone].interval
	merged := first.plus(second.times(ratio))
	// A free column may rest at zero, which its parts must then be able to do.
	restless := merged.free() && (first.at(first.rest()) != 0 || second.at(second.rest()) != 0)
	if restless {
		return
	}
	w.steps = append(w.steps, &parallelColumn{kept: kept, gone: gone, ratio: ratio, first: first, second: second})
	w.removeCol(gone)
	w.setColBounds(kept, merged)
}

type parallelColumn struct {
	kept, gone    int32
	ratio         float64
	first, second interval
}

func (c *parallelColumn) undo(s *solution) {
	kept, gone := split(variable{s.x[c.kept], s.cols[c.kept]}, c.first, c.second, c.ratio)
	s.x[c.kept], s.cols[c.kept] = kept.value, kept.status
	s.x[c.gone], s.cols[c.gone], s.reduced[c.gone] = gone.value, gone.status, c.ratio*s.reduced[c.kept]
}
