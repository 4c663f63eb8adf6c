package decompose

import (
	"context"
	"errors"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// plan is the solution of a part, or of a whole LP. Any of its fields may be missing.
type plan struct {
	x, dual, ray []float64
	basis        lp.Basis
}

// oracle evaluates one block's least cost by solving its LP from the last basis.
type oracle struct {
	*part
	engine     lp.Engine
	interior   Interior // set if the block is large
	enrichment Enrichment
	scale      []float64 // of the arguments

	solver    lp.Solver
	basis     lp.Basis // where to start while there is no solver, if that is known
	warm      bool     // the solver has been given a basis
	key       Key      // its fingerprint, once that is needed
	pivots    int
	crossings int          // the most solves that crossCuts was last allowed
	seen      *lp.Solution // the last optimum at any point

	// The reply of the first solve, kept for the search's first call.
	firstAt []float64
	first   *bundle.Reply
}

// evaluate is a bundle.Oracle. The reply's Detail is a *plan.
func (o *oracle) evaluate(ctx context.Context, s []float64) (bundle.Reply, error) {
	if reply := o.first; reply != nil {
		if o.first = nil; slices.Equal(s, o.firstAt) {
			return *reply, nil
		}
	}
	answer, err := o.solve(ctx, s)
	if err != nil {
		return bundle.Reply{}, err
	}
	if answer.Status == lp.Unbounded {
		return bundle.Reply{Value: math.Inf(-1), Detail: &plan{x: answer.X, ray: answer.Ray}}, nil
	}
	reply := bundle.Reply{Value: math.Inf(1), Cuts: []bundle.Cut{o.cut(answer, s)}}
	var more []bundle.Cut
	if answer.Status == lp.Optimal {
		reply.Value, reply.Detail = answer.Objective, &plan{x: answer.X, dual: answer.Dual, basis: o.solver.Basis()}
		more = o.enrich(ctx, s, answer)
	} else {
		more = o.crossCuts(ctx, s, reply.Cuts[0])
	}
	reply.Cuts = append(reply.Cuts, more...)
	return reply, nil
}

// leeway is how far at most, in scales, a linking row may be missed. The master's proposals
// often lie on the edge of the domain, and rounding error puts some of them outside.
const leeway = 1e-9

// solve solves the block with the arguments s. The status is never Stopped.
func (o *oracle) solve(ctx context.Context, s []float64) (*lp.Solution, error) {
	answer, err := o.attempt(ctx, s, 0)
	for _, widened := range []float64{leeway / 1000, leeway / 30, leeway} {
		if errors.Is(err, lp.ErrNumerical) || err == nil && o.onEdge(answer, s) {
			answer, err = o.attempt(ctx, s, widened)
		}
	}
	if errors.Is(err, lp.ErrNumerical) { // try again without the basis that led there
		o.close()
		o.basis = lp.Basis{}
		answer, err = o.attempt(ctx, s, 0)
	}
	if err != nil {
		return nil, err
	}
	switch answer.Status {
	case lp.Stopped:
		return nil, stopped(ctx)
	case lp.Optimal:
		o.seen = answer
	}
	return answer, nil
}

// onEdge reports whether a solve is infeasible by less than the leeway.
func (o *oracle) onEdge(answer *lp.Solution, s []float64) bool {
	if answer.Status != lp.Infeasible {
		return false
	}
	cut, allowed := o.cut(answer, s), 0.0
	for k, g := range cut.Slope {
		allowed += leeway * math.Abs(g) * o.scale[k]
	}
	return cut.At(s) < allowed
}

// attempt solves once, with the linking rows widened by some scales.
func (o *oracle) attempt(ctx context.Context, s []float64, widened float64) (*lp.Solution, error) {
	if o.solver == nil {
		solver, err := o.engine.Load(o.problem)
		if err != nil {
			return nil, err
		}
		o.solver = solver
		if o.warm = fits(o.basis, o.problem); o.warm {
			if err := solver.SetBasis(o.basis); err != nil {
				return nil, err
			}
		}
	}
	o.moveLinks(s, widened, o.solver.SetRowBounds)
	var answer *lp.Solution
	var err error
	if o.interior != nil {
		answer, err = o.solveLarge(ctx, s, widened)
	} else {
		answer, err = o.solver.Solve(ctx)
	}
	if err == nil {
		o.pivots += answer.Iterations
	}
	return answer, err
}

// moveLinks gives set the bounds of each linking row under the arguments s.
func (o *oracle) moveLinks(s []float64, widened float64, set func(row int, lower, upper float64)) {
	for k, row := range o.links {
		lower, upper := shifted(o.problem.RowLower[row], s[k], o.scale[k]), shifted(o.problem.RowUpper[row], s[k], o.scale[k])
		set(row, lower-widened*o.scale[k], upper+widened*o.scale[k])
	}
}

// movedTo returns the block's LP under the arguments s. It shares all but its rows' bounds.
func (o *oracle) movedTo(s []float64, widened float64) *lp.Problem {
	moved := *o.problem
	moved.RowLower, moved.RowUpper = slices.Clone(moved.RowLower), slices.Clone(moved.RowUpper)
	o.moveLinks(s, widened, func(row int, lower, upper float64) { moved.RowLower[row], moved.RowUpper[row] = lower, upper })
	return &moved
}

// shifted returns bound - by, or zero if that is only what rounding has left of it.
// An engine that is free of units would take such a remainder for a quantity.
func shifted(bound, by, scale float64) float64 {
	const remainder = 1e-13
	if by != 0 && math.Abs(bound-by) <= remainder*(scale+math.Abs(by)) {
		return 0
	}
	return bound - by
}

// stopped returns why an engine stopped.
func stopped(ctx context.Context) error {
	<-ctx.Done() // an engine's own clock may run a moment ahead of the context's
	return ctx.Err()
}

func fits(b lp.Basis, p *lp.Problem) bool {
	return len(b.Rows) == p.NumRows() && len(b.Cols) == p.NumCols() && len(b.Rows)+len(b.Cols) > 0
}

// cut returns the cut that an optimal or infeasible solve at s proves.
func (o *oracle) cut(answer *lp.Solution, s []float64) bundle.Cut {
	if answer.Status == lp.Infeasible {
		return bundle.Cut{Feasibility: true, Constant: o.shortfall(answer.Farkas), Slope: o.slope(answer.Farkas), Witness: answer.Farkas}
	}
	cut := bundle.Tangent(s, answer.Objective, o.slope(answer.Dual))
	cut.Witness = answer.Dual
	return cut
}

// lastBasis returns the basis of the last solve, which is empty if there was none.
func (o *oracle) lastBasis() lp.Basis {
	if o.solver != nil {
		return o.solver.Basis()
	}
	return o.basis
}

func (o *oracle) close() {
	if o.solver != nil {
		o.basis = o.solver.Basis()
		o.solver.Close()
		o.solver = nil
	}
}
