// Package equilibrate scales an LP. The engines, the interior-point method and the checks all
// start from its units, and differ only in what they take for a typical quantity and price.
package equilibrate

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
)

// Log2 is within 0.09 of log₂|v|, read from the bits of v.
func Log2(v float64) float64 {
	return float64(int64(math.Float64bits(v)&^(1<<63)))/(1<<52) - 1023
}

// Centre finds the logarithms that make log₂|a[i,j]| + rowLog[i] + colLog[j] least in the
// least-squares sense (Curtis and Reid), by alternating means. colLog must start at zero. It stops after
// the given number of passes, or once the root mean square change of colLog is within tol.
func Centre(a *lp.Matrix, rowLog, colLog []float64, passes int, tol float64) {
	count := make([]int32, len(rowLog))
	for k, i := range a.Index {
		if a.Value[k] != 0 {
			count[i]++
		}
	}
	for range passes {
		clear(rowLog)
		for j, shift := range colLog {
			rows, values := a.Column(j)
			for k, i := range rows {
				if values[k] != 0 {
					rowLog[i] -= Log2(values[k]) + shift
				}
			}
		}
		for i, n := range count {
			rowLog[i] /= float64(max(n, 1))
		}
		change := 0.0
		for j, before := range colLog {
			rows, values := a.Column(j)
			sum, n := 0.0, 0
			for k, i := range rows {
				if values[k] != 0 {
					sum, n = sum-(Log2(values[k])+rowLog[i]), n+1
				}
			}
			colLog[j] = sum / float64(max(n, 1))
			change += (colLog[j] - before) * (colLog[j] - before)
		}
		if change <= tol*tol*float64(len(colLog)) {
			return
		}
	}
}

// InUnits returns p with each row and column, and the objective, measured in the given unit.
// It shares p's pattern.
func InUnits(p *lp.Problem, rowUnit, colUnit []float64, costUnit float64) *lp.Problem {
	q := &lp.Problem{
		Offset: p.Offset / costUnit, Cost: make([]float64, len(colUnit)),
		ColLower: Divided(p.ColLower, colUnit), ColUpper: Divided(p.ColUpper, colUnit),
		RowLower: Divided(p.RowLower, rowUnit), RowUpper: Divided(p.RowUpper, rowUnit),
		A: lp.Matrix{Start: p.A.Start, Index: p.A.Index, Value: make([]float64, len(p.A.Value))},
	}
	for j, unit := range colUnit {
		q.Cost[j] = p.Cost[j] * unit / costUnit
		for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
			q.A.Value[k] = p.A.Value[k] * unit / rowUnit[p.A.Index[k]]
		}
	}
	return q
}

// Divided returns values in the given units.
func Divided(values, units []float64) []float64 {
	return floats.DivTo(make([]float64, len(values)), values, units)
}
