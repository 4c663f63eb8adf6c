package ledger

import (
	"slices"

	"intertie/model"
)

// The kinds that weather years bring.
const (
	// Allowance is a column that shifts a limit in one year, and the row that makes those of all years average to zero.
	Allowance Kind = "allowance"
	// YearCost is what a region's operation costs in a weather year.
	YearCost Kind = "year_cost"
	// Tail is the rows and columns that measure the cost of the worst years.
	Tail Kind = "worst_years"
)

// Common marks the rows and columns that write adds as common to all weather years.
// What it adds must not depend on the weather.
func (l *Ledger) Common(write func()) {
	rows, cols := len(l.Rows), len(l.Cols)
	l.inCommon = true
	write()
	l.inCommon = false
	for i := rows; i < len(l.Rows); i++ {
		l.CommonRows = append(l.CommonRows, i)
	}
	for j := cols; j < len(l.Cols); j++ {
		l.CommonCols = append(l.CommonCols, j)
	}
}

// mayBound reports whether a limit may become the bound of a column. One year's must not bound what all share.
func (l *Ledger) mayBound(label Label, col int) bool {
	if l.Weather == nil || l.inCommon {
		return true
	}
	_, common := slices.BinarySearch(l.CommonCols, col)
	return !common && !l.onAverage(label)
}

var keysOfLimits = map[Kind]string{
	EmissionCap: "emission_caps", EmissionBudget: "emission_budgets", SharedCap: "shared_caps", Share: "shares", Constraint: "constraints",
}

// HoldsOnAverage reports whether a limit holds on average over the weather years, of which there may be none.
func (s *Subject) HoldsOnAverage(weather *model.Weather) bool {
	if weather == nil || len(weather.OnAverage) == 0 {
		return false
	}
	key, named := keysOfLimits[s.Kind]
	if !named {
		key = string(s.Kind)
	}
	return weather.Averages(key, s.Item)
}

func (l *Ledger) onAverage(label Label) bool { return !l.inCommon && label.HoldsOnAverage(l.Weather) }

// allow returns e less a new allowance, by which this year may pass the limit on e.
func (b *Block) allow(label Label, e Expr) Expr {
	subject := label.As(Allowance).In(string(label.Kind) + label.Variant)
	col := b.ColumnFrom(subject.At(label.Period, label.Slice), -Inf)
	b.Allowances = append(b.Allowances, col)
	return e.Plus(-1, Var(col))
}

// NameWeatherYear marks all that is not common as belonging to one weather year.
func (l *Ledger) NameWeatherYear(name string) {
	mark := func(labels []Label, common []int) {
		for i, label := range labels {
			if len(common) > 0 && common[0] == i {
				common = common[1:]
			} else if label.Subject != nil {
				label.WeatherYear = name
			}
		}
	}
	mark(l.Rows, l.CommonRows)
	mark(l.Cols, l.CommonCols)
	mark(l.LowerReason, l.CommonCols)
	mark(l.UpperReason, l.CommonCols)
}
