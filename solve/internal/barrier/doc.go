// Package barrier turns the point where the bundle method stands into an optimal
// vertex of the whole LP, so that flows and prices are exact, and decides when the
// bundle method should hand over.
//
// A small LP goes to the simplex method, from the blocks' bases joined into one. For a large one
// the bundle's plan says which limits are out of reach, what units suit the problem, and where an
// interior-point method should start. That method still works block by block: see package cholesky.
// A crossover then finds a basis, which the engine confirms. If any of this fails, the simplex
// method takes over, so a failure costs time and nothing else.
package barrier
