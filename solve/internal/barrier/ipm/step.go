package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/parallel"
)

const (
	// The regularisations are proximal terms: they damp each step, and leave the optimum where it is.
	leastRegularisation, mostRegularisation, dualRegularisation = 1e-10, 1e-5, 1e-12
	// pull × μ is added to the cost of each variable with one bound (Wächter and Biegler, 2006). What is free of cost and
	// of limits, such as idle capacity, then stays near 1 / pull, where it would grow until no digits were left for the rest.
	pull = 1e-5
	// driftTol is the error of a step from which the primal regularisation is raised.
	driftTol = 1e-7
	// Each step aims to cut the mean product x z to this share, or less.
	mostCentring = 0.45
	// A step goes between these shares of the way to the boundary.
	leastShare, mostShare = 0.9, 0.9995
	// longestStep is as far as a ratio test looks: enough for a whole step to stay inside.
	longestStep = 1.1
)

// lengths are how far a direction can be followed in x and in z, and the variables that limit them.
type lengths struct {
	primal, dual     float64
	primalAt, dualAt int
}

func (l lengths) capped() (primal, dual float64) { return min(l.primal, 1), min(l.dual, 1) }

func (m *Method) iterate(ctx context.Context) error {
	if err := m.factor(ctx); err != nil {
		return err
	}
	room := m.predict()
	centre := m.mu * min(mostCentring, math.Pow(m.muAfter(room.capped())/m.mu, 3))
	room = m.correctSecondOrder(room, centre)
	most, leastGain := m.correctorBudget()
	for range most {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		primal, dual := room.capped()
		if min(primal, dual) > longEnough {
			break
		}
		room = m.correctCentrality(room, centre)
		if newPrimal, newDual := room.capped(); newPrimal+newDual < (primal+dual)*(1+leastGain) {
			break
		}
	}
	m.advance(m.stepLengths(room))
	return nil
}

func (m *Method) factor(ctx context.Context) error {
	// Rounding errors in a step grow with Θ. Once they are most of the primal residual, and more than
	// the dual one that damping leaves, Θ must be damped more; and less, once it is the other way round.
	if m.Iterations > 0 && m.drift > max(driftTol, 0.3*m.primalError, 10*m.dualError) {
		m.regularisation = min(30*m.regularisation, mostRegularisation)
	} else if m.dualError > max(driftTol, 100*m.primalError) {
		m.regularisation = max(m.regularisation/5, leastRegularisation)
	}
	x, z, first := m.at.x, m.at.z, m.firstBoxed()
	m.workers.Ranges(len(m.c), func(from, to int) {
		for j := from; j < to; j++ {
			var weight float64
			switch {
			case j < m.free: // as if it had a bound far beyond its value
				weight = min(m.mu, 1) / (100 + 100*x[j]*x[j])
			case j < first:
				weight = z[j] / x[j]
			default:
				weight = z[j]/x[j] + z[j+m.boxed]/x[j+m.boxed]
			}
			// Large values are damped less, or idle capacity would take for ever to come down.
			m.theta[j] = 1 / (weight + m.regularisation/(1+x[j]*x[j]))
		}
	})
	return m.system.Factor(ctx, m.theta, dualRegularisation)
}

// eachBounded calls body on the variables of a range that have a bound, and then on the w of the boxed ones.
func (m *Method) eachBounded(from, to int, body func(from, to int)) {
	body(min(max(from, m.free), to), to)
	body(min(max(from, m.firstBoxed()), to)+m.boxed, to+m.boxed)
}

// predict sets the step to the affine direction, which removes the residuals and has z dx + x dz = -x z.
func (m *Method) predict() lengths {
	x, z, d, first := m.at.x, m.at.z, m.step, m.firstBoxed()
	m.workers.Ranges(len(m.c), func(from, to int) {
		floats.AddTo(m.right[from:to], m.rc[from:to], z[from:to])
		for j := max(from, m.free); j < min(to, first); j++ {
			m.right[j] += pull * m.mu
		}
		for j := max(from, first); j < to; j++ {
			w := j + m.boxed
			m.right[j] -= z[w] + z[w]*m.ru[j-first]/x[w]
		}
	})
	m.system.Solve(d.x, d.y, m.rb, m.right)
	room := lengths{primal: 1, dual: 1}
	for _, part := range parallel.Collect(m.workers, len(m.c), func(from, to int) lengths {
		for j := max(from, first); j < to; j++ {
			d.x[j+m.boxed] = m.ru[j-first] - d.x[j]
		}
		part := room
		m.eachBounded(from, to, func(from, to int) {
			for j := from; j < to; j++ {
				d.z[j] = -z[j] - z[j]*d.x[j]/x[j]
				if x[j]+part.primal*d.x[j] < 0 {
					part.primal = -x[j] / d.x[j]
				}
				if z[j]+part.dual*d.z[j] < 0 {
					part.dual = -z[j] / d.z[j]
				}
			}
		})
		return part
	}) {
		room.primal, room.dual = min(room.primal, part.primal), min(room.dual, part.dual)
	}
	return room
}

// muAfter returns the mean product after a step of the given lengths.
func (m *Method) muAfter(primal, dual float64) (mu float64) {
	x, z, dx, dz := m.at.x, m.at.z, m.step.x, m.step.z
	for _, part := range parallel.Collect(m.workers, len(x), func(from, to int) (sum float64) {
		for j := from; j < to; j++ {
			sum += (x[j] + primal*dx[j]) * (z[j] + dual*dz[j])
		}
		return sum
	}) {
		mu += part / m.pairs()
	}
	return max(mu, 0)
}

// stepLengths stops short of the boundary by Mehrotra's rule: the variable that limits the step
// keeps a share of the mean product.
func (m *Method) stepLengths(room lengths) (primal, dual float64) {
	fullPrimal, fullDual := room.capped()
	keep := (1 - leastShare) * m.muAfter(fullPrimal, fullDual)
	x, z, dx, dz := m.at.x, m.at.z, m.step.x, m.step.z
	shorten := func(length, value, partner float64) float64 {
		share := leastShare
		if partner > 0 {
			share = min(max(share, 1-keep/(partner*value)), mostShare)
		}
		return min(1, share*length)
	}
	p, d := room.primalAt, room.dualAt
	return shorten(room.primal, x[p], z[p]+fullDual*dz[p]), shorten(room.dual, z[d], x[d]+fullPrimal*dx[d])
}

func (m *Method) advance(primal, dual float64) {
	at, d := m.at, m.step
	m.primalLength = primal
	m.workers.Ranges(len(at.x), func(from, to int) {
		floats.AddScaled(at.x[from:to], primal, d.x[from:to])
		floats.AddScaled(at.z[from:to], dual, d.z[from:to])
	})
	floats.AddScaled(at.y, dual, d.y)
}
