package simplex

import (
	"context"
	"math"

	"intertie/solve/internal/sparse"
)

// dual runs the dual simplex until the basis is primal feasible. From a cold start it first
// looks for a dual feasible basis; otherwise it shifts the costs that are in the way, which
// keeps it near the basis that it was given.
func (t *tableau) dual(ctx context.Context, cold, dualFeasible bool) outcome {
	t.stalled = 0
	switch {
	case cold:
		t.flipBoxed()
		t.perturbCosts()
		if _, others := t.dualInfeasibilities(); others > 0 {
			if result := t.dualPhaseOne(ctx); result != optimal {
				return result
			}
		}
		t.makeDualFeasible()
		t.computePrimal()
	case !dualFeasible && t.makeDualFeasible():
		t.computePrimal()
	}
	return t.dualLoop(ctx)
}

// dualPhaseOne minimises the sum of dual infeasibilities. That is the same problem with each
// finite bound moved to 0 and each infinite one to ±1, in which every basis can be made dual feasible.
func (t *tableau) dualPhaseOne(ctx context.Context) outcome {
	const freeRange = 1000 // brings the free variables into the basis first
	for j := range t.states {
		lower, upper := 0.0, 0.0
		switch {
		case t.lower[j] == -infinity && t.upper[j] == infinity:
			lower, upper = -freeRange, freeRange
		case t.lower[j] == -infinity:
			lower = -1
		case t.upper[j] == infinity:
			upper = 1
		}
		t.lower[j], t.upper[j] = lower, upper
	}
	t.boundsLoaded = false
	t.placeNonbasic()
	t.makeDualFeasible()
	t.computePrimal()
	result := t.dualLoop(ctx)
	t.loadBounds()
	t.computeDual()
	t.placeNonbasic()
	return result
}

func (t *tableau) dualLoop(ctx context.Context) outcome {
	t.rankRows()
	for {
		if result := t.interruption(ctx); result != progressing {
			return result
		}
		result := t.dualStep()
		if result == needsRefactor || result == progressing && t.refactorDue() {
			t.refactor()
			t.computeDual()
			t.makeDualFeasible()
			t.computePrimal()
			t.rankRows()
		} else if result != progressing {
			return result
		}
	}
}

// dualStep makes one pivot of the dual simplex.
func (t *tableau) dualStep() outcome {
	position := t.chooseRow()
	if position == none {
		return t.retryRejected(t.rankRows)
	}
	r := &t.rows[position]
	side, sign, bound := atLower, -1.0, r.lower
	if r.value > r.upper {
		side, sign, bound = atUpper, 1, r.upper
	}
	t.pivotRow = t.pricer.multiply(t.rho, t.pivotRow)
	entering, inRow := t.chooseColumn(sign, r.excess())
	if entering == none {
		if result, settled := t.blockedRow(position, sign); settled {
			return result
		}
		if entering, inRow = t.tinyEntering(sign, r.excess()); entering == none {
			t.rejectPivot(position)
			return progressing
		}
	}
	t.pivotCol = t.factor.SolveEntering(sparse.Column(&t.a, entering, t.pivotCol), t.pivotCol)
	pivot := entryAt(t.pivotCol, position)
	if accepted, next := t.verifyPivot(position, pivot, inRow); !accepted {
		return next
	}

	dualStep := t.reduced[entering] / inRow
	if dualStep*sign < 0 {
		t.shiftCost(entering, 0)
		dualStep = 0
	}
	degenerate := math.Abs(t.reduced[entering]) < tightTolerance
	t.updateReduced(entering, t.basis[position], dualStep)
	t.applyFlips()
	step := (r.value - bound) / pivot
	t.updateWeights(position, pivot)
	t.moveAndRank(step, t.pivotCol)
	t.exchange(position, entering, t.x[entering]+step, pivot, side)
	t.rankRow(position)
	if t.stalls(degenerate) {
		t.perturbCosts()
		t.stalled = -t.m / 4
	}
	return progressing
}

// blockedRow handles a basic variable that nothing can bring within its bounds. That is infeasibility
// if the proof holds, and otherwise a rounding error in the factors or in its value.
func (t *tableau) blockedRow(position int32, sign float64) (result outcome, settled bool) {
	excess := t.rows[position].excess()
	switch {
	case t.proveInfeasible(sign):
		return infeasible, true
	case t.factor.Updates() > 0:
		return needsRefactor, true
	case excess < 100*looseTolerance:
		t.primalTolerance = 2 * excess
		t.rankRows()
		return progressing, true
	}
	return progressing, false
}

// applyFlips moves the variables that the ratio test passed to their other bounds.
func (t *tableau) applyFlips() {
	if len(t.flips) == 0 {
		return
	}
	for _, j := range t.flips {
		before := t.x[j]
		t.place(j, t.states[j]^atUpper)
		t.dense.AddColumn(t.x[j]-before, &t.a, j)
	}
	t.packed = t.factor.Solve(t.dense.Drain(t.packed[:0]), t.packed)
	t.moveAndRank(1, t.packed)
}
