// Package lpedit adds and deletes the rows and columns of an LP. Each edit drops
// the names of the rows or columns that it changes.
package lpedit

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// AddCols appends columns.
func AddCols(p *lp.Problem, cols []lp.Col) {
	if len(p.A.Start) == 0 {
		p.A.Start = []int32{0}
	}
	for _, col := range cols {
		p.Cost = append(p.Cost, col.Cost)
		p.ColLower, p.ColUpper = append(p.ColLower, col.Lower), append(p.ColUpper, col.Upper)
		sparse.AppendColumn(&p.A, col.Index, col.Value)
	}
	p.ColNames = nil
}

// AddRows appends rows.
func AddRows(p *lp.Problem, rows []lp.Row) {
	byRow := p.A.Transpose(p.NumRows())
	for _, row := range rows {
		p.RowLower, p.RowUpper = append(p.RowLower, row.Lower), append(p.RowUpper, row.Upper)
		sparse.AppendColumn(&byRow, row.Index, row.Value)
	}
	p.A, p.RowNames = byRow.Transpose(p.NumCols()), nil
}

// DeleteCols removes columns, given in increasing order.
func DeleteCols(p *lp.Problem, cols []int) {
	p.A, p.ColNames = withoutColumns(&p.A, cols), nil
	p.Cost, p.ColLower, p.ColUpper = Delete(p.Cost, cols), Delete(p.ColLower, cols), Delete(p.ColUpper, cols)
}

// DeleteRows removes rows, given in increasing order.
func DeleteRows(p *lp.Problem, rows []int) {
	byRow := p.A.Transpose(p.NumRows())
	byRow = withoutColumns(&byRow, rows)
	p.A, p.RowNames = byRow.Transpose(p.NumCols()), nil
	p.RowLower, p.RowUpper = Delete(p.RowLower, rows), Delete(p.RowUpper, rows)
}

// Delete removes, in place, the elements at the given increasing positions.
func Delete[T any](values []T, positions []int) []T {
	kept := values[:0]
	for k, v := range values {
		if len(positions) > 0 && positions[0] == k {
			positions = positions[1:]
		} else {
			kept = append(kept, v)
		}
	}
	return kept
}

func withoutColumns(m *lp.Matrix, cols []int) lp.Matrix {
	kept := lp.Matrix{Start: []int32{0}}
	for j := range len(m.Start) - 1 {
		if len(cols) > 0 && cols[0] == j {
			cols = cols[1:]
			continue
		}
		index, values := m.Column(j)
		sparse.AppendColumn(&kept, index, values)
	}
	return kept
}

// WithoutCosts returns a copy of p in which every feasible point costs nothing.
func WithoutCosts(p *lp.Problem) *lp.Problem {
	q := p.Clone()
	q.Offset = 0
	clear(q.Cost)
	return q
}

// Recede turns a bound into one on directions.
func Recede(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return bound
	}
	return 0
}

// Elastic returns the LP of the least violation of p's rows, whose duals are a Farkas ray if that is
// positive. After p's columns it has one for each finite row bound, which costs 1 for a miss of rowUnit.
func Elastic(p *lp.Problem, rowUnit []float64) *lp.Problem {
	q := WithoutCosts(p)
	q.ColNames = nil
	for i, unit := range rowUnit {
		for side, bound := range []float64{p.RowLower[i], p.RowUpper[i]} {
			if !math.IsInf(bound, 0) {
				AddCols(q, []lp.Col{{Cost: 1, Upper: math.Inf(1), Index: []int32{int32(i)}, Value: []float64{float64(1-2*side) * unit}}})
			}
		}
	}
	return q
}
