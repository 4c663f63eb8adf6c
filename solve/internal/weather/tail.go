package weather

import (
	"intertie/internal/ledger"
	"intertie/model/lp"
)

func (j *joiner) hasTail() bool { return j.meanWeight < 1 }

func tailLabel(kind ledger.Kind, region, year string) ledger.Label {
	subject := &ledger.Subject{Kind: kind, Region: region, WeatherYear: year, Key: []string{"worst_years"}}
	return subject.At(ledger.Horizon, ledger.Year)
}

// addTailRows adds, for each year w and region r:
//
//	COST_rw ≥ the region's running costs,   EXCESS_w + η ≥ Σ_r COST_rw + those of the exchange
//
// COST_rw is a shared column, so that the regions stay blocks of their own.
func (j *joiner) addTailRows() {
	if !j.hasTail() {
		return
	}
	shared := constants(j.Years[0].Ledger)
	for _, y := range j.Years {
		own := constants(y.Ledger)
		for r, region := range j.LP.Names {
			y.CostRows = append(y.CostRows, j.ownRow(tailLabel(ledger.YearCost, region, y.Name), r, own[region]-shared[region], ledger.Inf))
		}
		y.TailRow = j.ownRow(tailLabel(ledger.Tail, "", y.Name), lp.Shared, own[""]-shared[""], ledger.Inf)
	}
}

// constants returns, by region, the costs that no choice changes.
func constants(l *ledger.Ledger) map[string]float64 {
	sums := map[string]float64{}
	for _, e := range l.Entries {
		sums[e.Region] += e.Weight * e.Amount.Constant
	}
	return sums
}

// charge enters a column's cost in a year into that year's tail, and returns its part of the expected cost.
func (j *joiner) charge(y *Year, col int, cost float64) float64 {
	if block := y.LP.ColBlock[col]; cost != 0 && j.hasTail() && block == lp.Shared {
		j.entry(y.TailRow, -cost)
	} else if cost != 0 && j.hasTail() {
		j.entry(y.CostRows[block], -cost)
	}
	return j.meanWeight * y.Probability * cost
}

func (j *joiner) addTailColumns() {
	if !j.hasTail() {
		return
	}
	worst := j.Scenario.Weather.Worst
	for _, y := range j.Years {
		for _, row := range y.CostRows {
			j.entry(row, 1)
			j.entry(y.TailRow, -1)
			j.ownColumn(j.Rows[row], 0, -ledger.Inf)
		}
		j.entry(y.TailRow, 1)
		j.ownColumn(j.Rows[y.TailRow], worst.Weight*y.Probability/worst.Share, 0)
	}
	for _, y := range j.Years {
		j.entry(y.TailRow, 1)
	}
	j.ownColumn(tailLabel(ledger.Tail, "", ""), worst.Weight, -ledger.Inf)
}
