package ipm

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/parallel"
)

const (
	// Products within this factor of their target count as centred.
	centredFactor = 10
	// A centrality corrector aims to lengthen the step by reach, unless it is longEnough in both x and z.
	reach, longEnough = 0.35, 0.9
	// weights is how many multiples of a corrector are tried.
	weights = 11
)

// correctorBudget returns how many centrality correctors a step may take, and the share by which one must
// lengthen it for the next to be tried. Dear factorisations are worth more of them.
func (m *Method) correctorBudget() (most int, leastGain float64) {
	// A solve is bound by memory: an entry costs as much as this many operations of the factorisation.
	const entryFlops = 70
	s := m.system
	solves := s.Flops() / (entryFlops * float64(s.Entries()+3*len(s.A.Index)+1))
	if solves < 3 {
		return 3, 0.15
	}
	return 8, 0.05
}

// correctSecondOrder is Mehrotra's corrector: it aims at centre, and takes out the predictor's products dx dz.
func (m *Method) correctSecondOrder(room lengths, centre float64) lengths {
	// The second-order term is that of a whole step, and misleads where only a short one is possible.
	primal, dual := room.capped()
	second := min(1, 2*math.Sqrt(primal*dual))
	return m.correct(0.5, 1, func(from, to int) {
		dx, dz, goal := m.step.x[from:to], m.step.z[from:to], m.goal[from:to]
		for k := range goal {
			goal[k] = centre - second*dx[k]*dz[k]
		}
	})
}

// correctCentrality is Gondzio's corrector: it looks further along the step than is allowed,
// and pulls the products that stray there back towards centre.
func (m *Method) correctCentrality(room lengths, centre float64) lengths {
	primal, dual := min(room.primal+reach, 1), min(room.dual+reach, 1)
	low, high := centre/centredFactor, centre*centredFactor
	return m.correct(0, 2, func(from, to int) {
		x, z, dx, dz, goal := m.at.x[from:to], m.at.z[from:to], m.step.x[from:to], m.step.z[from:to], m.goal[from:to]
		for k := range goal {
			switch product := (x[k] + primal*dx[k]) * (z[k] + dual*dz[k]); {
			case product < low:
				goal[k] = low - product
			case product > high:
				goal[k] = -min(product-high, high)
			default:
				goal[k] = 0
			}
		}
	})
}

// correct solves for the direction that leaves the residuals alone and has z dx + x dz = goal. It adds to the step
// the multiple, from least to most, that lets it go furthest (Colombo and Gondzio): one for x, and one for y and z.
func (m *Method) correct(least, most float64, setGoal func(from, to int)) lengths {
	x, z, first := m.at.x, m.at.z, m.firstBoxed()
	dx, dy, dz := m.corrector.x, m.corrector.y, m.goal
	m.workers.Ranges(len(m.c), func(from, to int) {
		m.eachBounded(from, to, setGoal)
		clear(m.right[from:max(from, min(to, m.free))])
		for j := max(from, m.free); j < to; j++ {
			m.right[j] = -m.goal[j] / x[j]
		}
		for j := max(from, first); j < to; j++ {
			m.right[j] += m.goal[j+m.boxed] / x[j+m.boxed]
		}
	})
	clear(dy)
	m.system.Solve(dx, dy, dy, m.right)
	primal, dual := newSearch(least, most), newSearch(least, most)
	for _, part := range parallel.Collect(m.workers, len(m.c), func(from, to int) [2]search {
		part := [2]search{primal, dual}
		for j := max(from, first); j < to; j++ {
			dx[j+m.boxed] = -dx[j]
		}
		m.eachBounded(from, to, func(from, to int) {
			for j := from; j < to; j++ {
				dz[j] = (dz[j] - z[j]*dx[j]) / x[j]
			}
			part[0].scan(x, m.step.x, dx, from, to)
			part[1].scan(z, m.step.z, dz, from, to)
		})
		return part
	}) {
		primal.merge(&part[0])
		dual.merge(&part[1])
	}
	p, d := primal.best(), dual.best()
	m.workers.Ranges(len(x), func(from, to int) {
		floats.AddScaled(m.step.x[from:to], p.weight, dx[from:to])
		floats.AddScaled(m.step.z[from:to], d.weight, dz[from:to])
	})
	floats.AddScaled(m.step.y, d.weight, dy)
	return lengths{p.length, d.length, p.at, d.at}
}

// search is a ratio test for each of several weights of a corrector.
type search [weights]trial

// trial says how far the step can go with one weight, and which variable stops it.
type trial struct {
	weight, length float64
	at             int
}

func newSearch(least, most float64) (s search) {
	for k := range s {
		s[k] = trial{weight: least + (most-least)*float64(k)/(weights-1), length: longestStep}
	}
	return s
}

// scan passes over most variables, since one that allows a length at the least and the most weight does so between.
func (s *search) scan(values, step, corrector []float64, from, to int) {
	least, most, longest := s[0].weight, s[weights-1].weight, s.best().length
	values, step, corrector = values[from:to], step[from:to], corrector[from:to]
	for j, v := range values {
		d, c := step[j], corrector[j]
		if v+longest*(d+least*c) >= 0 && v+longest*(d+most*c) >= 0 {
			continue
		}
		for k := range s {
			if rate := d + s[k].weight*c; v+s[k].length*rate < 0 {
				s[k].length, s[k].at = -v/rate, from+j
			}
		}
		longest = s.best().length
	}
}

func (s *search) merge(other *search) {
	for k, t := range other {
		if t.length < s[k].length {
			s[k] = t
		}
	}
}

// best prefers, among equal lengths, the weight nearest to 1.
func (s *search) best() (best trial) {
	for _, t := range s {
		if t.length > best.length || t.length == best.length && math.Abs(t.weight-1) < math.Abs(best.weight-1) {
			best = t
		}
	}
	return best
}
