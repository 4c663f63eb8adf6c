package simplex

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// pricer holds the columns by rows, to compute a row of the tableau from a sparse row of B⁻¹.
// Each row starts with its entries in listed columns, those that can enter the basis.
type pricer struct {
	rows    []pricerRow
	entries []pricerEntry
	where   []int32   // by entry of the matrix: its index in entries
	listed  []uint8   // by variable: 1 or 0
	sums    []float64 // by column: zero between products
	touched []int32
}

// pricerRow has its listed entries in entries[start:end].
type pricerRow struct{ start, end int32 }

type pricerEntry struct {
	column int32
	source int32 // its index among the entries of the matrix
	value  float64
}

// reset copies the first columns of a, listing the variables that can move.
func (p *pricer) reset(a *lp.Matrix, columns int, states []state) {
	size := int(a.Start[columns])
	p.rows = sparse.Zeroed(p.rows, len(states)-columns)
	p.entries, p.where = sparse.Resize(p.entries[:0], size), sparse.Resize(p.where[:0], size)
	p.listed = sparse.Zeroed(p.listed, len(states))
	p.sums, p.touched = sparse.Zeroed(p.sums, columns), sparse.Resize(p.touched, columns)
	for _, i := range a.Index[:size] {
		p.rows[i].end++
	}
	var next int32
	for i, r := range p.rows {
		next += r.end
		p.rows[i].start = next
	}
	p.prepend(a, states[:columns], false)
	for i := range p.rows {
		p.rows[i].end = p.rows[i].start
	}
	p.prepend(a, states[:columns], true)
	for j, s := range states {
		if s.movable() {
			p.listed[j] = 1
		}
	}
}

// prepend puts the entries of the columns that can move, or of the others, before the start of their rows.
func (p *pricer) prepend(a *lp.Matrix, states []state, movable bool) {
	for j := len(states) - 1; j >= 0; j-- {
		if states[j].movable() != movable {
			continue
		}
		for k := a.Start[j]; k < a.Start[j+1]; k++ {
			r := &p.rows[a.Index[k]]
			r.start--
			p.entries[r.start], p.where[k] = pricerEntry{int32(j), k, a.Value[k]}, r.start
		}
	}
}

// list says whether variable j is to appear in rows of the tableau.
func (p *pricer) list(a *lp.Matrix, j int32, listed bool) {
	if listed == (p.listed[j] == 1) {
		return
	}
	p.listed[j] ^= 1
	if int(j) >= len(p.sums) {
		return
	}
	for k := a.Start[j]; k < a.Start[j+1]; k++ {
		r := &p.rows[a.Index[k]]
		from, to := p.where[k], r.end
		if listed {
			r.end++
		} else {
			r.end--
			to--
		}
		p.entries[from], p.entries[to] = p.entries[to], p.entries[from]
		p.where[p.entries[from].source], p.where[k] = from, to
	}
}

// multiply returns yᵀ[A I] for the listed variables, in out.
func (p *pricer) multiply(y, out []sparse.Entry) []sparse.Entry {
	work := 0
	for _, e := range y {
		work += int(p.rows[e.Index].end - p.rows[e.Index].start)
	}
	if 2*work > len(p.sums) {
		out = p.multiplyDense(y, out)
	} else {
		out = p.multiplySparse(y, out)
	}
	kept, columns := len(out), int32(len(p.sums))
	out = sparse.Resize(out, kept+len(y))
	for _, e := range y {
		out[kept] = sparse.Entry{Index: columns + e.Index, Value: e.Value}
		kept += int(p.listed[columns+e.Index])
	}
	return out[:kept]
}

// multiplySparse lists the columns that it touches. One whose sum cancels is listed twice, and is zero the second time.
func (p *pricer) multiplySparse(y, out []sparse.Entry) []sparse.Entry {
	sums, touched, count := p.sums, p.touched, 0
	for _, e := range y {
		r := p.rows[e.Index]
		for _, a := range p.entries[r.start:r.end] {
			sum := sums[a.column]
			sums[a.column], touched[count] = sum+e.Value*a.value, a.column
			count += 1 - int((math.Float64bits(sum)|-math.Float64bits(sum))>>63) // 1 if it was zero, without a branch
		}
	}
	out = sparse.Resize(out[:0], count)
	kept := 0
	for _, j := range touched[:count] {
		out[kept] = sparse.Entry{Index: j, Value: sums[j]}
		kept += sparse.Significant(sums[j])
		sums[j] = 0
	}
	return out[:kept]
}

func (p *pricer) multiplyDense(y, out []sparse.Entry) []sparse.Entry {
	sums := p.sums
	for _, e := range y {
		r := p.rows[e.Index]
		for _, a := range p.entries[r.start:r.end] {
			sums[a.column] += e.Value * a.value
		}
	}
	out = sparse.Pack(sums, 0, out[:0])
	clear(sums)
	return out
}
