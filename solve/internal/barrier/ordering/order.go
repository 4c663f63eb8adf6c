package ordering

import (
	"context"
	"slices"

	"intertie/internal/parallel"
)

// Kind says when a node may be eliminated.
type Kind uint8

const (
	// Plain nodes may go at any time, except before two of their neighbours that are Early.
	Plain Kind = iota
	// Early nodes are not neighbours of each other, and never become so.
	Early
)

// Order returns the nodes of g in elimination order. Its only error is that of the context.
func Order(ctx context.Context, workers *parallel.Pool, g Graph, kind []Kind) ([]int32, error) {
	n := int32(len(kind))
	o := &orderer{ctx, workers}
	order := o.peel(&graph{g, filled(n, 1), n}, kind)
	return order, ctx.Err()
}

// orderer's results mean nothing once its context is done.
type orderer struct {
	ctx     context.Context
	workers *parallel.Pool
}

// plan is an order of a graph's inner nodes, and the cycles that they cost in an iteration.
type plan struct {
	order []int32
	cost  float64
}

// cycles estimates the cost of factoring, and solving with, some pivots that share a border.
func cycles(pivots, border int32) float64 {
	k, b := float64(pivots), float64(border)
	return (k*k*k/3+k*k*b+k*b*b)/12 + 10*k*(k/2+b)
}

const (
	// A node is peeled if its neighbours weigh little or are few.
	lightDegree, fewNeighbours = 40, 8
	// Peeling ends with a round that takes less than one node in so many.
	leastYield = 20
	// searchCycles is the cost, for each edge of a graph, from which a better order is worth looking for.
	searchCycles = 300
	// twinTol is the share of their neighbours by which near twins may differ.
	twinTol = 0.15
)

// peel eliminates, in one round, nodes of low degree that are no neighbours of each other, and goes on with
// the rest. A round is one pass over the graph, where one node at a time would rescan the hubs for each.
func (o *orderer) peel(g *graph, kind []Kind) []int32 {
	if g.inner == 0 || o.ctx.Err() != nil {
		return nil
	}
	chosen, order := localMinima(g, kind)
	if len(order)*leastYield < int(g.inner) {
		if !slices.Contains(kind, Early) {
			label, count := nearTwins(g)
			members := byLabel(label, int(count))
			return members.expand(nil, o.best(&(&level{graph: *g}).contract(label, count).graph).order)
		}
		order = order[:0]
		for v, k := range kind {
			if chosen[v] = k == Early; chosen[v] {
				order = append(order, int32(v))
			}
		}
	}
	rest, members := g.without(chosen, kind)
	kinds := make([]Kind, rest.inner)
	for v := range rest.inner {
		kinds[v] = kind[members.at(v)[0]]
	}
	return members.expand(order, o.peel(rest, kinds))
}

// localMinima chooses nodes that may be peeled, and have no such neighbour of lower degree.
func localMinima(g *graph, kind []Kind) (chosen []bool, nodes []int32) {
	const never = 1 << 30
	degree := filled(g.inner, never)
	for v := range g.inner {
		var weight, early int32
		for _, u := range g.Neighbours(v) {
			weight, early = weight+g.weight[u], early+int32(kind[u])*g.weight[u]
		}
		if early <= 1 && (weight <= lightDegree || len(g.Neighbours(v)) <= fewNeighbours || kind[v] == Early) {
			degree[v] = weight
		}
	}
	chosen = make([]bool, g.inner)
	for v := range g.inner {
		if d := degree[v]; d < never && !slices.ContainsFunc(g.Neighbours(v), func(u int32) bool { return chosen[u] || degree[u] < d }) {
			chosen[v], nodes = true, append(nodes, v)
		}
	}
	return chosen, nodes
}

// nearTwins gives one label to neighbours that share most of their own, such as a balance's slices
// that differ only by their trades. They fill in alike, and the core is much smaller with them merged.
func nearTwins(g *graph) (label []int32, count int32) {
	label, seen := filled(g.inner, -1), filled(g.inner, -1)
	for v := range g.inner {
		if label[v] >= 0 {
			continue
		}
		label[v], seen[v] = count, v
		own := g.Neighbours(v)
		for _, u := range own {
			seen[u] = v
		}
		allowed := int(twinTol * float64(len(own)))
		for _, u := range own {
			others := g.Neighbours(u)
			left := allowed - max(len(own)-len(others), 0) // how many more may be u's alone
			if label[u] >= 0 || len(others) > len(own)+allowed {
				continue
			}
			for k := 0; k < len(others) && left >= 0; k++ {
				if seen[others[k]] != v {
					left--
				}
			}
			if left >= 0 {
				label[u] = count
			}
		}
		count++
	}
	return label, count
}

// best returns the cheaper of the minimum-fill order and a nested dissection, whose parts are ordered likewise.
func (o *orderer) best(g *graph) plan {
	const leastNodes = 8
	greedy := o.minFill(g)
	if g.inner < leastNodes || greedy.cost < searchCycles*float64(len(g.Adjacent)) || o.ctx.Err() != nil {
		return greedy
	}
	if first := o.bisect(g, greedy.cost); first != nil {
		if dissected := o.inTwoStages(g, first); dissected.cost < greedy.cost {
			return dissected
		}
	}
	return greedy
}

// inTwoStages orders each connected set of the first nodes by itself, and then the others.
func (o *orderer) inTwoStages(g *graph, first []bool) plan {
	component, boundary := g.components(first)
	nodes, local := byLabel(component, boundary.len()), filled(g.nodes(), -1)
	parts := make([]*graph, nodes.len(), nodes.len()+1)
	for c := range int32(len(parts)) {
		parts[c] = g.part(nodes.at(c), boundary.at(c), local)
	}
	rest, members := g.without(first, nil)
	parts = append(parts, rest)
	plans := make([]plan, len(parts))
	o.workers.For(len(parts), func(c int) { plans[c] = o.best(parts[c]) })

	all := plan{make([]int32, 0, g.inner), plans[nodes.len()].cost}
	for c, p := range plans[:nodes.len()] {
		for _, v := range p.order {
			all.order = append(all.order, nodes.at(int32(c))[v])
		}
		all.cost += p.cost
	}
	all.order = members.expand(all.order, plans[nodes.len()].order)
	return all
}
