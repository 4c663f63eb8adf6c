package certify

import (
	"math"

	"intertie/model/lp"
)

// proof adds up a sum that must be positive, and the doubt that its errors leave.
type proof struct {
	sum, size float64
	// leak adds up the terms that should be zero and are left out, and reach is the
	// largest datum in the sum, both in the common unit.
	leak, reach float64
}

// leakMargin is how far beyond the data in a proof a solution would have to lie
// for the terms left out to matter.
const leakMargin = 100

func (p *proof) add(weight, weightSize, datum, unit float64) {
	p.sum += weight * datum
	p.size += weightSize * math.Abs(datum)
	p.reach = max(p.reach, math.Abs(datum/unit))
}

func (p *proof) doubt() float64 { return roundoffTol*p.size + leakMargin*p.leak*p.reach }

// clean zeroes the entries of a ray that are forbidden, or noise beside the largest,
// and returns the largest in the common unit.
func clean(ray []float64, forbidden func(k int) bool, common func(k int) float64) (largest float64) {
	for k, v := range ray {
		if v != 0 && forbidden(k) {
			ray[k] = 0
		} else if v != 0 {
			largest = max(largest, math.Abs(common(k)))
		}
	}
	for k, v := range ray {
		if v != 0 && math.Abs(common(k)) < roundoffTol*largest {
			ray[k] = 0
		}
	}
	return largest
}

// infeasible checks the inequality of lp.Solution.Farkas.
func (c *Checker) infeasible(p *lp.Problem, y []float64) error {
	if err := checkVector("the Farkas ray", y, p.NumRows()); err != nil || Crossed(p) {
		return err
	}
	bound := func(i int) float64 { return pressed(y[i], p.RowLower[i], p.RowUpper[i]) }
	largest := clean(y,
		func(i int) bool { return math.IsInf(bound(i), 0) },
		func(i int) float64 { return y[i] * c.rowUnit[i] })
	var total proof
	for i, v := range y {
		if v != 0 {
			total.add(v, math.Abs(v), bound(i), c.rowUnit[i])
		}
	}
	for j, unit := range c.colUnit {
		sum, size := price(p, j, y)
		switch limit := pressed(-sum, p.ColLower[j], p.ColUpper[j]); {
		case math.Abs(sum) <= roundoffTol*size:
		case !math.IsInf(limit, 0):
			total.add(-sum, size, limit, unit)
		case math.Abs(sum) <= rayTolerance*(size+largest/unit):
			total.leak += math.Abs(sum) * unit
		default:
			return fault("the Farkas ray needs a bound that %s lacks, with weight %.3g", label("column", p.ColNames, j), -sum)
		}
	}
	if !(total.sum > total.doubt()) {
		return fault("the Farkas ray shows a shortfall of %.3g, and its errors reach %.3g", total.sum, total.doubt())
	}
	return nil
}

// unbounded checks that no bound lies along the ray, and that the cost falls.
func (c *Checker) unbounded(p *lp.Problem, ray []float64) error {
	if err := checkVector("the ray", ray, p.NumCols()); err != nil {
		return err
	}
	largest := clean(ray,
		func(j int) bool { return !math.IsInf(pressed(-ray[j], p.ColLower[j], p.ColUpper[j]), 0) },
		func(j int) float64 { return ray[j] / c.colUnit[j] })
	var fall proof
	for j, v := range ray {
		if v != 0 {
			fall.add(-v, math.Abs(v), p.Cost[j], 1/c.colUnit[j])
		}
	}
	c.multiply(p, ray)
	for i, v := range c.activity {
		switch {
		case math.Abs(v) <= roundoffTol*c.rowSize[i] || math.IsInf(pressed(-v, p.RowLower[i], p.RowUpper[i]), 0):
		case math.Abs(v) <= rayTolerance*(c.rowSize[i]+largest*c.rowUnit[i]):
			fall.leak += math.Abs(v) / c.rowUnit[i]
		default:
			return fault("the ray runs into a bound of %s, at the rate %.3g", label("row", p.RowNames, i), v)
		}
	}
	if !(fall.sum > fall.doubt()) {
		return fault("the cost falls by %.3g along the ray, and its errors reach %.3g", fall.sum, fall.doubt())
	}
	return nil
}
