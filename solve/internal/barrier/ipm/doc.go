// Package ipm finds the centre of an LP's optimal face by a primal-dual interior-point
// method: Mehrotra's predictor and corrector, with weighted centrality correctors.
//
// It expects a scaled problem. It proves nothing: its point is a guide to an optimal basis,
// and on an infeasible or unbounded problem it only gives up.
package ipm
