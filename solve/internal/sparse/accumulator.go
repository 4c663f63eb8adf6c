package sparse

import (
	"math"
	"math/bits"
)

// Tiny is the size below which a computed entry of a scaled vector is rounding error.
const Tiny = 1e-14

// Accumulator is a dense vector with one bit for each entry that may be nonzero.
// The bits give the nonzeros in order at the cost of one word for 64 entries,
// which is cheaper than a depth-first search or a sort.
type Accumulator struct {
	Values []float64
	Marks  []uint64
}

// Reset makes the accumulator n zeros.
func (a *Accumulator) Reset(n int) {
	a.Values = Zeroed(a.Values, n)
	a.Marks = Zeroed(a.Marks, (n+63)/64)
}

// Extend appends a zero.
func (a *Accumulator) Extend() {
	if len(a.Values)%64 == 0 {
		a.Marks = append(a.Marks, 0)
	}
	a.Values = append(a.Values, 0)
}

// Add adds v to entry i.
func (a *Accumulator) Add(i int32, v float64) {
	a.Values[i] += v
	a.Marks[i>>6] |= 1 << (i & 63)
}

// AddScaled adds scale times v.
func (a *Accumulator) AddScaled(scale float64, v []Entry) {
	values, marks := a.Values, a.Marks
	for _, e := range v {
		values[e.Index] += scale * e.Value
		marks[e.Index>>6] |= 1 << (e.Index & 63)
	}
}

// Drain appends the marked entries above Tiny to out, and leaves the accumulator zero.
func (a *Accumulator) Drain(out []Entry) []Entry {
	values, marks := a.Values, a.Marks
	for w := NextWord(marks, 0); w < len(marks); w = NextWord(marks, w+1) {
		for word := marks[w]; word != 0; word &= word - 1 {
			i := w<<6 + bits.TrailingZeros64(word)
			if v := values[i]; math.Abs(v) > Tiny {
				out = append(out, Entry{int32(i), v})
			}
			values[i] = 0
		}
		marks[w] = 0
	}
	return out
}

// DrainAll is Drain for values that were written without their marks.
func (a *Accumulator) DrainAll(out []Entry) []Entry {
	n := len(out)
	out = Resize(out, n+len(a.Values))
	for i, v := range a.Values {
		out[n] = Entry{int32(i), v}
		if math.Abs(v) > Tiny {
			n++
		}
	}
	clear(a.Values)
	clear(a.Marks)
	return out[:n]
}

// NextWord returns the first nonzero word from w on, or len(marks).
func NextWord(marks []uint64, w int) int {
	for ; w < len(marks) && marks[w] == 0; w++ {
		for w+8 < len(marks) {
			m := marks[w+1 : w+9 : w+9]
			if m[0]|m[1]|m[2]|m[3]|m[4]|m[5]|m[6]|m[7] != 0 {
				break
			}
			w += 8
		}
	}
	return w
}

// PreviousWord returns the last nonzero word up to w, or -1.
func PreviousWord(marks []uint64, w int) int {
	for ; w >= 0 && marks[w] == 0; w-- {
		for w >= 8 {
			m := marks[w-8 : w : w]
			if m[0]|m[1]|m[2]|m[3]|m[4]|m[5]|m[6]|m[7] != 0 {
				break
			}
			w -= 8
		}
	}
	return w
}
