package ledger

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/model/lp"
)

// Inf is the absent bound.
var Inf = math.Inf(1)

// roundingSlack is the relative amount by which limits may cross and still count as equal:
// a minimum and a maximum that are the same on paper reach a bound by different products.
const roundingSlack = 1e-12

// Block writes the rows, columns and costs of one region, or of the exchange.
type Block struct {
	*Ledger
	// Owner is the region's name, empty for the exchange.
	Owner       string
	Discounting model.Discounting

	index int
}

// Block returns the writer of a region's block, or of the exchange's for "".
func (l *Ledger) Block(region string) *Block {
	if region == "" {
		return &Block{Ledger: l, Discounting: l.Scenario.Discounting(nil), index: lp.Shared}
	}
	return &Block{Ledger: l, Owner: region, Discounting: l.Scenario.Discounting(l.Region(region)), index: l.regions[region]}
}

// Column adds a variable that is not negative.
func (b *Block) Column(label Label) int { return b.ColumnFrom(label, 0) }

// ColumnFrom adds a variable with a lower bound, which may be -Inf.
func (b *Block) ColumnFrom(label Label, lower float64) int {
	p := b.LP.Problem
	p.ColLower, p.ColUpper = push(p.ColLower, lower), push(p.ColUpper, Inf)
	b.LP.ColBlock = push(b.LP.ColBlock, b.index)
	if b.KeepIdle || b.index == lp.Shared && len(b.LowerReason) == len(b.Cols) {
		b.LowerReason, b.UpperReason = push(b.LowerReason, Label{}), push(b.UpperReason, Label{})
	}
	b.slot = push(b.slot, -1)
	b.Cols = push(b.Cols, label)
	return len(b.Cols) - 1
}

// NoRow is the index of a row that was not needed.
const NoRow = -1

// Row adds lower ≤ e ≤ upper and returns its index, or NoRow if it holds whatever the plan.
func (b *Block) Row(label Label, e Expr, lower, upper float64) int {
	if lower == -Inf && upper == Inf {
		return NoRow
	}
	if b.onAverage(label) {
		e = b.allow(label, e)
	}
	if len(e.Terms) == 0 && !exceeds(lower, e.Constant) && !exceeds(e.Constant, upper) {
		return NoRow
	}
	b.appendTerms(e.Terms)
	p := b.LP.Problem
	p.RowLower, p.RowUpper = push(p.RowLower, lower-e.Constant), push(p.RowUpper, upper-e.Constant)
	b.LP.RowBlock = push(b.LP.RowBlock, b.index)
	b.Rows = push(b.Rows, label)
	return len(b.Rows) - 1
}

// appendTerms writes a row of the matrix, adding up repeated columns and dropping those that cancel.
func (l *Ledger) appendTerms(terms []Term) {
	m := &l.byRows
	first := int32(len(m.Index))
	for _, t := range terms {
		if at := l.slot[t.Col]; at >= first && int(at) < len(m.Index) && int(m.Index[at]) == t.Col {
			if sum := m.Value[at] + t.Coef; math.Abs(sum) > roundingSlack*math.Abs(t.Coef) {
				m.Value[at] = sum
			} else {
				m.Value[at] = 0
			}
			continue
		}
		l.slot[t.Col] = int32(len(m.Index))
		m.Index, m.Value = push(m.Index, int32(t.Col)), push(m.Value, t.Coef)
	}
	kept := first
	for at := first; int(at) < len(m.Index); at++ {
		if m.Value[at] != 0 {
			m.Index[kept], m.Value[kept] = m.Index[at], m.Value[at]
			kept++
		}
	}
	m.Index, m.Value, m.Start = m.Index[:kept], m.Value[:kept], append(m.Start, kept)
}

func exceeds(a, b float64) bool {
	return a > b && (math.IsInf(a-b, 1) || a-b > roundingSlack*max(math.Abs(a), math.Abs(b)))
}

// Limit is a constraint that became a row, or the bound of one column.
type Limit struct {
	label Label
	row   int
	term  Term
}

// Limit adds lower ≤ e ≤ upper: as a bound if e has one column, of this block, and else as a row.
func (b *Block) Limit(label Label, e Expr, lower, upper float64) Limit {
	if len(e.Terms) != 1 || b.LP.ColBlock[e.Terms[0].Col] != b.index || !b.mayBound(label, e.Terms[0].Col) {
		return Limit{label: label, row: b.Row(label, e, lower, upper), term: Term{Col: NoColumn}}
	}
	t, p := e.Terms[0], b.LP.Problem
	lower, upper = (lower-e.Constant)/t.Coef, (upper-e.Constant)/t.Coef
	if t.Coef < 0 {
		lower, upper = upper, lower
	}
	if lower > p.ColLower[t.Col] {
		if p.ColLower[t.Col] = lower; t.Col < len(b.LowerReason) {
			b.LowerReason[t.Col] = label
		}
	}
	if upper < p.ColUpper[t.Col] {
		if p.ColUpper[t.Col] = upper; t.Col < len(b.UpperReason) {
			b.UpperReason[t.Col] = label
		}
	}
	if !exceeds(p.ColLower[t.Col], p.ColUpper[t.Col]) {
		p.ColLower[t.Col] = min(p.ColLower[t.Col], p.ColUpper[t.Col])
	}
	return Limit{label: label, row: NoRow, term: t}
}

// AtMost adds e ≤ upper.
func (b *Block) AtMost(label Label, e Expr, upper float64) Limit {
	return b.Limit(label, e, -Inf, upper)
}

// AtLeast adds e ≥ lower.
func (b *Block) AtLeast(label Label, e Expr, lower float64) Limit {
	return b.Limit(label, e, lower, Inf)
}

// Define adds a column that equals e, so that e's terms are written once.
func (b *Block) Define(label Label, e Expr, lower float64) Expr {
	column := Var(b.ColumnFrom(label, lower))
	b.Row(label, column.Plus(-1, e), 0, 0)
	return column
}

// Dual returns the rate at which the optimum changes with the right-hand side of a trade's limit.
func (l *Ledger) Dual(limit Limit, dual, reduced []float64) float64 {
	col := limit.term.Col
	switch {
	case limit.row != NoRow:
		return dual[limit.row]
	case col == NoColumn:
		return 0
	case reduced[col] < 0 && l.UpperReason[col] == limit.label, reduced[col] > 0 && l.LowerReason[col] == limit.label:
		return reduced[col] / limit.term.Coef
	}
	return 0
}

// Pay enters a cost of price × quantity in each year of a period.
func (b *Block) Pay(e Entry, price float64, quantity Expr) {
	e.Weight = b.Discounting.Yearly(e.Period)
	b.enter(e, price, quantity)
}

// PayBySlice is Pay for prices that may differ by slice.
func (b *Block) PayBySlice(e Entry, prices model.Sliced, quantity Profile) {
	b.Pay(e, 1, b.Calendar.Times(e.Period, quantity, prices, 0).Total())
}

func (b *Block) enter(e Entry, price float64, quantity Expr) {
	if price != 0 && !quantity.IsZero() {
		e.Region, e.Amount = b.Owner, quantity.Times(price)
		b.Entries = push(b.Entries, e)
	}
}

// push appends, doubling a full slice: append's smaller steps would copy a large ledger five times over.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, max(len(list), 64))
	}
	return append(list, item)
}

// trim gives back the room that push has left over, if that is much.
func trim[T any](list *[]T) {
	if cap(*list) > len(*list)+len(*list)/8 {
		*list = slices.Clone(*list)
	}
}
