// Package dense factors and solves with the dense panels of a sparse L D Lᵀ factorisation.
//
// Matrices are stored by columns, with rows padded so that every inner loop runs over a
// multiple of four. On amd64 those loops use AVX2 and FMA where the processor has them, and on arm64 NEON.
package dense
