package ordering

import "slices"

// Graph lists the neighbours of node v in Adjacent[Start[v]:Start[v+1]].
type Graph struct {
	Start, Adjacent []int32
}

// Neighbours returns those of v, without copying.
func (g *Graph) Neighbours(v int32) []int32 { return g.Adjacent[g.Start[v]:g.Start[v+1]] }

// graph is what is left of a Graph, or of a part of it. Its inner nodes are to be ordered. The others,
// its halo, come later; they list their inner neighbours only.
type graph struct {
	Graph
	weight []int32 // how many unknowns each node stands for
	inner  int32
}

func (g *graph) nodes() int32 { return int32(len(g.weight)) }

func (g *graph) endNode(weight int32) {
	g.Start, g.weight = append(g.Start, int32(len(g.Adjacent))), append(g.weight, weight)
}

// lists holds list k in items[start[k]:start[k+1]].
type lists struct{ start, items []int32 }

func (l *lists) len() int           { return len(l.start) - 1 }
func (l *lists) at(k int32) []int32 { return l.items[l.start[k]:l.start[k+1]] }
func (l *lists) end()               { l.start = append(l.start, int32(len(l.items))) }

// byLabel lists the indices that have each label below count, and leaves out those with a negative one.
func byLabel(label []int32, count int) lists {
	l := lists{start: make([]int32, count+2)}
	for _, k := range label {
		if k >= 0 {
			l.start[k+2]++
		}
	}
	for k := range count {
		l.start[k+2] += l.start[k+1]
	}
	l.items = make([]int32, l.start[count+1])
	for v, k := range label {
		if k >= 0 {
			l.items[l.start[k+1]] = int32(v)
			l.start[k+1]++
		}
	}
	l.start = l.start[:count+1]
	return l
}

// expand appends the items of the given lists to order.
func (l *lists) expand(order, which []int32) []int32 {
	for _, k := range which {
		order = append(order, l.at(k)...)
	}
	return order
}

func filled(n, v int32) []int32 { return slices.Repeat([]int32{v}, int(n)) }

// components numbers the connected sets of chosen inner nodes, and labels the other nodes -1.
// It lists the neighbours of each set.
func (g *graph) components(chosen []bool) (label []int32, boundary lists) {
	label, seen := filled(g.nodes(), -1), filled(g.nodes(), -1)
	boundary.end()
	var stack []int32
	for root := range g.inner {
		if !chosen[root] || label[root] >= 0 {
			continue
		}
		c := int32(boundary.len())
		for label[root], stack = c, append(stack, root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, u := range g.Neighbours(v) {
				if u < g.inner && chosen[u] {
					if label[u] < 0 {
						label[u], stack = c, append(stack, u)
					}
				} else if seen[u] != c {
					seen[u], boundary.items = c, append(boundary.items, u)
				}
			}
		}
		boundary.end()
	}
	return label, boundary
}

// part returns the graph of some inner nodes, with the given neighbours as its halo.
// local is -1 for every node, before and after.
func (g *graph) part(nodes, halo, local []int32) *graph {
	all := slices.Concat(nodes, halo)
	for k, v := range all {
		local[v] = int32(k)
	}
	p := &graph{Graph: Graph{Start: make([]int32, 1, len(all)+1)}, inner: int32(len(nodes))}
	var haloOf, from []int32 // of each edge into the halo, which may be too large to scan
	for k, v := range nodes {
		for _, u := range g.Neighbours(v) {
			if p.Adjacent = append(p.Adjacent, local[u]); local[u] >= p.inner {
				haloOf, from = append(haloOf, local[u]-p.inner), append(from, int32(k))
			}
		}
		p.endNode(g.weight[v])
	}
	edges := byLabel(haloOf, len(halo))
	for k, v := range halo {
		for _, e := range edges.at(int32(k)) {
			p.Adjacent = append(p.Adjacent, from[e])
		}
		p.endNode(g.weight[v])
	}
	for _, v := range all {
		local[v] = -1
	}
	return p
}

