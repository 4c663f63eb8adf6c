package lu

import (
	"slices"

	"intertie/solve/internal/sparse"
)

// none stands for a slot, row or position that does not exist.
const none = -1

// longLine is the length from which a line is worth a test of whether its slot is zero.
const longLine = 12

// term is the step x[to] -= value × x[from] of a sweep.
type term struct {
	to, from int32
	value    float64
}

type span struct{ start, end int32 }

// triangle is a triangular matrix with a unit diagonal, stored as one line of terms from each slot.
// The lines that Build made lie in order at the start of terms, and stay there if they grow and move.
type triangle struct {
	lines  []span
	limits []int32 // how far each line may grow where it is
	terms  []term
	active []uint64 // a bit for each slot whose line counts

	origin []int32 // where each line that Build made starts, and where the last ends
	long   []int32 // the slots among those whose lines are long
	short  int     // the number of terms in the others
}

// reset starts a triangle that is then built line by line, with endLine, and finished with seal.
func (t *triangle) reset(slots int) {
	t.origin, t.terms = append(slices.Grow(t.origin[:0], slots+1), 0), t.terms[:0]
}

func (t *triangle) endLine() { t.origin = append(t.origin, int32(len(t.terms))) }

func (t *triangle) built() int { return len(t.origin) - 1 }

func (t *triangle) seal() {
	slots := t.built()
	t.lines, t.active = sparse.Resize(t.lines[:0], slots), sparse.Zeroed(t.active, (slots+63)/64)
	t.limits = append(t.limits[:0], t.origin[1:]...)
	t.long, t.short = t.long[:0], len(t.terms)
	for k, end := range t.limits {
		start := t.origin[k]
		t.lines[k] = span{start, end}
		t.active[k>>6] |= uint64(uint32(start-end)>>31) << (k & 63)
		if end-start >= longLine {
			t.long = append(t.long, int32(k))
			t.short -= int(end - start)
		}
	}
}

// transpose builds t as the transpose of from.
func (t *triangle) transpose(from *triangle) {
	origin := sparse.Zeroed(t.origin, len(from.origin)+1)
	terms := sparse.Resize(t.terms[:0], len(from.terms))
	for _, e := range from.terms {
		origin[e.to+2]++
	}
	for k := 2; k < len(origin); k++ {
		origin[k] += origin[k-1]
	}
	for _, e := range from.terms {
		terms[origin[e.to+1]] = term{e.from, e.to, e.value}
		origin[e.to+1]++
	}
	t.origin, t.terms = origin[:len(from.origin)], terms
	t.seal()
}

func (t *triangle) line(slot int) []term {
	l := t.lines[slot]
	return t.terms[l.start:l.end]
}

// appendLine makes the terms from start on the line of a new slot.
func (t *triangle) appendLine(start int) {
	slot, end := len(t.lines), int32(len(t.terms))
	t.lines, t.limits = append(t.lines, span{int32(start), end}), append(t.limits, end)
	if slot%64 == 0 {
		t.active = append(t.active, 0)
	}
	if start < len(t.terms) {
		t.active[slot>>6] |= 1 << (slot & 63)
	}
}

// push adds a term to its line, which moves to the end of the store when it is full.
func (t *triangle) push(e term) {
	l := &t.lines[e.from]
	if l.end == t.limits[e.from] {
		start, length := int32(len(t.terms)), l.end-l.start
		t.limits[e.from] = start + length + length/2 + 3
		t.terms = sparse.Resize(t.terms, int(t.limits[e.from]))
		copy(t.terms[start:], t.terms[l.start:l.end])
		*l = span{start, start + length}
		t.active[e.from>>6] |= 1 << (e.from & 63)
	}
	t.terms[l.end] = e
	l.end++
}

// retire empties the line of a slot.
func (t *triangle) retire(slot int32) {
	t.active[slot>>6] &^= 1 << (slot & 63)
	t.lines[slot].end = t.lines[slot].start
	if int(slot) < t.built() {
		for k := t.origin[slot]; k < t.origin[slot+1]; k++ {
			t.terms[k].value = 0
		}
	}
}
