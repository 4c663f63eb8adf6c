package decompose

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// form is an LP in blocks, with the sizes of its linking rows.
type form struct {
	*lp.Blocks
	scale []float64 // by row
}

// draft is a form being rewritten. Rows and columns are only ever appended.
type draft struct {
	form
	rows    []lp.Row
	builder lpedit.Builder // holds the columns
}

func newDraft(f form) *draft {
	p := f.Problem
	d := &draft{rows: lpedit.Rows(p), form: form{scale: slices.Clone(f.scale), Blocks: &lp.Blocks{
		Problem: p, Names: slices.Clone(f.Names), RowBlock: slices.Clone(f.RowBlock), ColBlock: slices.Clone(f.ColBlock)}}}
	for j, cost := range p.Cost {
		d.builder.AddCol(cost, p.ColLower[j], p.ColUpper[j])
	}
	return d
}

func (d *draft) addCol(block int, cost, lower, upper float64) int32 {
	d.ColBlock = append(d.ColBlock, block)
	return d.builder.AddCol(cost, lower, upper)
}

// take removes from a row the entries of the columns that are wanted, and returns them.
func (d *draft) take(row int, wanted func(col int32) bool) lp.Row {
	old := d.rows[row]
	taken, kept := lp.Row{}, lp.Row{Lower: old.Lower, Upper: old.Upper}
	for e, j := range old.Index {
		if wanted(j) {
			extend(&taken, j, old.Value[e])
		} else {
			extend(&kept, j, old.Value[e])
		}
	}
	d.rows[row] = kept
	return taken
}

// standIn puts a new free column of colBlock into a row, in place of a sum that was taken
// from it. A new row of rowBlock holds sum - column within the bounds of sum.
func (d *draft) standIn(row int, sum lp.Row, colBlock, rowBlock int) {
	col := d.addCol(colBlock, 0, math.Inf(-1), math.Inf(1))
	extend(&d.rows[row], col, 1)
	extend(&sum, col, -1)
	d.rows, d.RowBlock, d.scale = append(d.rows, sum), append(d.RowBlock, rowBlock), append(d.scale, d.scale[row])
}

func extend(row *lp.Row, col int32, value float64) {
	row.Index, row.Value = append(slices.Clip(row.Index), col), append(slices.Clip(row.Value), value)
}

func (d *draft) finished() form {
	for _, row := range d.rows {
		d.builder.AddRow(row)
	}
	offset := d.Problem.Offset
	d.Problem = d.builder.Problem()
	d.Problem.Offset = offset
	return d.form
}

// Exchange is where the shared columns and rows are solved.
type Exchange string

// The places of the exchange. Any other value leaves it in the master.
const (
	Equal  Exchange = "equal"  // a subproblem of its own, (2.5)
	Loose  Exchange = "loose"  // the same with the inequalities of §7.6
	Merged Exchange = "merged" // inside one block, §7.3
)

// moveExchange moves the shared rows and columns into a block, which is a new one if
// host is past the last. The other blocks' linking values s_i become the shared columns,
// as in (2.3). With loose, the host may put more into a ≥ row than s_i, and less into a ≤ row.
func moveExchange(f form, host int, loose bool) form {
	d := newDraft(f)
	if host == len(d.Names) {
		d.Names = append(d.Names, "exchange")
	}
	for _, labels := range [][]int{d.RowBlock, d.ColBlock} {
		for k, block := range labels {
			if block == lp.Shared {
				labels[k] = host
			}
		}
	}
	for i, block := range f.RowBlock {
		if block == lp.Shared || block == host || f.scale[i] == 0 {
			continue
		}
		sum := d.take(i, func(col int32) bool { return f.ColBlock[col] == lp.Shared })
		if loose && math.IsInf(d.rows[i].Upper, 1) {
			sum.Upper = math.Inf(1)
		}
		if loose && math.IsInf(d.rows[i].Lower, -1) {
			sum.Lower = math.Inf(-1)
		}
		d.standIn(i, sum, lp.Shared, host)
	}
	return d.finished()
}

// addSlacks lets each linking row be missed, at the given cost for a whole scale (§7.4).
func addSlacks(f form, cost float64) form {
	d := newDraft(f)
	isShared := func(col int32) bool { return f.ColBlock[col] == lp.Shared }
	for i, block := range f.RowBlock {
		row := &d.rows[i]
		if block == lp.Shared || f.scale[i] == 0 || !slices.ContainsFunc(row.Index, isShared) {
			continue
		}
		for side, bound := range []float64{row.Upper, row.Lower} {
			if !math.IsInf(bound, 0) {
				extend(row, d.addCol(block, cost/f.scale[i], 0, math.Inf(1)), float64(2*side-1))
			}
		}
	}
	return d.finished()
}
