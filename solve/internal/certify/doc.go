// Package certify checks an engine's answer against the LP as it was given.
//
// No tolerance is absolute. A sum, such as a row's activity or a reduced cost, is judged
// against the size of its own terms. Where those are all but zero, it is judged against
// the typical size of the whole solution, converted into that row's or column's unit.
// The units come from equilibrating the matrix, so a change from PJ to kWh, or from
// dollars to millions, does not change what passes.
package certify
