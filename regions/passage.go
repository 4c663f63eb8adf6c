package regions

import (
	"math"

	"intertie/internal/ledger"
)

// passage is what a stretch of time does to a storage's level: L becomes kept × L + gain.
type passage struct {
	kept float64
	gain ledger.Expr
}

// then returns the passage through both stretches.
func (p passage) then(next passage) passage {
	return passage{p.kept * next.kept, p.gain.Times(next.kept).Plus(1, next.gain)}
}

// repeated returns the passage through n such stretches; for a negative n, back through them.
func (p passage) repeated(n float64) passage {
	return passage{math.Pow(p.kept, n), p.gain.Times(geometricSum(p.kept, n))}
}

// geometricSum is 1 + r + ... + r^(n-1) = (1 - r^n) / (1 - r), for any real n.
func geometricSum(r, n float64) float64 {
	if r == 1 || n == 0 {
		return n
	}
	return -math.Expm1(n*math.Log(r)) / (1 - r)
}

// meanKept is the mean share that is left after n stretches, of equal gains at the end of each.
func meanKept(kept, n float64) float64 {
	if kept == 1 || n == 0 {
		return 1
	}
	return geometricSum(kept, n) / n
}

// keptTolerance is the share of a stock below which nothing is taken to be left of it.
// Smaller coefficients would change no digit of a result, and would spoil the LP's scaling.
const keptTolerance = 1e-9

func significant(kept float64) float64 {
	if kept < keptTolerance {
		return 0
	}
	return kept
}
