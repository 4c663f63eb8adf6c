package lp

import (
	"fmt"
	"math"
	"slices"
)

// Problem is a linear program to be minimised.
type Problem struct {
	Name               string
	Offset             float64
	Cost               []float64
	ColLower, ColUpper []float64
	RowLower, RowUpper []float64
	A                  Matrix
	// RowNames and ColNames are either empty or complete.
	RowNames, ColNames []string
	// Integers lists, in increasing order, the columns that must be whole numbers. It is for
	// branch and bound: an Engine solves the relaxation, in which they need not be.
	Integers []int
}

// NumRows returns the number of constraints.
func (p *Problem) NumRows() int { return len(p.RowLower) }

// NumCols returns the number of variables.
func (p *Problem) NumCols() int { return len(p.Cost) }

// Objective returns Offset + Cost·x.
func (p *Problem) Objective(x []float64) float64 {
	total := p.Offset
	for j, c := range p.Cost {
		total += c * x[j]
	}
	return total
}

// Activities returns A x.
func (p *Problem) Activities(x []float64) []float64 {
	activities := make([]float64, p.NumRows())
	for j := range p.Cost {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			activities[i] += values[k] * x[j]
		}
	}
	return activities
}

// Clone returns a copy that shares no memory with p.
func (p *Problem) Clone() *Problem {
	return &Problem{
		Name: p.Name, Offset: p.Offset, Cost: slices.Clone(p.Cost),
		ColLower: slices.Clone(p.ColLower), ColUpper: slices.Clone(p.ColUpper),
		RowLower: slices.Clone(p.RowLower), RowUpper: slices.Clone(p.RowUpper),
		A:        Matrix{Start: slices.Clone(p.A.Start), Index: slices.Clone(p.A.Index), Value: slices.Clone(p.A.Value)},
		RowNames: slices.Clone(p.RowNames), ColNames: slices.Clone(p.ColNames), Integers: slices.Clone(p.Integers),
	}
}

// Validate reports lengths that disagree, indices out of range or repeated, and
// numbers that have no meaning. A lower bound above its upper bound is valid:
// it makes the problem infeasible.
func (p *Problem) Validate() error {
	rows, cols := p.NumRows(), p.NumCols()
	switch {
	case len(p.ColLower) != cols || len(p.ColUpper) != cols || len(p.RowUpper) != rows:
		return fmt.Errorf("lp: the bounds do not fit %d rows and %d columns", rows, cols)
	case len(p.RowNames) != 0 && len(p.RowNames) != rows, len(p.ColNames) != 0 && len(p.ColNames) != cols:
		return fmt.Errorf("lp: the names do not fit %d rows and %d columns", rows, cols)
	case !finite(p.Offset):
		return fmt.Errorf("lp: the objective constant is %v", p.Offset)
	}
	for i := range rows {
		if !validBounds(p.RowLower[i], p.RowUpper[i]) {
			return fmt.Errorf("lp: row %d has bounds [%v, %v]", i, p.RowLower[i], p.RowUpper[i])
		}
	}
	for j := range cols {
		if !finite(p.Cost[j]) || !validBounds(p.ColLower[j], p.ColUpper[j]) {
			return fmt.Errorf("lp: column %d has cost %v and bounds [%v, %v]", j, p.Cost[j], p.ColLower[j], p.ColUpper[j])
		}
	}
	for k, j := range p.Integers {
		if j < 0 || j >= cols || k > 0 && j <= p.Integers[k-1] {
			return fmt.Errorf("lp: integer column %d is out of range or out of order", j)
		}
	}
	return p.A.validate(rows, cols)
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// validBounds is false for NaN, a lower bound of +Inf and an upper bound of -Inf.
func validBounds(lower, upper float64) bool { return lower < math.Inf(1) && upper > math.Inf(-1) }
