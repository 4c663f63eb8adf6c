// Package clp is an lp.Engine that runs COIN-OR's Clp, loaded at run time from the
// system's shared library. It needs no C compiler.
//
// Only Clp_dual and Clp_primal are called. They keep their state in the model, so
// solvers may run side by side, whereas Clp_initialSolve keeps a global model and
// replaces the process's SIGINT handler. Each solve builds a model, starts it from the
// last basis and frees it, so a solver holds no C memory between solves.
//
// No answer is taken on trust. Clp's dual simplex returns the pivot row as its
// infeasibility ray, its primal returns negated duals, and at times there is no ray.
// So a ray is tried with both signs, and failing that is found from an auxiliary LP.
package clp
