package simplex

import (
	"fmt"

	"intertie/model/lp"
)

// answer returns the solution of the unscaled problem for an outcome, if it passes its check.
func (t *tableau) answer(result outcome) (*lp.Solution, error) {
	switch result {
	case stopped:
		return &lp.Solution{Status: lp.Stopped}, nil
	case infeasible, unbounded:
		return t.proof, nil
	case optimal:
		solution := &lp.Solution{Status: lp.Optimal, X: t.point(), Dual: t.duals()}
		return solution, t.checker.Check(t.problem, solution)
	}
	return nil, fmt.Errorf("%w: no sound pivot was left after %d", lp.ErrNumerical, t.pivots)
}

// point returns the unscaled values of the columns.
func (t *tableau) point() []float64 {
	x := make([]float64, t.n)
	copy(x, t.x)
	for position, j := range t.basis {
		if int(j) < t.n {
			x[j] = t.rows[position].value
		}
	}
	unit := 1 / t.scaling.bound
	for j, scale := range t.scaling.col {
		x[j] *= scale * unit
	}
	return x
}

// duals returns the unscaled duals. That of a basic row is exactly zero.
func (t *tableau) duals() []float64 {
	y := make([]float64, t.m)
	unit := 1 / t.scaling.cost
	for i, s := range t.states[t.n:] {
		if s != basic {
			y[i] = t.y[i] * t.scaling.row[i] * unit
		}
	}
	return y
}

// proveInfeasible reports whether sign times rho is a Farkas ray, and keeps it as the proof.
func (t *tableau) proveInfeasible(sign float64) bool {
	t.proof = &lp.Solution{Status: lp.Infeasible, Farkas: make([]float64, t.m)}
	for _, e := range t.rho {
		t.proof.Farkas[e.Index] = sign * e.Value * t.scaling.row[e.Index]
	}
	err := t.checker.Check(t.problem, t.proof)
	return err == nil
}

// ray returns the unscaled direction in which the columns move as a variable enters with pivotCol.
func (t *tableau) ray(entering int32, sign float64) []float64 {
	ray := make([]float64, t.n)
	if int(entering) < t.n {
		ray[entering] = sign * t.scaling.col[entering]
	}
	for _, e := range t.pivotCol {
		if j := t.basis[e.Index]; int(j) < t.n {
			ray[j] = -sign * e.Value * t.scaling.col[j]
		}
	}
	return ray
}

// proveUnbounded reports whether the current point and a ray prove that, and keeps them as the proof.
func (t *tableau) proveUnbounded(ray []float64) bool {
	t.proof = &lp.Solution{Status: lp.Unbounded, X: t.point(), Ray: ray}
	err := t.checker.Check(t.problem, t.proof)
	return err == nil
}
