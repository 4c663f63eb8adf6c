package presolve

import (
	"math"

	"intertie/model/lp"
)

var inf = math.Inf(1)

func finite(v float64) bool { return math.Abs(v) < inf }

// interval is a pair of bounds.
type interval struct{ lower, upper float64 }

func (b interval) fixed() bool { return b.lower == b.upper }
func (b interval) free() bool  { return !finite(b.lower) && !finite(b.upper) }

// times returns the range of a·v for v in b, where a is not zero.
func (b interval) times(a float64) interval {
	if a > 0 {
		return interval{a * b.lower, a * b.upper}
	}
	return interval{a * b.upper, a * b.lower}
}

// over returns the range of v/a for v in b.
func (b interval) over(a float64) interval {
	if a > 0 {
		return interval{b.lower / a, b.upper / a}
	}
	return interval{b.upper / a, b.lower / a}
}

func (b interval) plus(c interval) interval {
	return interval{sum(b.lower, c.lower), sum(b.upper, c.upper)}
}

// size returns the largest finite bound's size.
func (b interval) size() (size float64) {
	for _, bound := range [...]float64{b.lower, b.upper} {
		if finite(bound) {
			size = max(size, math.Abs(bound))
		}
	}
	return size
}

// at returns the value of a nonbasic variable.
func (b interval) at(side lp.BasisStatus) float64 {
	switch side {
	case lp.AtLower:
		return b.lower
	case lp.AtUpper:
		return b.upper
	}
	return 0
}

// rest returns where a variable stands when nothing presses on it: at the bound nearer zero.
func (b interval) rest() lp.BasisStatus {
	switch {
	case b.free():
		return lp.Free
	case math.Abs(b.lower) <= math.Abs(b.upper):
		return lp.AtLower
	}
	return lp.AtUpper
}

// sum adds two numbers, giving zero where they cancel but for roundoff.
func sum(a, b float64) float64 {
	if total := a + b; math.Abs(total) >= roundoffTol*math.Abs(a) {
		return total
	}
	return 0
}

// pressedBy returns the bound at which a multiplier of this sign holds a variable.
func pressedBy(multiplier float64) lp.BasisStatus {
	if multiplier < 0 {
		return lp.AtUpper
	}
	return lp.AtLower
}

// through returns the bound of a·v that is met when v is at the given one.
func through(side lp.BasisStatus, a float64) lp.BasisStatus {
	switch {
	case a < 0 && side == lp.AtLower:
		return lp.AtUpper
	case a < 0 && side == lp.AtUpper:
		return lp.AtLower
	}
	return side
}

var sides = [...]lp.BasisStatus{lp.AtLower, lp.AtUpper}
