package crossover

import (
	"math"

	"intertie/solve/internal/sparse"
)

const (
	// harrisTol is how far a push may take a value or a reduced cost past its limit, for a larger pivot.
	harrisTol = 1e-9
	// pivotTol is the size below which an entry is not allowed to block a push.
	pivotTol = 1e-7
)

// ratioTest is Harris's ratio test. Each entry moves at the rate of its value, for a step of at most
// the given signed length, and room says how far it can go up or down. Of the entries that block
// first, within harrisTol, it returns the largest and the step to it; if none does, -1 and length.
func ratioTest(entries []sparse.Entry, length float64, room func(index int32, up bool) float64) (int, float64) {
	limit, blocked := math.Abs(length), false
	for _, e := range entries {
		if rate := math.Abs(e.Value); rate > pivotTol {
			if reach := room(e.Index, (e.Value > 0) == (length > 0)) + harrisTol; reach < limit*rate {
				limit, blocked = max(reach, 0)/rate, true
			}
		}
	}
	if !blocked {
		return -1, length
	}
	best, largest, step := -1, pivotTol, 0.0
	for k, e := range entries {
		if rate := math.Abs(e.Value); rate > largest {
			if reach := room(e.Index, (e.Value > 0) == (length > 0)); reach <= limit*rate {
				best, largest, step = k, rate, max(reach, 0)/rate
			}
		}
	}
	return best, math.Copysign(step, length)
}

// pushDual moves the duals until a basic variable's reduced cost is zero. If another's
// gets there first, that one takes its place.
func (s *state) pushDual(v int32) {
	position := s.position[v]
	if position == nonbasic || s.reduced[v] == 0 {
		return
	}
	s.tableauRow(position)
	k, step := ratioTest(s.row, -s.reduced[v], s.dualRoom)
	for _, e := range s.row {
		s.reduced[e.Index] += step * e.Value
	}
	s.reduced[v] += step
	if k >= 0 {
		entering := s.row[k].Index
		s.reduced[entering] = 0
		s.column = sparse.Column(&s.a, entering, s.column)
		s.factor.PrepareEntering(s.column)
		s.exchange(entering, position, s.row[k].Value)
	}
}

// tableauRow sets s.row to the nonbasic entries in one row of B⁻¹ [A, -I].
func (s *state) tableauRow(position int32) {
	s.inverse = s.factor.SolveLeaving(position, s.inverse)
	for _, e := range s.inverse {
		s.sum.AddColumn(e.Value, &s.byRow, e.Index)
		s.sum.Add(int32(s.cols)+e.Index, -e.Value)
	}
	all := s.sum.Drain(s.row[:0])
	s.row = all[:0]
	for _, e := range all {
		if s.position[e.Index] == nonbasic {
			s.row = append(s.row, e)
		}
	}
}

// dualRoom lets a reduced cost be positive only at the lower bound, and negative only at the upper.
func (s *state) dualRoom(v int32, up bool) float64 {
	switch {
	case up && s.value[v] > s.lower[v]:
		return -s.reduced[v]
	case !up && s.value[v] < s.upper[v]:
		return s.reduced[v]
	}
	return math.Inf(1)
}

// pushPrimal moves a nonbasic variable to a bound. If a basic one gets there first, they change places.
func (s *state) pushPrimal(v int32) {
	bound, _ := s.nearestBound(v)
	if s.position[v] != nonbasic || s.value[v] == bound {
		return
	}
	s.column = s.factor.SolveEntering(sparse.Column(&s.a, v, s.column), s.column)
	k, step := ratioTest(s.column, s.value[v]-bound, s.primalRoom)
	for _, e := range s.column {
		s.value[s.basis[e.Index]] += step * e.Value
	}
	if k < 0 {
		s.value[v] = bound
		return
	}
	s.value[v] -= step
	position := s.column[k].Index
	s.value[s.basis[position]], _ = s.nearestBound(s.basis[position])
	s.factor.PrepareLeaving(position)
	s.exchange(v, position, s.column[k].Value)
}

func (s *state) primalRoom(position int32, up bool) float64 {
	v := s.basis[position]
	if up {
		return s.upper[v] - s.value[v]
	}
	return s.value[v] - s.lower[v]
}
