package presolve

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// step is a reduction that must be undone.
type step interface{ undo(s *solution) }

// solution is indexed as the original problem is.
type solution struct {
	x, reduced, dual []float64
	rows, cols       []lp.BasisStatus
}

// Postsolve maps an optimal solution and basis of r.Problem to those of the original.
// Any feasible x maps to a feasible one. dual may be nil and basis empty, if only x is wanted.
func (r *Reduction) Postsolve(x, dual []float64, basis lp.Basis) ([]float64, []float64, lp.Basis) {
	s := r.expand(x, dual, basis)
	for _, step := range slices.Backward(r.steps) {
		step.undo(s)
	}
	p := r.original
	for j := range s.cols {
		if p.ColLower[j] == p.ColUpper[j] {
			s.cols[j] = pressedBy(reducedCost(p, j, s.dual))
		}
	}
	return s.x, s.dual, lp.Basis{Rows: s.rows, Cols: s.cols}
}

// expand places the reduced problem's solution among the original's indices.
func (r *Reduction) expand(x, dual []float64, basis lp.Basis) *solution {
	p, rows, cols := r.Problem, r.original.NumRows(), r.original.NumCols()
	s := &solution{
		x: slices.Clone(r.original.ColLower), reduced: make([]float64, cols), dual: make([]float64, rows),
		rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, rows), cols: make([]lp.BasisStatus, cols),
	}
	if dual == nil {
		dual = make([]float64, p.NumRows())
	}
	for k, i := range r.Rows {
		s.dual[i] = dual[k]
		if len(basis.Rows) > 0 {
			s.rows[i] = signed(basis.Rows[k], p.RowLower[k] == p.RowUpper[k], dual[k])
		}
	}
	for k, j := range r.Cols {
		s.x[j], s.reduced[j], s.cols[j] = x[k], reducedCost(p, k, dual), lp.Basic
		if len(basis.Cols) > 0 {
			s.cols[j] = signed(basis.Cols[k], p.ColLower[k] == p.ColUpper[k], s.reduced[j])
		}
	}
	return s
}

// signed puts a fixed, nonbasic variable on the side that its multiplier presses.
func signed(status lp.BasisStatus, fixed bool, multiplier float64) lp.BasisStatus {
	if fixed && status != lp.Basic {
		return pressedBy(multiplier)
	}
	return status
}

func reducedCost(p *lp.Problem, j int, dual []float64) float64 {
	return p.Cost[j] - sparse.Dot(&p.A, j, dual)
}

// dot returns zero where the terms cancel but for roundoff.
func dot(entries []entry, values []float64) float64 {
	var total, size float64
	for _, e := range entries {
		term := e.value * values[e.index]
		total, size = total+term, size+math.Abs(term)
	}
	return dropRoundoff(total, size/100)
}

// variable is a column's value or a row's activity.
type variable struct {
	value  float64
	status lp.BasisStatus
}

// split finds u and v within their bounds with whole = u + ratio × v. One is basic if whole is.
func split(whole variable, first, second interval, ratio float64) (u, v variable) {
	switch whole.status {
	case lp.AtLower, lp.AtUpper:
		side := through(whole.status, ratio)
		return variable{first.at(whole.status), whole.status}, variable{second.at(side), side}
	case lp.Free:
		if whole.value == 0 {
			return variable{0, first.rest()}, variable{0, second.rest()}
		}
	}
	rest := second.rest()
	u, v = variable{whole.value - ratio*second.at(rest), lp.Basic}, variable{second.at(rest), rest}
	if u.value >= first.lower && u.value <= first.upper {
		return u, v
	}
	side := lp.AtLower
	if u.value > first.upper {
		side = lp.AtUpper
	}
	return variable{first.at(side), side}, variable{(whole.value - first.at(side)) / ratio, lp.Basic}
}
