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
	// roundoff is the error to expect in a computed vector, relative to its largest entry.
	roundoff = 2e-15
	// zeroPivot is the largest entry of the tableau that a ratio test ignores.
	zeroPivot = 1e-9
	// smallPivot is the size under which a pivot is taken only when others have been tried.
	smallPivot = 1e-5
	// pivotMismatch is how far a pivot may differ, relatively, between its row and its column.
	pivotMismatch = 1e-7
)

const (
	// maxRounds limits how often the dual and the primal simplex may undo each other's feasibility.
	maxRounds = 30
	// patientRounds is the number of rounds after which the tolerances are raised.
	patientRounds = 8
	// maxRejections is the number of small pivots that may be passed over in a row.
	maxRejections = 20
	// cancelInterval is the number of steps between looks at the context.
	cancelInterval = 32
)

// outcome is how a step, or a run of the simplex method, ended.
type outcome int

const (
	progressing outcome = iota
	doubtful            // the factors must be rebuilt before going on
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

	pivots     int // changes of basis and bound flips
	steps      int // attempts at a pivot
	stepLimit  int
	stalled    int // grows with degenerate pivots and shrinks with others
	rejections int // small pivots passed over since the last pivot
	random     uint64

	care  float64      // multiplies the tight tolerance
	proof *lp.Solution // of infeasibility or unboundedness
}

func newControl(rows, cols, attempt int) control {
	c := control{
		primalTolerance: looseTolerance, dualTolerance: looseTolerance, care: 1,
		threshold: 0.1, updateLimit: min(200+rows/20, 5000),
		stepLimit: 20000 + 50*(rows+cols), random: uint64(attempt),
	}
	if attempt > 0 {
		c.takeCare()
		c.takeCare()
		c.care = 0.01
	}
	return c
}

// takeCare trades speed for accuracy after a sign of numerical trouble.
func (c *control) takeCare() {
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
	case c.steps%cancelInterval == 0 && ctx.Err() != nil:
		return stopped
	case c.steps > c.stepLimit:
		return failed
	}
	return progressing
}

// stallLimit is the excess of degenerate pivots at which the problem is perturbed.
const stallLimit = 50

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

// vet judges a pivot by its value in the column and in the row. A pivot that is not
// accepted calls for new factors if they have been updated, and otherwise for another choice.
func (t *tableau) vet(inColumn, inRow float64) (accepted bool, next outcome) {
	size := math.Abs(inColumn)
	mismatch := math.Abs(inColumn-inRow) / size
	switch {
	case !(mismatch <= pivotMismatch) && t.factor.Updates() > 0:
		if t.factor.Updates() < 10 && size > smallPivot {
			t.takeCare()
		}
		return false, doubtful
	case !(mismatch < 0.1), t.rejections < maxRejections && (size < smallPivot || mismatch > pivotMismatch):
		t.rejections++
		return false, progressing
	}
	return true, progressing
}

// optimise runs the simplex method from the current basis. Each round runs the primal simplex
// if the basis is primal feasible and the dual simplex if not, and then takes back whatever it
// perturbed or shifted. The tolerances are tightened once they are met.
func (t *tableau) optimise(ctx context.Context, cold bool) outcome {
	t.start()
	tight := false
	for round := 0; round < maxRounds; round++ {
		primalFeasible := t.primalInfeasibilities() == 0
		boxed, others := t.dualInfeasibilities()
		var result outcome
		switch {
		case primalFeasible && boxed+others == 0 && tight:
			return optimal
		case primalFeasible && boxed+others == 0:
			t.tighten()
			tight = true
			continue
		case primalFeasible && (others > 0 || !cold):
			result = t.primal(ctx)
		default:
			result = t.dual(ctx, cold)
		}
		if result != optimal {
			return result
		}
		cold = false
		t.restore()
		if round >= patientRounds {
			t.primalTolerance, t.dualTolerance = 2*t.primalTolerance, 2*t.dualTolerance
		}
	}
	return failed
}

// start computes the basic solution for the problem's own costs and bounds.
func (t *tableau) start() {
	t.prepare()
	dualsKnown := t.costsLoaded && t.factored
	if !t.costsLoaded {
		t.loadCosts()
	}
	if !t.boundsLoaded {
		t.loadBounds()
	}
	if len(t.basis) != t.m {
		t.completeBasis()
	}
	if !t.factored {
		t.refactor()
	}
	if !dualsKnown {
		t.computeDual()
	}
	t.placeNonbasic()
	t.computePrimal()
}

// placeNonbasic puts each nonbasic variable on its bound after bounds have changed.
// One that was fixed or free takes the side on which it is dual feasible.
func (t *tableau) placeNonbasic() {
	for j, s := range t.states {
		if s == basic {
			continue
		}
		if s > atUpper && t.reduced[j] < 0 {
			s = atUpper
		}
		t.place(int32(j), s)
	}
}

// restore takes back perturbations and shifts, and recomputes the basic solution.
func (t *tableau) restore() {
	if !t.costsLoaded {
		t.loadCosts()
	}
	t.computeDual()
	if !t.boundsLoaded {
		t.loadBounds()
		t.placeNonbasic()
	}
	t.computePrimal()
}

// tighten refines the basic solution and lowers the tolerances as far as its accuracy allows.
func (t *tableau) tighten() {
	t.refinePrimal()
	t.refineDual()
	var values, duals magnitudes
	for position := range t.rows {
		values.add(t.rows[position].value)
		duals.add(t.y[position])
	}
	t.primalTolerance = min(t.primalTolerance, values.tolerance(t.care))
	t.dualTolerance = min(t.dualTolerance, duals.tolerance(t.care))
}
