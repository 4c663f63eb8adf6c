// Package bundle minimises a sum of convex polyhedral functions that are known only
// through oracles, over a domain known only through cuts:
//
//	minimise   c·y + Σ f_i(C_i y)
//	subject to linear rows and bounds on y, and C_i y ∈ dom f_i.
//
// It is the method of C. Berger, Contribution à l'optimisation non-différentiable et à
// la décomposition en programmation mathématique, École Polytechnique de Montréal, 1996.
// Numbers in parentheses are that thesis's equations, and § its sections.
//
// Each function is modelled from below by its cuts. A master problem minimises the
// model near the centre, the point reached so far, and the oracles are called there.
// The centre moves if the cost falls by a share of what the model predicted (a descent
// step); otherwise only the model improves (a null step). The same model, minimised
// with no stabiliser, gives the lower bound on which the search stops.
//
// Minimise runs a search to its end. New gives one that the caller drives step by step.
package bundle
