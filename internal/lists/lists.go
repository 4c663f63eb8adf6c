// Package lists has the few operations on slices that the standard package slices lacks.
package lists

import "slices"

// Map returns what f makes of each item, or nil if there are none.
func Map[T, U any](list []T, f func(T) U) []U {
	mapped := slices.Grow([]U(nil), len(list))
	for _, item := range list {
		mapped = append(mapped, f(item))
	}
	return mapped
}

// Make returns what f makes of each index from 0 to n-1.
func Make[T any](n int, f func(int) T) []T {
	made := make([]T, n)
	for i := range made {
		made[i] = f(i)
	}
	return made
}

// Filter returns a new list of the items that pass a test, or nil if none does.
func Filter[T any](list []T, keep func(T) bool) (kept []T) {
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Include appends those of the items that a list does not hold yet. It searches, so it is for short lists.
func Include[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// Indices returns 0 to n-1.
func Indices[I int | int32](n I) []I { return Make(int(n), func(i int) I { return I(i) }) }

// Pick returns the items at some indices.
func Pick[T any, I int | int32](list []T, indices []I) []T {
	return Make(len(indices), func(k int) T { return list[indices[k]] })
}

// Sum adds in order. gonum's order depends on the processor and on where the slice lies, and so do its last digits.
func Sum(values []float64) float64 { return SumOf(values, func(v float64) float64 { return v }) }

// SumOf adds up a measure of each item, in order.
func SumOf[T any, N int | float64](list []T, measure func(T) N) (sum N) {
	for _, item := range list {
		sum += measure(item)
	}
	return sum
}

// MaxOf returns the greatest measure of any item, or 0 if that is more.
func MaxOf[T any, N int | float64](list []T, measure func(T) N) (most N) {
	for _, item := range list {
		most = max(most, measure(item))
	}
	return most
}
