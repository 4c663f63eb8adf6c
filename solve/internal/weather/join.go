// Package weather joins a scenario's weather years into one LP, and reads a plan year by year.
//
// With Z_w the whole cost in year w, and p_w its probability, the objective is
//
//	(1 - weight) Σ p_w Z_w + weight × (η + Σ p_w max(0, Z_w - η) / share)
//
// whose second part, at the best η, is the conditional value at risk (Rockafellar and Uryasev, 2000).
package weather

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/formulate"
)

// Whole is all of a scenario in one LP, with a block for each region.
type Whole struct {
	// Ledger has the LP, its labels and its rules. Of several years it has only the constant
	// cost entries and no quantities; the others are in Years.
	*ledger.Ledger
	// Years is nil for a scenario without weather years.
	Years []*Year
	// OwnRows and OwnCols are those that no year has: of the limits on average, and of the worst years.
	OwnRows, OwnCols []int
}

// Year is a weather year's own ledger, and its place in the whole.
type Year struct {
	*ledger.Ledger
	Name        string
	Probability float64
	// RowAt and ColAt give the whole LP's index of each of its own.
	RowAt, ColAt []int32
	// TailRow measures the year against the threshold of the worst years, and CostRows sum each region's costs for it.
	// They are NoRow and nil unless those years have a weight.
	TailRow  int
	CostRows []int
}

// First returns the ledger of the first weather year, or the only one.
func (w *Whole) First() *ledger.Ledger {
	if w.Years == nil {
		return w.Ledger
	}
	return w.Years[0].Ledger
}

// Join returns the whole LP of a valid scenario.
func Join(s *model.Scenario) *Whole {
	return JoinLedgers(s, func(w int) *ledger.Ledger { return formulate.Year(s, w) })
}

// JoinInFull is Join with the columns that limits hold at zero left in.
func JoinInFull(s *model.Scenario) *Whole {
	return JoinLedgers(s, func(w int) *ledger.Ledger { return formulate.YearInFull(s, w) })
}

// joiner writes the whole LP column by column.
type joiner struct {
	*Whole
	p *lp.Problem
	// meanWeight is that of the expected cost.
	meanWeight float64
	// averageRows tie each allowance's columns together.
	averageRows []int
}

// JoinLedgers joins the given ledgers of a scenario's years, and leaves them as they are.
func JoinLedgers(s *model.Scenario, year func(w int) *ledger.Ledger) *Whole {
	if s.Weather == nil {
		return &Whole{Ledger: year(0)}
	}
	j := &joiner{Whole: &Whole{Ledger: ledger.New(s)}, meanWeight: meanWeight(s)}
	for w, probability := range s.Probabilities() {
		j.Years = append(j.Years, &Year{Ledger: year(w), Name: s.Weather.Years[w].Name, Probability: probability, TailRow: ledger.NoRow})
	}
	j.p, j.KeepIdle = j.LP.Problem, j.Years[0].KeepIdle
	j.reserve()
	j.addRows()
	j.addTailRows()
	j.addCommonColumns()
	for _, year := range j.Years {
		j.addColumns(year)
		j.addRules(year)
	}
	j.addTailColumns()
	j.addConstants()
	return j.Whole
}

func meanWeight(s *model.Scenario) float64 {
	if s.Weather.Worst == nil {
		return 1
	}
	return 1 - s.Weather.Worst.Weight
}

func (j *joiner) reserve() {
	rows, cols, entries := 0, 1, 0
	for _, y := range j.Years {
		extra := len(y.Allowances) + len(y.LP.Names) + 1
		rows, cols, entries = rows+len(y.Rows)+extra, cols+len(y.Cols)+extra, entries+len(y.LP.Problem.A.Value)+2*extra
		y.RowAt, y.ColAt = slices.Repeat([]int32{unplaced}, len(y.Rows)), slices.Repeat([]int32{unplaced}, len(y.Cols))
	}
	floats := func(n int) []float64 { return make([]float64, 0, n) }
	j.Rows, j.LP.RowBlock, j.p.RowLower, j.p.RowUpper = make([]ledger.Label, 0, rows), make([]int, 0, rows), floats(rows), floats(rows)
	j.Cols, j.LP.ColBlock = make([]ledger.Label, 0, cols), make([]int, 0, cols)
	j.p.Cost, j.p.ColLower, j.p.ColUpper = floats(cols), floats(cols), floats(cols)
	j.p.A = lp.Matrix{Start: make([]int32, 1, cols+1), Index: make([]int32, 0, entries), Value: floats(entries)}
}

const unplaced = -1

func (j *joiner) row(label ledger.Label, block int, lower, upper float64) int {
	j.Rows, j.LP.RowBlock = append(j.Rows, label), append(j.LP.RowBlock, block)
	j.p.RowLower, j.p.RowUpper = append(j.p.RowLower, lower), append(j.p.RowUpper, upper)
	return len(j.Rows) - 1
}

func (j *joiner) copyRow(y *Year, i int) int32 {
	return int32(j.row(y.Rows[i], y.LP.RowBlock[i], y.LP.Problem.RowLower[i], y.LP.Problem.RowUpper[i]))
}

