package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func sameSeries(a, b model.Series) bool { return slices.EqualFunc(a, b, same) }

// compact returns one value for a series that does not change.
func compact(s model.Series) model.Series {
	if len(s) > 1 && series.Every(s, func(v float64) bool { return same(v, s[0]) }) {
		return s[:1]
	}
	return s
}

// compactSliced returns one series for values that do not differ by slice.
func compactSliced(s model.Sliced) model.Sliced {
	if len(s) > 1 && !slices.ContainsFunc(s, func(other model.Series) bool { return !sameSeries(other, s[0]) }) {
		return s[:1]
	}
	return s
}

func constant(v float64) model.Sliced { return model.Sliced{{v}} }

// inSlice returns the series of one slice.
func inSlice(s model.Sliced, slice int) model.Series { return s[min(slice, len(s)-1)] }

// combine applies f to two values in each slice and period.
func combine(a, b model.Sliced, f func(x, y float64) float64) model.Sliced {
	result := make(model.Sliced, max(len(a), len(b)))
	for s := range result {
		result[s] = compact(series.Combine(inSlice(a, s), inSlice(b, s), f))
	}
	return compactSliced(result)
}

func times(a, b model.Sliced) model.Sliced {
	return combine(a, b, func(x, y float64) float64 { return x * y })
}

func plus(a, b model.Sliced) model.Sliced {
	return combine(a, b, func(x, y float64) float64 { return x + y })
}

func over(a, b model.Sliced) model.Sliced {
	return combine(a, b, func(x, y float64) float64 { return x / y })
}

func is(s model.Sliced, v float64) bool { return len(s) == 1 && series.Is(s[0], v) }

// changes reports whether a value differs between periods.
func changes(s model.Sliced) bool {
	return slices.ContainsFunc(s, func(values model.Series) bool { return len(values) > 1 })
}

func largest(s model.Sliced) float64 { return slices.Max(slices.Concat(s...)) }

// twins returns a value as the model's pair of fields: a series, or else a value by slice.
func twins(s model.Sliced) (model.Series, model.Sliced) {
	if len(s) == 1 {
		return s[0], nil
	}
	return nil, s
}

// limit returns a bound, or nil if it never applies.
func limit(s model.Series) model.Series {
	if series.Every(s, func(v float64) bool { return math.IsInf(v, 0) }) {
		return nil
	}
	return compact(s)
}
