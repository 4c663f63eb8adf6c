package barrier

import (
	"context"
	"math"

	"intertie/solve/internal/finish/cholesky"
)

func (m *Method) start(ctx context.Context, guess *Point) error {
	if guess != nil {
		return m.startNear(ctx, guess)
	}
	return m.startCold(ctx)
}

// startCold is Mehrotra's start: the least x and z that satisfy the equations, shifted inside.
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
	var lowX, lowZ float64
	for j := m.free; j < len(m.c); j++ {
		z[j] = -m.step.x[j]
		lowX, lowZ = min(lowX, x[j]), min(lowZ, z[j])
	}
	var product, sumX, sumZ float64
	for j := m.free; j < len(m.c); j++ {
		x[j], z[j] = x[j]-1.5*lowX+1e-3, z[j]-1.5*lowZ+1e-3
		product, sumX, sumZ = product+x[j]*z[j], sumX+x[j], sumZ+z[j]
	}
	for j := m.free; j < len(m.c); j++ {
		x[j], z[j] = x[j]+product/(2*sumZ), z[j]+product/(2*sumX)
	}
	for k, u := range m.u {
		j := m.firstBoxed() + k
		x[j+m.boxed] = max(u-x[j], x[j])
		z[j+m.boxed] = x[j] * z[j] / x[j+m.boxed]
	}
	return nil
}

// startNear moves each pair (x, z) of the guess to the curve x z = μ, keeping x - z.
func (m *Method) startNear(ctx context.Context, guess *Point) error {
	clip := Env("CLIP", 2)
	for i, y := range guess.Reduced[m.problem.NumCols():] {
		m.at.y[i] = min(max(y, -clip), clip)
	}
	m.centre(guess, Env("MU0", 1))
	return nil
}

func (m *Method) centre(guess *Point, mu float64) {
	x, z := m.at.x, m.at.z
	for j, s := range m.sources {
		x[j] = s.sign * (guess.Value[s.index] - s.origin)
		if j < m.free {
			continue
		}
		z[j] = m.c[j] - cholesky.Dot(&m.a, j, m.at.y)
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
