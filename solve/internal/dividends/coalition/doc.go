// Package coalition finds the least cost of a scenario when only some of its players and
// links take part. A link is a trade, or one region's place in a pool.
//
// The players have rights in the baseline, to their use of shared constraints and to the flow of
// rivers. Those bound what a coalition may do, and enter the settlement as claims.
//
// A coalition that falls into unconnected parts costs their sum, so each part is solved once
// for all the coalitions that hold it. Each starts from the optimal basis of the part most like it.
//
// A part is cut from each weather year by itself. The pieces are then joined in one LP, or solved by a split in time if the scenario was.
package coalition
