// Package ordering chooses the order in which a sparse symmetric factorisation
// eliminates its unknowns, so that little fills in.
//
// Most unknowns of an energy model have a few neighbours, and go first in any good order. They are
// peeled off in rounds. The core that is left is small, so that minimum fill and nested dissection
// can both be tried on it, and on each part of it, and compared by the work that they would cause.
package ordering
