// Package decompose solves an LP of the form (2.1) of Berger's thesis by the bundle
// method. Each block becomes an oracle for its least cost v_i (2.6), as a function of
// what the shared columns put into its linking rows.
//
// The other formulations of the thesis (the exchange as a subproblem or merged into a
// block, penalised slacks, nesting) each rewrite the LP by adding rows and columns
// after its own. So a plan, a price or a proof for the rewritten LP, cut short, is one
// for the original, and it is checked against the original before it is reported.
package decompose
