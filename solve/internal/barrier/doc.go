// Package barrier solves an LP by an interior-point method, and crosses over to an optimal vertex,
// so that flows and prices are exact.
//
// It needs no start. A warm one says which limits are out of reach, what units suit the problem, and where the iterations begin.
// The engine confirms the basis at the end. If any step fails, the simplex method takes over,
// so a failure costs time and nothing else.
package barrier
