package lu

import (
	"math"
	"math/bits"
	"slices"

	"intertie/solve/internal/sparse"
)

// A sweep starts sparse: it visits only the marked slots, and pays for a mispredicted branch at each.
// Once that has cost a share of what a dense sweep would, it finishes dense: it runs through all the
// terms of the short lines without a test, and keeps no marks.
const (
	// slotWork is the cost of visiting a slot, in terms.
	slotWork = 16
	// sparseShare is that share, in sixteenths.
	sparseShare = 8
)

func (t *triangle) budget() int {
	return (t.short + slotWork*len(t.long) + len(t.lines)) * sparseShare / 16
}

// forward solves with a triangle whose lines point to later slots, given its transpose. A retired
// slot ends as zero. In L its value is passed on first, and in U, where its line is empty, it is not.
func (t *triangle) forward(x *vector, transpose *triangle, passOn bool) {
	next := 0
	if !x.dense {
		if next = t.forwardSparse(x); !x.dense {
			return
		}
	}
	x.first = next
	t.forwardDense(x.Values, next)
	if !passOn {
		x.discardRetired()
	}
	t.forwardAppended(x.Values, next, transpose)
	x.discardRetired()
}

// forwardSparse returns the slot at which the vector became dense, if it did.
func (t *triangle) forwardSparse(x *vector) (next int) {
	marks, active, budget := x.Marks, t.active[:len(x.Marks)], t.budget()
	for w := sparse.NextWord(marks, 0); w < len(marks); w = sparse.NextWord(marks, w+1) {
		if x.work > budget && w<<6 < t.built() {
			x.dense = true
			return w << 6
		}
		for ahead := active[w]; marks[w]&ahead != 0; {
			bit := bits.TrailingZeros64(marks[w]&ahead) & 63
			ahead &= ^uint64(1) << bit
			x.work += t.scatter(x.Values, marks, w<<6+bit)
		}
		x.discardWord(w)
	}
	return 0
}

// backward solves with a triangle whose lines point to earlier slots. If asked, it zeroes
// the retired slots for as long as the vector is sparse.
func (t *triangle) backward(x *vector, discard bool) {
	marks, active, budget := x.Marks, t.active[:len(x.Marks)], t.budget()
	if x.dense {
		t.backwardDense(x.Values, len(t.lines))
		return
	}
	for w := sparse.PreviousWord(marks, len(marks)-1); w >= 0; w = sparse.PreviousWord(marks, w-1) {
		if x.work > budget {
			x.dense = true
			t.backwardDense(x.Values, min(w<<6+64, len(t.lines)))
			return
		}
		for ahead := active[w]; marks[w]&ahead != 0; {
			bit := (bits.Len64(marks[w]&ahead) - 1) & 63
			ahead &= 1<<bit - 1
			x.work += t.scatter(x.Values, marks, w<<6+bit)
		}
		if discard {
			x.discardWord(w)
		}
	}
}

// scatter applies the line of a slot, and returns the work that took.
func (t *triangle) scatter(values []float64, marks []uint64, slot int) int {
	v := values[slot]
	if math.Abs(v) <= sparse.Tiny {
		return 0
	}
	line := t.line(slot)
	for _, e := range line {
		values[e.to] -= v * e.value
		marks[e.to>>6] |= 1 << (e.to & 63)
	}
	return slotWork + len(line)
}

// forwardDense applies the lines that Build made, from a slot on.
func (t *triangle) forwardDense(values []float64, first int) {
	from := t.origin[first]
	skipped, _ := slices.BinarySearch(t.long, int32(first))
	for _, slot := range t.long[skipped:] {
		applyForward(values, t.terms[from:t.origin[slot]])
		from = t.origin[slot+1]
		applyLine(values, values[slot], t.terms[t.origin[slot]:from])
	}
	applyForward(values, t.terms[from:t.origin[t.built()]])
}

// forwardAppended applies the terms that updates added, from a slot on. They all lead to
// appended slots, whose lines in the transpose list them in order.
func (t *triangle) forwardAppended(values []float64, first int, transpose *triangle) {
	for slot := t.built(); slot < len(t.lines); slot++ {
		line := transpose.line(slot)
		for len(line) > 0 && int(line[0].to) < first {
			line = line[1:]
		}
		var even, odd float64
		for ; len(line) >= 2; line = line[2:] {
			even += line[0].value * values[line[0].to]
			odd += line[1].value * values[line[1].to]
		}
		if len(line) == 1 {
			even += line[0].value * values[line[0].to]
		}
		values[slot] -= even + odd
	}
}

// backwardDense applies the lines of the slots before stop.
func (t *triangle) backwardDense(values []float64, stop int) {
	for ; stop > t.built(); stop-- {
		applyLine(values, values[stop-1], t.line(stop-1))
	}
	to := t.origin[stop]
	count, _ := slices.BinarySearch(t.long, int32(stop))
	for k := count - 1; k >= 0; k-- {
		slot := t.long[k]
		applyBackward(values, t.terms[t.origin[slot+1]:to])
		to = t.origin[slot]
		applyLine(values, values[slot], t.terms[to:t.origin[slot+1]])
	}
	applyBackward(values, t.terms[:to])
}

func applyForward(values []float64, terms []term) {
	for _, e := range terms {
		values[e.to] -= e.value * values[e.from]
	}
}

func applyBackward(values []float64, terms []term) {
	for k := len(terms) - 1; k >= 0; k-- {
		e := &terms[k]
		values[e.to] -= e.value * values[e.from]
	}
}

func applyLine(values []float64, v float64, line []term) {
	if math.Abs(v) <= sparse.Tiny {
		return
	}
	for ; len(line) >= 4; line = line[4:] {
		values[line[0].to] -= v * line[0].value
		values[line[1].to] -= v * line[1].value
		values[line[2].to] -= v * line[2].value
		values[line[3].to] -= v * line[3].value
	}
	for _, e := range line {
		values[e.to] -= v * e.value
	}
}
