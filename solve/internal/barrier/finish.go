package barrier

import (
	"context"
	"errors"
	"time"

	"intertie/internal/parallel"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/oneshot"
)

// Start is what the bundle method has learnt, in the rows and columns of the whole LP.
// Any part may be missing, and none needs to be feasible: it affects speed only.
type Start struct {
	// X is the best plan: the shared columns at the centre, and each block's solution there.
	X []float64
	// Dual holds the blocks' row duals at the centre, and the master's for shared rows.
	Dual []float64
	// Basis joins the blocks' bases at the centre with the master's statuses for the
	// shared rows and columns. It may have too many or too few basic members.
	Basis lp.Basis
	// Optimal says that X is known to be optimal, or all but.
	Optimal bool
}

// Result is the engine's checked answer for the whole LP.
type Result struct {
	// Solution may have any status. When it is Stopped, the bundle's best plan stands.
	Solution *lp.Solution
	Basis    lp.Basis
	Phases   []model.Phase
}

// Run solves the whole LP from start, on at most the given number of threads. Every answer
// is the engine's, or has passed the same check.
// The result does not depend on that number.
func Run(ctx context.Context, engine lp.Engine, blocks *lp.Blocks, start Start, threads int) (*Result, error) {
	r := &run{engine: engine, blocks: blocks, start: start, team: parallel.New(threads), since: time.Now()}
	if r.suitsSimplex() {
		return r.bySimplex(ctx)
	}
	return r.byAnyMeans(ctx)
}

const (
	// interiorRows is the size from which the interior-point method is faster than the simplex method.
	interiorRows = 1500
	// A finish by interior point costs as much as a thousand pivots or so. From a point that
	// is optimal already, the simplex method takes about two for each shared column.
	fewShared = 500
)

func (r *run) suitsSimplex() bool {
	shared := 0
	for _, block := range r.blocks.ColBlock {
		if block == lp.Shared {
			shared++
		}
	}
	return r.blocks.Problem.NumRows() < interiorRows || r.start.Optimal && shared <= fewShared
}

// byAnyMeans tries the interior-point method from the bundle's plan. If that finds no optimum it
// looks for a proof that there is none, and then starts from nothing, in case the plan misled it.
// The simplex method is the last resort.
func (r *run) byAnyMeans(ctx context.Context) (*Result, error) {
	result, err := r.byInterior(ctx, r.start)
	stalled := errors.Is(err, ipm.ErrStalled)
	if (stalled || errors.Is(err, errNoOptimum)) && ctx.Err() == nil {
		if proof := r.refute(ctx); proof != nil {
			return proof, nil
		}
	}
	if stalled && r.start.X != nil && ctx.Err() == nil {
		result, err = r.byInterior(ctx, Start{})
	}
	if err != nil {
		return r.bySimplex(ctx)
	}
	return result, nil
}

type run struct {
	engine lp.Engine
	blocks *lp.Blocks
	start  Start
	team   *parallel.Pool
	phases []model.Phase
	since  time.Time // when the last phase ended
}

func (r *run) endPhase(name string, iterations, pivots int) {
	now := time.Now()
	r.phases = append(r.phases, model.Phase{Name: name, Iterations: iterations, Pivots: pivots, Seconds: now.Sub(r.since).Seconds()})
	r.since = now
}

func (r *run) result(solution *lp.Solution, basis lp.Basis, pivots int) *Result {
	r.endPhase("finish", 1, pivots)
	if solution.Status == lp.Optimal {
		r.phases[len(r.phases)-1].Gap = new(float64)
	}
	return &Result{Solution: solution, Basis: basis, Phases: r.phases}
}

// bySimplex starts from the joined bases, and from nothing if that leads to a numerical fault.
func (r *run) bySimplex(ctx context.Context) (*Result, error) {
	if ctx.Err() != nil {
		return r.result(&lp.Solution{Status: lp.Stopped}, lp.Basis{}, 0), nil
	}
	solution, basis, err := oneshot.Solve(ctx, r.engine, r.blocks.Problem, r.start.Basis)
	if errors.Is(err, lp.ErrNumerical) {
		solution, basis, err = oneshot.Solve(ctx, r.engine, r.blocks.Problem, lp.Basis{})
	}
	if err != nil {
		return nil, err
	}
	return r.result(solution, basis, solution.Iterations), nil
}
