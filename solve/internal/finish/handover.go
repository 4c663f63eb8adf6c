package finish

import "intertie/model/lp"

// Round is the state of the bundle method after one iteration.
type Round struct {
	// Cost is that of the best feasible plan so far, +Inf if there is none.
	// Bound is the best proved lower bound, -Inf if there is none.
	Cost, Bound float64
	// Pivots counts the simplex iterations of this round, in the blocks and the master.
	Pivots int
}

// handoverRounds is the number of bundle iterations after which the finish is the faster way on.
const handoverRounds = 3

// Due reports whether the bundle method should hand over to Run, given all its rounds
// so far. It may do so before a feasible plan is known. It never looks at the clock,
// so that a solve can be repeated.
func Due(blocks *lp.Blocks, history []Round) bool {
	return len(history) >= handoverRounds
}
