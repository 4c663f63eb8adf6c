package crossover

import (
	"slices"

	"intertie/solve/internal/sparse"
)

// pivotThreshold is how small a pivot of the factorisation may be beside the largest in its column.
const pivotThreshold = 0.1

// chooseBasis takes as many of the given variables as are independent, and completes them with rows.
// To find them it factors their columns, squared up with empty rows or columns.
func (s *state) chooseBasis(inside []int32) {
	empty := int32(len(s.value))
	square := slices.Concat(inside, slices.Repeat([]int32{empty}, max(s.rows-len(inside), 0)))
	for _, repair := range s.factor.Build(&s.a, square, 0.5) {
		square[repair.Position] = int32(s.cols) + repair.Row
	}
	s.basis = slices.DeleteFunc(square, func(v int32) bool { return v >= empty })
	s.position = sparse.Filled(s.position, len(s.value), nonbasic)
	for k, v := range s.basis {
		s.position[v] = int32(k)
	}
	s.refactor()
}

// refactor builds the factors anew. Rows take the places of columns that turn out to be dependent.
func (s *state) refactor() {
	const attempts = 3
	for range attempts {
		s.builds++
		repairs := s.factor.Build(&s.a, s.basis, pivotThreshold)
		if len(repairs) == 0 {
			return
		}
		for _, repair := range repairs {
			s.position[s.basis[repair.Position]] = nonbasic
		}
		for _, repair := range repairs {
			v := int32(s.cols) + repair.Row
			s.basis[repair.Position], s.position[v] = v, repair.Position
		}
	}
}

// exchange brings a variable into the basis, after SolveEntering and SolveLeaving.
func (s *state) exchange(entering, position int32, pivot float64) {
	s.position[s.basis[position]] = nonbasic
	s.basis[position], s.position[entering] = entering, position
	s.pivots++
	if s.factor.Worn(0) || pivot == 0 {
		s.refactor()
	} else {
		s.factor.Update(position, pivot)
	}
}
