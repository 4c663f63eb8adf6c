package lu

import (
	"math/bits"

	"intertie/solve/internal/sparse"
)

// vector is the vector that the sweeps of a solve work on, by slot.
type vector struct {
	sparse.Accumulator
	dense bool // the marks are not kept
	first int  // while dense after a forward sweep: the slots before it still have their marks
	work  int  // of the sparse sweeps so far

	retired     []int32  // slots whose columns have left
	retiredBits []uint64 // the same
}

func (x *vector) reset(slots int) {
	x.Reset(slots)
	x.retired, x.retiredBits = x.retired[:0], sparse.Zeroed(x.retiredBits, len(x.Marks))
}

func (x *vector) extend() {
	if x.Extend(); len(x.retiredBits) < len(x.Marks) {
		x.retiredBits = append(x.retiredBits, 0)
	}
}

func (x *vector) retire(slot int32) {
	x.retired = append(x.retired, slot)
	x.retiredBits[slot>>6] |= 1 << (slot & 63)
}

// discardRetired zeroes the retired slots.
func (x *vector) discardRetired() {
	for _, slot := range x.retired {
		x.Values[slot] = 0
	}
}

// discardWord zeroes the retired slots among the marked ones of a word.
func (x *vector) discardWord(w int) {
	for word := x.Marks[w] & x.retiredBits[w]; word != 0; word &= word - 1 {
		x.Values[w<<6+bits.TrailingZeros64(word)] = 0
	}
}

// nonzeros returns the entries of the vector in order, in out, after a forward sweep.
func (x *vector) nonzeros(out []sparse.Entry) []sparse.Entry {
	if !x.dense {
		return x.Gather(out[:0])
	}
	marked := sparse.Accumulator{Values: x.Values, Marks: x.Marks[:x.first>>6]}
	return sparse.Pack(x.Values, x.first, marked.Gather(out[:0]))
}

// drain returns the entries of the vector in order, in out, and leaves the vector zero.
func (x *vector) drain(out []sparse.Entry) []sparse.Entry {
	if x.dense {
		x.dense, x.work = false, 0
		return x.DrainAll(out[:0])
	}
	x.work = 0
	return x.Drain(out[:0])
}

func (x *vector) clear() {
	if x.dense {
		clear(x.Values)
		clear(x.Marks)
	} else {
		x.Clear()
	}
	x.dense, x.work = false, 0
}
