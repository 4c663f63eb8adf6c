package barrier

import (
	"context"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// proveInfeasible tries to prove that there is no feasible plan, by solving for the least violation
// of the rows. If that is positive, its duals are a Farkas ray. It returns nil without a proof.
func (r *run) proveInfeasible(ctx context.Context) *Result {
	p := r.blocks.Problem
	if r.Start.X != nil && certify.Feasible(p, r.Start.X) == nil {
		return nil
	}
	options := r.Options
	options.Progress = func(p Progress) { r.beginPhase(p.Phase) } // its objectives are not those of p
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

// elastic lets each row miss each of its bounds, at a cost of 1 for a typical quantity. Nothing else costs.
func elastic(blocks *lp.Blocks) *lp.Blocks {
	p := blocks.Problem.Clone()
	p.Offset, p.ColNames = 0, nil
	if p.NumCols() == 0 {
		p.A.Start = []int32{0} // an empty matrix may have no starts at all
	}
	rowUnit, _, _ := certify.Units(p)
	clear(p.Cost)
	colBlock := append([]int(nil), blocks.ColBlock...)
	add := func(row int, bound, sign float64) {
		if math.IsInf(bound, 0) {
			return
		}
		p.Cost, p.ColLower, p.ColUpper = append(p.Cost, 1), append(p.ColLower, 0), append(p.ColUpper, math.Inf(1))
		p.A.Index, p.A.Value = append(p.A.Index, int32(row)), append(p.A.Value, sign*rowUnit[row])
		p.A.Start, colBlock = append(p.A.Start, int32(len(p.A.Index))), append(colBlock, blocks.RowBlock[row])
	}
	for i := range p.RowLower {
		add(i, p.RowLower[i], 1)
		add(i, p.RowUpper[i], -1)
	}
	return &lp.Blocks{Problem: p, Names: blocks.Names, RowBlock: blocks.RowBlock, ColBlock: colBlock}
}
