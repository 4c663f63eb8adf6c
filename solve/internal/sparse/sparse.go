// Package sparse holds the packed vectors and matrices that the simplex method and
// its factorisation exchange.
package sparse

import "slices"

// Entry is one nonzero of a packed vector.
type Entry struct {
	Index int32
	Value float64
}

// Matrix is stored by columns: column j is Entries[Start[j]:Start[j+1]].
type Matrix struct {
	Start   []int32
	Entries []Entry
}

// Column returns column j, without copying.
func (m *Matrix) Column(j int32) []Entry { return m.Entries[m.Start[j]:m.Start[j+1]] }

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
