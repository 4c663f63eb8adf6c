package simplex

import (
	"math"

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
	}
	if len(repairs) > 0 {
		t.forgetWeights()
		if t.pivots > 0 {
			t.raiseThreshold()
		}
	}
	t.factored = true
}

// refactorDue reports whether new factors would pay for themselves.
func (t *tableau) refactorDue() bool {
	return t.factor.Updates() >= t.updateLimit || t.factor.RefactorDue(4*len(t.a.Index)+16*len(t.x))
}

// computePrimal solves B x = -N x for the basic variables.
func (t *tableau) computePrimal() {
	for position, j := range t.basis {
		r := &t.rows[position]
		r.value, r.lower, r.upper = 0, t.lower[j], t.upper[j]
	}
	t.gatherResidual()
	t.correctPrimal()
}

// refinePrimal corrects the basic variables for the residual of [A I] x = 0.
func (t *tableau) refinePrimal() {
	for position, j := range t.basis {
		t.x[j] = t.rows[position].value
	}
	t.gatherResidual()
	for _, j := range t.basis {
		t.x[j] = 0
	}
	t.correctPrimal()
}

// gatherResidual sets dense to -[A I] x.
func (t *tableau) gatherResidual() {
	residual := t.dense.Values
	for i, value := range t.x[t.n:] {
		residual[i] = -value
	}
	for j, value := range t.x[:t.n] {
		if value != 0 {
			rows, values := t.a.Column(j)
			for k, i := range rows {
				residual[i] -= value * values[k]
			}
		}
	}
}

func (t *tableau) correctPrimal() {
	t.packed = t.factor.Solve(t.dense.DrainAll(t.packed[:0]), t.packed)
	for _, e := range t.packed {
		t.rows[e.Index].value += e.Value
	}
}

// computeDual solves Bᵀy = cost for the duals, and computes the reduced costs. Those of the
// basic variables should be zero; if they are not nearly so, it corrects the duals once.
func (t *tableau) computeDual() {
	const refineTol = tightTolerance / 1000
	clear(t.y)
	t.gatherBasic(t.cost)
	t.correctDuals()
	if t.gatherBasic(t.reduced) > refineTol*t.tolFactor {
		t.correctDuals()
	}
	for _, j := range t.basis {
		t.reduced[j] = 0
	}
	t.dropDualNoise()
	t.dualsComputed = true
}

// dropDualNoise zeroes the reduced costs of the wrong sign that are only the rounding error of their own
// terms. With a huge penalty among the duals, that error is above any tolerance that suits the other costs.
func (t *tableau) dropDualNoise() {
	const cancellationTol = 20 * roundoffTol
	for j := range int32(t.n) {
		excess := t.dualExcess(j)
		if excess <= tightTolerance {
			continue
		}
		size := 0.0
		rows, values := t.a.Column(int(j))
		for k, i := range rows {
			size += math.Abs(values[k] * t.y[i])
		}
		if excess <= cancellationTol*size {
			t.reduced[j] = 0
		}
	}
}

// gatherBasic packs the basic variables' entries of v by position, and returns the size of the largest.
func (t *tableau) gatherBasic(v []float64) (largest float64) {
	packed, count := sparse.Resize(t.packed[:0], t.m), 0
	for position, j := range t.basis {
		packed[count] = sparse.Entry{Index: int32(position), Value: v[j]}
		count += sparse.Significant(v[j])
		if size := math.Abs(v[j]); size > largest {
			largest = size
		}
	}
	t.packed = packed[:count]
	return largest
}

func (t *tableau) correctDuals() {
	t.packed = t.factor.SolveTransposed(t.packed, t.packed)
	for _, e := range t.packed {
		t.y[e.Index] += e.Value
	}
	for j := range t.n {
		t.reduced[j] = t.cost[j] - sparse.Dot(&t.a, j, t.y)
	}
	for i, y := range t.y {
		t.reduced[t.n+i] = t.cost[t.n+i] - y
	}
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
