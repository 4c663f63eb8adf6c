//go:build !linux

package memory

// Floats returns n zeros.
func Floats(n int) []float64 { return make([]float64, n) }
