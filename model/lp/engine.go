package lp

import (
	"context"
	"errors"
)

// Status is how a solve ended.
type Status string

// The ways a solve can end.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded" // feasible, with no least cost
	Stopped    Status = "stopped"   // cancelled or out of time
)

// ErrNumerical is wrapped by the error of a solve whose answer could not be proved.
var ErrNumerical = errors.New("numerical fault")

// Engine is an LP solver. It is safe for concurrent use; each Solver that it
// makes belongs to one goroutine at a time.
type Engine interface {
	Name() string
	// Load validates and copies p.
	Load(p *Problem) (Solver, error)
}

// Solver holds one problem and its last basis, from which each solve restarts.
// Indices must be in range and numbers valid in the sense of Problem.Validate.
type Solver interface {
	// Solve returns an answer that has been checked against the unscaled problem,
	// Stopped once ctx is done, or an error that wraps ErrNumerical.
	Solve(ctx context.Context) (*Solution, error)

	SetRowBounds(row int, lower, upper float64)
	SetColBounds(col int, lower, upper float64)
	SetCost(col int, cost float64)
	// AddRows appends rows, which start basic.
	AddRows(rows []Row)
	// AddCols appends columns, which start nonbasic.
	AddCols(cols []Col)
	// DeleteRows removes rows, given in increasing order; the others keep their order.
	DeleteRows(rows []int)
	// DeleteCols removes columns, given in increasing order; the others keep their order.
	DeleteCols(cols []int)

	// Basis returns a copy of the current basis.
	Basis() Basis
	// SetBasis sets where the next solve starts. A basis that is singular, or has
	// too few or too many basic members, is repaired; only wrong lengths are an error.
	SetBasis(b Basis) error
	// RangeRow returns, after an optimal solve, how far both bounds of a row can move
	// together, down ≤ 0 ≤ up, while the basis stays optimal.
	RangeRow(row int) (down, up float64)

	Close()
}

// Row is the constraint Lower ≤ Σ Value[k] x[Index[k]] ≤ Upper.
type Row struct {
	Lower, Upper float64
	Index        []int32
	Value        []float64
}

// Col is a variable with the entries Value[k] in the rows Index[k].
type Col struct {
	Cost, Lower, Upper float64
	Index              []int32
	Value              []float64
}

// Solution is the answer of one solve. It shares no memory with the solver.
type Solution struct {
	Status    Status
	Objective float64 // Offset included; set when Optimal
	// X is the optimal point, or a feasible one when Unbounded. Activity is A X.
	X, Activity []float64
	// Dual[i] is the rate at which the optimum changes with row i's bounds: at least 0
	// at its lower bound, at most 0 at its upper. Reduced is Cost - Aᵀ Dual.
	Dual, Reduced []float64
	// Farkas proves Infeasible. With y = Farkas and d = -Aᵀy, signed as Dual and Reduced are,
	//
	//	Σ y⁺ RowLower - Σ y⁻ RowUpper + Σ d⁺ ColLower - Σ d⁻ ColUpper > 0.
	//
	// It is all zero when a row's or column's own bounds cross.
	Farkas []float64
	// Ray proves Unbounded: X + t Ray is feasible for all t ≥ 0, and Cost·Ray < 0.
	Ray        []float64
	Iterations int
}

// BasisStatus says where a column's value, or a row's activity, stands.
type BasisStatus uint8

// The places of a row or column in a basis.
const (
	AtLower BasisStatus = iota
	AtUpper
	Basic
	Free // nonbasic at zero, with neither bound
)

// Basis is a simplex basis.
type Basis struct {
	Rows, Cols []BasisStatus
}
