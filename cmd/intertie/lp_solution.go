package main

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"intertie/internal/outdir"
	"intertie/internal/tabular"
	"intertie/solve"
)

// saveLPSolution writes a line for each column and each row.
func (a *app) saveLPSolution(path string, file *lpFile, answer *solve.Answer) error {
	p := file.blocks.Problem
	if len(answer.X) != p.NumCols() || len(answer.Dual) != p.NumRows() || answer.Ray != nil {
		a.warn("there is no solution, so %s was not written", path)
		return nil
	}
	number := func(v float64) string {
		if math.IsInf(v, 0) {
			return ""
		}
		return strconv.FormatFloat(v+0, 'g', -1, 64) // adding zero turns -0 into 0
	}
	return outdir.WriteFile(path, func(out io.Writer) error {
		w := csv.NewWriter(out)
		line := func(kind, name string, value, price, lower, upper float64) {
			_ = w.Write([]string{kind, tabular.Defuse(name), number(value), number(file.own(price)), number(lower), number(upper)})
		}
		// The byte-order mark tells Excel that the names are UTF-8. Errors wait for w.Error.
		_ = w.Write([]string{"\ufeffkind", "name", "value", "dual", "lower", "upper"})
		for j, reduced := range p.Cost {
			rows, values := p.A.Column(j)
			for k, i := range rows {
				reduced -= values[k] * answer.Dual[i]
			}
			line("column", p.ColNames[j], answer.X[j], reduced, p.ColLower[j], p.ColUpper[j])
		}
		for i, activity := range p.Activities(answer.X) {
			line("row", p.RowNames[i], activity, answer.Dual[i], p.RowLower[i], p.RowUpper[i])
		}
		w.Flush()
		return w.Error()
	}, file.sources...)
}
