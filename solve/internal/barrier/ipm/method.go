package ipm

import (
	"context"
	"errors"
	"math"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

// ErrStalled says that the method came nowhere near an optimum.
var ErrStalled = errors.New("the interior-point method made no progress")

const (
	// optimalityTol is the relative error at which the optimal face can be told.
	optimalityTol = 1e-9
	// acceptableTol is the error from which a run is near its end, and soon content with its best point.
	acceptableTol = 1e-5
	// roughTol is the largest error at which a stalled run's point is a better start for the simplex method than none.
	roughTol = 1e-3
	// A run has stalled after this many iterations without a tenth off its error.
	stallIterations, stallIterationsNearEnd = 30, 4
	// A run diverges once the mean product x z is this many times its least.
	divergence    = 1e4
	maxIterations = 300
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
	regularisation      float64   // primal
	primalLength        float64   // of the last step
	measures
}

// measures say how far an iterate is from optimal.
type measures struct {
	mu                         float64 // the mean of the products x z
	primalError, dualError     float64 // the largest residuals
	drift                      float64 // the largest part of a primal residual that the last step should have removed
	primalObjective, dualValue float64
}

// New prepares a run. Its only error is that of the context.
func New(ctx context.Context, workers *parallel.Pool, p *lp.Problem) (*Method, error) {
	f, err := newForm(ctx, workers, p)
	return &Method{form: f, problem: p, workers: workers, regularisation: leastRegularisation}, err
}

// Flops returns the floating-point operations of one factorisation.
func (m *Method) Flops() float64 { return m.system.Flops() }

// Bytes returns about how much memory Run will take.
func (m *Method) Bytes() int64 {
	const byColumn, byRow = 14, 10 // vectors
	return 8 * (int64(m.system.Entries()) + byColumn*int64(len(m.c)+m.boxed) + byRow*int64(len(m.b)))
}

// Run iterates to the optimal face, from near guess if that is not nil. Of the
// reduced costs in guess, only the rows' are read. It calls report after each iteration.
// With the error of its context it returns the last iterate, if that is nearly feasible.
func (m *Method) Run(ctx context.Context, guess *Point, report func(primal, dual, infeasibility float64)) (Point, error) {
	m.allocate()
	if err := m.start(ctx, guess); err != nil {
		return Point{}, err
	}
	var best Point
	least := math.Inf(1)
	mark, marked, leastMu := math.Inf(1), 0, math.Inf(1)
	for ; m.Iterations < maxIterations; m.Iterations++ {
		m.measure()
		if m.Iterations > 0 {
			report(m.primalObjective, m.dualValue, max(m.primalError, m.dualError))
		}
		miss := m.relativeError()
		if miss < least && miss < acceptableTol {
			least = miss
			m.setPoint(&best, m.problem, m.at)
		}
		if progress := max(miss, m.mu); progress < 0.9*mark {
			mark, marked = progress, m.Iterations
		}
		// Products that grow again are the mark of a problem without an optimum.
		if leastMu = min(leastMu, m.mu); m.mu > divergence*max(leastMu, acceptableTol) && miss > acceptableTol {
			break
		}
		idle := m.Iterations - marked
		if !(miss > optimalityTol) || idle >= stallIterations || least < acceptableTol && idle >= stallIterationsNearEnd {
			break
		}
		if err := m.iterate(ctx); err != nil && m.primalError < acceptableTol {
			m.setPoint(&best, m.problem, m.at)
			return best, err
		} else if err != nil {
			return Point{}, err
		}
	}
	if least > acceptableTol {
		if !(m.relativeError() < roughTol) {
			return Point{}, ErrStalled
		}
		m.setPoint(&best, m.problem, m.at)
	}
	return best, nil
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
		m.drift = max(m.drift, part.drift)
		m.primalError, m.dualError = max(m.primalError, part.primalError), max(m.dualError, part.dualError)
	}
}

func (m *Method) measureRows(from, to int) (part measures) {
	for i := from; i < to; i++ {
		expected, weight := (1-m.primalLength)*m.rb[i], 1/(1+math.Abs(m.b[i]))
		m.rb[i] = m.b[i] - sparse.Dot(&m.system.ByRow, i, m.at.x)
		raise(&part.primalError, m.rb[i]*weight)
		raise(&part.drift, (m.rb[i]-expected)*weight)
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
			raise(&part.primalError, m.ru[k]/(1+m.u[k]))
		}
		raise(&part.dualError, m.rc[j]/(1+math.Abs(m.c[j])))
	}
	return part
}

// raise keeps the largest size. It is much faster than max, and leaves a NaN to show in the objectives.
func raise(largest *float64, v float64) {
	if v = math.Abs(v); v > *largest {
		*largest = v
	}
}
