package barrier

import (
	"context"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// proveInfeasible tries to prove that there is no feasible plan, by solving for the least violation
// of the rows. If that is positive, its duals are a Farkas ray. It returns nil without a proof.
func (r *run) proveInfeasible(ctx context.Context) *Result {
	p := r.blocks.Problem
	if r.Start.X != nil && certify.Feasible(p, r.Start.X) == nil {
		return nil
	}
	options := r.Options
	options.Progress = func(p Progress) {
		if p.Iteration == 0 {
			r.Progress(p)
		}
	} // its objectives are not those of p
	inner := newRun(elastic(r.blocks), options)
	least, err := inner.byInterior(ctx, Start{})
	if err != nil || least.Solution.Status != lp.Optimal {
		return nil
	}
	proof := &lp.Solution{Status: lp.Infeasible, Farkas: least.Solution.Dual, Iterations: least.Solution.Iterations}
	if certify.Check(p, proof) != nil {
		return nil
	}
	return r.result(proof, lp.Basis{}, proof.Iterations, "barrier")
}

// elastic returns the LP of the least violation. Each new column joins the block of its row.
func elastic(blocks *lp.Blocks) *lp.Blocks {
	rowUnit, _, _ := certify.Units(blocks.Problem)
	p := lpedit.Elastic(blocks.Problem, rowUnit)
	added := pick(blocks.RowBlock, p.A.Index[len(blocks.Problem.A.Index):])
	return &lp.Blocks{Problem: p, RowBlock: blocks.RowBlock, ColBlock: slices.Concat(blocks.ColBlock, added)}
}
