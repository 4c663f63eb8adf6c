package simplex

import "intertie/solve/internal/sparse"

// minWeight keeps a steepest-edge weight positive under rounding errors and wrong first estimates.
const minWeight = 1e-4

// rankRows scores every basic variable, to start pivoting.
func (t *tableau) rankRows() {
	t.syncPricer()
	t.ranking.reset(t.m)
	for position := range t.rows {
		if t.rows[position].excess() > t.primalTolerance {
			t.rankRow(int32(position))
		}
	}
}

// rankRow scores a basic variable by the steepness of the dual edge along which it would leave.
func (t *tableau) rankRow(position int32) {
	r := &t.rows[position]
	if excess := r.excess(); excess > t.primalTolerance {
		t.ranking.set(position, excess*excess/r.weight)
	} else {
		t.ranking.drop(position)
	}
}

// moveAndRank subtracts a multiple of a vector from the basic variables, and scores them anew.
func (t *tableau) moveAndRank(step float64, direction []sparse.Entry) {
	rows, scores, tolerance := t.rows, t.ranking.levels[0], t.primalTolerance
	for _, e := range direction {
		r := &rows[e.Index]
		r.value -= step * e.Value
		if excess := r.excess(); excess > tolerance {
			t.ranking.set(e.Index, excess*excess/r.weight)
		} else {
			scores[e.Index] = 0
		}
	}
}

// chooseRow returns the position with the steepest edge, and computes its row of B⁻¹. That gives
// its exact weight; if the estimate was too low, another position may be better after all. Each
// retry leaves one more weight exact, so a basis that was set pays only for the weights that matter.
func (t *tableau) chooseRow() int32 {
	const retries, closeEnough = 32, 1.2
	for try := 0; ; try++ {
		position := t.ranking.best()
		if position == none {
			return none
		}
		t.rho = t.factor.SolveLeaving(position, t.rho)
		r := &t.rows[position]
		estimate := r.weight
		r.weight = squaredNorm(t.rho)
		if try == retries || r.weight <= closeEnough*estimate {
			return position
		}
		if t.rankRow(position); t.ranking.best() == position {
			return position
		}
	}
}

// updateWeights updates the weights for a pivot, after Forrest and Goldfarb:
// with k = pivotCol[i] / pivot and tau = B⁻¹ rho,
//
//	weight[i] += k² weight[position] - 2 k tau[i].
func (t *tableau) updateWeights(position int32, pivot float64) {
	rows := t.rows
	weight, twice := rows[position].weight/(pivot*pivot), 2/pivot
	t.tau = t.factor.SolveAt(t.rho, t.pivotCol, t.tau)
	tau := t.tau[:len(t.pivotCol)]
	for k, e := range t.pivotCol {
		r := &rows[e.Index]
		if r.weight += e.Value * (e.Value*weight - twice*tau[k]); r.weight < minWeight {
			r.weight = minWeight
		}
	}
	rows[position].weight = max(weight, minWeight)
}

// forgetWeights sets every weight to 1. That is exact for the basis of logicals, and otherwise tends
// to be too low, which is safe: a variable then looks worth choosing, and that makes its weight exact.
func (t *tableau) forgetWeights() {
	for position := range t.rows {
		t.rows[position].weight = 1
	}
}
