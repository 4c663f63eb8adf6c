// Package coalition finds the least cost of a scenario when only some of its players and
// links take part. A link is a trade, or one region's place in a pool.
//
// A coalition that falls into unconnected parts costs their sum, so each part is solved once
// for all the coalitions that hold it. Each starts from the optimal basis of the part most like it.
package coalition
