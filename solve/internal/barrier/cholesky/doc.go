// Package cholesky solves the Newton equations of an interior-point method,
//
//	A x + δ y = b
//	Aᵀy - Θ⁻¹x = c,
//
// for a fixed sparse A and changing positive diagonals Θ and δ.
//
// Short columns of A are eliminated at once, as in the normal equations. Long ones, which would
// fill those in, stay as unknowns. What is left is quasi-definite, and is factored as L D Lᵀ by a
// left-looking method. The thin columns of L, which are most of them, are stored as a sparse matrix,
// and the others as dense panels. Sums are always taken in the same order, so results do not
// depend on the number of threads.
package cholesky
