// Package sparse holds the solver's packed vectors, and its operations on lp.Matrix,
// the one compressed matrix.
package sparse

import (
	"slices"

	"intertie/model/lp"
)

// Entry is one nonzero of a packed vector.
type Entry struct {
	Index int32
	Value float64
}

// Column returns column j of a as a packed vector, in the memory of out.
func Column(a *lp.Matrix, j int32, out []Entry) []Entry {
	rows, values := a.Column(int(j))
	out = out[:0]
	for k, i := range rows {
		out = append(out, Entry{i, values[k]})
	}
	return out
}

// AppendColumn adds a column to a, which may be the zero Matrix.
func AppendColumn(a *lp.Matrix, rows []int32, values []float64) {
	if len(a.Start) == 0 {
		a.Start = append(a.Start, 0)
	}
	a.Index, a.Value = append(a.Index, rows...), append(a.Value, values...)
	a.Start = append(a.Start, int32(len(a.Index)))
}

// Dot returns the product of column j of a with v.
func Dot(a *lp.Matrix, j int, v []float64) (sum float64) {
	rows, values := a.Column(j)
	for k, i := range rows {
		sum += values[k] * v[i]
	}
	return sum
}

// Resize returns a slice of length n that starts as s does and reuses its memory if it can.
// Elements beyond the old length hold anything.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return slices.Grow(s, n-len(s))[:n]
}

// Zeroed returns n zeros, in the memory of s if they fit.
func Zeroed[T any](s []T, n int) []T {
	s = Resize(s[:0], n)
	clear(s)
	return s
}

// Filled returns n copies of v, in the memory of s if they fit.
func Filled[T any](s []T, n int, v T) []T {
	s = Resize(s[:0], n)
	for i := range s {
		s[i] = v
	}
	return s
}
