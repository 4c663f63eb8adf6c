package crossover

import (
	"slices"

	"intertie/solve/internal/sparse"
)

// These are how small a pivot of the factorisation may be beside the largest in its column.
// Telling which columns are independent takes more care than factoring a basis.
const pivotThreshold, choiceThreshold = 0.1, 0.5

// chooseBasis takes as many of the given variables as are independent, and completes them with rows.
func (s *state) chooseBasis(inside []int32) {
	dependent, uncovered := s.factor.SelectBasis(&s.a, s.rows, inside, choiceThreshold)
	s.basis = slices.Clone(inside)
	for _, k := range dependent {
		s.basis[k] = nonbasic
	}
	s.basis = slices.DeleteFunc(s.basis, func(v int32) bool { return v == nonbasic })
	for _, i := range uncovered {
		s.basis = append(s.basis, int32(s.cols)+i)
	}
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

// exchange brings a variable into the basis, once the factor has its column and the position that it takes.
func (s *state) exchange(entering, position int32, pivot float64) {
	s.position[s.basis[position]] = nonbasic
	s.basis[position], s.position[entering] = entering, position
	s.pivots++
	if s.factor.RefactorDue(0) || s.factor.Outgrown() {
		s.refactor()
	} else {
		s.factor.Update(position, pivot)
	}
}
