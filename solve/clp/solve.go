package clp

import (
	"context"
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/presolve"
)

// attempts are tried in turn until one's answer is proved, each from the last one's basis.
var attempts = []settings{
	{tolerance: 1e-8},
	{tolerance: 1e-10, primal: true, unscaled: true},
	{tolerance: 1e-10, unscaled: true},
	{tolerance: 1e-9, cold: true, primal: true},
	{tolerance: 1e-12, unscaled: true},
	{tolerance: 1e-12, primal: true},
	{tolerance: 1e-7, cold: true, unscaled: true},
}

func (s *solver) Solve(ctx context.Context) (*lp.Solution, error) {
	s.pivots, s.x = 0, nil
	if ctx.Err() == nil && certify.Crossed(s.p) {
		return &lp.Solution{Status: lp.Infeasible, Farkas: make([]float64, s.p.NumRows())}, nil
	}
	if !s.warm {
		s.startFromPresolved(ctx)
	}
	var fault error
	for _, set := range attempts {
		solution, err := s.attempt(ctx, set)
		if err == nil && solution.Status == lp.Optimal && !s.atVertex() {
			solution = s.toVertex(ctx, solution)
		}
		if err == nil {
			solution.Iterations = s.pivots
			return solution, nil
		}
		if ctx.Err() != nil || s.pivots >= s.pivotLimit {
			return &lp.Solution{Status: lp.Stopped, Iterations: s.pivots}, nil
		}
		fault = err
	}
	return nil, fmt.Errorf("clp: %w", fault)
}

// startFromPresolved takes the basis from the presolved problem's optimum, if it has one.
// Clp's own presolve solves a copy that cannot be reached to cancel it.
func (s *solver) startFromPresolved(ctx context.Context) {
	r := presolve.Reduce(ctx, s.p, presolve.Options{})
	if r == nil {
		return
	}
	out, err := s.run(ctx, r.Problem, slackBasis(r.Problem), attempts[0])
	if err == nil && out.status == statusOptimal {
		q := r.Problem
		_, _, s.basis = r.Postsolve(out.x, out.dual,
			lp.Basis{Rows: placed(out.basis.Rows, q.RowLower, q.RowUpper), Cols: placed(out.basis.Cols, q.ColLower, q.ColUpper)})
	}
}

// atVertex reports whether the last optimum has its nonbasic variables where the basis says.
// Clp's dual simplex may leave one without a reduced cost at an artificial bound, such as 1e10.
func (s *solver) atVertex() bool {
	p, b := s.p, s.Basis()
	statuses, values := slices.Concat(b.Cols, b.Rows), slices.Concat(s.x, p.Activities(s.x))
	lower, upper := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper)
	scale := lists.MaxOf(values, math.Abs)
	const offBound = 1e-7
	for k, at := range nonbasicValues(statuses, lower, upper) {
		if statuses[k] != lp.Basic && math.Abs(values[k]-at) > offBound*scale {
			return false
		}
	}
	return true
}

// toVertex lets the primal simplex, which has no artificial bounds, improve on a proved optimum.
func (s *solver) toVertex(ctx context.Context, proved *lp.Solution) *lp.Solution {
	basis := s.basis
	if vertex, err := s.attempt(ctx, settings{primal: true, tolerance: attempts[0].tolerance}); err == nil && vertex.Status == lp.Optimal {
		return vertex
	}
	s.basis = basis
	return proved
}

func (s *solver) attempt(ctx context.Context, set settings) (*lp.Solution, error) {
	out, err := s.run(ctx, s.p, s.basis, set)
	if out != nil {
		s.basis, s.warm = out.basis, true
	}
	if err != nil {
		return nil, err
	}
	switch out.status {
	case statusOptimal:
		solution := &lp.Solution{Status: lp.Optimal, X: out.x, Dual: out.dual}
		if err := s.checker.Check(s.p, solution); err != nil {
			return nil, err
		}
		s.x = slices.Clone(out.x)
		return solution, nil
	case statusInfeasible, statusDualInfeasible:
		return s.proveNoOptimum(ctx, out, set)
	}
	return nil, fmt.Errorf("%w: the simplex method gave up, with status %d", lp.ErrNumerical, out.status)
}
