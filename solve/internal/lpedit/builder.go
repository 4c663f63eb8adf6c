package lpedit

import "intertie/model/lp"

// Builder collects columns and rows. Its zero value is an empty problem.
type Builder struct {
	problem lp.Problem
	rows    lp.Matrix // the transpose
}

// AddCol adds a column with no entries and returns its index.
func (b *Builder) AddCol(cost, lower, upper float64) int32 {
	p := &b.problem
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, cost), append(p.ColLower, lower), append(p.ColUpper, upper)
	return int32(len(p.Cost) - 1)
}

// AddRow adds a copy of a row. Its columns may be added later.
func (b *Builder) AddRow(row lp.Row) {
	p := &b.problem
	p.RowLower, p.RowUpper = append(p.RowLower, row.Lower), append(p.RowUpper, row.Upper)
	b.rows.Start = append(b.rows.Start, int32(len(b.rows.Index)))
	b.rows.Index, b.rows.Value = append(b.rows.Index, row.Index...), append(b.rows.Value, row.Value...)
}

// Extend adds an entry to the last row.
func (b *Builder) Extend(col int32, value float64) {
	b.rows.Index, b.rows.Value = append(b.rows.Index, col), append(b.rows.Value, value)
}

// NumRows returns the number of rows so far.
func (b *Builder) NumRows() int { return b.problem.NumRows() }

// Problem returns the LP. The builder must not be used afterwards.
func (b *Builder) Problem() *lp.Problem {
	b.rows.Start = append(b.rows.Start, int32(len(b.rows.Index)))
	b.problem.A = b.rows.Transpose(b.problem.NumCols())
	return &b.problem
}

// Rows returns the rows of p. They share one copy of its entries.
func Rows(p *lp.Problem) []lp.Row {
	byRow := p.A.Transpose(p.NumRows())
	rows := make([]lp.Row, p.NumRows())
	for i := range rows {
		index, value := byRow.Column(i)
		rows[i] = lp.Row{Lower: p.RowLower[i], Upper: p.RowUpper[i], Index: index, Value: value}
	}
	return rows
}
