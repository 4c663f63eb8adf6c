package certify

import (
	"fmt"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

const (
	// ownTolerance is the error allowed in a sum as a share of its value: a tenth
	// of the accuracy promised for costs.
	ownTolerance = 1e-7
	// typicalTolerance is the error allowed as a share of the solution's typical value.
	typicalTolerance = 1e-8
	// rayTolerance is tighter, as an error in a ray grows without limit along it.
	rayTolerance = 1e-9
	// roundoffTol is the share of the largest value that double precision loses in a solve.
	roundoffTol = 1e-14
	// cancellationTol is the error allowed as a share of terms that cancel.
	cancellationTol = 1e-11
)

// Checker keeps the units of one matrix and its work space, so that a check is one pass
// over the matrix. The zero value is ready; it is not safe for concurrent use.
type Checker struct {
	// Entry (i, j) is about rowUnit[i] / colUnit[j].
	rowUnit, colUnit []float64
	entries          int
	measured         bool

	activity, rowSize, colSize []float64
}

// Reset must be called when the matrix has changed. Bounds and costs may change freely.
func (c *Checker) Reset() { c.measured = false }

// Check proves s for p, or says what fails in an error that wraps lp.ErrNumerical.
//
//   - Optimal needs X and Dual. Check sets Activity, Reduced and Objective from them.
//   - Infeasible needs Farkas, whose entries of the wrong sign and noise are set to zero.
//   - Unbounded needs X and Ray, which is cleaned likewise. Check sets Activity.
func (c *Checker) Check(p *lp.Problem, s *lp.Solution) error {
	c.measure(p)
	switch s.Status {
	case lp.Optimal:
		return c.optimal(p, s)
	case lp.Infeasible:
		return c.infeasible(p, s.Farkas)
	case lp.Unbounded:
		if err := c.Feasible(p, s.X); err != nil {
			return err
		}
		s.Activity = append(s.Activity[:0], c.activity...)
		return c.unbounded(p, s.Ray)
	}
	return fault("the status %q has no proof", s.Status)
}

// Check is Checker.Check for a problem that is checked once.
func Check(p *lp.Problem, s *lp.Solution) error { return new(Checker).Check(p, s) }

// Feasible is Checker.Feasible for a problem that is checked once.
func Feasible(p *lp.Problem, x []float64) error { return new(Checker).Feasible(p, x) }

// Crossed reports whether some row's or column's lower bound lies above its upper.
func Crossed(p *lp.Problem) bool {
	return crossed(p.RowLower, p.RowUpper) || crossed(p.ColLower, p.ColUpper)
}

func crossed(lower, upper []float64) bool {
	for k, l := range lower {
		if l > upper[k] {
			return true
		}
	}
	return false
}

func fault(format string, args ...any) error {
	return fmt.Errorf("%w: %s", lp.ErrNumerical, fmt.Sprintf(format, args...))
}

func checkVector(what string, v []float64, length int) error {
	if len(v) != length {
		return fault("%s has %d values, not %d", what, len(v), length)
	}
	for _, value := range v {
		if value-value != 0 {
			return fault("%s holds %v", what, value)
		}
	}
	return nil
}

func label(kind string, names []string, k int) string {
	if k < len(names) {
		return fmt.Sprintf("%s %q", kind, names[k])
	}
	return fmt.Sprintf("%s %d", kind, k)
}

// multiply sets activity to A x and rowSize to |A| |x|.
func (c *Checker) multiply(p *lp.Problem, x []float64) {
	activity, size := sparse.Zeroed(c.activity, p.NumRows()), sparse.Zeroed(c.rowSize, p.NumRows())
	for j, v := range x {
		if v == 0 {
			continue
		}
		rows, values := p.A.Column(j)
		for k, i := range rows {
			term := values[k] * v
			activity[i] += term
			size[i] += math.Abs(term)
		}
	}
	c.activity, c.rowSize = activity, size
}

// price returns column j's product with y, and the sum of its terms' sizes.
func price(p *lp.Problem, j int, y []float64) (sum, size float64) {
	rows, values := p.A.Column(j)
	for k, i := range rows {
		term := values[k] * y[i]
		sum += term
		size += math.Abs(term)
	}
	return sum, size
}

// pressed returns the bound that a multiplier presses on: the lower one if it is positive.
func pressed(multiplier, lower, upper float64) float64 {
	if multiplier > 0 {
		return lower
	}
	return upper
}
