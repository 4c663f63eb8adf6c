// Package finish turns the point where the bundle method stands into an optimal
// vertex of the whole LP, so that flows and prices are exact, and decides when the
// bundle method should hand over.
package finish
