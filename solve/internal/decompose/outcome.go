package decompose

import (
	"context"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// checkingShare is the share of the gap kept back for the difference between the
// master's bound and the one that its duals prove on the original LP.
const checkingShare = 0.01

// Outcome is a run's answer, checked against the original LP.
type Outcome struct {
	Status lp.Status
	// Objective, Bound and Gap are infinite where there is none.
	Objective, Bound, Gap float64
	X, Dual, Farkas, Ray  []float64
}

// Point returns the best plan with the blocks' duals and bases there, unchecked, for a
// method that goes on from it. Before any plan is feasible there is only a basis.
func (r *Run) Point() (x, dual []float64, basis lp.Basis) {
	p := r.cutShort(r.system.plan(r.system.search.Result()))
	return p.x, p.dual, p.basis
}

// cutShort leaves out the rows and columns that a formulation has added.
func (r *Run) cutShort(p *plan) *plan {
	rows, cols := r.original.NumRows(), r.original.NumCols()
	return &plan{x: first(p.x, cols), dual: first(p.dual, rows), ray: first(p.ray, cols),
		basis: lp.Basis{Rows: first(p.basis.Rows, rows), Cols: first(p.basis.Cols, cols)}}
}

func first[T any](values []T, n int) []T {
	if values == nil {
		return nil
	}
	return values[:n:n]
}

// LastBound is Prove for a run that stops early. If the cuts bound nothing yet, it adds
// each block's least cost with its linking rows free, which gives a weak bound.
func (r *Run) LastBound(ctx context.Context) error {
	if err := r.Prove(ctx); err != nil {
		return err
	}
	if p := r.Progress(); r.Done() || math.IsInf(p.Value, 1) || !math.IsInf(p.Bound, -1) {
		return nil
	}
	for i, o := range r.system.oracles {
		free := o.problem.Clone()
		for _, row := range o.links {
			free.RowLower[row], free.RowUpper[row] = math.Inf(-1), math.Inf(1)
		}
		answer, err := solveOnce(ctx, r.options.Bundle.Engine, free)
		if err == nil && answer.Status == lp.Optimal {
			err = r.system.search.AddCut(i, o.cut(answer, make([]float64, len(o.links))))
		}
		if err != nil {
			return err
		}
	}
	return r.Prove(ctx)
}

// Outcome returns the best that the run has found, or an error that wraps
// lp.ErrNumerical if that fails its check.
func (r *Run) Outcome() (*Outcome, error) {
	result := r.system.search.Result()
	o := &Outcome{Status: result.Status, Objective: math.Inf(1), Bound: math.Inf(-1), Gap: math.Inf(1)}
	rows := r.original.NumRows()
	best, proof := r.cutShort(r.system.plan(result)), first(r.system.duals(result.Proof), rows)
	if r.ray != nil {
		o.Status, best.ray = lp.Unbounded, first(r.ray, r.original.NumCols())
	}
	switch o.Status {
	case lp.Infeasible:
		o.Farkas = proof
		return o, certify.Check(r.original, &lp.Solution{Status: o.Status, Farkas: o.Farkas})
	case lp.Unbounded:
		o.X, o.Ray, o.Objective = best.x, best.ray, r.original.Objective(best.x)
		return o, certify.Check(r.original, &lp.Solution{Status: o.Status, X: o.X, Ray: o.Ray})
	}
	if r.options.Penalty > 0 {
		if best = r.slacks.best; r.slacks.bound > result.Bound {
			proof = first(r.slacks.proof, rows)
		}
	}
	if best == nil || best.x == nil {
		return o, nil
	}
	o.X, o.Dual, o.Objective = slices.Clone(best.x), best.dual, r.original.Objective(best.x)
	if estimate := r.system.duals(result.Estimate); estimate != nil {
		o.Dual = first(estimate, rows)
	}
	if err := certify.Feasible(r.original, o.X); err != nil {
		return nil, err
	}
	r.prove(o, proof)
	return o, nil
}

// prove sets the outcome's bound from duals of the original LP, so that it rests on no cut.
// That bound decides the status: if rounding error leaves the gap open, the plan stands as Stopped.
func (r *Run) prove(o *Outcome, proof []float64) {
	if proof != nil {
		if bound, err := certify.Bound(r.original, o.X, proof); err == nil {
			o.Bound, o.Gap = bound, RelativeGap(o.Objective, bound)
		}
	}
	asked, open := r.options.Bundle.Gap/(1-checkingShare), o.Objective-o.Bound
	isZero := max(math.Abs(o.Objective), math.Abs(o.Bound)) <= cutRounding*r.worth
	if o.Gap > asked && (isZero || o.Status == lp.Optimal && open <= nearZero*turnover(r.original, o.X, r.form.scale, proof)) {
		o.Gap = 0
	}
	if o.Status = lp.Stopped; o.Gap <= asked {
		o.Status, o.Dual = lp.Optimal, proof
	}
}

// cutRounding is the share of the first solve's worth that the cuts lose to rounding. A cost and a bound
// that are both so near to zero are zero, even if nothing has a price any more.
const cutRounding = 1e-14

// nearZero is the share of its parts below which a cost is zero but for rounding, and
// no relative gap has a meaning.
const nearZero = 1e-9

// turnover returns the size of the sums that make up a plan's cost and its bound.
func turnover(p *lp.Problem, x, scale, dual []float64) float64 {
	sizes := slices.Clone(scale[:p.NumRows()])
	addTerms(sizes, p, x)
	total := 0.0
	for i, y := range dual {
		total += math.Abs(y) * sizes[i]
	}
	for j, cost := range p.Cost {
		total += math.Abs(cost * x[j])
	}
	return total
}

// Sketch stands in for Point's plan and duals before any plan is feasible. It joins each block's
// last optimum, if it has had one, with the first shared columns; they need not fit together.
func (r *Run) Sketch() (x, dual []float64) {
	s := r.system
	whole := &plan{x: make([]float64, s.whole.NumCols()), dual: make([]float64, s.whole.NumRows())}
	scatter(whole.x, s.shared.cols, s.startFrom(r.options.Start))
	seen := false
	for _, o := range s.oracles {
		if o.seen != nil {
			seen = true
			whole.join(o.part, &plan{x: o.seen.X, dual: o.seen.Dual})
		}
	}
	if !seen {
		return nil, nil
	}
	whole = r.cutShort(whole)
	return whole.x, whole.dual
}
