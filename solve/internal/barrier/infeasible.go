package barrier

import (
	"context"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// proveInfeasible tries to prove that there is no feasible plan, by solving for the least violation
// of the rows. If that is positive, its duals are a Farkas ray. It returns nil without a proof.
func (r *run) proveInfeasible(ctx context.Context) *Result {
	p := r.problem
	if r.Start.X != nil && certify.Feasible(p, r.Start.X) == nil {
		return nil
	}
	options := r.Options
	options.Progress = func(at Progress) {
		if at.Iteration == 0 { // the iterations' objectives are not those of p
			r.Progress(at)
		}
	}
	rowUnit, _, _ := certify.Units(p)
	least, err := newRun(lpedit.Elastic(p, rowUnit), options).byInterior(ctx, Start{})
	if err != nil || least.Solution.Status != lp.Optimal {
		return nil
	}
	proof := &lp.Solution{Status: lp.Infeasible, Farkas: least.Solution.Dual, Iterations: least.Solution.Iterations}
	if certify.Check(p, proof) != nil {
		return nil
	}
	return r.result(proof, lp.Basis{}, proof.Iterations, "barrier")
}
