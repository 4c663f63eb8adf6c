package simplex

import (
	"fmt"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// mirrored converts between the state of a row's activity and that of its logical, which has the other sign.
func (s state) mirrored() state {
	if s <= atUpper {
		return s ^ atUpper
	}
	return s
}

// status reports a state under bounds that may have changed since it was taken.
func (s state) status(lower, upper float64) lp.BasisStatus {
	switch {
	case s == basic:
		return lp.Basic
	case lower == -infinity && upper == infinity:
		return lp.Free
	case upper < infinity && (s == atUpper || lower == -infinity):
		return lp.AtUpper
	}
	return lp.AtLower
}

func stateOf(status lp.BasisStatus) state {
	switch status {
	case lp.Basic:
		return basic
	case lp.AtLower:
		return atLower
	case lp.AtUpper:
		return atUpper
	}
	return free
}

func (s *solver) Basis() lp.Basis {
	p := s.problem
	b := lp.Basis{Rows: make([]lp.BasisStatus, s.m), Cols: make([]lp.BasisStatus, s.n)}
	for j := range b.Cols {
		b.Cols[j] = s.side(j).status(p.ColLower[j], p.ColUpper[j])
	}
	for i := range b.Rows {
		b.Rows[i] = s.side(s.n+i).mirrored().status(p.RowLower[i], p.RowUpper[i])
	}
	return b
}

// side is the state of a variable, with a fixed one at the bound that its reduced cost presses on.
func (t *tableau) side(j int) state {
	switch {
	case t.states[j] != fixed || !t.matrixLoaded:
		return t.states[j]
	case t.reduced[j] < 0:
		return atUpper
	}
	return atLower
}

func (s *solver) SetBasis(b lp.Basis) error {
	if len(b.Rows) != s.m || len(b.Cols) != s.n {
		return fmt.Errorf("simplex: a basis of %d rows and %d columns does not fit a problem of %d and %d",
			len(b.Rows), len(b.Cols), s.m, s.n)
	}
	same := true
	set := func(j int, to state) {
		same = same && (to == basic) == (s.states[j] == basic)
		s.states[j] = to
	}
	for j, status := range b.Cols {
		set(j, stateOf(status))
	}
	for i, status := range b.Rows {
		set(s.n+i, stateOf(status).mirrored())
	}
	if !same {
		s.listBasis()
	}
	s.cold = false
	return nil
}

// RangeRow moves the row's logical against its bounds if it is basic. Otherwise the logical
// moves with them, and the basic variables follow until one meets a bound.
func (s *solver) RangeRow(row int) (down, up float64) {
	if !s.factored || !s.matrixLoaded {
		s.control = newControl(s.m, s.n, 0)
		s.start()
	}
	down, up = -infinity, infinity
	logical := int32(s.n + row)
	if s.states[logical] == free {
		return down, up
	}
	s.packed = s.factor.Solve(sparse.Column(&s.a, logical, s.packed), s.packed)
	for _, e := range s.packed {
		if math.Abs(e.Value) > 100*sparse.Tiny {
			below, above := s.room(e.Index)
			a, b := -below/e.Value, above/e.Value
			down, up = max(down, min(a, b)), min(up, max(a, b))
		}
	}
	unit := 1 / (s.scaling.row[row] * s.scaling.bound)
	return down * unit, up * unit
}

// room returns how far a basic variable is from each of its true bounds, however large they are.
func (t *tableau) room(position int32) (below, above float64) {
	lower, upper := t.scaledBounds(int(t.basis[position]))
	value := t.rows[position].value
	return max(value-lower, 0), max(upper-value, 0)
}

func (t *tableau) scaledBounds(j int) (lower, upper float64) {
	p := t.problem
	if j < t.n {
		scale := t.scaling.bound / t.scaling.col[j]
		return p.ColLower[j] * scale, p.ColUpper[j] * scale
	}
	scale := t.scaling.bound * t.scaling.row[j-t.n]
	return -p.RowUpper[j-t.n] * scale, -p.RowLower[j-t.n] * scale
}
