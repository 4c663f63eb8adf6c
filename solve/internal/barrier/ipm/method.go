package ipm

import (
	"context"
	"errors"
	"math"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/cholesky"
	"intertie/solve/internal/sparse"
)

// ErrStalled says that the method came nowhere near an optimum.
var ErrStalled = errors.New("the interior-point method made no progress")

const (
	// optimalityTol is the relative error at which the optimal face can be told.
	optimalityTol = 1e-9
	// acceptableTol is the largest error at which a stalled run's best point is still worth having.
	acceptableTol = 1e-5
	// A run has stalled after this many iterations without a tenth off its error.
	stallIterations, stallIterationsNearEnd = 30, 4
	maxIterations                           = 300
)

// Method is one run on one problem.
type Method struct {
	Iterations int // so far

	*form
	problem *lp.Problem
	workers *parallel.Pool

	at, step, corrector *vectors  // the corrector keeps its z in goal
	rb, rc, ru          []float64 // b - A x, c - Aᵀy - z and u - x - w
	theta               []float64
	goal, right         []float64 // the change wanted in each product x z, and the c of the Newton equations
	measures
}

// measures say how far an iterate is from optimal.
type measures struct {
	mu                         float64 // the mean of the products x z
	primalError, dualError     float64 // the largest residuals
	primalObjective, dualValue float64
}

// New prepares a run. Its only error is that of the context.
func New(ctx context.Context, workers *parallel.Pool, p *lp.Problem) (*Method, error) {
	f, err := newForm(ctx, workers, p)
	return &Method{form: f, problem: p, workers: workers}, err
}

// System returns the planned factorisation, by which to judge what a run would cost.
func (m *Method) System() *cholesky.System { return m.system }

// Run iterates to the optimal face, from near guess if that is not nil. Of the
// reduced costs in guess, only the rows' are read. It calls report after each iteration.
func (m *Method) Run(ctx context.Context, guess *Point, report func(primal, dual, infeasibility float64)) (Point, error) {
	m.allocate()
	if err := m.start(ctx, guess); err != nil {
		return Point{}, err
	}
	best, least := m.newVectors(), math.Inf(1)
	mark, marked := math.Inf(1), 0
	for ; m.Iterations < maxIterations; m.Iterations++ {
		m.measure()
		if m.Iterations > 0 {
			report(m.primalObjective, m.dualValue, max(m.primalError, m.dualError))
		}
		miss := m.relativeError()
		if miss < least && miss < acceptableTol {
			least = miss
			copy(best.x, m.at.x)
			copy(best.y, m.at.y)
			copy(best.z, m.at.z)
		}
		if progress := max(miss, m.mu); progress < 0.9*mark {
			mark, marked = progress, m.Iterations
		}
		idle := m.Iterations - marked
		if !(miss > optimalityTol) || idle >= stallIterations || least < acceptableTol && idle >= stallIterationsNearEnd {
			break
		}
		if err := m.iterate(ctx); err != nil {
			return Point{}, err
		}
	}
	if least > acceptableTol {
		return Point{}, ErrStalled
	}
	return m.point(m.problem, best), nil
}

func (m *Method) allocate() {
	m.at, m.step = m.newVectors(), m.newVectors()
	m.corrector = &vectors{x: make([]float64, len(m.at.x)), y: make([]float64, len(m.b))}
	m.rb, m.ru, m.goal = make([]float64, len(m.b)), make([]float64, m.boxed), make([]float64, len(m.at.x))
	m.rc, m.theta, m.right = make([]float64, len(m.c)), make([]float64, len(m.c)), make([]float64, len(m.c))
}

func (m *Method) pairs() float64 { return float64(max(len(m.at.x)-m.free, 1)) }

// relativeError relies on the problem's scaling, which makes typical values and costs about 1.
// The residuals count for less than the gap, since they are the worst of many and it is a mean.
func (m *Method) relativeError() float64 {
	const residualWeight = 0.01
	size := 1 + math.Abs(m.primalObjective-m.offset)
	gap := max(math.Abs(m.primalObjective-m.dualValue), m.mu*m.pairs()) / size
	return max(gap, residualWeight*m.primalError, residualWeight*m.dualError)
}

// measure computes the residuals.
func (m *Method) measure() {
	parts := append(parallel.Collect(m.workers, len(m.b), m.measureRows), parallel.Collect(m.workers, len(m.c), m.measureColumns)...)
	m.measures = measures{primalObjective: m.offset, dualValue: m.offset}
	for _, part := range parts {
		m.mu += part.mu / m.pairs()
		m.primalObjective += part.primalObjective
		m.dualValue += part.dualValue
		m.primalError, m.dualError = max(m.primalError, part.primalError), max(m.dualError, part.dualError)
	}
}

func (m *Method) measureRows(from, to int) (part measures) {
	for i := from; i < to; i++ {
		m.rb[i] = m.b[i] - sparse.Dot(&m.system.ByRow, i, m.at.x)
		part.primalError = max(part.primalError, math.Abs(m.rb[i])/(1+math.Abs(m.b[i])))
		part.dualValue += m.b[i] * m.at.y[i]
	}
	return part
}

func (m *Method) measureColumns(from, to int) (part measures) {
	x, z, first := m.at.x, m.at.z, m.firstBoxed()
	for j := from; j < to; j++ {
		m.rc[j] = m.c[j] - sparse.Dot(&m.system.A, j, m.at.y) - z[j]
		part.mu += x[j] * z[j]
		part.primalObjective += m.c[j] * x[j]
		if k, w := j-first, j+m.boxed; k >= 0 {
			m.rc[j] += z[w]
			m.ru[k] = m.u[k] - x[j] - x[w]
			part.mu += x[w] * z[w]
			part.dualValue -= m.u[k] * z[w]
			part.primalError = max(part.primalError, math.Abs(m.ru[k])/(1+m.u[k]))
		}
		part.dualError = max(part.dualError, math.Abs(m.rc[j])/(1+math.Abs(m.c[j])))
	}
	return part
}
