// Package series does the arithmetic that importers need on model.Series. A series that
// is not given reads as zero, and one of a single value as that value in every year.
package series

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// LooksUnlimited is the least value that modellers commonly write to mean that there is no limit.
const LooksUnlimited = 99999

// Every reports whether every value passes a test.
func Every(s model.Series, test func(float64) bool) bool {
	return !slices.ContainsFunc(s, func(v float64) bool { return !test(v) })
}

// Is reports whether every value equals the given one.
func Is(s model.Series, value float64) bool {
	return Every(s, func(v float64) bool { return v == value })
}

// Unless returns the series, or nil if it holds only the default.
func Unless(s model.Series, fallback float64) model.Series {
	if Is(s, fallback) {
		return nil
	}
	return s
}

// Positive reports whether any value is above zero.
func Positive(s model.Series) bool {
	return slices.ContainsFunc(s, func(v float64) bool { return v > 0 })
}

// Negative reports whether any value is below zero.
func Negative(s model.Series) bool {
	return slices.ContainsFunc(s, func(v float64) bool { return v < 0 })
}

// Map returns a new series of f at each value.
func Map(s model.Series, f func(float64) float64) model.Series { return lists.Map(s, f) }

// Scale returns a new series of factor times each value.
func Scale(s model.Series, factor float64) model.Series {
	return Map(s, func(v float64) float64 { return v * factor })
}

// Combine returns a new series of f at each year's pair of values.
func Combine(a, b model.Series, f func(x, y float64) float64) model.Series {
	var result model.Series
	for year := range max(len(a), len(b)) {
		result = append(result, f(a.At(year), b.At(year)))
	}
	return result
}

// Product multiplies year by year.
func Product(a, b model.Series) model.Series {
	return Combine(a, b, func(x, y float64) float64 { return x * y })
}

// Quotient divides year by year.
func Quotient(a, b model.Series) model.Series {
	return Combine(a, b, func(x, y float64) float64 { return x / y })
}

// Difference subtracts year by year.
func Difference(a, b model.Series) model.Series {
	return Combine(a, b, func(x, y float64) float64 { return x - y })
}

// Equal reports whether two series agree in every year.
func Equal(a, b model.Series) bool {
	for year := range max(len(a), len(b)) {
		if a.At(year) != b.At(year) {
			return false
		}
	}
	return true
}

// Sum adds year by year.
func Sum(terms ...model.Series) (sum model.Series) {
	for _, term := range terms {
		sum = Combine(sum, term, func(x, y float64) float64 { return x + y })
	}
	return sum
}
