package bytime

import (
	"context"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/parallel"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
)

// year is what is kept of a weather year.
type year struct {
	*cutYear
	probability float64
	// How many of the links are common columns and allowances, and which rows of top are common.
	common, allowances int
	commonRow          []bool
	links              [][]term
	// size counts the rows, columns and entries that are not common, or all of them in the first year.
	size model.Size
	// colAt and rowAt place top in the master. tailRow is the master's row that sums the year's cost, or noRow.
	colAt, rowAt []int32
	tailRow      int
	blocks       []*block
	// ledger is nil if it was let go.
	ledger *ledger.Ledger
}

// A ledger is written again whenever it is needed, unless it is among those with the first so many rows. Few are kept during
// the search, and more from the audit until the plan is read, when the solvers have left room for them.
const rowsKeptInSearch, rowsKeptAfter = 100_000, 2_000_000

func (y *year) keep(l *ledger.Ledger, w, rows int) {
	if (w+1)*len(l.Rows) <= rows {
		y.ledger = l
	}
}

// cutYears writes and cuts each weather year, and returns their pieces of the sample.
func (r *run) cutYears(ctx context.Context) ([]*year, []*piece, error) {
	probabilities := r.scenario.Probabilities()
	years, pieces := make([]*year, len(probabilities)), make([]*piece, len(probabilities))
	err := parallel.New(r.options.Threads).Run(ctx, len(years), func(ctx context.Context, w int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		l := r.write(w)
		byRow := l.LP.Problem.A.Transpose(len(l.Rows))
		y := &year{cutYear: cut(l, &byRow, r.options.Split == blocklp.ByWeek), probability: probabilities[w], common: len(l.CommonCols), allowances: len(l.Allowances)}
		y.describe(l)
		y.count(l, &byRow, w == 0)
		y.keep(l, w, rowsKeptInSearch)
		years[w], pieces[w] = y, newSampling(l.Calendar, len(years)).piece(w, l, &byRow)
		return nil
	})
	return years, pieces, err
}

// describe notes what the master needs of the ledger's labels.
func (y *year) describe(l *ledger.Ledger) {
	for _, i := range y.rows {
		_, common := slices.BinarySearch(l.CommonRows, int(i))
		y.commonRow = append(y.commonRow, common)
	}
	for _, j := range y.cols {
		y.links = append(y.links, []term{{familyOf(l.Cols[j]), 1, 1}})
	}
	for _, share := range y.shares {
		var terms []term
		for e, j := range share.Index {
			f := familyOf(l.Cols[j])
			at := slices.IndexFunc(terms, func(t term) bool { return t.family == f })
			if at < 0 {
				at, terms = len(terms), append(terms, term{family: f})
			}
			terms[at].coef += share.Value[e]
			terms[at].size += math.Abs(share.Value[e])
		}
		y.links = append(y.links, terms)
	}
	y.shares = nil
}

func (y *year) count(l *ledger.Ledger, byRow *lp.Matrix, first bool) {
	y.size = model.Size{Rows: len(l.Rows), Columns: len(l.Cols), Nonzeros: len(byRow.Index) + y.allowances}
	for _, p := range y.parts {
		linking := make([]bool, len(p.rows))
		for _, i := range p.block.Links.Index {
			if !linking[i] {
				linking[i], y.size.LinkingRows = true, y.size.LinkingRows+1
			}
		}
	}
	if first {
		y.size.Rows += y.allowances
		return
	}
	y.size.Rows, y.size.Columns = y.size.Rows-len(l.CommonRows), y.size.Columns-y.common
	for _, i := range l.CommonRows {
		cols, _ := byRow.Column(i)
		y.size.Nonzeros -= len(cols)
	}
}

// size returns that of the whole LP.
func (m *master) size() (sum model.Size) {
	for _, y := range m.years {
		sum.Rows, sum.Columns = sum.Rows+y.size.Rows, sum.Columns+y.size.Columns
		sum.Nonzeros, sum.LinkingRows = sum.Nonzeros+y.size.Nonzeros, sum.LinkingRows+y.size.LinkingRows
	}
	return sum
}
