package ipm

import (
	"context"
	"math"

	"intertie/internal/parallel"
)

const (
	// The regularisations are proximal terms: they damp each step, and leave the optimum where it is.
	primalRegularisation, dualRegularisation = 1e-10, 1e-12
	// Each step aims to cut the mean product x z to this share, or less.
	mostCentring = 0.3
	// Products within this factor of their target count as centred.
	centredFactor = 10
	// A corrector aims to lengthen the step by reach. Another is tried if it gains leastGain,
	// in the primal and dual lengths together, and either is still below longEnough.
	maxCorrectors, reach, leastGain, longEnough = 4, 0.35, 0.1, 0.9
	// A step goes between these shares of the way to the boundary.
	leastShare, mostShare = 0.95, 0.9995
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
	x, z := m.at.x, m.at.z
	affine := m.direction(m.step, func(from, to int) {
		for j := from; j < to; j++ {
			m.goal[j] = -x[j] * z[j]
		}
	})
	primal, dual := affine.capped()
	centre := m.mu * min(mostCentring, math.Pow(m.muAfter(primal, dual)/m.mu, 3))
	// The second-order term is that of a whole step, and misleads where only a short one is possible.
	second := min(1, 2*math.Sqrt(primal*dual))
	room := m.direction(m.step, func(from, to int) {
		dx, dz := m.step.x, m.step.z
		for j := from; j < to; j++ {
			m.goal[j] += centre - second*dx[j]*dz[j]
		}
	})
	for tried, again := 0, true; again && tried < maxCorrectors; tried++ {
		room, again = m.correctCentrality(room, centre)
	}
	m.advance(m.stepLengths(room))
	return nil
}

func (m *Method) factor(ctx context.Context) error {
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
			m.theta[j] = 1 / (weight + primalRegularisation/(1+x[j]*x[j]))
		}
	})
	return m.system.Factor(ctx, m.theta, dualRegularisation)
}

// direction solves for the d that removes the residuals and has z dx + x dz = goal.
// It first calls setGoal on every range of variables.
func (m *Method) direction(d *vectors, setGoal func(from, to int)) lengths {
	x, z, first := m.at.x, m.at.z, m.firstBoxed()
	m.workers.Ranges(len(m.c), func(from, to int) {
		setGoal(from, to)
		setGoal(max(from, first)+m.boxed, to+m.boxed)
		copy(m.right[from:to], m.rc[from:to])
		for j := max(from, m.free); j < to; j++ {
			m.right[j] -= m.goal[j] / x[j]
		}
		for j := max(from, first); j < to; j++ {
			w := j + m.boxed
			m.right[j] += (m.goal[w] - z[w]*m.ru[j-first]) / x[w]
		}
	})
	m.system.Solve(d.x, d.y, m.rb, m.right)
	room := lengths{primal: 2, dual: 2} // more than any step takes
	for _, part := range parallel.Collect(m.workers, len(m.c), func(from, to int) lengths {
		for j := max(from, first); j < to; j++ {
			d.x[j+m.boxed] = m.ru[j-first] - d.x[j]
		}
		part := m.complete(d, max(from, m.free), to, room)
		return m.complete(d, max(from, first)+m.boxed, to+m.boxed, part)
	}) {
		if part.primal < room.primal {
			room.primal, room.primalAt = part.primal, part.primalAt
		}
		if part.dual < room.dual {
			room.dual, room.dualAt = part.dual, part.dualAt
		}
	}
	return room
}

// complete works out dz for a range of variables, and shortens room to keep them positive.
func (m *Method) complete(d *vectors, from, to int, room lengths) lengths {
	if from >= to {
		return room
	}
	xs, zs, dxs, dzs, goal := m.at.x[from:to], m.at.z[from:to], d.x[from:to], d.z[from:to], m.goal[from:to]
	for k, x := range xs {
		z, dx := zs[k], dxs[k]
		dz := (goal[k] - z*dx) / x
		dzs[k] = dz
		if x+room.primal*dx < 0 {
			room.primal, room.primalAt = -x/dx, from+k
		}
		if z+room.dual*dz < 0 {
			room.dual, room.dualAt = -z/dz, from+k
		}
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

// correctCentrality tries one of Gondzio's correctors: it looks further along the step than is allowed,
// and pulls the products that stray there back towards the centre.
func (m *Method) correctCentrality(room lengths, centre float64) (_ lengths, again bool) {
	primal, dual := room.capped()
	if min(primal, dual) > longEnough {
		return room, false
	}
	farPrimal, farDual := min(primal+reach, 1), min(dual+reach, 1)
	low, high := centre/centredFactor, centre*centredFactor
	x, z, dx, dz := m.at.x, m.at.z, m.step.x, m.step.z
	better := m.direction(m.trial, func(from, to int) {
		for j := from; j < to; j++ {
			if product := (x[j] + farPrimal*dx[j]) * (z[j] + farDual*dz[j]); product < low {
				m.goal[j] += low - product
			} else if product > high {
				m.goal[j] -= min(product-high, high)
			}
		}
	})
	newPrimal, newDual := better.capped()
	if !(newPrimal+newDual > primal+dual) {
		return room, false
	}
	m.step, m.trial = m.trial, m.step
	return better, newPrimal+newDual > primal+dual+leastGain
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
	m.workers.Ranges(len(at.x), func(from, to int) {
		for j := from; j < to; j++ {
			at.x[j] += primal * d.x[j]
			at.z[j] += dual * d.z[j]
		}
	})
	for i, dy := range d.y {
		at.y[i] += dual * dy
	}
}
