package clp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lpedit"
)

// New loads Clp from libraryPath. An empty path means the one in the environment
// variable INTERTIE_CLP_LIBRARY, or else the system's usual names.
func New(libraryPath string) (lp.Engine, error) {
	l, err := findLibrary(libraryPath)
	if err != nil {
		return nil, err
	}
	return engine{l}, nil
}

type engine struct{ lib *library }

func (engine) Name() string { return "clp" }

func (e engine) Load(p *lp.Problem) (lp.Solver, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return &solver{lib: e.lib, p: p.Clone(), basis: slackBasis(p), pivotLimit: math.MaxInt}, nil
}

type solver struct {
	lib        *library
	p          *lp.Problem
	basis      lp.Basis
	warm       bool      // whether the basis was set or found
	x          []float64 // the last optimum, for ranging
	checker    certify.Checker
	pivots     int // of the current solve
	pivotLimit int
}

// LimitPivots makes each later solve stop after about n pivots. 0 lifts the limit.
func (s *solver) LimitPivots(n int) { s.pivotLimit = cmp.Or(n, math.MaxInt) }

func slackBasis(p *lp.Problem) lp.Basis {
	return lp.Basis{Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, p.NumRows()), Cols: make([]lp.BasisStatus, p.NumCols())}
}

func (s *solver) SetRowBounds(row int, lower, upper float64) {
	s.p.RowLower[row], s.p.RowUpper[row] = lower, upper
}

func (s *solver) SetColBounds(col int, lower, upper float64) {
	s.p.ColLower[col], s.p.ColUpper[col] = lower, upper
}

func (s *solver) SetCost(col int, cost float64) { s.p.Cost[col] = cost }

func (s *solver) AddRows(rows []lp.Row) {
	lpedit.AddRows(s.p, rows)
	s.basis.Rows = append(s.basis.Rows, slices.Repeat([]lp.BasisStatus{lp.Basic}, len(rows))...)
	s.matrixChanged()
}

func (s *solver) AddCols(cols []lp.Col) {
	lpedit.AddCols(s.p, cols)
	s.basis.Cols = append(s.basis.Cols, make([]lp.BasisStatus, len(cols))...)
	s.matrixChanged()
}

func (s *solver) DeleteRows(rows []int) {
	lpedit.DeleteRows(s.p, rows)
	s.basis.Rows = lpedit.Delete(s.basis.Rows, rows)
	s.matrixChanged()
}

func (s *solver) DeleteCols(cols []int) {
	lpedit.DeleteCols(s.p, cols)
	s.basis.Cols = lpedit.Delete(s.basis.Cols, cols)
	s.matrixChanged()
}

func (s *solver) matrixChanged() {
	s.checker.Reset()
	s.x = nil
}

func (s *solver) Basis() lp.Basis {
	return lp.Basis{Rows: placed(s.basis.Rows, s.p.RowLower, s.p.RowUpper), Cols: placed(s.basis.Cols, s.p.ColLower, s.p.ColUpper)}
}

// placed returns a copy of statuses in which none names a bound that is missing.
func placed(statuses []lp.BasisStatus, lower, upper []float64) []lp.BasisStatus {
	result := make([]lp.BasisStatus, len(statuses))
	for k, status := range statuses {
		hasLower, hasUpper := !math.IsInf(lower[k], 0), !math.IsInf(upper[k], 0)
		switch {
		case status == lp.Basic:
			result[k] = lp.Basic
		case hasUpper && (status == lp.AtUpper || !hasLower):
			result[k] = lp.AtUpper
		case !hasLower:
			result[k] = lp.Free
		}
	}
	return result
}

func (s *solver) SetBasis(b lp.Basis) error {
	if len(b.Rows) != s.p.NumRows() || len(b.Cols) != s.p.NumCols() {
		return fmt.Errorf("clp: a basis of %d rows and %d columns does not fit %d and %d", len(b.Rows), len(b.Cols), s.p.NumRows(), s.p.NumCols())
	}
	s.basis, s.warm, s.x = lp.Basis{Rows: slices.Clone(b.Rows), Cols: slices.Clone(b.Cols)}, true, nil
	return nil
}

func (s *solver) Close() {}
