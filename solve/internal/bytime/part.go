package bytime

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/recourse"
)

// partWriter collects the columns and rows of one block.
type partWriter struct {
	cols           []int32
	builder        lpedit.Builder
	limits         []recourse.Limit
	kept, limiting rowList
}

// rowList is some of the year's rows, with their entries of links, by rows.
type rowList struct {
	rows  []int32
	links lp.Matrix
}

// add writes row i of the year. linked holds its bounds and its links, and own the rest, whose columns place renumbers.
func (w *partWriter) add(i int32, own lp.Row, place []int32, linked lp.Row) {
	list := &w.kept
	if len(own.Index) == 1 {
		list = &w.limiting
		w.limits = append(w.limits, recourse.Limit{Col: place[own.Index[0]], Coef: own.Value[0], Lower: linked.Lower, Upper: linked.Upper})
	} else {
		w.builder.AddRow(lp.Row{Lower: linked.Lower, Upper: linked.Upper})
		for e, j := range own.Index {
			w.builder.Extend(place[j], own.Value[e])
		}
	}
	m := &list.links
	list.rows, m.Start = append(list.rows, i), append(m.Start, int32(len(m.Index)))
	m.Index, m.Value = append(m.Index, linked.Index...), append(m.Value, linked.Value...)
}

// finish returns the part, given how many links the year has. It keeps those that the block holds.
func (w *partWriter) finish(links int) *part {
	first, second := w.kept.links, w.limiting.links
	byRow := lp.Matrix{Start: first.Start, Index: slices.Concat(first.Index, second.Index), Value: slices.Concat(first.Value, second.Value)}
	for _, start := range second.Start {
		byRow.Start = append(byRow.Start, start+int32(len(first.Index)))
	}
	byRow.Start = append(byRow.Start, int32(len(byRow.Index)))
	t := byRow.Transpose(links)

	// The copies have no room to spare, as the slices that grew do.
	p := &part{cols: slices.Clone(w.cols), rows: slices.Concat(w.kept.rows, w.limiting.rows),
		block: &recourse.Block{LP: w.builder.Problem().Clone(), Limits: slices.Clone(w.limits), Links: lp.Matrix{Start: []int32{0}, Index: t.Index, Value: t.Value}}}
	for k := range int32(links) {
		if t.Start[k+1] > t.Start[k] {
			p.links, p.block.Links.Start = append(p.links, k), append(p.block.Links.Start, t.Start[k+1])
		}
	}
	return p
}

// stage makes the weeks of a part the stages of its block.
func (p *part) stage(l *ledger.Ledger, weeks spans) {
	b := p.block
	b.RowStage, b.ColStage = slices.Repeat([]int32{noSpan}, b.LP.NumRows()), make([]int32, len(p.cols))
	for k, i := range p.rows[:len(b.RowStage)] {
		if i != noRow {
			b.RowStage[k] = weeks.of(l.Rows[i])
		}
	}
	for k, j := range p.cols {
		b.ColStage[k] = weeks.of(l.Cols[j])
	}
}
