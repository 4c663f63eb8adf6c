package decompose

import (
	"context"
	"errors"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

// kinkMaster is a master problem that holds the kinks behind each block's cuts. Its columns are
// the shared ones, the arguments, and the moves of the nonbasic variables that some kink depends on.
// Its rows are the shared ones, one that defines each argument, and the kinks.
//
// A master of cuts can only average a block's duals. This one can take the prices of one slice
// from one cut and those of the next from another, and it returns the best such mixture as a cut.
type kinkMaster struct {
	system *system
	engine lp.Engine

	problem   *lp.Problem // nil until the first advice
	basis     lp.Basis
	blocks    []*kinkBlock
	abandoned bool // a block has no basis, or the kinks have grown too dense
	pivots    int
}

// kinkBlock is where one block lies in a kinkMaster.
type kinkBlock struct {
	*tableau
	firstCol int             // of its arguments
	cols     map[int32]int32 // by nonbasic variable
	rows     map[int32]int   // by position in the basis
}

// The kinks may have so many entries for each of the whole LP's, and so many more. A long chain of
// storage levels could otherwise take memory as the square of its length.
const entriesPerEntry, spareEntries = 20, 1 << 20

// advise is a bundle.Guide. It leaves to the master of cuts whatever is not an optimum with a proof.
func (m *kinkMaster) advise(ctx context.Context, centre []float64, radius float64, news [][]bundle.Cut) (*bundle.Advice, error) {
	if m.abandoned || m.problem == nil && !m.begin() || !m.learn(ctx, news) {
		m.abandoned, m.problem, m.blocks = true, nil, nil
		return nil, nil
	}
	if err := ctx.Err(); err != nil { // the same news will come again
		return nil, err
	}
	for _, b := range m.blocks {
		for k, s := range b.block.argumentsAt(centre) {
			reach := radius * b.block.scale[k]
			m.problem.ColLower[b.firstCol+k], m.problem.ColUpper[b.firstCol+k] = s-reach, s+reach
		}
	}
	answer, basis, err := oneshot.Solve(ctx, m.engine, m.problem, m.basis)
	switch {
	case errors.Is(err, lp.ErrNumerical):
		return nil, nil
	case err != nil:
		return nil, err
	}
	if m.pivots += answer.Iterations; !math.IsInf(radius, 1) { // the next proposal lies nearer the last than a bound's point does
		m.basis = basis
	}
	switch answer.Status {
	case lp.Stopped:
		return nil, stopped(ctx)
	case lp.Unbounded:
		return &bundle.Advice{}, nil
	case lp.Optimal:
		return m.read(answer), nil
	}
	return nil, nil
}

// begin writes the master with no kinks, from the blocks' bases at the best point. It reports whether each has one.
func (m *kinkMaster) begin() bool {
	shared, best := m.system.shared, m.system.search.Result()
	m.problem = shared.problem.Clone()
	m.basis = lp.Basis{Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, len(shared.rows)), Cols: make([]lp.BasisStatus, len(shared.cols))}
	var cols []lp.Col
	var rows []lp.Row
	for i, o := range m.system.oracles {
		t := newTableau(o, best.Replies[i].Detail.(*plan), o.argumentsAt(best.Point))
		if t == nil {
			return false
		}
		b := &kinkBlock{tableau: t, firstCol: len(m.basis.Cols), cols: map[int32]int32{}, rows: map[int32]int{}}
		m.blocks = append(m.blocks, b)
		cut := bundle.Tangent(t.at, best.Replies[i].Value, o.slope(t.base.dual))
		m.problem.Offset += cut.Constant
		for k, slope := range cut.Slope {
			index, value := o.arguments.Column(k)
			row := lp.Row{Index: index, Value: value}
			extend(&row, int32(b.firstCol+k), -1)
			cols, rows = append(cols, lp.Col{Cost: slope}), append(rows, row)
			m.basis.Cols = append(m.basis.Cols, lp.AtLower)
		}
	}
	m.add(cols, rows)
	return true
}

func (m *kinkMaster) add(cols []lp.Col, rows []lp.Row) {
	lpedit.AddCols(m.problem, cols)
	lpedit.AddRows(m.problem, rows)
	m.basis.Rows = append(m.basis.Rows, slices.Repeat([]lp.BasisStatus{lp.Basic}, len(rows))...)
}

// learn adds the kinks behind each block's new cuts, until ctx is done. It reports whether there was room.
func (m *kinkMaster) learn(ctx context.Context, news [][]bundle.Cut) bool {
	var cols []lp.Col
	var rows []lp.Row
	room := entriesPerEntry*len(m.system.whole.A.Index) + spareEntries - len(m.problem.A.Index)
	for i, b := range m.blocks {
		for position := range int32(len(b.basic)) {
			needs := func(c bundle.Cut) bool { return b.restsOn(c, position) }
			if _, known := b.rows[position]; known || ctx.Err() != nil || !slices.ContainsFunc(news[i], needs) {
				continue
			}
			row := m.kink(b, position, &cols)
			if room -= len(row.Index); room < 0 {
				return false
			}
			b.rows[position], rows = m.problem.NumRows()+len(rows), append(rows, row)
		}
	}
	if len(rows) > 0 {
		m.add(cols, rows)
	}
	return true
}

// kink returns the row that keeps a basic variable within its bounds, and appends the columns that it is the first to need.
func (m *kinkMaster) kink(b *kinkBlock, position int32, cols *[]lp.Col) lp.Row {
	var row lp.Row
	nonbasic, arguments := b.express(position)
	for _, e := range arguments {
		row.Index, row.Value = append(row.Index, int32(b.firstCol)+e.Index), append(row.Value, e.Value)
	}
	constant, size := 0.0, 0.0
	for _, e := range nonbasic {
		rest := b.rest(e.Index)
		constant, size = constant+e.Value*rest, size+math.Abs(e.Value*rest)
		lower, upper := b.bounds(e.Index)
		if lower == upper {
			continue
		}
		if _, known := b.cols[e.Index]; !known {
			b.cols[e.Index] = int32(len(m.basis.Cols))
			m.basis.Cols = append(m.basis.Cols, b.status(e.Index))
			*cols = append(*cols, lp.Col{Cost: b.reduced(e.Index, b.base.dual, 1), Lower: lower - rest, Upper: upper - rest})
		}
		row.Index, row.Value = append(row.Index, b.cols[e.Index]), append(row.Value, e.Value)
	}
	lower, upper := b.bounds(b.basic[position])
	row.Lower, row.Upper = shifted(lower, constant, size), shifted(upper, constant, size)
	return row
}

// read turns the master's optimum into advice, or nil if its multipliers prove no cut for some block.
func (m *kinkMaster) read(answer *lp.Solution) *bundle.Advice {
	shared := m.system.shared
	advice := &bundle.Advice{Point: first(answer.X, len(shared.cols)), Rows: first(answer.Dual, len(shared.rows))}
	for _, b := range m.blocks {
		reduced := make([]float64, len(b.basic))
		for position, row := range b.rows {
			reduced[position] = answer.Dual[row]
		}
		cut, err := b.cut(reduced)
		if err != nil {
			return nil
		}
		advice.Cuts = append(advice.Cuts, cut)
		for k, scale := range b.block.scale {
			advice.Pull += math.Abs(answer.Reduced[b.firstCol+k]) * scale
		}
	}
	return advice
}
