package schema

import "math"

// Largest keeps products of a few inputs finite, and below what LP files read as infinite.
const Largest = 1e20

// Range is the values that a number may take.
type Range struct {
	Low, High float64
	// Open leaves Low out.
	Open bool
	// None is the infinity that stands for no limit, or 0.
	None float64
	// UsuallyFraction marks a share that exceeds 1 in some real models, and more often by a slip.
	UsuallyFraction bool
}

var (
	anyNumber       = Range{Low: -Largest, High: Largest}
	nonNegative     = Range{High: Largest}
	positive        = Range{High: Largest, Open: true}
	fraction        = Range{High: 1}
	usuallyFraction = Range{High: Largest, UsuallyFraction: true}
	efficiency      = Range{High: 1, Open: true}
	aboveMinusOne   = Range{Low: -1, High: Largest, Open: true}
)

// orNone adds the infinity of that sign, and the huge numbers that other tools write for it.
func (r Range) orNone(sign int) Range {
	r.None = math.Inf(sign)
	if sign > 0 && r.High == Largest {
		r.High = math.MaxFloat64
	} else if sign < 0 && r.Low == -Largest {
		r.Low = -math.MaxFloat64
	}
	return r
}

// Holds reports whether a number is in the range.
func (r Range) Holds(v float64) bool {
	return (v > r.Low || v == r.Low && !r.Open) && v <= r.High || r.None != 0 && v == r.None
}
