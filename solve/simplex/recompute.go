package simplex

import (
	"intertie/solve/internal/sparse"
)

// refactor factorises the basis afresh, replacing dependent columns by logicals.
func (t *tableau) refactor() {
	repairs := t.factor.Build(&t.a, t.basis, t.threshold)
	for _, r := range repairs {
		t.placeNearest(t.basis[r.Position], t.rows[r.Position].value)
	}
	for _, r := range repairs {
		j := int32(t.n) + r.Row
		t.basis[r.Position], t.states[j], t.x[j] = j, basic, 0
		t.rows[r.Position] = basicRow{weight: 1}
	}
	if len(repairs) > 0 && t.pivots > 0 {
		t.takeCare()
	}
	t.factored = true
}

// worn reports whether it is time to refactor.
func (t *tableau) worn() bool {
	return t.factor.Updates() >= t.updateLimit || t.factor.Worn(4*len(t.a.Entries)+8*len(t.x))
}

// computePrimal solves B x = -N x for the basic variables.
func (t *tableau) computePrimal() {
	for position, j := range t.basis {
		r := &t.rows[position]
		r.value, r.lower, r.upper = 0, t.lower[j], t.upper[j]
	}
	t.refinePrimal()
}

// refinePrimal corrects the basic variables for the residual of [A I] x = 0.
func (t *tableau) refinePrimal() {
	residual := t.dense.Values
	subtract := func(j int32, value float64) {
		for _, e := range t.a.Column(j) {
			residual[e.Index] -= value * e.Value
		}
	}
	for j, value := range t.x {
		if value != 0 {
			subtract(int32(j), value)
		}
	}
	for position, j := range t.basis {
		if value := t.rows[position].value; value != 0 {
			subtract(j, value)
		}
	}
	t.packed = t.factor.Solve(t.dense.DrainAll(t.packed[:0]), t.packed)
	for _, e := range t.packed {
		t.rows[e.Index].value += e.Value
	}
}

// computeDual solves Bᵀy = cost for the duals, and computes the reduced costs.
func (t *tableau) computeDual() {
	clear(t.y)
	t.correctDuals(t.cost)
}

// refineDual corrects the duals for the reduced costs that they leave to the basic variables.
func (t *tableau) refineDual() {
	for _, j := range t.basis {
		t.reduced[j] = t.cost[j] - dot(t.a.Column(j), t.y)
	}
	t.correctDuals(t.reduced)
}

func (t *tableau) correctDuals(residual []float64) {
	t.packed = t.packed[:0]
	for position, j := range t.basis {
		if residual[j] != 0 {
			t.packed = append(t.packed, sparse.Entry{Index: int32(position), Value: residual[j]})
		}
	}
	t.packed = t.factor.SolveTransposed(t.packed, t.packed)
	for _, e := range t.packed {
		t.y[e.Index] += e.Value
	}
	for j, s := range t.states {
		if s == basic {
			t.reduced[j] = 0
		} else {
			t.reduced[j] = t.cost[j] - dot(t.a.Column(int32(j)), t.y)
		}
	}
}

func dot(v []sparse.Entry, dense []float64) float64 {
	total := 0.0
	for _, e := range v {
		total += e.Value * dense[e.Index]
	}
	return total
}

// primalInfeasibilities counts the basic variables outside their bounds.
func (t *tableau) primalInfeasibilities() (count int) {
	for position := range t.rows {
		if t.rows[position].excess() > t.primalTolerance {
			count++
		}
	}
	return count
}

// dualInfeasibilities counts the nonbasic variables whose move would lower the objective:
// those with two bounds, which a flip can mend, and the others.
func (t *tableau) dualInfeasibilities() (boxed, others int) {
	for j := range int32(len(t.states)) {
		switch {
		case t.dualExcess(j) <= t.dualTolerance:
		case t.boxed(j):
			boxed++
		default:
			others++
		}
	}
	return boxed, others
}

func (t *tableau) boxed(j int32) bool { return t.upper[j]-t.lower[j] < infinity }
