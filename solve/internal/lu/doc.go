// Package lu factorises a simplex basis B and keeps the factors up to date as
// its columns are replaced and its rows are added.
//
// Rows and basis positions are renumbered by slot, the order of elimination, so that
// L and U are triangular as they stand. Both are stored by rows and by columns, and
// every solve is one forward and one backward sweep that skips the zeros.
//
// A Forrest-Tomlin update retires the slot of the column that leaves and appends a new
// one: its row of L is the row transformation, and its column of U is the spike. Nothing
// is searched for or deleted: what a sweep sends to a retired slot of U is discarded there.
package lu
