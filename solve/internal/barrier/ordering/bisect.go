package ordering

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// Coarsening stops at this many nodes, where seeds separators are grown and the best is kept.
	coarsestNodes, seeds = 60, 6
	// One more bisection is tried for each trialCycles that an edge costs, up to maxTrials.
	trialCycles, maxTrials = 2000, 4
	// A pass of refinement gives up after this many moves that do not better its best.
	idleMoves = 100
)

// level is a graph without a halo, in which an edge may stand for many.
type level struct {
	graph
	strength []float32 // of each edge
}

// bisect looks for a light set of nodes whose removal cuts g into two heavy parts, by the multilevel
// scheme of Karypis and Kumar. It marks the other nodes, or returns nil if there is no such set.
func (o *orderer) bisect(g *graph, cost float64) []bool {
	label := filled(g.nodes(), -1)
	for v := range g.inner {
		label[v] = v
	}
	finest := (&level{graph: *g}).contract(label, g.inner)
	random := rand.New(rand.NewPCG(1, 2))
	var best *separator
	for range min(1+int(cost/trialCycles/float64(len(g.Adjacent))), maxTrials) {
		if s := o.separate(finest, random); best == nil || s.ratio() < best.ratio() {
			best = s
		}
	}
	if math.IsInf(best.ratio(), 1) {
		return nil
	}
	first := make([]bool, g.inner)
	for v, side := range best.side {
		first[v] = side != between
	}
	return first
}

func (o *orderer) separate(l *level, random *rand.Rand) *separator {
	if l.inner > coarsestNodes && o.ctx.Err() == nil {
		if label, count := l.match(random); 10*count < 9*l.inner {
			coarse := o.separate(l.contract(label, count), random)
			s := newSeparator(&l.graph, func(v int32) uint8 { return coarse.side[label[v]] })
			s.refine()
			return s
		}
	}
	var best *separator
	for range seeds {
		seed := random.Int32N(l.inner)
		s := newSeparator(&l.graph, func(v int32) uint8 {
			if v == seed {
				return between
			}
			return 1
		})
		s.pass(0, math.MaxInt)
		if s.refine(); best == nil || s.ratio() < best.ratio() {
			best = s
		}
	}
	return best
}

// match pairs each node with the free neighbour to which it is tied most strongly for their weight.
func (l *level) match(random *rand.Rand) (label []int32, count int32) {
	mate := filled(l.inner, -1)
	for _, v := range random.Perm(int(l.inner)) {
		if mate[v] >= 0 {
			continue
		}
		best, highest := int32(v), float32(0)
		for e := l.Start[v]; e < l.Start[v+1]; e++ {
			if u := l.Adjacent[e]; mate[u] < 0 {
				if rating := l.strength[e] / float32(l.weight[u]); rating > highest {
					best, highest = u, rating
				}
			}
		}
		mate[v], mate[best] = best, int32(v)
	}
	label = make([]int32, l.inner)
	for v, u := range mate {
		if int32(v) <= u {
			label[v], label[u], count = count, count, count+1
		}
	}
	return label, count
}

// contract merges the nodes with the same label, and drops those with a negative one.
func (l *level) contract(label []int32, count int32) *level {
	c := &level{graph: graph{Graph: Graph{Start: make([]int32, 1, count+1), Adjacent: make([]int32, 0, len(l.Adjacent))}, inner: count}}
	c.strength = make([]float32, 0, len(l.Adjacent))
	members, at := byLabel(label, int(count)), filled(count, -1)
	for k := range count {
		var weight int32
		for _, v := range members.at(k) {
			weight += l.weight[v]
			for e := l.Start[v]; e < l.Start[v+1]; e++ {
				u, strength := label[l.Adjacent[e]], float32(1)
				if u < 0 || u == k {
					continue
				}
				if l.strength != nil {
					strength = l.strength[e]
				}
				if at[u] < c.Start[k] {
					at[u], c.Adjacent, c.strength = int32(len(c.Adjacent)), append(c.Adjacent, u), append(c.strength, 0)
				}
				c.strength[at[u]] += strength
			}
		}
		c.endNode(weight)
	}
	return c
}

// between is the side of a separator's own nodes. The parts are sides 0 and 1.
const between = 2

type separator struct {
	*graph
	side   []uint8
	totals [3]int32 // the weight on each side
	pull   []int32  // by node between: the weight that its move would draw into the separator
	queue  queue
}

func newSeparator(g *graph, side func(v int32) uint8) *separator {
	s := &separator{graph: g, side: make([]uint8, g.inner), pull: make([]int32, g.inner), queue: newQueue(g.inner)}
	for v := range g.inner {
		s.side[v] = side(v)
		s.totals[s.side[v]] += g.weight[v]
	}
	return s
}

// ratio is low for a light separator between parts of like weight.
func (s *separator) ratio() float64 {
	return float64(s.totals[between]+1) / (float64(s.totals[0]) * float64(s.totals[1]))
}

func (s *separator) move(v int32, side uint8) {
	s.totals[s.side[v]] -= s.weight[v]
	s.totals[side] += s.weight[v]
	s.side[v] = side
}

// refine makes passes towards each side in turn until neither helps.
func (s *separator) refine() {
	const maxPasses = 12
	for pass, failures := 0, 0; failures < 2 && pass < maxPasses; pass++ {
		if failures++; s.pass(uint8(pass%2), idleMoves) {
			failures = 0
		}
	}
}

// pass moves nodes from the separator to one side, the most gainful first and even at a loss (Fiduccia
// and Mattheyses). It goes back to the best separator that it saw, and reports whether that is a new one.
func (s *separator) pass(to uint8, idleLimit int) bool {
	other := 1 - to
	enqueue := func(v int32) {
		s.pull[v] = 0
		for _, u := range s.Neighbours(v) {
			if s.side[u] == other {
				s.pull[v] += s.weight[u]
			}
		}
		s.queue.set(v, float32(s.pull[v]-s.weight[v]))
	}
	for v, side := range s.side {
		if side == between {
			enqueue(int32(v))
		}
	}
	var moved []int32 // each went one step: from the other side to between, or from there on
	best, kept := s.ratio(), 0
	for idle := 0; len(s.queue.heap) > 0 && idle < idleLimit && s.totals[other] > 0; idle++ {
		v := s.queue.heap[0].node
		s.queue.remove(v)
		s.move(v, to)
		moved = append(moved, v)
		for _, u := range s.Neighbours(v) {
			if s.side[u] != other {
				continue
			}
			s.move(u, between)
			moved = append(moved, u)
			enqueue(u)
			for _, w := range s.Neighbours(u) {
				if s.side[w] == between {
					s.pull[w] -= s.weight[u]
					s.queue.set(w, float32(s.pull[w]-s.weight[w]))
				}
			}
		}
		if ratio := s.ratio(); ratio < best {
			best, kept, idle = ratio, len(moved), 0
		}
	}
	s.queue.clear()
	for _, v := range slices.Backward(moved[kept:]) {
		if s.side[v] == to {
			s.move(v, between)
		} else {
			s.move(v, other)
		}
	}
	return kept > 0
}
