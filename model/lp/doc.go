// Package lp holds sparse linear programs, their block-angular structure, the
// interface that LP engines implement, and the MPS file format.
//
// Every problem has the form
//
//	minimise   Offset + Cost·x
//	subject to RowLower ≤ A x ≤ RowUpper
//	           ColLower ≤  x  ≤ ColUpper
//
// where a missing bound is ±math.Inf.
package lp
