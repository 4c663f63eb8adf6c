package simplex

import (
	"context"
	"math"

	"intertie/model/lp"
)

// Tolerances, in the scaled problem, whose typical entry, bound and cost are 1.
const (
	// looseTolerance is the infeasibility allowed on the way to the optimum. It leaves
	// the ratio tests room to choose large pivots.
	looseTolerance = 1e-7
	// tightTolerance is the infeasibility allowed at the optimum, unless rounding errors are larger.
	tightTolerance = 1e-9
	// roundoffTol is the error to expect in a computed vector, relative to its largest entry.
	roundoffTol = 2e-15
	// zeroPivotTol is the largest entry of the tableau that a ratio test ignores.
	zeroPivotTol = 1e-9
	// smallPivotTol is the size under which a pivot is taken only when others have been tried.
	smallPivotTol = 1e-5
	// pivotMismatchTol is how far a pivot may differ, relatively, between its row and its column.
	pivotMismatchTol = 1e-7
)

const (
	// maxRejections is the number of small pivots that may be rejected in a row.
	maxRejections = 20
	// stallLimit is the excess of degenerate pivots at which the problem is perturbed.
	stallLimit = 50
	// cancelInterval is the number of steps between looks at the context.
	cancelInterval = 32
)

// outcome is how a step, or a run of the simplex method, ended.
type outcome int

const (
	progressing   outcome = iota
	needsRefactor         // the factors must be rebuilt before going on
	optimal
	infeasible
	unbounded
	stopped
	failed
)

// control holds the settings and counters of one attempt at a solve.
type control struct {
	primalTolerance, dualTolerance float64
	threshold                      float64 // of the factorisation's pivots
	updateLimit                    int

	pivots        int // changes of basis and bound flips
	primalPivots  int // in this run of the primal simplex
	steps         int // attempts at a pivot
	stepLimit     int
	pivotsAllowed int  // by the caller
	stalled       int  // grows with degenerate pivots and shrinks with others
	rejections    int  // small pivots rejected since the last pivot
	rejected      bool // some are missing from the ranking
	random        uint64

	tolFactor float64      // multiplies the tight tolerance
	proof     *lp.Solution // of infeasibility or unboundedness
}

func newControl(rows, cols, attempt int) control {
	c := control{
		primalTolerance: looseTolerance, dualTolerance: looseTolerance, tolFactor: 1,
		threshold: 0.1, updateLimit: min(200+rows/20, 5000),
		stepLimit: 20000 + 50*(rows+cols), pivotsAllowed: math.MaxInt, random: uint64(attempt),
	}
	if attempt > 0 {
		c.threshold, c.updateLimit = 0.4, c.updateLimit/4
		c.tolFactor = math.Pow(0.01, float64(min(attempt, 2)))
	}
	return c
}

// raiseThreshold trades speed for accuracy after a sign of numerical trouble.
func (c *control) raiseThreshold() {
	c.threshold = min(2*c.threshold, 0.9)
	c.updateLimit = max(c.updateLimit/2, 20)
}

// uniform returns the next number of a fixed sequence that is spread evenly over [0, 1).
func (c *control) uniform() float64 {
	c.random = c.random*6364136223846793005 + 1442695040888963407
	return float64(c.random>>11) / (1 << 53)
}

// interruption counts a step, and returns stopped or failed if there must be no more.
func (c *control) interruption(ctx context.Context) outcome {
	c.steps++
	switch {
	case c.steps%cancelInterval == 0 && ctx.Err() != nil, c.pivots >= c.pivotsAllowed:
		return stopped
	case c.steps > c.stepLimit:
		return failed
	}
	return progressing
}

// stalls records whether a pivot was degenerate, and reports when too many have been.
func (c *control) stalls(degenerate bool) bool {
	c.rejections = 0
	if !degenerate {
		c.stalled = max(c.stalled-1, 0)
		return false
	}
	c.stalled++
	return c.stalled == stallLimit
}

// verifyPivot compares the pivot of an item of the ranking in its column and in its row. A pivot that is not
// accepted calls for new factors if they have been updated, and otherwise for another choice.
func (t *tableau) verifyPivot(item int32, inColumn, inRow float64) (accepted bool, next outcome) {
	size := math.Abs(inColumn)
	mismatch := math.Abs(inColumn-inRow) / size
	switch {
	case !(mismatch <= pivotMismatchTol) && t.factor.Updates() > 0:
		if t.factor.Updates() < 10 && size > smallPivotTol {
			t.raiseThreshold()
		}
		return false, needsRefactor
	case !(mismatch < 0.1), t.rejections < maxRejections && (size < smallPivotTol || mismatch > pivotMismatchTol):
		t.rejectPivot(item)
		return false, progressing
	}
	return true, progressing
}

// rejectPivot takes an item out of the ranking until a pivot changes it, or nothing else is left.
func (t *tableau) rejectPivot(item int32) {
	t.ranking.drop(item)
	t.rejections++
	t.rejected = true
}

// retryRejected ends a loop whose ranking is empty, unless items were rejected. Those get
// another turn; if nothing else could be pivoted on, their small pivots are then accepted.
func (t *tableau) retryRejected(rank func()) outcome {
	switch {
	case !t.rejected:
		return optimal
	case t.rejections > 3*maxRejections:
		return failed
	case t.rejections > 0:
		t.rejections = max(t.rejections, maxRejections)
	}
	t.rejected = false
	rank()
	return progressing
}
