package qp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/parallel"
	"intertie/solve/internal/barrier/cholesky"
)

const (
	mostIterations = 60
	// The method stops at the first accuracy, and accepts the second if it gets no further.
	wanted, acceptable = 1e-10, 1e-5
	// The regularisations keep the equations regular with free columns and dependent
	// rows. They bend the steps, not the point to which the steps lead.
	primalRegularisation, dualRegularisation = 1e-7, 1e-10
	// toBoundary is how much of the way to the nearest bound a step may go.
	toBoundary = 0.995
)

// vectors is a point or a step: the columns, the row duals, and each bound's slack and multiplier.
type vectors struct{ x, y, slack, z []float64 }

// method is the state of the interior-point iterations.
type method struct {
	*standard
	vectors
	system *cholesky.System
	// The residuals b - A x and c + H x - Aᵀy, the latter without the bounds' multipliers.
	primal, gradient []float64
}

func (q *standard) solve(ctx context.Context) (x, y []float64, err error) {
	byRow := q.a.Transpose(len(q.b))
	system, err := cholesky.Analyse(ctx, parallel.New(1), &byRow, len(q.c))
	if err != nil {
		return nil, nil, err
	}
	renumbered := *q
	renumbered.a, renumbered.b = system.A, system.ToNodes(q.b)
	m := &method{standard: &renumbered, system: system, vectors: vectors{x: q.start, y: make([]float64, system.Nodes())}}
	for _, b := range q.bounds {
		slack := b.sign * (m.x[b.col] - b.value)
		m.slack, m.z = append(m.slack, slack), append(m.z, 1/max(slack, 1))
	}
	best := math.Inf(1)
	for range mostIterations {
		distance := m.measure()
		if distance < best {
			best, x, y = distance, slices.Clone(m.x), slices.Clone(m.y)
		}
		if converged, diverging := best < wanted, !(distance < 1e4*best); converged || diverging {
			break
		}
		if err := m.iterate(ctx); err != nil {
			return nil, nil, err
		}
	}
	if best > acceptable {
		return nil, nil, ErrStalled
	}
	return x, system.ToRows(y), nil
}

// measure sets the residuals, and returns the largest error in the conditions of optimality.
func (m *method) measure() float64 {
	m.primal, m.gradient = slices.Clone(m.b), make([]float64, len(m.c))
	for j, x := range m.x {
		m.gradient[j] = m.c[j] + m.h[j]*x
		rows, values := m.a.Column(j)
		for e, i := range rows {
			m.primal[i] -= values[e] * x
			m.gradient[j] -= values[e] * m.y[i]
		}
	}
	dual := slices.Clone(m.gradient)
	for k, b := range m.bounds {
		dual[b.col] -= b.sign * m.z[k]
	}
	size := func(v []float64) float64 { return floats.Norm(v, math.Inf(1)) }
	return max(size(m.primal)/(1+size(m.x)), size(dual)/(1+size(m.y)), m.complementarity(nil, 0))
}

// complementarity returns the mean of slack × multiplier after a step, if there is one.
func (m *method) complementarity(step *vectors, length float64) float64 {
	total := 0.0
	for k, slack := range m.slack {
		z := m.z[k]
		if step != nil {
			slack, z = slack+length*step.slack[k], z+length*step.z[k]
		}
		total += slack * z
	}
	return total / float64(max(len(m.z), 1))
}

// iterate takes one step: a predictor finds how far complementarity can fall, and a
// corrector aims there with the predictor's second-order error taken out.
func (m *method) iterate(ctx context.Context) error {
	theta := make([]float64, len(m.x))
	for k, b := range m.bounds {
		theta[b.col] += m.z[k] / m.slack[k]
	}
	for j := range theta {
		theta[j] = 1 / (theta[j] + m.h[j] + primalRegularisation)
	}
	if err := m.system.Factor(ctx, theta, dualRegularisation); err != nil {
		return err
	}
	target := make([]float64, len(m.z))
	predictor := m.newton(target)
	now := m.complementarity(nil, 0)
	centring := math.Pow(m.complementarity(predictor, min(m.longest(predictor), 1))/now, 3)
	for k := range target {
		target[k] = centring*now - predictor.slack[k]*predictor.z[k]
	}
	step := m.newton(target)
	length := min(toBoundary*m.longest(step), 1)
	floats.AddScaled(m.x, length, step.x)
	floats.AddScaled(m.y, length, step.y)
	floats.AddScaled(m.slack, length, step.slack)
	floats.AddScaled(m.z, length, step.z)
	return nil
}

// newton returns the step that would clear the residuals and bring each slack × multiplier to its target.
func (m *method) newton(target []float64) *vectors {
	step := &vectors{x: make([]float64, len(m.x)), y: make([]float64, len(m.y))}
	right := slices.Clone(m.gradient)
	for k, b := range m.bounds {
		right[b.col] -= b.sign * target[k] / m.slack[k]
	}
	m.system.Solve(step.x, step.y, m.primal, right)
	for k, b := range m.bounds {
		move := b.sign * step.x[b.col]
		step.slack, step.z = append(step.slack, move), append(step.z, (target[k]-m.z[k]*move)/m.slack[k]-m.z[k])
	}
	return step
}

// longest returns how far a step can go before a slack or a multiplier reaches zero.
func (m *method) longest(step *vectors) float64 {
	length := math.Inf(1)
	for k := range m.z {
		if step.slack[k] < 0 {
			length = min(length, -m.slack[k]/step.slack[k])
		}
		if step.z[k] < 0 {
			length = min(length, -m.z[k]/step.z[k])
		}
	}
	return length
}
