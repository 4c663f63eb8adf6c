package weather

import "intertie/internal/ledger"

// Operation is a plan in one weather year, numbered as that year's own ledger is.
type Operation struct {
	X []float64
	// Dual holds the year's own prices: the whole LP's duals over Weight. A common row has the whole LP's dual in every year.
	Dual []float64
	// Weight is what the year counts for at these prices: its probability, unless the worst years have a weight.
	Weight float64
}

// Split returns each year's part of a plan of the whole LP. A scenario without weather years has one.
func (w *Whole) Split(x, dual []float64) []Operation {
	if w.Years == nil {
		return []Operation{{X: x[:w.LP.Problem.NumCols()], Dual: dual, Weight: 1}}
	}
	operations := make([]Operation, len(w.Years))
	for k, y := range w.Years {
		o := Operation{X: make([]float64, len(y.ColAt)), Dual: make([]float64, len(y.RowAt)), Weight: meanWeight(w.Scenario) * y.Probability}
		if y.TailRow != ledger.NoRow {
			o.Weight += max(0, dual[y.TailRow])
		}
		for j, at := range y.ColAt {
			o.X[j] = x[at]
		}
		for i, at := range y.RowAt {
			o.Dual[i] = dual[at] / o.Weight
		}
		for _, i := range y.CommonRows {
			o.Dual[i] = dual[y.RowAt[i]]
		}
		operations[k] = o
	}
	return operations
}

// Merge undoes Split: it enters each year's part into a plan of the whole LP.
func (w *Whole) Merge(x, dual []float64, operations []Operation) {
	if w.Years == nil {
		copy(x, operations[0].X)
		copy(dual, operations[0].Dual)
	}
	for k, y := range w.Years {
		o := operations[k]
		for j, at := range y.ColAt {
			x[at] = o.X[j]
		}
		for i, at := range y.RowAt {
			dual[at] = o.Dual[i] * o.Weight
		}
		for _, i := range y.CommonRows {
			dual[y.RowAt[i]] = o.Dual[i]
		}
	}
}
