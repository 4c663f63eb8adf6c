package simplex

import "math"

// The relative sizes of the random changes that break ties between pivots. Larger ones
// save degenerate pivots, and leave more to clean up.
const (
	costPerturbation  = 1e-5
	boundPerturbation = 1e-6
	// leastCost is added to the size of each cost, so that zero costs are perturbed too.
	leastCost = 0.1
)

// perturbCosts moves the cost of each nonbasic variable a little, away from dual infeasibility.
func (t *tableau) perturbCosts() {
	size := costPerturbation * t.dualTolerance / looseTolerance
	floor := leastCost
	for j, s := range t.states {
		change := s.direction() * size * (floor + math.Abs(t.cost[j])) * (1 + t.uniform())
		t.cost[j] += change
		t.reduced[j] += change
	}
	t.costsLoaded = false
}

// shiftCost changes the cost of a nonbasic variable so as to give it a reduced cost.
func (t *tableau) shiftCost(j int32, reduced float64) {
	t.cost[j] += reduced - t.reduced[j]
	t.reduced[j] = reduced
	t.costsLoaded = false
}

// flipBoxed moves each dual infeasible variable that has two bounds to the other one,
// and reports whether there was any. The basic variables must then be recomputed.
func (t *tableau) flipBoxed() (flipped bool) {
	for j := range int32(len(t.states)) {
		if t.dualExcess(j) > t.dualTolerance && t.boxed(j) {
			t.place(j, t.states[j]^atUpper)
			flipped = true
		}
	}
	return flipped
}

// makeDualFeasible is flipBoxed, but also shifts the costs of the variables that cannot flip.
func (t *tableau) makeDualFeasible() (flipped bool) {
	for j := range int32(len(t.states)) {
		switch {
		case t.dualExcess(j) <= t.dualTolerance:
		case t.boxed(j):
			t.place(j, t.states[j]^atUpper)
			flipped = true
		default:
			t.shiftCost(j, t.states[j].direction()*t.dualTolerance*(1+t.uniform()))
		}
	}
	return flipped
}

// perturbBounds widens the bounds of each basic variable a little.
func (t *tableau) perturbBounds() {
	size := boundPerturbation * t.primalTolerance / looseTolerance
	for position := range t.rows {
		r := &t.rows[position]
		if r.lower < r.upper {
			change := size * (1 + t.uniform())
			t.shiftBounds(int32(position), r.lower-change*(1+math.Abs(r.lower)), r.upper+change*(1+math.Abs(r.upper)))
		}
	}
}

// shiftBounds changes the bounds of a basic variable.
func (t *tableau) shiftBounds(position int32, lower, upper float64) {
	j, r := t.basis[position], &t.rows[position]
	t.lower[j], t.upper[j], r.lower, r.upper = lower, upper, lower, upper
	t.boundsLoaded = false
}

// makePrimalFeasible widens the bounds of the basic variables that are outside them.
func (t *tableau) makePrimalFeasible() {
	for position := range t.rows {
		r := &t.rows[position]
		if r.excess() <= t.primalTolerance {
			continue
		}
		if room := t.primalTolerance * (1 + t.uniform()); r.value < r.lower {
			t.shiftBounds(int32(position), r.value-room, r.upper)
		} else {
			t.shiftBounds(int32(position), r.lower, r.value+room)
		}
	}
}
