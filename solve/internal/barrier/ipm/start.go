package ipm

import (
	"context"
	"math"

	"intertie/solve/internal/sparse"

	"gonum.org/v1/gonum/floats"
)

const (
	// firstProduct is the least x z at which a run starts from a guess. Less saves an iteration
	// or two after a good guess, and costs many after a poor one.
	firstProduct = 1
	// highestPrice caps a guess's duals. At a block's kinks they may be as high as any penalty.
	highestPrice = 2
)

func (m *Method) start(ctx context.Context, guess *Point) error {
	if guess == nil {
		return m.startCold(ctx)
	}
	m.startNear(guess)
	return nil
}

// startCold takes the least x and z that satisfy the equations, as Mehrotra does, and shifts them inside
// by their root mean square. His shift, by the worst entry, starts many iterations further out.
func (m *Method) startCold(ctx context.Context) error {
	for j := range m.theta {
		m.theta[j] = 1
	}
	if err := m.system.Factor(ctx, m.theta, 1e-8); err != nil {
		return err
	}
	x, z := m.at.x, m.at.z
	m.system.Solve(x, m.step.y, m.b, m.right)
	m.system.Solve(m.step.x, m.at.y, m.rb, m.c)
	floats.ScaleTo(z[m.free:len(m.c)], -1, m.step.x[m.free:len(m.c)])
	for _, v := range [][]float64{x[m.free:len(m.c)], z[m.free:len(m.c)]} {
		shift := max(floats.Norm(v, 2)/math.Sqrt(float64(1+len(v))), 1)
		for j := range v {
			v[j] = math.Abs(v[j]) + shift
		}
	}
	for k, u := range m.u {
		j := m.firstBoxed() + k
		x[j+m.boxed] = max(u-x[j], x[j])
		z[j+m.boxed] = x[j] * z[j] / x[j+m.boxed]
	}
	return nil
}

// startNear puts each pair (x, z) of the guess on the central path's curve, keeping x - z.
func (m *Method) startNear(guess *Point) {
	duals := guess.Reduced[m.problem.NumCols():]
	for i, y := range duals {
		duals[i] = min(max(y, -highestPrice), highestPrice)
	}
	m.at.y = m.ownDuals(duals)
	x, z := m.at.x, m.at.z
	for j := range m.sources {
		s := m.source(m.problem, j)
		if x[j] = s.sign * (guess.Value[s.index] - s.origin); j >= m.free {
			x[j] = max(x[j], 0)
		}
	}
	// A guess that misses its rows by much needs more room to move.
	m.measureRows(0, len(m.b))
	mu := max(firstProduct, floats.Norm(m.rb, 2)/math.Sqrt(float64(1+len(m.b))))
	for j := m.free; j < len(m.c); j++ {
		z[j] = m.c[j] - sparse.Dot(&m.system.A, j, m.at.y)
		if k, w := j-m.firstBoxed(), j+m.boxed; k >= 0 {
			x[w], z[w] = centred(m.u[k]-x[j], -z[j], mu)
		}
		x[j], z[j] = centred(x[j], z[j], mu)
	}
}

func centred(x, z, mu float64) (float64, float64) {
	difference := max(x, 0) - max(z, 0)
	larger := (math.Abs(difference) + math.Sqrt(difference*difference+4*mu)) / 2
	if difference >= 0 {
		return larger, mu / larger
	}
	return mu / larger, larger
}