// without returns the graph that is left once the chosen nodes are eliminated, and the nodes of g that each
// of its own stands for. Inner nodes with the same neighbours become one, unless kind tells them apart.
func (g *graph) without(chosen []bool, kind []Kind) (*graph, lists) {
	component, boundary := g.components(chosen)
	left := &graph{Graph: Graph{Start: make([]int32, 1, g.nodes()+1), Adjacent: make([]int32, 0, len(g.Adjacent))}, inner: g.inner}
	seen, joined := filled(g.nodes(), -1), filled(int32(boundary.len()), -1)
	twins := newTwinTable(g.inner)
	label, count := filled(g.nodes(), -1), int32(0)
	for v := range g.nodes() {
		if v == g.inner {
			left.inner = count
		}
		if component[v] < 0 {
			from := len(left.Adjacent)
			left.Adjacent = g.reach(left.Adjacent, v, component, &boundary, seen, joined)
			if twin := twins.find(left, v, from, seen, v < g.inner, kind); twin >= 0 {
				label[v], left.Adjacent = label[twin], left.Adjacent[:from]
				left.weight[twin] += g.weight[v]
				left.endNode(0)
				continue
			}
			label[v], count = count, count+1
			left.endNode(g.weight[v])
		} else {
			left.endNode(0)
		}
	}
	if g.inner == g.nodes() {
		left.inner = count
	}
	left.dropWeightless(label)
	return left, byLabel(label, int(count))
}

// reach appends the neighbours that v has after the components are eliminated, and marks them and v with v in seen.
func (g *graph) reach(list []int32, v int32, component []int32, boundary *lists, seen, joined []int32) []int32 {
	limit := g.nodes()
	if v >= g.inner {
		limit = g.inner
	}
	seen[v] = v
	for _, u := range g.Neighbours(v) {
		if c := component[u]; c < 0 {
			if seen[u] != v {
				seen[u], list = v, append(list, u)
			}
		} else if joined[c] != v {
			joined[c] = v
			for _, w := range boundary.at(c) {
				if seen[w] != v && w < limit {
					seen[w], list = v, append(list, w)
				}
			}
		}
	}
	return list
}

// dropWeightless removes the nodes of weight 0, in place, and gives the others their labels as numbers.
func (g *graph) dropWeightless(label []int32) {
	number := slices.Clone(label)
	for v, weight := range g.weight {
		if weight == 0 {
			number[v] = -1
		}
	}
	var nodes, edges, from int32
	for v, weight := range g.weight {
		to := g.Start[v+1]
		for _, u := range g.Adjacent[from:to] {
			if g.Adjacent[edges] = number[u]; number[u] >= 0 {
				edges++
			}
		}
		if from = to; weight > 0 {
			g.weight[nodes], g.Start[nodes+1] = weight, edges
			nodes++
		}
	}
	g.Start, g.Adjacent, g.weight = g.Start[:nodes+1], g.Adjacent[:edges], g.weight[:nodes]
}

// twinTable holds the hash of each inner node's neighbourhood, itself included.
type twinTable []uint32

func newTwinTable(nodes int32) twinTable { return make(twinTable, nodes) }

// find returns an earlier neighbour of v with the same neighbourhood, or -1. That of v is
// g.Adjacent[from:], and is marked in seen.
func (t twinTable) find(g *graph, v int32, from int, seen []int32, inner bool, kind []Kind) int32 {
	if !inner {
		return -1
	}
	list := g.Adjacent[from:]
	hash := mix(v)
	for _, u := range list {
		hash += mix(u)
	}
	t[v] = hash
	for _, u := range list {
		if u < v && t[u] == hash && g.weight[u] > 0 && (kind == nil || kind[u] == kind[v]) {
			if others := g.Neighbours(u); len(others) == len(list) && !slices.ContainsFunc(others, func(w int32) bool { return seen[w] != v }) {
				return u
			}
		}
	}
	return -1
}

func mix(v int32) uint32 { return uint32(v) * (uint32(v) + 0x9e3779b9) }
