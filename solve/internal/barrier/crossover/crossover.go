package crossover

import (
	"context"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/lu"
	"intertie/solve/internal/sparse"
)

// nonbasic is the position of a variable outside the basis.
const nonbasic = -1

// state is a basis of A x - s = 0, with values and reduced costs that are complementary but
// need not yet belong to it. Variables are the columns x and then the rows s.
type state struct {
	rows, cols     int
	a, byRow       lp.Matrix
	lower, upper   []float64
	value, reduced []float64
	basis          []int32 // the variable at each position
	position       []int32 // of each variable, or nonbasic
	factor         lu.Factor
	pivots         int

	sum                  sparse.Accumulator
	inverse, row, column []sparse.Entry
}

// Run returns the basis that the pushes from the given point lead to, and the number of
// pivots that they took. It overwrites the point. Its only error is that of the context.
func Run(ctx context.Context, p *lp.Problem, point ipm.Point) (lp.Basis, int, error) {
	s := newState(p, point)
	inside := s.snap()
	s.chooseBasis(inside)
	if err := s.pushAll(ctx, slices.Clone(s.basis), s.pushDual); err != nil {
		return lp.Basis{}, s.pivots, err
	}
	if err := s.pushAll(ctx, inside, s.pushPrimal); err != nil {
		return lp.Basis{}, s.pivots, err
	}
	return s.statuses(), s.pivots, nil
}

func newState(p *lp.Problem, point ipm.Point) *state {
	s := &state{
		rows: p.NumRows(), cols: p.NumCols(), value: point.Value, reduced: point.Reduced,
		lower: slices.Concat(p.ColLower, p.RowLower), upper: slices.Concat(p.ColUpper, p.RowUpper),
	}
	s.byRow = p.A.Transpose(s.rows)
	s.a = lp.Matrix{Start: slices.Clip(p.A.Start), Index: slices.Clip(p.A.Index), Value: slices.Clip(p.A.Value)}
	for i := range int32(s.rows) {
		sparse.AppendColumn(&s.a, []int32{i}, []float64{-1})
	}
	s.sum.Reset(len(s.value))
	return s
}

// snap makes the point complementary: each variable either goes to a bound or loses its
// reduced cost, whichever changes less. It returns those that stay inside their bounds.
func (s *state) snap() (inside []int32) {
	for v, x := range s.value {
		z := s.reduced[v]
		switch {
		case s.lower[v] >= s.upper[v]:
			s.value[v] = s.lower[v]
		case x-s.lower[v] <= max(z, 0):
			s.value[v], s.reduced[v] = s.lower[v], max(z, 0)
		case s.upper[v]-x <= max(-z, 0):
			s.value[v], s.reduced[v] = s.upper[v], min(z, 0)
		default:
			s.reduced[v], inside = 0, append(inside, int32(v))
		}
	}
	return inside
}

func (s *state) pushAll(ctx context.Context, variables []int32, push func(v int32)) error {
	const checkEvery = 256
	for k, v := range variables {
		if k%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		push(v)
	}
	return nil
}

// nearestBound returns where a nonbasic variable belongs.
func (s *state) nearestBound(v int32) (float64, lp.BasisStatus) {
	switch {
	case math.IsInf(s.lower[v], 0) && math.IsInf(s.upper[v], 0):
		return 0, lp.Free
	case s.value[v]-s.lower[v] <= s.upper[v]-s.value[v]:
		return s.lower[v], lp.AtLower
	}
	return s.upper[v], lp.AtUpper
}

func (s *state) statuses() lp.Basis {
	all := make([]lp.BasisStatus, len(s.value))
	for v := range int32(len(all)) {
		if _, all[v] = s.nearestBound(v); s.position[v] != nonbasic {
			all[v] = lp.Basic
		}
	}
	return lp.Basis{Cols: all[:s.cols:s.cols], Rows: all[s.cols:]}
}
