package simplex

import (
	"context"
	"math"

	"intertie/solve/internal/sparse"
)

// primal runs the primal simplex from a primal feasible basis until it is dual feasible.
// Where rounding errors take a variable out of its bounds, it shifts them.
func (t *tableau) primal(ctx context.Context) outcome {
	t.stalled, t.primalPivots = 0, 0
	t.edges.reset(t.states)
	t.rankVariables()
	for {
		if result := t.interruption(ctx); result != progressing {
			return result
		}
		result := t.primalStep()
		if result == needsRefactor || result == progressing && t.refactorDue() {
			t.refactor()
			t.computeDual()
			t.computePrimal()
			t.makePrimalFeasible()
			t.rankVariables()
		} else if result != progressing {
			return result
		}
	}
}

// primalStep makes one pivot, or one bound flip, of the primal simplex.
func (t *tableau) primalStep() outcome {
	entering := t.ranking.best()
	if entering == none {
		return t.retryRejected(t.rankVariables)
	}
	sign := -math.Copysign(1, t.reduced[entering])
	t.pivotCol = t.factor.SolveEntering(sparse.Column(&t.a, entering, t.pivotCol), t.pivotCol)
	span := t.upper[entering] - t.lower[entering]
	position, pivot := t.chooseBlocking(sign, span, zeroPivotTol)
	if position == none && span == infinity {
		switch {
		case t.proveUnbounded(t.ray(entering, sign)):
			return unbounded
		case t.hugeBounds:
			t.admitHugeBounds()
			return optimal // the next round goes on with them
		case t.factor.Updates() > 0:
			return needsRefactor
		case !t.boundsLoaded:
			return optimal // the next round finds a point within the true bounds
		case t.primalTolerance > tightTolerance*t.tolFactor && t.checker.Feasible(t.problem, t.proof.X) != nil:
			t.primalTolerance = tightTolerance * t.tolFactor
			return optimal // the next round finds a point that is feasible enough for a proof
		}
		if position, pivot = t.chooseBlocking(sign, span, zeroPivotTol/1000); position == none {
			return t.ignoreColumn(entering)
		}
	}
	if position == none {
		t.moveBasics(sign * span)
		t.place(entering, t.states[entering]^atUpper)
		t.ranking.drop(entering)
		t.pivots++
		return progressing
	}
	return t.primalPivot(position, entering, sign, pivot)
}

// ignoreColumn raises the tolerance above a reduced cost that is no more than rounding error,
// since nothing blocks its variable and yet it gives no ray.
func (t *tableau) ignoreColumn(j int32) outcome {
	excess := t.dualExcess(j)
	if excess > 100*looseTolerance {
		return failed
	}
	t.dualTolerance = 2 * excess
	t.rankVariables()
	return progressing
}

func (t *tableau) primalPivot(position, entering int32, sign, pivot float64) outcome {
	t.rho = t.factor.SolveLeaving(position, t.rho)
	t.pivotRow = t.pricer.multiply(t.rho, t.pivotRow)
	if accepted, next := t.verifyPivot(entering, pivot, entryAt(t.pivotRow, entering)); !accepted {
		return next
	}
	r, leaving := &t.rows[position], t.basis[position]
	side, bound := atUpper, r.upper
	if sign*pivot > 0 {
		side, bound = atLower, r.lower
	}
	step := (r.value - bound) / pivot
	if step*sign < 0 {
		t.shiftBoundToValue(position, side)
		step = 0
	}
	t.movePrimal(position, step, pivot)
	t.updateReduced(entering, leaving, t.reduced[entering]/pivot)
	t.updateEdges(entering, leaving, pivot)
	t.exchange(position, entering, t.x[entering]+step, pivot, side)
	for _, e := range t.pivotRow {
		t.rankVariable(e.Index)
	}
	t.rankVariable(leaving)
	if t.stalls(math.Abs(step*pivot) < tightTolerance) {
		t.perturbBounds()
		t.stalled = -t.m / 4
	}
	return progressing
}

// shiftBoundToValue lets a variable that is slightly outside a bound leave the basis where it is.
func (t *tableau) shiftBoundToValue(position int32, side state) {
	switch r := &t.rows[position]; {
	case r.lower == r.upper:
		t.shiftBounds(position, r.value, r.value)
	case side == atLower:
		t.shiftBounds(position, r.value, r.upper)
	default:
		t.shiftBounds(position, r.lower, r.value)
	}
}

// chooseBlocking is Harris's ratio test: of the basic variables that the tolerance lets the step reach,
// it returns the one with the largest pivot. It returns none if the entering variable can cross its span.
func (t *tableau) chooseBlocking(sign, span, least float64) (position int32, pivot float64) {
	points, limit := t.breakpoints[:0], span
	for _, e := range t.pivotCol {
		r, size := &t.rows[e.Index], math.Abs(e.Value)
		room := r.upper - r.value
		if sign*e.Value > 0 {
			room = r.value - r.lower
		}
		if room >= limit*size && room > 0 || size <= least {
			continue
		}
		limit = min(limit, max(room+t.primalTolerance, 0)/size)
		points = append(points, breakpoint{variable: e.Index, ratio: room / size, size: e.Value})
	}
	t.breakpoints, position = points, none
	if limit == span {
		return none, 0
	}
	for _, p := range points {
		if p.ratio <= limit && math.Abs(p.size) > math.Abs(pivot) {
			position, pivot = p.variable, p.size
		}
	}
	return position, pivot
}

// moveBasics moves the basic variables by a step of the entering one.
func (t *tableau) moveBasics(step float64) {
	if step == 0 {
		return
	}
	for _, e := range t.pivotCol {
		t.rows[e.Index].value -= step * e.Value
	}
}

// keptWeights is the number of primal pivots in a row through which the dual simplex's weights are
// kept exact. After that many, it is cheaper to find them again when they are next needed.
const keptWeights = 200

// movePrimal moves the basic variables by the step of a pivot.
func (t *tableau) movePrimal(position int32, step, pivot float64) {
	t.moveBasics(step)
	if t.primalPivots++; t.primalPivots < keptWeights {
		t.rows[position].weight = squaredNorm(t.rho)
		t.updateWeights(position, pivot)
	} else if t.primalPivots == keptWeights {
		t.forgetWeights()
	}
}
