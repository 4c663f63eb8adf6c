package clp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// proveNoOptimum proves the problem infeasible or unbounded, by Clp's ray if that holds.
func (s *solver) proveNoOptimum(ctx context.Context, out *outcome, set settings) (*lp.Solution, error) {
	for _, sign := range []float64{-1, 1} {
		ray := slices.Clone(out.ray)
		floats.Scale(sign, ray)
		solution := &lp.Solution{Status: lp.Infeasible, Farkas: ray}
		if out.status == statusDualInfeasible {
			solution = &lp.Solution{Status: lp.Unbounded, X: out.x, Ray: ray}
		}
		if ray != nil && s.checker.Check(s.p, solution) == nil {
			return solution, nil
		}
	}
	set.cold = true
	rowUnit, colUnit, _ := certify.Units(s.p)
	nearest, err := s.run(ctx, lpedit.Elastic(s.p, rowUnit), lp.Basis{}, set)
	if err != nil {
		return nil, err
	}
	solution := &lp.Solution{Status: lp.Infeasible, Farkas: nearest.dual}
	if err := s.checker.Check(s.p, solution); err == nil {
		return solution, nil
	} else if s.checker.Feasible(s.p, nearest.x[:s.p.NumCols()]) != nil {
		return nil, err
	}
	steepest, err := s.run(ctx, recessionCone(s.p, colUnit), lp.Basis{}, set)
	if err != nil {
		return nil, err
	}
	solution = &lp.Solution{Status: lp.Unbounded, X: nearest.x[:s.p.NumCols()], Ray: steepest.x}
	return solution, s.checker.Check(s.p, solution)
}

// recessionCone returns the LP over the directions that meet no bound, cut off by a box.
func recessionCone(p *lp.Problem, colUnit []float64) *lp.Problem {
	q := p.Clone()
	q.RowLower, q.RowUpper = lists.Map(p.RowLower, lpedit.Recede), lists.Map(p.RowUpper, lpedit.Recede)
	for j, unit := range colUnit {
		q.ColLower[j], q.ColUpper[j] = max(lpedit.Recede(p.ColLower[j]), -unit), min(lpedit.Recede(p.ColUpper[j]), unit)
	}
	return q
}
