package recourse

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
)

// Request asks for a solve.
type Request struct {
	At []float64 // s
	// From is where a solver that has no basis of its own starts. It may be empty.
	From lp.Basis
}

// Reply is the outcome of one solve.
type Reply struct {
	Status lp.Status
	// Value is f(s) and X the plan, if Optimal.
	Value float64
	X     Packed
	// Cut touches f at s, or excludes s if Infeasible. It is nil if Unbounded.
	Cut    *Cut
	Basis  lp.Basis
	Pivots int
}

// Oracle solves a block, each time from its last basis. It belongs to one goroutine at a time, and must be closed after use.
type Oracle interface {
	Solve(context.Context, Request) (Reply, error)
	Close()
}

// Solver is the Oracle of this process.
type Solver struct {
	block  *Block
	engine lp.Engine
	solver lp.Solver
	bounds *bounds
	dual   []float64
	cold   bool // it has no basis yet
}

// NewSolver returns a solver, which must be closed after use.
func NewSolver(engine lp.Engine, b *Block) *Solver { return &Solver{block: b, engine: engine} }

func (r *Solver) load(from lp.Basis) (err error) {
	b := r.block
	if r.solver, err = r.engine.Load(b.LP); err != nil {
		return err
	}
	r.bounds, r.dual = b.newBounds(), make([]float64, b.rows())
	if r.cold = len(from.Cols) == 0; r.cold {
		return nil
	}
	return r.solver.SetBasis(from)
}

// Solve solves the block. It returns ctx's error if it is stopped.
func (r *Solver) Solve(ctx context.Context, request Request) (Reply, error) {
	if r.solver == nil {
		if err := r.load(request.From); err != nil {
			return Reply{}, err
		}
	}
	b, v, s := r.block, r.bounds, request.At
	v.set(b, s)
	if j := r.uncross(s); j >= 0 {
		return Reply{Status: lp.Infeasible, Cut: r.crossed(j, s), Basis: request.From}, nil
	}
	for i, lower := range b.LP.RowLower {
		r.solver.SetRowBounds(i, lower-v.shift[i], b.LP.RowUpper[i]-v.shift[i])
	}
	for j, lower := range v.lower {
		r.solver.SetColBounds(j, lower, v.upper[j])
	}
	staged := 0
	if r.cold {
		var err error
		if staged, err = r.startByStages(ctx); err != nil {
			return Reply{}, err
		}
	}
	r.cold = false
	solution, err := r.solver.Solve(ctx)
	if err != nil {
		return Reply{}, err
	}
	reply := Reply{Status: solution.Status, Basis: r.solver.Basis(), Pivots: staged + solution.Iterations}
	switch solution.Status {
	case lp.Stopped:
		if err = ctx.Err(); err == nil {
			err = context.DeadlineExceeded // an engine's own clock may run ahead of the context's
		}
	case lp.Infeasible:
		reply.Cut = r.infeasible(solution.Farkas, s)
	case lp.Optimal:
		copy(r.dual, solution.Dual)
		v.complete(b, r.dual, b.reducedCosts(solution.Dual, false))
		slope := b.slope(r.dual)
		reply.Value, reply.X = solution.Objective, Pack(solution.X)
		reply.Cut = &Cut{Constant: reply.Value - floats.Dot(slope, s), Slope: slope, Dual: Pack(solution.Dual), At: slices.Clone(s)}
	}
	return reply, err
}

// crossingTol is the share of the size of their terms by which a column's bounds may cross through rounding error in the links.
const crossingTol = 1e-10

// uncross makes bounds equal that cross only by rounding error. It returns the column whose bounds cross most beyond that, or -1.
func (r *Solver) uncross(s []float64) (worst int) {
	b, v, most := r.block, r.bounds, 0.0
	sizes := sync.OnceValue(func() []float64 { return b.linkSizes(s)[b.LP.NumRows():] })
	size := func(bound float64, by int32) float64 {
		if by == own {
			return math.Abs(bound)
		}
		return math.Abs(bound) + sizes()[by]/math.Abs(b.Limits[by].Coef)
	}
	worst = -1
	for j, lower := range v.lower {
		switch excess := lower - v.upper[j]; {
		case excess <= 0:
		case excess > crossingTol*(size(lower, v.lowerBy[j])+size(v.upper[j], v.upperBy[j])):
			if excess > most {
				worst, most = j, excess
			}
		case v.lowerBy[j] == own:
			v.upper[j] = lower
		default:
			v.lower[j] = v.upper[j]
		}
	}
	return worst
}

// crossed returns the feasibility cut which says that a column's lower bound is at most its upper.
func (r *Solver) crossed(j int, s []float64) *Cut {
	b, v := r.block, r.bounds
	clear(r.dual)
	limits := r.dual[b.LP.NumRows():]
	if by := v.lowerBy[j]; by != own {
		limits[by] += 1 / b.Limits[by].Coef
	}
	if by := v.upperBy[j]; by != own {
		limits[by] -= 1 / b.Limits[by].Coef
	}
	return r.feasibilityCut(v.lower[j]-v.upper[j], s)
}

// infeasible returns the feasibility cut of the engine's Farkas ray.
func (r *Solver) infeasible(farkas, s []float64) *Cut {
	b, v, shortfall := r.block, r.bounds, 0.0
	add := func(weight, lower, upper float64) {
		if weight < 0 {
			lower = upper
		}
		if weight != 0 && !math.IsInf(lower, 0) { // the engine has checked that a weight on no bound is rounding error
			shortfall += weight * lower
		}
	}
	for i, y := range farkas {
		add(y, b.LP.RowLower[i]-v.shift[i], b.LP.RowUpper[i]-v.shift[i])
	}
	reduced := b.reducedCosts(farkas, true)
	for j, d := range reduced {
		add(d, v.lower[j], v.upper[j])
	}
	copy(r.dual, farkas)
	v.complete(b, r.dual, reduced)
	return r.feasibilityCut(shortfall, s)
}

func (r *Solver) feasibilityCut(shortfall float64, s []float64) *Cut {
	slope := r.block.slope(r.dual)
	return &Cut{Feasibility: true, Constant: shortfall - floats.Dot(slope, s), Slope: slope, Dual: Pack(r.dual)}
}

// Close frees the engine's solver.
func (r *Solver) Close() {
	if r.solver != nil {
		r.solver.Close()
		r.solver = nil
	}
}
