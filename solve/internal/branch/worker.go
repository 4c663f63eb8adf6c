package branch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"intertie/model/lp"
)

// relaxation is the LP's answer within a box. Its status is Optimal or Infeasible.
type relaxation struct {
	*lp.Solution
	box     box
	values  []float64 // of the integers
	basis   lp.Basis
	changes []statusChange
}

// statusChange is where a basis differs from the first. Open nodes are many, and their bases much alike.
type statusChange struct {
	place  int32 // rows come first, then columns
	status lp.BasisStatus
}

// worker holds one solver, which it loads when it is first needed.
type worker struct {
	engine    lp.Engine
	problem   *lp.Problem
	reference lp.Basis
	solver    lp.Solver
	at        []statusChange // the solver's basis
	known     bool           // whether at is up to date
}

// solve is the first worker's, and counts the work.
func (s *search) solve(ctx context.Context, b box, from []statusChange) (*relaxation, error) {
	r, err := s.workers[0].solve(ctx, b, from)
	s.count(r)
	return r, err
}

func (s *search) count(r *relaxation) {
	if r != nil {
		s.Nodes, s.Pivots = s.Nodes+1, s.Pivots+r.Iterations
	}
}

// solve solves the LP within a box from a basis, and from nothing if that leads to a numerical fault.
func (w *worker) solve(ctx context.Context, b box, from []statusChange) (*relaxation, error) {
	solution, err := w.attempt(ctx, b, from, true)
	if errors.Is(err, lp.ErrNumerical) {
		w.close()
		solution, err = w.attempt(ctx, b, nil, false)
	}
	w.known = false
	switch {
	case err != nil:
		return nil, err
	case solution.Status == lp.Stopped:
		<-ctx.Done() // an engine's own clock may run a moment ahead of the context's
		return nil, ctx.Err()
	case solution.Status == lp.Unbounded:
		return nil, fmt.Errorf("branch and bound: %w: a node of a bounded LP is unbounded", lp.ErrNumerical)
	case solution.Status == lp.Infeasible:
		return &relaxation{Solution: solution}, nil
	}
	r := &relaxation{Solution: solution, box: b, values: make([]float64, len(b.lower)), basis: w.solver.Basis()}
	for k, j := range w.problem.Integers {
		r.values[k] = min(max(solution.X[j], b.lower[k]), b.upper[k])
	}
	r.changes = w.compress(r.basis)
	w.at, w.known = r.changes, true
	return r, nil
}

func (w *worker) attempt(ctx context.Context, b box, from []statusChange, warm bool) (*lp.Solution, error) {
	if w.solver == nil {
		solver, err := w.engine.Load(w.problem)
		if err != nil {
			return nil, err
		}
		w.solver = solver
	}
	for k, j := range w.problem.Integers {
		w.solver.SetColBounds(j, b.lower[k], b.upper[k])
	}
	if warm && (!w.known || !slices.Equal(from, w.at)) { // the same basis keeps its factors
		if err := w.solver.SetBasis(w.expand(from)); err != nil {
			return nil, err
		}
	}
	return w.solver.Solve(ctx)
}

func (w *worker) compress(b lp.Basis) (changes []statusChange) {
	for i, status := range b.Rows {
		if status != w.reference.Rows[i] {
			changes = append(changes, statusChange{int32(i), status})
		}
	}
	for j, status := range b.Cols {
		if status != w.reference.Cols[j] {
			changes = append(changes, statusChange{int32(len(b.Rows) + j), status})
		}
	}
	return changes
}

func (w *worker) expand(changes []statusChange) lp.Basis {
	all, rows := slices.Concat(w.reference.Rows, w.reference.Cols), len(w.reference.Rows)
	for _, c := range changes {
		all[c.place] = c.status
	}
	return lp.Basis{Rows: all[:rows], Cols: all[rows:]}
}

func (w *worker) close() {
	if w.solver != nil {
		w.solver.Close()
		w.solver = nil
	}
}
