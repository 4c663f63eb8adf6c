package simplex

import "intertie/solve/internal/sparse"

// edges holds the primal simplex's steepest-edge weights: the squared length of each nonbasic
// variable's edge, in the space of the variables that were nonbasic at the start, where all are 1.
type edges struct {
	weights   []float64
	reference []bool
}

func (e *edges) reset(states []state) {
	e.weights = sparse.Filled(e.weights, len(states), 1)
	e.reference = sparse.Resize(e.reference, len(states))
	for j, s := range states {
		e.reference[j] = s != basic
	}
}

// updateEdges updates the weights, after Forrest and Goldfarb: with k = pivotRow[j] / pivot,
// and v = B⁻ᵀ times the part of pivotCol that lies in the reference space,
//
//	weight[j] += k² weight[entering] - 2 k v·a[j].
func (t *tableau) updateEdges(entering, leaving int32, pivot float64) {
	weights, reference := t.edges.weights, t.edges.reference
	t.packed = t.packed[:0]
	for _, e := range t.pivotCol {
		if reference[t.basis[e.Index]] {
			t.packed = append(t.packed, e)
		}
	}
	weight := squaredNorm(t.packed)
	if reference[entering] {
		weight++
	}
	t.packed = t.factor.SolveTransposed(t.packed, t.packed)
	v := t.dense.Values
	for _, e := range t.packed {
		v[e.Index] = e.Value
	}
	for _, e := range t.pivotRow {
		k, least := e.Value/pivot, minWeight
		if reference[e.Index] {
			least = 1
		}
		if reference[entering] {
			least += k * k
		}
		weights[e.Index] = max(weights[e.Index]+k*(k*weight-2*sparse.Dot(&t.a, int(e.Index), v)), least)
	}
	weights[leaving] = max(weight/(pivot*pivot), minWeight)
	for _, e := range t.packed {
		v[e.Index] = 0
	}
}

// rankVariables scores every nonbasic variable, to start pivoting.
func (t *tableau) rankVariables() {
	t.syncPricer()
	t.ranking.reset(len(t.states))
	for j := range int32(len(t.states)) {
		t.rankVariable(j)
	}
}

// rankVariable scores a variable by the steepness of the edge along which it would enter.
func (t *tableau) rankVariable(j int32) {
	if excess := t.dualExcess(j); excess > t.dualTolerance {
		t.ranking.set(j, excess*excess/t.edges.weights[j])
	} else {
		t.ranking.drop(j)
	}
}
