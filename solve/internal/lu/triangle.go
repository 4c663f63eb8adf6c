package lu

import (
	"math"
	"math/bits"
	"slices"

	"intertie/solve/internal/sparse"
)

// none stands for a slot, row or position that does not exist.
const none = -1

// denseWork is the number of multiplications for each slot still to come at which
// a sweep stops keeping marks, because visiting every slot has become cheaper.
const denseWork = 2

// line is one row or column of a triangle, without its diagonal entry.
type line struct {
	start, end, limit int32   // it holds entries[start:end] and may grow to limit
	out               int32   // where the slot's value goes in a sweep's result, or none
	scale             float64 // the reciprocal of the diagonal; 0 discards the slot
}

// triangle is a triangular matrix with one line for each slot.
type triangle struct {
	lines   []line
	entries []sparse.Entry
}

func (t *triangle) reset(slots int) {
	t.lines, t.entries = slices.Grow(t.lines[:0], slots), t.entries[:0]
}

// closeLine makes the entries from start on the next slot's line.
func (t *triangle) closeLine(start int, out int32, scale float64) {
	end := int32(len(t.entries))
	t.lines = append(t.lines, line{int32(start), end, end, out, scale})
}

// push adds e to the line of a slot, which moves to the end of the store when it is full.
func (t *triangle) push(slot int32, e sparse.Entry) {
	l := &t.lines[slot]
	if l.end == l.limit {
		start, length := int32(len(t.entries)), l.end-l.start
		limit := start + length + length/2 + 3
		t.entries = sparse.Resize(t.entries, int(limit))
		copy(t.entries[start:], t.entries[l.start:l.end])
		l.start, l.end, l.limit = start, start+length, limit
	}
	t.entries[l.end] = e
	l.end++
}

// transpose makes t the transpose of from, with each slot's result going to that slot.
func (t *triangle) transpose(from *triangle) {
	lines := sparse.Zeroed(t.lines, len(from.lines))
	entries := sparse.Resize(t.entries[:0], len(from.entries))
	for _, e := range from.entries {
		lines[e.Index].limit++
	}
	var next int32
	for k := range lines {
		l := &lines[k]
		*l = line{next, next, next + l.limit, int32(k), from.lines[k].scale}
		next = l.limit
	}
	for k := range from.lines {
		for _, e := range from.entries[from.lines[k].start:from.lines[k].end] {
			l := &lines[e.Index]
			entries[l.end] = sparse.Entry{Index: int32(k), Value: e.Value}
			l.end++
		}
	}
	t.lines, t.entries = lines, entries
}

// forward solves with a triangle whose lines point to later slots. It empties x
// and appends the solution to out.
func (t *triangle) forward(x *sparse.Accumulator, out []sparse.Entry) []sparse.Entry {
	values, marks := x.Values, x.Marks
	work := 0
	for w := sparse.NextWord(marks, 0); w < len(marks); w = sparse.NextWord(marks, w+1) {
		if work > denseWork*(len(values)-w<<6) {
			clear(marks[w:])
			return t.sweepAll(values, w<<6, len(values), 1, out)
		}
		for word := marks[w]; word != 0; word = marks[w] {
			marks[w] = word & (word - 1)
			k := w<<6 + bits.TrailingZeros64(word)
			l := &t.lines[k]
			v := values[k] * l.scale
			values[k] = 0
			if math.Abs(v) <= sparse.Tiny {
				continue
			}
			if l.out != none {
				out = append(out, sparse.Entry{Index: l.out, Value: v})
			}
			work += int(l.end - l.start)
			x.AddScaled(-v, t.entries[l.start:l.end])
		}
	}
	return out
}

// backward is forward for a triangle whose lines point to earlier slots.
func (t *triangle) backward(x *sparse.Accumulator, out []sparse.Entry) []sparse.Entry {
	values, marks := x.Values, x.Marks
	work := 0
	for w := sparse.PreviousWord(marks, len(marks)-1); w >= 0; w = sparse.PreviousWord(marks, w-1) {
		if work > denseWork*(w+1)<<6 {
			clear(marks[:w+1])
			return t.sweepAll(values, min(w<<6+63, len(values)-1), -1, -1, out)
		}
		for word := marks[w]; word != 0; word = marks[w] {
			bit := (bits.Len64(word) - 1) & 63
			marks[w] = word &^ (1 << bit)
			k := w<<6 + bit
			l := &t.lines[k]
			v := values[k] * l.scale
			values[k] = 0
			if math.Abs(v) <= sparse.Tiny {
				continue
			}
			if l.out != none {
				out = append(out, sparse.Entry{Index: l.out, Value: v})
			}
			work += int(l.end - l.start)
			x.AddScaled(-v, t.entries[l.start:l.end])
		}
	}
	return out
}

// sweepAll finishes a sweep without marks, from slot first up to but excluding slot stop.
func (t *triangle) sweepAll(values []float64, first, stop, step int, out []sparse.Entry) []sparse.Entry {
	for k := first; k != stop; k += step {
		v := values[k]
		if v == 0 {
			continue
		}
		values[k] = 0
		l := &t.lines[k]
		if v *= l.scale; math.Abs(v) <= sparse.Tiny {
			continue
		}
		if l.out != none {
			out = append(out, sparse.Entry{Index: l.out, Value: v})
		}
		for _, e := range t.entries[l.start:l.end] {
			values[e.Index] -= v * e.Value
		}
	}
	return out
}
