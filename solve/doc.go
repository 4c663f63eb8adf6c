// Package solve turns a scenario into a result: it builds the linear program, solves it by
// bundle decomposition over the regions or as a whole, and works out who gains from trade.
// Blocks solves any other LP of the same form.
package solve
