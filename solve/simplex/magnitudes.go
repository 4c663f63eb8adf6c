package simplex

import (
	"math"

	"intertie/solve/internal/sparse"
)

// magnitudes counts nonzero finite numbers by their binary exponents.
type magnitudes struct {
	counts [2048]int32
	total  int32
	top    uint64 // the highest exponent counted
}

func (m *magnitudes) add(v float64) {
	if exponent := math.Float64bits(v) >> 52 & 2047; exponent != 0 && exponent != 2047 {
		m.counts[exponent]++
		m.total++
		m.top = max(m.top, exponent)
	}
}

// median returns the median rounded down to a power of two, or fallback if nothing was counted.
func (m *magnitudes) median(fallback float64) float64 {
	if m.total == 0 {
		return fallback
	}
	exponent := 0
	for below := int32(0); 2*below < m.total; below += m.counts[exponent] {
		exponent++
	}
	return powerOfTwo(float64(exponent - 1023))
}

// tolerance returns the error to allow in a vector of the counted numbers: a share of the typical
// one, unless the rounding error of the largest is more. It forgets those that are only rounding error.
func (m *magnitudes) tolerance(tolFactor float64) float64 {
	const digits = 40 // binary digits below the largest number that can be trusted
	for exponent := range max(m.top, digits) - digits {
		m.total -= m.counts[exponent]
		m.counts[exponent] = 0
	}
	largest := powerOfTwo(float64(m.top) - 1022)
	return max(tolFactor*tightTolerance*min(m.median(1), 1), roundoffTol*largest, 100*sparse.Tiny*tolFactor)
}
