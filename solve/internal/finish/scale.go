package finish

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/finish/barrier"
)

// scaled is a problem in units in which its entries, bounds and costs are typically near 1.
// The units are powers of two, so no digits are lost.
type scaled struct {
	*lp.Problem
	unit  []float64 // of each column and then each row
	money float64
}

func scale(original *lp.Problem) scaled {
	rowUnit, colUnit, money := certify.Units(original)
	q, c := math.Exp2(barrier.Env("QS", 0)), math.Exp2(barrier.Env("CS", 0))
	for i := range rowUnit {
		rowUnit[i] *= q
	}
	for i := range colUnit {
		colUnit[i] *= q
	}
	money *= q * c
	p := &lp.Problem{
		Offset: original.Offset / money, Cost: make([]float64, len(colUnit)),
		ColLower: over(original.ColLower, colUnit), ColUpper: over(original.ColUpper, colUnit),
		RowLower: over(original.RowLower, rowUnit), RowUpper: over(original.RowUpper, rowUnit),
		A: lp.Matrix{Start: original.A.Start, Index: original.A.Index, Value: slices.Clone(original.A.Value)},
	}
	for j, unit := range colUnit {
		p.Cost[j] = original.Cost[j] * unit / money
		rows, values := p.A.Column(j)
		for k, i := range rows {
			values[k] *= unit / rowUnit[i]
		}
	}
	return scaled{Problem: p, unit: slices.Concat(colUnit, rowUnit), money: money}
}

func over(values, units []float64) []float64 {
	ratios := make([]float64, len(values))
	for k, v := range values {
		ratios[k] = v / units[k]
	}
	return ratios
}
