package blocklp

import (
	"context"
	"errors"
	"math"
	"slices"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/branch"
	"intertie/solve/internal/decompose"
)

var errNeedsFinish = errors.New("no-finish makes no sense with whole-number decisions, such as unit_size gives: branch and bound starts from the exact finish")

// relaxation returns the blocks with no column that must be a whole number.
func relaxation(blocks *lp.Blocks) *lp.Blocks {
	relaxed, p := *blocks, *blocks.Problem
	relaxed.Problem, p.Integers = &p, nil
	return &relaxed
}

// branchAndBound turns the answer for p's relaxation into p's own.
func (j *job) branchAndBound(ctx context.Context, p *lp.Problem) error {
	a, began := &j.answer, j.seconds()
	root, ray := a.Basis, a.Ray
	a.Objective, a.Gap, a.X, a.Dual, a.Basis, a.Ray = math.Inf(1), math.Inf(1), nil, nil, nil, nil // a fractional plan is none
	if j.relaxed = false; a.Status == lp.Stopped || a.Status == lp.Infeasible {
		return nil
	}
	searched := p
	if a.Status == lp.Unbounded { // so is p, if it has any whole plan
		costless := *p
		costless.Cost, searched = make([]float64, p.NumCols()), &costless
		root = &lp.Basis{Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, p.NumRows()), Cols: make([]lp.BasisStatus, p.NumCols())}
	}
	j.announce(solved.BranchAndBound)
	take := func(r branch.Result) {
		if ray == nil {
			a.LowerBound = max(a.LowerBound, r.Bound)
		}
		if r.Incumbent != nil {
			a.Objective = p.Objective(r.Incumbent.X)
			a.LowerBound = min(a.LowerBound, a.Objective)
		}
	}
	recorded := 0
	result, err := branch.Solve(ctx, searched, *root, branch.Options{Engine: j.options.Engine, Gap: j.options.Gap, Threads: j.options.Threads,
		Progress: func(r branch.Result) {
			// Every node is shown. The record has each better plan, and otherwise thins out as the search grows.
			last := a.Objective
			take(r)
			if step := j.step(solved.BranchAndBound, r.Nodes); a.Objective < last || r.Nodes > recorded+recorded/20 {
				recorded = r.Nodes
				j.report(step)
			} else {
				j.show(step)
			}
		}})
	if err != nil {
		return err
	}
	take(*result)
	if a.Status = result.Status; recorded > 0 || a.Status == lp.Infeasible { // else the relaxation's bound was enough
		a.SolvedBy = solved.Simplex
	}
	switch best := result.Incumbent; {
	case result.Status == lp.Infeasible:
		a.LowerBound = math.Inf(-1)
	case best != nil && ray != nil:
		a.Status, a.X, a.Ray = lp.Unbounded, best.X, ray
	case best != nil:
		if result.Bound == best.Objective {
			a.LowerBound = a.Objective
		}
		a.X, a.Dual, a.Basis, a.Gap = best.X, best.Dual, &result.Basis, decompose.RelativeGap(a.Objective, a.LowerBound)
	}
	a.Phases = append(a.Phases, model.Phase{Name: solved.BranchAndBound, Iterations: result.Nodes, Pivots: result.Pivots,
		Seconds: j.seconds() - began, Gap: IfFinite(a.Gap)})
	j.report(j.step(solved.BranchAndBound, result.Nodes))
	return nil
}
