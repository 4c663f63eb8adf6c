package barrier

import (
	"context"
	"math"

	"intertie/solve/internal/finish/cholesky"
)

func (m *Method) start(ctx context.Context, guess *Point) error {
	if guess != nil {
		m.startNear(guess)
		return nil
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
func (m *Method) startNear(guess *Point) {
	x, z := m.at.x, m.at.z
	copy(m.at.y, guess.Reduced[m.problem.NumCols():])
	var worth, sx, sz, nx, nz float64
	for j, s := range m.sources {
		v := s.sign * (guess.Value[s.index] - s.origin)
		worth += math.Abs(m.c[j] * v)
		if v > 1e-6 { sx += math.Log(v); nx++ }
		if d := m.c[j] - cholesky.Dot(&m.a, j, m.at.y); d > 1e-6 { sz += math.Log(d); nz++ }
	}
	mu, ratio := Env("MU0", 0.1)*worth/m.pairs(), Env("RATIO", 1)*math.Exp((sx/nx-sz/nz)/2)
	if Trace { println(mu, ratio, math.Exp(sx/nx), math.Exp(sz/nz)) }
	for j, s := range m.sources {
		x[j] = s.sign * (guess.Value[s.index] - s.origin)
		if j < m.free {
			continue
		}
		z[j] = m.c[j] - cholesky.Dot(&m.a, j, m.at.y)
		if k, w := j-m.firstBoxed(), j+m.boxed; k >= 0 {
			x[w], z[w] = centred(m.u[k]-x[j], -z[j], mu, ratio)
		}
		x[j], z[j] = centred(x[j], z[j], mu, ratio)
	}
}

func centred(x, z, mu, ratio float64) (float64, float64) {
	difference := max(x, 0)/ratio - max(z, 0)*ratio
	larger := (math.Abs(difference) + math.Sqrt(difference*difference+4*mu)) / 2
	if difference >= 0 {
		return larger * ratio, mu / larger / ratio
	}
	return mu / larger * ratio, larger / ratio
}
