package weather

import (
	"intertie/internal/ledger"
)

// Operation is a plan in one weather year, numbered as that year's own ledger is.
type Operation struct {
	X []float64
	// Dual holds the year's own prices: the whole LP's duals over Weight. A common row has the whole LP's dual in every year.
	Dual []float64
	// Weight is what the year counts for at these prices: its probability, unless the worst years have a weight.
	Weight float64
}

// Split returns each year's part of a plan of the whole LP.
func (w *Whole) Split(x, dual []float64) []Operation {
	operations := make([]Operation, len(w.Years))
	for k, y := range w.Years {
		weight := w.Weight(y, dual, y.TailRow)
		operations[k] = y.Operation(x, dual, func(int) float64 { return weight })
		operations[k].Weight = weight
	}
	return operations
}

// Weight returns what a year counts for, given the dual of its tail row or of one of its cost rows.
func (w *Whole) Weight(y *Year, dual []float64, row int) float64 {
	weight := meanWeight(w.Scenario) * y.Probability
	if row != ledger.NoRow {
		weight += max(0, dual[row])
	}
	return weight
}

// Operation returns the year's part of a plan of the whole LP, given the weight that divides the dual of each of its rows.
func (y *Year) Operation(x, dual []float64, weight func(wholeRow int) float64) Operation {
	o := Operation{X: make([]float64, len(y.ColAt)), Dual: make([]float64, len(y.RowAt))}
	for j, at := range y.ColAt {
		o.X[j] = x[at]
	}
	for i, at := range y.RowAt {
		o.Dual[i] = dual[at] / weight(int(at))
	}
	for _, i := range y.CommonRows {
		o.Dual[i] = dual[y.RowAt[i]]
	}
	return o
}
