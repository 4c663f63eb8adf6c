// Package simplex is the built-in LP engine: a sparse, bounded, revised simplex method.
//
// The dual simplex does most of the work, with steepest-edge pricing, a bound-flipping
// Harris ratio test and perturbed costs. The primal simplex cleans up after it, and takes over
// when a basis is primal feasible. Every answer is checked against the problem as it was given.
// The same calls always give the same answers. docs/engines.md describes the method.
package simplex
