// Package crossover moves from a point inside an LP's optimal face to an optimal basis,
// by Megiddo's pushes. Each push takes one pivot at most, and most stay inside one block.
//
// It expects a scaled problem. The basis is as good as the point was: a simplex
// method must still confirm it, and may take a few more pivots.
package crossover