// addRows adds the common rows, each year's own, and Σ p_w allowance_w = 0 for each limit that holds on average.
func (j *joiner) addRows() {
	first := j.Years[0]
	for k, i := range first.CommonRows {
		at := j.copyRow(first, i)
		j.CommonRows = append(j.CommonRows, int(at))
		for _, y := range j.Years {
			y.RowAt[y.CommonRows[k]] = at
		}
	}
	for _, y := range j.Years {
		for i := range y.Rows {
			if y.RowAt[i] == unplaced {
				y.RowAt[i] = j.copyRow(y, i)
			}
		}
	}
	for _, col := range first.Allowances {
		label := first.Cols[col]
		label.Subject = label.As(ledger.Allowance)
		label.WeatherYear = ""
		j.averageRows = append(j.averageRows, j.ownRow(label, first.LP.ColBlock[col], 0, 0))
	}
}

func (j *joiner) ownRow(label ledger.Label, block int, lower, upper float64) int {
	j.OwnRows = append(j.OwnRows, len(j.Rows))
	return j.row(label, block, lower, upper)
}

func (j *joiner) ownColumn(label ledger.Label, cost, lower float64) {
	j.OwnCols = append(j.OwnCols, int(j.column(label, lp.Shared, cost, lower, ledger.Inf)))
}

func (j *joiner) entry(row int, value float64) {
	j.p.A.Index, j.p.A.Value = append(j.p.A.Index, int32(row)), append(j.p.A.Value, value)
}

// column ends the column whose entries have been added.
func (j *joiner) column(label ledger.Label, block int, cost, lower, upper float64) int32 {
	j.Cols, j.LP.ColBlock, j.p.A.Start = append(j.Cols, label), append(j.LP.ColBlock, block), append(j.p.A.Start, int32(len(j.p.A.Index)))
	j.p.Cost, j.p.ColLower, j.p.ColUpper = append(j.p.Cost, cost), append(j.p.ColLower, lower), append(j.p.ColUpper, upper)
	if j.KeepIdle {
		j.LowerReason, j.UpperReason = append(j.LowerReason, ledger.Label{}), append(j.UpperReason, ledger.Label{})
	}
	return int32(len(j.Cols) - 1)
}

func (j *joiner) copyColumn(y *Year, col int, cost float64) int32 {
	at := j.column(y.Cols[col], y.LP.ColBlock[col], cost, y.LP.Problem.ColLower[col], y.LP.Problem.ColUpper[col])
	if j.KeepIdle {
		j.LowerReason[at], j.UpperReason[at] = y.LowerReason[col], y.UpperReason[col]
	}
	return at
}

// addCommonColumns adds what is built and closed. A cost that all years share is no part of what makes one the worst.
func (j *joiner) addCommonColumns() {
	first := j.Years[0]
	for k, firstCol := range first.CommonCols {
		shared := first.LP.Problem.Cost[firstCol]
		cost := shared
		for _, y := range j.Years {
			rows, values := y.LP.Problem.A.Column(y.CommonCols[k])
			for n, i := range rows {
				if at := int(y.RowAt[i]); y == first || at >= len(j.CommonRows) {
					j.entry(at, values[n])
				}
			}
		}
		for _, y := range j.Years {
			cost += j.charge(y, y.CommonCols[k], y.LP.Problem.Cost[y.CommonCols[k]]-shared)
		}
		at := j.copyColumn(first, firstCol, cost)
		j.CommonCols = append(j.CommonCols, int(at))
		for _, y := range j.Years {
			y.ColAt[y.CommonCols[k]] = at
		}
	}
	for _, col := range first.LP.Problem.Integers {
		j.p.Integers = append(j.p.Integers, int(first.ColAt[col]))
	}
}

func (j *joiner) addColumns(y *Year) {
	allowances := 0
	for col, label := range y.Cols {
		if y.ColAt[col] != unplaced {
			continue
		}
		rows, values := y.LP.Problem.A.Column(col)
		for n, i := range rows {
			j.entry(int(y.RowAt[i]), values[n])
		}
		if label.Kind == ledger.Allowance {
			j.entry(j.averageRows[allowances], y.Probability)
			allowances++
		}
		y.ColAt[col] = j.copyColumn(y, col, j.charge(y, col, y.LP.Problem.Cost[col]))
	}
}

// addRules adds a year's rules with their rows and quotas, and the common ones once.
func (j *joiner) addRules(y *Year) {
	for _, own := range y.Rules {
		rule := ledger.Rule{Label: own.Label, Row: ledger.NoRow, Min: own.Min, Max: own.Max, Region: own.Region}
		if own.Row != ledger.NoRow {
			if rule.Row = int(y.RowAt[own.Row]); y != j.Years[0] && rule.Row < len(j.CommonRows) {
				continue
			}
		}
		for _, quota := range own.Quotas {
			use := quota.Use.Times(1)
			for k, term := range use.Terms {
				use.Terms[k].Col = int(y.ColAt[term.Col])
			}
			rule.Quotas = append(rule.Quotas, ledger.Quota{Region: quota.Region, Col: int(y.ColAt[quota.Col]), Row: int(y.RowAt[quota.Row]), Use: use})
		}
		j.Rules = append(j.Rules, rule)
	}
}

// addConstants enters the costs that no choice changes. Those of the first year count as shared, and the tail has what the others add.
func (j *joiner) addConstants() {
	for w, y := range j.Years {
		weight := j.meanWeight * y.Probability
		if w == 0 {
			weight += 1 - j.meanWeight
		}
		for _, e := range y.Entries {
			if e.Amount.Constant != 0 {
				e.Amount, e.Weight = ledger.Expr{Constant: e.Amount.Constant}, weight*e.Weight
				j.Entries, j.p.Offset = append(j.Entries, e), j.p.Offset+e.Weight*e.Amount.Constant
			}
		}
	}
}
