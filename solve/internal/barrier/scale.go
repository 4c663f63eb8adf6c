package barrier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/barrier/ipm"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/equilibrate"
)

// zeroTol is the size, beside a typical one, below which a value is zero but for rounding.
const zeroTol = 1e-6

// scaled is a problem in units in which its entries, bounds and costs are typically near 1.
// The units are powers of two, so no digits are lost.
type scaled struct {
	*lp.Problem
	unit  []float64 // of each column and then each row
	money float64
}

// scale takes the size of quantities and prices from the plan x, if there is one: the problem's
// own numbers may be mostly penalties, tie-breaking costs or limits that never bind.
func scale(original *lp.Problem, x []float64) scaled {
	rowUnit, colUnit, _ := certify.Units(original)
	var logs, used, worth, money float64
	for j, v := range x {
		if size := math.Abs(v) / colUnit[j]; size > zeroTol {
			logs, used, worth = logs+math.Log2(size), used+1, worth+math.Abs(original.Cost[j]*v)
		}
	}
	if worth == 0 {
		money = powerOfTwo(highCost(original.Cost, colUnit))
	} else {
		quantity := math.Exp2(math.Round(logs / used))
		floats.Scale(quantity, rowUnit)
		floats.Scale(quantity, colUnit)
		money = powerOfTwo(worth / used)
	}
	return scaled{Problem: equilibrate.InUnits(original, rowUnit, colUnit, money), unit: slices.Concat(colUnit, rowUnit), money: money}
}

// unscale returns a point's columns, within their bounds, and its duals.
func (s scaled) unscale(point ipm.Point) (x, dual []float64) {
	n := s.NumCols()
	x, dual = make([]float64, n), equilibrate.Divided(point.Reduced[n:], s.unit[n:])
	for j := range x {
		x[j] = min(max(point.Value[j], s.ColLower[j]), s.ColUpper[j]) * s.unit[j]
	}
	floats.Scale(s.money, dual)
	return x, dual
}

// highCost returns the cost that a tenth of the columns with a cost exceed. Prices are set by
// such costs, where the more usual ones may only break ties.
func highCost(costs, units []float64) float64 {
	var sizes []float64
	for j, cost := range costs {
		if cost != 0 {
			sizes = append(sizes, math.Abs(cost)*units[j])
		}
	}
	if len(sizes) == 0 {
		return 1
	}
	slices.Sort(sizes)
	return sizes[len(sizes)*9/10]
}

func powerOfTwo(v float64) float64 { return math.Exp2(math.Round(math.Log2(v))) }
