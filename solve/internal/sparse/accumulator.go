package sparse

import (
	"math"
	"math/bits"

	"intertie/model/lp"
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

// AddColumn adds scale times column j of m.
func (a *Accumulator) AddColumn(scale float64, m *lp.Matrix, j int32) {
	sums, marks := a.Values, a.Marks
	rows, values := m.Column(int(j))
	for k, i := range rows {
		sums[i] += scale * values[k]
		marks[i>>6] |= 1 << (i & 63)
	}
}

// Drain is Gather, and leaves the accumulator zero.
func (a *Accumulator) Drain(out []Entry) []Entry {
	values, marks, n := a.Values, a.Marks, len(out)
	out = Resize(out, n+len(values))
	for w := NextWord(marks, 0); w < len(marks); w = NextWord(marks, w+1) {
		for word := marks[w]; word != 0; word &= word - 1 {
			i := w<<6 + bits.TrailingZeros64(word)
			out[n] = Entry{int32(i), values[i]}
			n += Significant(values[i])
			values[i] = 0
		}
		marks[w] = 0
	}
	return out[:n]
}

// DrainAll is Drain for values that were written without their marks.
func (a *Accumulator) DrainAll(out []Entry) []Entry {
	out = Pack(a.Values, 0, out)
	clear(a.Values)
	clear(a.Marks)
	return out
}

// Gather appends the marked entries above Tiny to out.
func (a *Accumulator) Gather(out []Entry) []Entry {
	values, marks, n := a.Values, a.Marks, len(out)
	out = Resize(out, n+len(values))
	for w := NextWord(marks, 0); w < len(marks); w = NextWord(marks, w+1) {
		for word := marks[w]; word != 0; word &= word - 1 {
			i := w<<6 + bits.TrailingZeros64(word)
			out[n] = Entry{int32(i), values[i]}
			n += Significant(values[i])
		}
	}
	return out[:n]
}

// Clear zeroes the marked entries.
func (a *Accumulator) Clear() {
	values, marks := a.Values, a.Marks
	for w := NextWord(marks, 0); w < len(marks); w = NextWord(marks, w+1) {
		clear(values[w<<6+bits.TrailingZeros64(marks[w]) : w<<6+bits.Len64(marks[w])])
		marks[w] = 0
	}
}

// Pack appends the values above Tiny to out, from an index on.
func Pack(values []float64, first int, out []Entry) []Entry {
	n := len(out)
	out = Resize(out, n+len(values))
	for i, v := range values[first:] {
		out[n] = Entry{int32(first + i), v}
		n += Significant(v)
	}
	return out[:n]
}

// Significant returns 1 if v is above Tiny in size and 0 if not. It takes no branch, which
// matters where zeros and nonzeros alternate at random.
func Significant(v float64) int {
	const tiny = 0x3d06849b86a12b9b // the bits of Tiny
	return int((tiny - math.Float64bits(v)&^(1<<63)) >> 63)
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
