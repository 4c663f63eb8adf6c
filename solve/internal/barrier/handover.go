package barrier

import (
	"context"
	"math"

	"intertie/model/lp"
)

// Round is the state of the bundle method after one iteration.
type Round struct {
	// Cost is that of the best feasible plan so far, +Inf if there is none.
	// Bound is the best proved lower bound, -Inf if there is none.
	Cost, Bound float64
	// Pivots counts the simplex iterations of this round, in the blocks and the master.
	Pivots int
}

// The first rounds each take about a quarter off the gap and shorten the finish. Later ones
// do less, and their masters grow dear unless the problem is small.
const largeRounds, smallRounds = 3, 8

// Due reports whether the bundle method should hand over to Run, given all its rounds
// so far. It may do so before a feasible plan is known. It never looks at the clock,
// so that a solve can be repeated.
func Due(blocks *lp.Blocks, history []Round) bool {
	rounds := len(history)
	if blocks.Problem.NumRows() < interiorRows {
		return rounds >= smallRounds
	}
	if rounds < 2 {
		return false
	}
	// Phase I can take many rounds, and the finish needs no feasible plan. Nor is a round
	// worth repeating if it costs more than solving every block from nothing.
	last := history[rounds-1]
	return rounds >= largeRounds || math.IsInf(last.Cost, 1) || last.Pivots > history[0].Pivots
}

// aloneRows is the size from which the interior-point method solves one block from nothing
// faster than the simplex method does, on most energy models.
const aloneRows = 20000

// AtOnce reports whether to call Run with no start, and take no bundle steps:
// a large LP of one block has nothing to decompose.
func AtOnce(blocks *lp.Blocks) bool {
	return len(blocks.Names) == 1 && blocks.Problem.NumRows() >= aloneRows
}

// Run solves the whole LP from start, on at most the given number of threads. Every answer
// is the engine's, or has passed the same check.
// The result does not depend on that number.
func Run(ctx context.Context, engine lp.Engine, blocks *lp.Blocks, start Start, threads int) (*Result, error) {
	r := newRun(blocks, Options{Engine: engine, Threads: threads, Start: start})
	if r.suitsSimplex() {
		return r.bySimplex(ctx)
	}
	return Solve(ctx, blocks, r.Options)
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
	return r.blocks.Problem.NumRows() < interiorRows || r.Start.Optimal && shared <= fewShared
}
