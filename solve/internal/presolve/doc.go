// Package presolve shrinks an LP, and maps an optimal solution of the smaller one
// back to values, duals and a basis of the original.
//
// Each reduction sits beside its undoing. Undoing keeps one invariant: the values,
// duals, reduced costs and statuses are an optimal basic solution of the problem as it
// stood at that step, and a nonbasic variable's status agrees with its multiplier's sign.
//
// Presolve proves nothing. Where it sees that there is no optimum it gives up, and the
// caller solves the original for a ray. An answer that comes back must still be certified:
// an unbounded LP can, rarely, reduce to one with an optimum, and roundoff can grow on the way
// back. A simplex started from the postsolved basis settles both.
//
// The reductions are those of Andersen and Andersen, "Presolving in linear programming" (1995).
package presolve
