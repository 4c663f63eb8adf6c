package simplex

import (
	"math"

	"intertie/solve/internal/sparse"
)

// pricer holds the matrix by rows, to compute a row of the tableau from a sparse row of B⁻¹.
// Each row starts with its entries in listed columns, those that can enter the basis.
type pricer struct {
	rows    []pricerRow
	entries []pricerEntry
	where   []int32   // by entry of the matrix: its index in entries
	listed  []bool    // by variable
	sums    []float64 // by variable, zero between products
	touched []int32
}

// pricerRow has its listed entries in entries[start:end].
type pricerRow struct{ start, end int32 }

type pricerEntry struct {
	variable int32
	source   int32 // its index among the entries of the matrix
	value    float64
}

// reset copies a, listing the variables that can move.
func (p *pricer) reset(a *sparse.Matrix, rows int, states []state) {
	p.rows = sparse.Zeroed(p.rows, rows)
	p.entries, p.where = sparse.Resize(p.entries[:0], len(a.Entries)), sparse.Resize(p.where[:0], len(a.Entries))
	p.listed = sparse.Resize(p.listed, len(states))
	p.sums, p.touched = sparse.Zeroed(p.sums, len(states)), sparse.Resize(p.touched, len(states)/3)
	for _, e := range a.Entries {
		p.rows[e.Index].end++
	}
	var next int32
	for i, r := range p.rows {
		p.rows[i] = pricerRow{next, next + r.end}
		next += r.end
	}
	for j, s := range states {
		if p.listed[j] = s.movable(); !p.listed[j] {
			for k := a.Start[j]; k < a.Start[j+1]; k++ {
				r := &p.rows[a.Entries[k].Index]
				r.end--
				p.entries[r.end], p.where[k] = pricerEntry{int32(j), k, a.Entries[k].Value}, r.end
			}
		}
	}
	for i := range p.rows {
		p.rows[i].end = p.rows[i].start
	}
	for j, listed := range p.listed {
		for k := a.Start[j]; listed && k < a.Start[j+1]; k++ {
			r := &p.rows[a.Entries[k].Index]
			p.entries[r.end], p.where[k] = pricerEntry{int32(j), k, a.Entries[k].Value}, r.end
			r.end++
		}
	}
}

// list says whether variable j is to appear in rows of the tableau.
func (p *pricer) list(a *sparse.Matrix, j int32, listed bool) {
	if p.listed[j] == listed {
		return
	}
	p.listed[j] = listed
	for k := a.Start[j]; k < a.Start[j+1]; k++ {
		r := &p.rows[a.Entries[k].Index]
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

// multiply returns yᵀA for the listed variables, in out.
func (p *pricer) multiply(y, out []sparse.Entry) []sparse.Entry {
	sums, touched, count := p.sums, p.touched, 0
	for k, e := range y {
		r := p.rows[e.Index]
		if count+int(r.end-r.start) > len(touched) {
			return p.finishDense(y[k:], out)
		}
		for _, a := range p.entries[r.start:r.end] {
			sum := sums[a.variable]
			sums[a.variable], touched[count] = sum+e.Value*a.value, a.variable
			if math.Float64bits(sum) == 0 {
				count++
			}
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

// finishDense finishes a product that has too many entries to be worth listing them.
func (p *pricer) finishDense(y, out []sparse.Entry) []sparse.Entry {
	sums := p.sums
	for _, e := range y {
		r := p.rows[e.Index]
		for _, a := range p.entries[r.start:r.end] {
			sums[a.variable] += e.Value * a.value
		}
	}
	out = sparse.Pack(sums, out[:0])
	clear(sums)
	return out
}
