package cholesky

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/barrier/dense"
)

// findBorders works out each front's rows, and where A's entries and its children's rows go in it.
func (s *System) findBorders() {
	b := builder{System: s, place: inverse(s.order), row: make([]int32, len(s.order)), in: make([]*front, len(s.order))}
	b.node, b.taken = make([]int32, len(s.a.Start)), make([]bool, len(s.a.Start))
	for k, j := range s.long {
		b.node[j], b.taken[j] = int32(s.rows+k), true
	}
	for id := range s.fronts {
		f := &s.fronts[id]
		b.collect(f)
		f.Border = dense.Pad(len(f.border))
		s.entries, s.flops = s.entries+f.Pivots*f.Stride(), s.flops+flops(f.Panel)
		b.locate(f)
	}
}

type builder struct {
	*System
	place []int32  // of each node in the order
	row   []int32  // of each node in the current front
	in    []*front // the last front that held each node
	node  []int32  // of each long column, and 0 for the short
	taken []bool   // columns that no further front needs as a clique
	links []link   // the current front's entries of long columns
	later []int32  // the places of its border
}

type link struct {
	pivot, other int32
	value        float64
}

func (b *builder) collect(f *front) {
	b.links, b.later = b.links[:0], b.later[:0]
	for _, v := range b.order[f.first : f.first+f.Pivots] {
		if int(v) >= b.rows {
			rows, values := b.a.Column(int(b.long[int(v)-b.rows]))
			for k, i := range rows {
				b.link(f, v, i, values[k])
			}
			continue
		}
		columns, values := b.byRow.Column(int(v))
		for k, j := range columns {
			if b.node[j] != 0 {
				b.link(f, v, b.node[j], values[k])
			} else if rows, _ := b.a.Column(int(j)); !b.taken[j] && len(rows) > 1 {
				b.taken[j], f.terms.columns = true, append(f.terms.columns, j)
				b.include(f, rows...)
			}
		}
	}
	for _, child := range f.children {
		b.include(f, b.fronts[child].border...)
	}
	slices.Sort(b.later)
	f.border = make([]int32, len(b.later))
	for k, place := range b.later {
		f.border[k] = b.order[place]
	}
}

func (b *builder) link(f *front, pivot, other int32, value float64) {
	if b.place[other] > b.place[pivot] {
		b.links = append(b.links, link{pivot, other, value})
		b.include(f, other)
	}
}

func (b *builder) include(f *front, nodes ...int32) {
	for _, v := range nodes {
		if int(b.place[v]) >= f.first+f.Pivots && b.in[v] != f {
			b.in[v], b.later = f, append(b.later, b.place[v])
		}
	}
}

func (b *builder) locate(f *front) {
	for k, v := range b.order[f.first : f.first+f.Pivots] {
		b.row[v] = int32(k)
	}
	for k, v := range f.border {
		b.row[v] = int32(f.Pivots + k)
	}
	for _, id := range f.children {
		child := &b.fronts[id]
		child.inParent = make([]int32, len(child.border))
		for k, v := range child.border {
			child.inParent[k] = b.row[v]
		}
	}
	for _, l := range b.links {
		f.terms.offsets = append(f.terms.offsets, int(b.row[l.pivot])*f.Stride()+int(b.row[l.other]))
		f.terms.fixed = append(f.terms.fixed, l.value)
	}
	f.terms.gather(b.a, b.row)
}

// gather copies the short columns, with their rows renumbered and sorted.
func (t *terms) gather(a *lp.Matrix, row []int32) {
	total := int32(0)
	for _, j := range t.columns {
		total += a.Start[j+1] - a.Start[j]
	}
	t.ends, t.rows, t.values = make([]int32, len(t.columns)), make([]int32, total), make([]float64, total)
	from := 0
	for c, j := range t.columns {
		rows, values := a.Column(int(j))
		for k, i := range rows {
			at := from + k
			for ; at > from && t.rows[at-1] > row[i]; at-- {
				t.rows[at], t.values[at] = t.rows[at-1], t.values[at-1]
			}
			t.rows[at], t.values[at] = row[i], values[k]
		}
		from += len(rows)
		t.ends[c] = int32(from)
	}
}
