package simplex

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lu"
	"intertie/solve/internal/sparse"
)

// none stands for a variable or a position that does not exist.
const none = -1

var infinity = math.Inf(1)

// state says where a variable stands.
type state uint8

const (
	atLower state = iota
	atUpper
	free  // nonbasic at zero, with neither bound
	fixed // nonbasic between equal bounds
	basic
)

func (s state) movable() bool { return s <= free }

// directions holds the sign of the move that a variable at a bound can make.
var directions = [8]float64{atLower: 1, atUpper: -1}

func (s state) direction() float64 { return directions[s&7] }

// basicRow holds what a pivot reads and writes of one basic variable.
type basicRow struct {
	value, lower, upper float64
	weight              float64 // the squared norm of its row of B⁻¹, or an estimate
}

// excess returns how far the value is outside its bounds; it is negative inside them.
func (r *basicRow) excess() float64 {
	if below := r.lower - r.value; below > 0 {
		return below
	}
	return r.value - r.upper
}

// tableau is the state of the simplex method on the scaled problem
//
//	minimise cost·x subject to [A I] x = 0, lower ≤ x ≤ upper.
//
// The first n variables are the columns. Variable n+i, row i's logical, is minus its activity.
type tableau struct {
	problem *lp.Problem
	m, n    int
	scaling scaling
	a       lp.Matrix
	pricer  pricer

	// By variable. While a variable is basic its value is in rows, and x holds zero.
	cost, lower, upper, x, reduced []float64
	states                         []state

	// By position in the basis.
	basis []int32
	rows  []basicRow

	y      []float64 // the duals when they were last computed
	factor lu.Factor

	scaled        bool // scaling covers the problem's rows and columns
	matrixLoaded  bool // a is the problem's matrix
	pricerLoaded  bool // pricer holds a
	costsLoaded   bool // cost is the problem's: not edited, perturbed or shifted since
	boundsLoaded  bool // likewise lower and upper
	dualsComputed bool // y and reduced come from cost and the factors, and have not been updated since
	factored      bool // factor holds the basis

	boundLimit float64 // the size from which a scaled bound counts as infinite
	hugeBounds bool    // some bound is that large
	basicCosts bool    // the scale of the costs heeds the basic ones, which proved far below the typical
	checker    certify.Checker

	control
	workspace
}

// workspace holds the vectors of a pivot.
type workspace struct {
	rho      []sparse.Entry // the leaving row of B⁻¹
	pivotRow []sparse.Entry // rhoᵀ [A I], for the variables that can move
	pivotCol []sparse.Entry // B⁻¹ times the entering column
	tau      []float64      // B⁻¹ rho, for the entries of pivotCol
	packed   []sparse.Entry
	dense    sparse.Accumulator // m zeros between uses
	ranking  ranking            // of positions in the dual simplex, of variables in the primal

	breakpoints []breakpoint
	flips       []int32
	edges       edges
	renumbered  []int32
}

// place makes variable j nonbasic at the bound that it prefers, or wherever its bounds allow.
func (t *tableau) place(j int32, preferred state) {
	lower, upper := t.lower[j], t.upper[j]
	switch {
	case lower == upper:
		t.states[j], t.x[j] = fixed, lower
	case upper < infinity && (preferred == atUpper || lower == -infinity):
		t.states[j], t.x[j] = atUpper, upper
	case lower > -infinity:
		t.states[j], t.x[j] = atLower, lower
	default:
		t.states[j], t.x[j] = free, 0
	}
}

// placeNearest makes variable j nonbasic at the bound nearest to a value.
func (t *tableau) placeNearest(j int32, value float64) {
	if t.upper[j]-value < value-t.lower[j] {
		t.place(j, atUpper)
	} else {
		t.place(j, atLower)
	}
}

// dualExcess returns the rate at which moving variable j would lower the objective.
func (t *tableau) dualExcess(j int32) float64 {
	if t.states[j] == free {
		return math.Abs(t.reduced[j])
	}
	return -t.states[j].direction() * t.reduced[j]
}

// exchange brings a variable into the basis, with a given value, at the position whose
// row and column of the tableau were computed last. The one that leaves stays at a bound.
func (t *tableau) exchange(position, entering int32, value, pivot float64, side state) {
	leaving := t.basis[position]
	t.place(leaving, side)
	t.basis[position], t.states[entering], t.x[entering] = entering, basic, 0
	r := &t.rows[position]
	r.value, r.lower, r.upper = value, t.lower[entering], t.upper[entering]
	t.pricer.list(&t.a, entering, false)
	t.pricer.list(&t.a, leaving, t.states[leaving].movable())
	t.factor.Update(position, pivot)
	t.pivots++
	t.dualsComputed = false
}

// updateReduced moves the duals so that the entering variable's reduced cost is zero.
func (t *tableau) updateReduced(entering, leaving int32, step float64) {
	if step != 0 {
		reduced := t.reduced
		for _, e := range t.pivotRow {
			reduced[e.Index] -= step * e.Value
		}
	}
	t.reduced[entering], t.reduced[leaving] = 0, -step
}

// syncPricer lists exactly the variables that can move.
func (t *tableau) syncPricer() {
	if !t.pricerLoaded {
		t.pricer.reset(&t.a, t.n, t.states)
		t.pricerLoaded = true
		return
	}
	for j, s := range t.states {
		if (t.pricer.listed[j] == 1) != s.movable() {
			t.pricer.list(&t.a, int32(j), s.movable())
		}
	}
}

// entryAt returns the value of a packed vector at an index.
func entryAt(v []sparse.Entry, index int32) float64 {
	for _, e := range v {
		if e.Index == index {
			return e.Value
		}
	}
	return 0
}

func squaredNorm(v []sparse.Entry) float64 {
	total := 0.0
	for _, e := range v {
		total += e.Value * e.Value
	}
	return total
}
