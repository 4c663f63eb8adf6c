package model

import "math"

// Series is a value for each period. It is empty when not given, has one element when
// constant, and otherwise has one for each period. In a limit, a period to which the
// limit does not apply holds +Inf (a maximum) or -Inf (a minimum).
type Series []float64

// At returns the value in a period, or 0 if the series is not given.
func (s Series) At(period int) float64 { return s.Or(period, 0) }

// Or returns the value in a period, or fallback if the series is not given.
func (s Series) Or(period int, fallback float64) float64 {
	switch len(s) {
	case 0:
		return fallback
	case 1:
		return s[0]
	}
	return s[period]
}

// Min reads the series as a lower limit: -Inf if it is not given.
func (s Series) Min(period int) float64 { return s.Or(period, math.Inf(-1)) }

// Max reads the series as an upper limit: +Inf if it is not given.
func (s Series) Max(period int) float64 { return s.Or(period, math.Inf(1)) }

// Sliced is a Series for each slice. It is empty when not given, has one element when
// all slices agree, and otherwise has one for each slice.
type Sliced []Series

// Or returns the value in a period and slice, or fallback if it is not given.
func (s Sliced) Or(period, slice int, fallback float64) float64 {
	switch len(s) {
	case 0:
		return fallback
	case 1:
		return s[0].Or(period, fallback)
	}
	return s[slice].Or(period, fallback)
}

// Else returns s if it is given, and otherwise the series, as the same in every slice.
func (s Sliced) Else(series Series) Sliced {
	if len(s) > 0 || len(series) == 0 {
		return s
	}
	return Sliced{series}
}

// Named is a Series that belongs to a commodity, an emission, a storage, a season or a region.
type Named struct {
	Name  string
	Value Series
	// ValueBySlice replaces Value, which is then empty, where it differs by slice.
	ValueBySlice Sliced
}

// Lookup returns the series of that name, which is empty if there is none.
func Lookup(list []Named, name string) Series {
	for _, entry := range list {
		if entry.Name == name {
			return entry.Value
		}
	}
	return nil
}
