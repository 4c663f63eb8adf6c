package simplex

import (
	"context"
	"math"

	"intertie/solve/internal/sparse"
)

const (
	// maxRounds limits how often the dual and the primal simplex may undo each other's feasibility.
	maxRounds = 30
	// strictRounds is the number of rounds after which the tolerances are raised.
	strictRounds = 8
)

// optimise runs the simplex method from the current basis. Each round runs the primal simplex
// if the basis is primal feasible and the dual simplex if not, and then takes back whatever it
// perturbed or shifted. The tolerances are tightened once they are met.
func (t *tableau) optimise(ctx context.Context, cold bool) outcome {
	t.start()
	tight := false
	for round := 0; round < maxRounds; round++ {
		outside := t.primalInfeasibilities()
		boxed, others := t.dualInfeasibilities()
		var result outcome
		switch {
		case outside > 0, cold && boxed > 0 && others == 0:
			result = t.dual(ctx, cold, boxed+others == 0)
		case boxed+others > 0:
			result = t.primal(ctx)
		case t.beyondHugeBound():
			t.admitHugeBounds()
			result = optimal
		case !tight:
			t.tighten(round == 0)
			tight = true
			continue
		default:
			return optimal
		}
		if result != optimal {
			return result
		}
		cold = false
		t.restore()
		if round >= strictRounds {
			t.primalTolerance, t.dualTolerance = 2*t.primalTolerance, 2*t.dualTolerance
		}
	}
	return failed
}

// start computes the basic solution for the problem's own costs and bounds.
func (t *tableau) start() {
	t.prepare()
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
		t.dualsComputed = false
	}
	if !t.dualsComputed {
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
			t.x[j] = 0
			continue
		}
		if s > atUpper && t.reduced[j] < 0 {
			s = atUpper
		}
		t.place(int32(j), s)
	}
}

// restore takes back perturbations and shifts, and clears the basic solution of the errors of updating it.
func (t *tableau) restore() {
	if !t.costsLoaded {
		t.loadCosts()
	}
	if !t.dualsComputed {
		t.computeDual()
	}
	if !t.boundsLoaded {
		t.loadBounds()
		t.placeNonbasic()
		t.computePrimal()
	}
	t.refinePrimal()
}

// tighten lowers the tolerances as far as the accuracy of the basic solution allows,
// and puts the values that are a rounding error away from a bound on it.
func (t *tableau) tighten(refine bool) {
	if refine {
		t.refinePrimal()
	}
	var values, duals magnitudes
	for position := range t.rows {
		r := &t.rows[position]
		if math.Abs(r.value-r.lower) < 4*sparse.Tiny {
			r.value = r.lower
		} else if math.Abs(r.value-r.upper) < 4*sparse.Tiny {
			r.value = r.upper
		}
		values.add(r.value)
		duals.add(t.y[position])
	}
	t.primalTolerance = min(t.primalTolerance, values.tolerance(t.tolFactor))
	t.dualTolerance = min(t.dualTolerance, duals.tolerance(t.tolFactor))
}
