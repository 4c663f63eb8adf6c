package extract

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// A value is a rounding error if it is below both of these shares, of the largest value and of the usual
// size of the data. The largest alone is no guide: it may be a limit that stands for infinity, or a penalty.
const (
	zeroToleranceOfLargest = 1e-14
	zeroToleranceOfData    = 1e-11
)

// withoutRounding returns copies of a plan and its duals in which rounding errors are zero. Values are
// compared in a common unit, since those of capacity, energy and emissions may be far apart.
func withoutRounding(p *lp.Problem, x, dual []float64) (cleanX, cleanDual []float64) {
	rowUnit, colUnit, costUnit := certify.Units(p)
	return dropTiny(x, func(j int) float64 { return math.Abs(x[j]) / colUnit[j] }),
		dropTiny(dual, func(i int) float64 { return math.Abs(dual[i]) * rowUnit[i] / costUnit })
}

func dropTiny(values []float64, size func(k int) float64) []float64 {
	largest := 0.0
	for k := range values {
		largest = max(largest, size(k))
	}
	clean := make([]float64, len(values))
	for k, v := range values {
		if size(k) > min(zeroToleranceOfLargest*largest, zeroToleranceOfData) {
			clean[k] = v
		}
	}
	return clean
}
