package clp

import (
	"context"
	"math"
	"slices"
	"time"
	"unsafe"

	"intertie/internal/lists"
	"intertie/model/lp"
)

// The values of Clp_status that claim an answer. The others are -1 for unknown,
// 3 for the iteration limit and 4 for numerical trouble.
const (
	statusOptimal        = 0
	statusInfeasible     = 1
	statusDualInfeasible = 2 // unbounded only if also feasible
)

// The values of ClpSimplex::Status, in the low three bits of a status byte.
const (
	clpFree, clpBasic, clpAtUpper, clpAtLower = 0, 1, 2, 3
	clpStatusBits                             = 7
)

// settings says how one run goes.
type settings struct {
	primal, cold, unscaled bool
	tolerance              float64
}

// outcome is what Clp claims, in the problem's own units.
type outcome struct {
	status       int32
	x, dual, ray []float64
	basis        lp.Basis
}

// run solves p from a basis in a model of its own.
func (s *solver) run(ctx context.Context, p *lp.Problem, start lp.Basis, set settings) (*outcome, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(p.A.Value, func(v float64) bool { return v != 0 }) {
		return solveEmpty(p), nil
	}
	scaled, err := rescale(p)
	if err != nil {
		return nil, err
	}
	l, q := s.lib, scaled.problem
	m := l.newModel()
	defer l.deleteModel(m)
	l.setLogLevel(m, 0)
	l.loadProblem(m, int32(q.NumCols()), int32(q.NumRows()), q.A.Start, q.A.Index, q.A.Value,
		clpBounds(q.ColLower), clpBounds(q.ColUpper), q.Cost, clpBounds(q.RowLower), clpBounds(q.RowUpper))
	l.configure(m, q, set, max(s.pivotLimit-s.pivots, 0))
	if !set.cold {
		l.setBasis(m, q, start)
	}
	l.iterate(ctx, m, set.primal)
	s.pivots += int(l.numberIterations(m))
	out := l.read(m, p)
	scaled.restore(out)
	if out.status == statusOptimal {
		return out, nil
	}
	return out, ctx.Err()
}

func (l *library) configure(m model, p *lp.Problem, set settings, pivots int) {
	const perturbAtOnce = 50 // as the clp program does
	l.setPerturbation(m, perturbAtOnce)
	l.setPrimalTolerance(m, set.tolerance)
	l.setDualTolerance(m, set.tolerance)
	// A run this long is cycling, and other settings deserve their turn.
	l.setMaximumIterations(m, int32(min(10_000+100*(p.NumRows()+p.NumCols()), pivots, math.MaxInt32)))
	if set.unscaled {
		l.scaling(m, 0)
	}
}

// iterate runs the simplex method. It stops it as Clp's own interrupt handler does, by
// lowering the iteration limit, and repeats that because Clp restores the limit in places.
func (l *library) iterate(ctx context.Context, m model, primal bool) {
	finished, released := make(chan struct{}), make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(released)
		for {
			l.setMaximumIterations(m, 0)
			select {
			case <-finished:
				return
			case <-time.After(time.Millisecond):
			}
		}
	})
	if primal {
		l.primal(m, 0)
	} else {
		l.dual(m, 0)
	}
	close(finished)
	if !stop() {
		<-released
	}
}

func (l *library) setBasis(m model, p *lp.Problem, b lp.Basis) {
	codes := [...]byte{lp.AtLower: clpAtLower, lp.AtUpper: clpAtUpper, lp.Basic: clpBasic, lp.Free: clpFree}
	cols, rows := placed(b.Cols, p.ColLower, p.ColUpper), placed(b.Rows, p.RowLower, p.RowUpper)
	l.copyinStatus(m, lists.Map(slices.Concat(cols, rows), func(status lp.BasisStatus) byte { return codes[status] }))
	l.setColSolution(m, nonbasicValues(cols, p.ColLower, p.ColUpper))
}

func nonbasicValues(statuses []lp.BasisStatus, lower, upper []float64) []float64 {
	x := make([]float64, len(statuses))
	for j, status := range statuses {
		switch status {
		case lp.AtLower:
			x[j] = lower[j]
		case lp.AtUpper:
			x[j] = upper[j]
		}
	}
	return x
}

func (l *library) read(m model, p *lp.Problem) *outcome {
	rows, cols := p.NumRows(), p.NumCols()
	out := &outcome{status: l.status(m), x: copyOut(l.colSolution(m), cols), dual: copyOut(l.rowPrice(m), rows)}
	if ray := l.infeasibilityRay(m); ray != nil {
		out.ray = copyOut(ray, rows)
		l.freeRay(m, ray)
	} else if ray := l.unboundedRay(m); ray != nil {
		out.ray = copyOut(ray, cols)
		l.freeRay(m, ray)
	}
	statuses := make([]lp.BasisStatus, cols+rows)
	for k, code := range copyOut(l.statusArray(m), cols+rows) {
		switch code & clpStatusBits {
		case clpBasic:
			statuses[k] = lp.Basic
		case clpAtUpper:
			statuses[k] = lp.AtUpper
		}
	}
	out.basis = lp.Basis{Cols: statuses[:cols:cols], Rows: statuses[cols:]}
	return out
}

func copyOut[T any](array *T, length int) []T {
	values := make([]T, length)
	if array != nil {
		copy(values, unsafe.Slice(array, length))
	}
	return values
}

// clpBounds writes infinity as Clp does.
func clpBounds(bounds []float64) []float64 {
	for k, v := range bounds {
		bounds[k] = min(max(v, -math.MaxFloat64), math.MaxFloat64)
	}
	return bounds
}

// solveEmpty solves a problem with no entries, for which Clp sets no basis.
func solveEmpty(p *lp.Problem) *outcome {
	out := &outcome{dual: make([]float64, p.NumRows()), basis: slackBasis(p)}
	for j, cost := range p.Cost {
		if cost < 0 {
			out.basis.Cols[j] = lp.AtUpper
		}
	}
	out.x = nonbasicValues(placed(out.basis.Cols, p.ColLower, p.ColUpper), p.ColLower, p.ColUpper)
	for i, lower := range p.RowLower {
		if lower > 0 || p.RowUpper[i] < 0 {
			out.status, out.ray = statusInfeasible, make([]float64, p.NumRows())
			out.ray[i] = 1
			return out
		}
	}
	for j, cost := range p.Cost {
		if cost > 0 && math.IsInf(p.ColLower[j], 0) || cost < 0 && math.IsInf(p.ColUpper[j], 0) {
			out.status, out.ray = statusDualInfeasible, make([]float64, p.NumCols())
			out.ray[j] = -cost
		}
	}
	return out
}
