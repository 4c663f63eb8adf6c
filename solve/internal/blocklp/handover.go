package blocklp

import (
	"math"

	"intertie/model/lp"
)

// round is what one bundle iteration did.
type round struct {
	cost   float64 // of the best feasible plan so far, +Inf if there is none
	pivots int     // in the blocks and the master
}

const (
	// From smallRows on, the interior-point method finishes faster than the simplex method.
	smallRows = 1500
	// The first rounds each take about a quarter off the gap and shorten the finish. Later ones
	// do less, and their masters grow dear unless the problem is small.
	mostRounds, mostSmallRounds = 3, 8
	// A finish by interior point costs as much as a thousand pivots or so. From a point that
	// is optimal already, the simplex method takes about two for each shared column.
	fewShared = 500
)

// finishIsDue reports whether the bundle method should hand over, given all its rounds
// so far. It may do so before a feasible plan is known. It never looks at the clock,
// so that a solve can be repeated.
func finishIsDue(blocks *lp.Blocks, history []round) bool {
	rounds := len(history)
	if blocks.Problem.NumRows() < smallRows {
		return rounds >= mostSmallRounds
	}
	if rounds < 2 {
		return false
	}
	// Phase I can take many rounds, and the finish needs no feasible plan. Nor is a round
	// worth repeating if it costs more than solving every block from nothing.
	last := history[rounds-1]
	return rounds >= mostRounds || math.IsInf(last.cost, 1) || last.pivots > history[0].pivots
}

func finishSuitsSimplex(blocks *lp.Blocks, optimal bool) bool {
	shared := 0
	for _, block := range blocks.ColBlock {
		if block == lp.Shared {
			shared++
		}
	}
	return blocks.Problem.NumRows() < smallRows || optimal && shared <= fewShared
}
