// Package ordering chooses the order in which a sparse symmetric factorisation
// eliminates its unknowns, so that little fills in.
//
// The matrix is given as cliques: sets of unknowns that are all coupled to each other,
// as the rows of one column of A are in A Aᵀ.
package ordering
