package clp

import (
	"context"
	"fmt"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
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
	var fault error
	for _, set := range attempts {
		var solution *lp.Solution
		if solution, fault = s.attempt(ctx, set); fault == nil {
			solution.Iterations = s.pivots
			return solution, nil
		}
		if ctx.Err() != nil {
			return &lp.Solution{Status: lp.Stopped, Iterations: s.pivots}, nil
		}
	}
	return nil, fmt.Errorf("clp: %w", fault)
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
	return nil, numerical("the simplex method gave up, with status %d", out.status)
}
