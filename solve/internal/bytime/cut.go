package bytime

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/recourse"
)

// cutYear is one weather year's LP, cut into a block for each span and the links between them.
type cutYear struct {
	// top holds the links, with their costs and bounds, and the rows that hold nothing else.
	// The links are columns of the year, common ones and allowances first, followed by shares.
	top *lp.Problem
	// cols and rows say which of the year's these are.
	cols, rows []int32
	// shares holds the sum that each share stands for.
	shares []lp.Row
	parts  []*part
}

// part is a block and its place in the year.
type part struct {
	block *recourse.Block
	links []int32 // in top
	// cols and rows say which of the year's the block's are. A row that defines a share is noRow.
	cols, rows []int32
}

const noRow = -1

// cutter does the cutting. A row belongs to the span of its label, its home. A single column
// that it takes from another span, such as the level of a storage when a week ends, becomes a link.
// Several, such as a week's emissions in a yearly cap, are replaced by a link of their own, their share.
type cutter struct {
	*cutYear
	p       *lp.Problem
	spanOf  []int32 // by column; noSpan for a link
	place   []int32 // by column: its index in its block, or among the links
	writers []*partWriter
	builder lpedit.Builder
	// For the row at hand: the spans that it touches, and its entries in each.
	touched []int32
	entries []lp.Row
}

func cut(l *ledger.Ledger, byRow *lp.Matrix, weekly bool) *cutYear {
	p, s := l.LP.Problem, newSpans(l.Calendar, weekly)
	c := &cutter{cutYear: &cutYear{}, p: p, spanOf: make([]int32, p.NumCols()), place: make([]int32, p.NumCols()), entries: make([]lp.Row, s.count)}
	for j, label := range l.Cols {
		c.spanOf[j] = s.of(label)
	}
	given := slices.Concat(l.CommonCols, l.Allowances)
	for _, j := range given {
		c.spanOf[j] = noSpan
	}
	for i := 0; s.count > 1 && i < len(l.Rows); i++ {
		cols, coefs := byRow.Column(i)
		c.group(cols, coefs)
		home := c.home(s.of(l.Rows[i]))
		for _, span := range c.touched {
			if cols := c.entries[span].Index; span != home && len(cols) == 1 {
				c.spanOf[cols[0]] = noSpan
			}
		}
	}
	c.placeColumns(given, s.count)
	for i, label := range l.Rows {
		cols, coefs := byRow.Column(i)
		c.placeRow(int32(i), s.of(label), cols, coefs)
	}
	c.top = c.builder.Problem()
	c.top.Offset = p.Offset
	weeks := newSpans(l.Calendar, true)
	for _, w := range c.writers {
		if len(w.cols) > 0 {
			p := w.finish(c.top.NumCols())
			p.stage(l, weeks)
			c.parts = append(c.parts, p)
		}
	}
	return c.cutYear
}

// group sorts a row's entries by span, but for those of links.
func (c *cutter) group(cols []int32, coefs []float64) {
	for _, span := range c.touched {
		c.entries[span] = lp.Row{Index: c.entries[span].Index[:0], Value: c.entries[span].Value[:0]}
	}
	c.touched = c.touched[:0]
	for e, j := range cols {
		if span := c.spanOf[j]; span != noSpan {
			group := &c.entries[span]
			if len(group.Index) == 0 {
				c.touched = append(c.touched, span)
			}
			group.Index, group.Value = append(group.Index, j), append(group.Value, coefs[e])
		}
	}
}

// home returns the span in whose block the row at hand is written, or noSpan for the top.
func (c *cutter) home(labelled int32) int32 {
	switch {
	case len(c.touched) == 1:
		return c.touched[0]
	case slices.Contains(c.touched, labelled):
		return labelled
	}
	return noSpan
}

func (c *cutter) placeColumns(given []int, spans int) {
	p := c.p
	link := func(j int) {
		c.place[j], c.cols = c.builder.AddCol(p.Cost[j], p.ColLower[j], p.ColUpper[j]), append(c.cols, int32(j))
	}
	for j := range c.place {
		c.place[j] = -1
	}
	for _, j := range given {
		link(j)
	}
	for range spans {
		c.writers = append(c.writers, &partWriter{})
	}
	for j, span := range c.spanOf {
		if span != noSpan {
			w := c.writers[span]
			c.place[j], w.cols = w.builder.AddCol(p.Cost[j], p.ColLower[j], p.ColUpper[j]), append(w.cols, int32(j))
		} else if c.place[j] < 0 {
			link(j)
		}
	}
}

func (c *cutter) placeRow(i, labelled int32, cols []int32, coefs []float64) {
	c.group(cols, coefs)
	home := c.home(labelled)
	linked := lp.Row{Lower: c.p.RowLower[i], Upper: c.p.RowUpper[i], Index: make([]int32, 0, 8), Value: make([]float64, 0, 8)}
	for e, j := range cols {
		if c.spanOf[j] == noSpan {
			linked.Index, linked.Value = append(linked.Index, c.place[j]), append(linked.Value, coefs[e])
		}
	}
	for _, span := range c.touched {
		if span != home {
			linked.Index, linked.Value = append(linked.Index, c.share(span, linked.Lower, linked.Upper)), append(linked.Value, 1)
		}
	}
	if home == noSpan {
		c.builder.AddRow(linked)
		c.rows = append(c.rows, i)
		return
	}
	c.writers[home].add(i, c.entries[home], c.place, linked)
}

// share adds the link for a span's part of the row at hand. Under a cap, the span may use less than its share.
func (c *cutter) share(span int32, lower, upper float64) int32 {
	link, sum := c.builder.AddCol(0, math.Inf(-1), math.Inf(1)), c.entries[span]
	c.shares = append(c.shares, lp.Row{Index: slices.Clone(sum.Index), Value: slices.Clone(sum.Value)})
	row := lp.Row{Index: []int32{link}, Value: []float64{-1}}
	if math.IsInf(lower, -1) {
		row.Lower = lower
	}
	if math.IsInf(upper, 1) {
		row.Upper = upper
	}
	c.writers[span].add(noRow, sum, c.place, row)
	return link
}
