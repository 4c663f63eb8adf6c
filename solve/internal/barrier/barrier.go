package barrier

import (
	"context"
	"errors"
	"math"
	"time"

	"intertie/internal/parallel"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/oneshot"
)

// Options adjusts a solve. Only Engine is needed.
type Options struct {
	// Engine confirms the basis, and takes over if the interior-point method fails.
	Engine lp.Engine
	// Threads is the most that are used. The result does not depend on it.
	Threads int
	Start   Start
	// Progress is called at the start of each phase and after each interior-point iteration.
	Progress func(Progress)
}

// Progress is where a solve stands.
type Progress struct {
	// Phase is "presolve", "ordering", "interior point", "crossover" or "simplex".
	Phase string
	// Iteration counts interior-point iterations. It is 0 at the start of a phase, and the numbers are then NaN.
	Iteration int
	// Primal and Dual are the iterate's objectives, which bound nothing while it is infeasible.
	// Infeasibility is its largest relative residual.
	Primal, Dual, Infeasibility float64
}

// Start is a warm start, such as the bundle method's point, in the rows and columns of the whole LP.
// Any part may be missing, and none needs to be feasible: it affects speed only.
type Start struct {
	// X is the best plan: the shared columns at the centre, and each block's solution there.
	X []float64
	// Dual holds the blocks' row duals at the centre, and the master's for shared rows.
	Dual []float64
	// Basis joins the blocks' bases at the centre with the master's statuses for the
	// shared rows and columns. It may have too many or too few basic members.
	Basis lp.Basis
}

// Result is the engine's checked answer for the whole LP.
type Result struct {
	// Solution may have any status. One that is Stopped has X and Dual if the last iterate was a feasible plan.
	Solution *lp.Solution
	Basis    lp.Basis
	Phases   []model.Phase
	// SolvedBy is "barrier", or "simplex" if that method took over.
	SolvedBy string
}

// Solve solves an LP by the interior-point method and a crossover.
// Every answer is the engine's, or has passed the same check.
//
// If the method finds no optimum, Solve looks for a proof that there is none, and then starts from
// nothing, in case the warm start misled it. The simplex method is the last resort.
func Solve(ctx context.Context, p *lp.Problem, options Options) (*Result, error) {
	r := newRun(p, options)
	result, err := r.byInterior(ctx, r.Start)
	stalled := errors.Is(err, ipm.ErrStalled)
	if (stalled || errors.Is(err, errNoOptimum)) && ctx.Err() == nil {
		if proof := r.proveInfeasible(ctx); proof != nil {
			return proof, nil
		}
	}
	if stalled && r.Start.X != nil && ctx.Err() == nil {
		result, err = r.byInterior(ctx, Start{})
	}
	if err != nil && !errors.Is(err, ErrMemory) {
		return r.bySimplex(ctx)
	}
	return result, err
}

type run struct {
	Options
	problem *lp.Problem
	workers *parallel.Pool
	phases  []model.Phase
	since   time.Time // when the last phase ended
	// lastPoint postsolves the last iterate, if one was nearly feasible.
	lastPoint func() (x, dual []float64, _ lp.Basis)
}

func newRun(p *lp.Problem, options Options) *run {
	if options.Progress == nil {
		options.Progress = func(Progress) {}
	}
	return &run{Options: options, problem: p, workers: parallel.New(options.Threads), since: time.Now()}
}

func (r *run) beginPhase(name string) {
	r.Progress(Progress{Phase: name, Primal: math.NaN(), Dual: math.NaN(), Infeasibility: math.NaN()})
}

func (r *run) endPhase(name string, iterations, pivots int) {
	now := time.Now()
	r.phases = append(r.phases, model.Phase{Name: name, Iterations: iterations, Pivots: pivots, Seconds: now.Sub(r.since).Seconds()})
	r.since = now
}

func (r *run) result(solution *lp.Solution, basis lp.Basis, pivots int, solvedBy string) *Result {
	r.endPhase("finish", 1, pivots)
	if solution.Status == lp.Optimal {
		r.phases[len(r.phases)-1].Gap = new(float64)
	}
	return &Result{Solution: solution, Basis: basis, Phases: r.phases, SolvedBy: solvedBy}
}

// stopped returns the last iterate, if that is a plan.
func (r *run) stopped() *Result {
	solution := &lp.Solution{Status: lp.Stopped}
	if r.lastPoint != nil {
		if x, dual, _ := r.lastPoint(); certify.Feasible(r.problem, x) == nil {
			solution.X, solution.Dual = x, dual
		}
	}
	return r.result(solution, lp.Basis{}, 0, "barrier")
}

// bySimplex starts from the basis of the warm start, and from nothing if that leads to a numerical fault.
func (r *run) bySimplex(ctx context.Context) (*Result, error) {
	if ctx.Err() != nil {
		return r.stopped(), nil
	}
	r.beginPhase("simplex")
	solution, basis, err := oneshot.Solve(ctx, r.Engine, r.problem, r.Start.Basis)
	if errors.Is(err, lp.ErrNumerical) {
		solution, basis, err = oneshot.Solve(ctx, r.Engine, r.problem, lp.Basis{})
	}
	if err != nil {
		return nil, err
	}
	if solution.Status == lp.Stopped {
		return r.stopped(), nil
	}
	return r.result(solution, basis, solution.Iterations, "simplex"), nil
}
