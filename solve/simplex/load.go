package simplex

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// hugeBound is the scaled size beyond which a bound is first taken for infinity, because a variable
// that visited it would wipe out the digits of the others. Such bounds are admitted once one matters.
const hugeBound = 1e9

// newTableau starts at the basis of logicals. It keeps p, and reads it at each solve.
func newTableau(p *lp.Problem) *tableau {
	t := &tableau{problem: p, m: p.NumRows(), n: p.NumCols(), boundLimit: hugeBound}
	t.resetBasis()
	return t
}

// resetBasis makes the logicals basic, and puts each column at its bound nearest to zero.
func (t *tableau) resetBasis() {
	t.states = sparse.Filled(t.states, t.n+t.m, basic)
	for j := range t.n {
		t.states[j] = startingSide(t.problem.ColLower[j], t.problem.ColUpper[j])
	}
	t.listBasis()
}

func startingSide(lower, upper float64) state {
	if upper < -lower {
		return atUpper
	}
	return atLower
}

// listBasis gives positions to the basic variables, however many there are, and starts their weights at 1.
func (t *tableau) listBasis() {
	t.basis = slices.Grow(t.basis[:0], t.m)
	for j := len(t.states) - 1; j >= 0; j-- {
		if t.states[j] == basic {
			t.basis = append(t.basis, int32(j))
		}
	}
	slices.Reverse(t.basis)
	t.rows = sparse.Filled(t.rows, len(t.basis), basicRow{weight: 1})
	t.factored = false
}

// rescale fits the scaling to the matrix as it now is.
func (t *tableau) rescale(steps method) {
	t.scaling.fit(t.problem, steps)
	t.scaled, t.matrixLoaded, t.factored = true, false, false
	t.forgetWeights()
}

// prepare brings the scaled matrix and the scales up to date with the problem.
func (t *tableau) prepare() {
	if !t.scaled || 4*t.scaling.added > t.m+t.n {
		t.rescale(defaultScaling)
	}
	if !t.matrixLoaded {
		t.loadMatrix()
		t.costsLoaded, t.boundsLoaded = false, false
	}
	if !t.costsLoaded && t.basicCosts {
		t.scaling.fitCosts(t.problem, t.basis)
	} else if !t.costsLoaded {
		t.scaling.fitCosts(t.problem, nil)
	}
	if !t.boundsLoaded {
		t.scaling.fitBounds(t.problem)
	}
}

func (t *tableau) loadMatrix() {
	p, a := t.problem, &t.a
	a.Start = append(slices.Grow(a.Start[:0], t.n+t.m+1), 0)
	a.Index, a.Value = slices.Grow(a.Index[:0], len(p.A.Index)+t.m), slices.Grow(a.Value[:0], len(p.A.Index)+t.m)
	for j, scale := range t.scaling.col {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			if values[k] != 0 {
				a.Index, a.Value = append(a.Index, i), append(a.Value, values[k]*scale*t.scaling.row[i])
			}
		}
		a.Start = append(a.Start, int32(len(a.Index)))
	}
	for i := range int32(t.m) {
		sparse.AppendColumn(a, []int32{i}, []float64{1})
	}
	for _, v := range []*[]float64{&t.cost, &t.lower, &t.upper, &t.x, &t.reduced} {
		*v = sparse.Zeroed(*v, t.n+t.m)
	}
	t.y = sparse.Zeroed(t.y, t.m)
	t.dense.Reset(t.m)
	t.matrixLoaded, t.pricerLoaded = true, false
}

func (t *tableau) loadCosts() {
	for j, c := range t.problem.Cost {
		t.cost[j] = c * t.scaling.col[j] * t.scaling.cost
	}
	clear(t.cost[t.n:])
	t.costsLoaded, t.dualsComputed = true, false
}

func (t *tableau) loadBounds() {
	p := t.problem
	t.hugeBounds = false
	for j, scale := range t.scaling.col {
		scale = t.scaling.bound / scale
		t.setBounds(j, p.ColLower[j]*scale, p.ColUpper[j]*scale)
	}
	for i, scale := range t.scaling.row {
		scale *= t.scaling.bound
		t.setBounds(t.n+i, -p.RowUpper[i]*scale, -p.RowLower[i]*scale)
	}
	t.boundsLoaded = true
}

func (t *tableau) setBounds(j int, lower, upper float64) {
	if lower < -t.boundLimit && lower > -infinity && upper > lower/2 {
		lower, t.hugeBounds = -infinity, true
	}
	if upper > t.boundLimit && upper < infinity && lower < upper/2 {
		upper, t.hugeBounds = infinity, true
	}
	t.lower[j], t.upper[j] = lower, upper
}

// beyondHugeBound reports whether a basic variable has passed a bound that was taken for infinity.
func (t *tableau) beyondHugeBound() bool {
	if !t.hugeBounds {
		return false
	}
	for position, r := range t.rows {
		if math.Abs(r.value) > t.boundLimit {
			if lower, upper := t.scaledBounds(int(t.basis[position])); r.value < lower || r.value > upper {
				return true
			}
		}
	}
	return false
}

// admitHugeBounds takes every bound at its word from the next round on.
func (t *tableau) admitHugeBounds() { t.boundLimit, t.boundsLoaded = infinity, false }

// completeBasis makes a basis of too many or too few variables square: it keeps a largest
// independent set of them, and adds logicals.
func (t *tableau) completeBasis() {
	dependent, uncovered := t.factor.SelectBasis(&t.a, t.m, t.basis, t.threshold)
	for _, position := range dependent {
		j := t.basis[position]
		t.states[j] = startingSide(t.lower[j], t.upper[j])
	}
	for _, i := range uncovered {
		t.states[t.n+int(i)] = basic
	}
	t.listBasis()
}
