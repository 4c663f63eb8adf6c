package coalition

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/lu"
	"intertie/solve/internal/sparse"
)

// pivotThreshold is the least share of its column's largest entry that a pivot may be. It is the simplex method's own.
const pivotThreshold = 0.1

// vertex is an optimal basis and its duals, in the indices of the system's LP.
type vertex struct {
	basis lp.Basis
	dual  []float64
}

// start returns a basis of the subproblem that has the same duals as the vertex of a larger part.
// It is therefore dual feasible, and the dual simplex has only to make up for the flows that are gone.
//
// The members of the old basis that are left may be dependent, and may not span every row. A row
// that they miss gets a new basic column, which is fixed at zero and costs the row's old dual.
// The row's own slack would set that dual to zero, and take several times the pivots.
func (p *joined) start(from *vertex) lp.Basis {
	basis := lp.Basis{Rows: gather(from.basis.Rows, p.rows, lp.Basic), Cols: gather(from.basis.Cols, p.cols, lp.AtLower)}
	dual := gather(from.dual, p.rows, 0)
	var standIns []lp.Col
	for _, i := range keepIndependent(p.Problem, basis) {
		standIns = append(standIns, lp.Col{Cost: dual[i], Index: []int32{i}, Value: []float64{1}})
		p.cols, p.ColBlock, basis.Cols = append(p.cols, absent), append(p.ColBlock, p.RowBlock[i]), append(basis.Cols, lp.Basic)
	}
	lpedit.AddCols(p.Problem, standIns)
	return basis
}

// keepIndependent takes the dependent members out of a basis, and returns the rows that the rest do not span.
func keepIndependent(p *lp.Problem, basis lp.Basis) (uncovered []int32) {
	var a lp.Matrix
	var members []*lp.BasisStatus
	var positions []int32
	add := func(status *lp.BasisStatus, rows []int32, values []float64) {
		if *status != lp.Basic {
			return
		}
		sparse.AppendColumn(&a, rows, values)
		positions, members = append(positions, int32(len(members))), append(members, status)
	}
	for i := range basis.Rows {
		add(&basis.Rows[i], []int32{int32(i)}, []float64{1})
	}
	for j := range basis.Cols {
		rows, values := p.A.Column(j)
		add(&basis.Cols[j], rows, values)
	}
	dependent, uncovered := new(lu.Factor).SelectBasis(&a, p.NumRows(), positions, pivotThreshold)
	for _, k := range dependent {
		*members[k] = lp.AtLower
	}
	return uncovered
}

// vertex returns the subproblem's optimum in the indices of the system.
func (p *joined) vertex(whole *lp.Problem, basis lp.Basis, dual []float64) *vertex {
	v := &vertex{dual: make([]float64, whole.NumRows()), basis: lp.Basis{
		Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, whole.NumRows()), Cols: make([]lp.BasisStatus, whole.NumCols()),
	}}
	scatter(v.dual, p.rows, dual)
	scatter(v.basis.Rows, p.rows, basis.Rows)
	scatter(v.basis.Cols, p.cols, basis.Cols)
	return v
}

// gather returns the values at some indices, with a fallback for those that are absent.
func gather[T any](values []T, indices []int32, fallback T) []T {
	gathered := make([]T, len(indices))
	for k, i := range indices {
		if gathered[k] = fallback; i != absent {
			gathered[k] = values[i]
		}
	}
	return gathered
}

func scatter[T any](into []T, indices []int32, values []T) {
	for k, i := range indices {
		if i != absent {
			into[i] = values[k]
		}
	}
}
