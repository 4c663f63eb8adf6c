package ordering

import (
	"cmp"
	"math"
	"slices"
)

// graph is a quotient graph (George and Liu): eliminating a node replaces the cliques that
// hold it by their union. Nodes that lie in the same cliques are merged and go together.
type graph struct {
	members [][]int32 // of each clique; may list nodes that have gone
	size    []int32   // weight of each clique's members, 0 once it is absorbed
	outside []int32   // weight of each clique's members outside the newest clique
	seen    []int32   // the step at which outside was set

	cliques  [][]int32 // of each node
	weight   []int32   // how many nodes it stands for, 0 once it has gone
	follower []int32   // a ring of the nodes that it stands for
	degree   []int32   // an upper bound on the weight of its neighbours
	visited  []int32   // the step at which it last joined a new clique
	held     []bool    // not to be eliminated

	step, left int32
	queue      queue
	keys       []nodeKey
	order      []int32
}

type nodeKey struct {
	hash uint32
	node int32
}

// minFill orders the nodes that are not held, always taking the one of least approximate
// fill (Rothberg and Eisenstat), with the degree bounds of Amestoy,
// Davis and Duff. It also returns the cliques that are then left among the held nodes.
// It overwrites the cliques that it is given.
func minFill(cliques [][]int32, held []bool) (order []int32, rest [][]int32) {
	g := newGraph(cliques, held)
	for len(g.queue.heap) > 0 {
		g.eliminate(g.queue.heap[0].node)
	}
	for c, members := range g.members {
		if g.size[c] > 1 {
			var all []int32
			for _, v := range members {
				if g.weight[v] > 0 {
					all = g.appendRing(all, v)
				}
			}
			rest = append(rest, all)
		}
	}
	return g.order, rest
}

func newGraph(cliques [][]int32, held []bool) *graph {
	n, m := len(held), len(cliques)
	g := &graph{
		members: cliques, size: make([]int32, m), outside: make([]int32, m), seen: make([]int32, m),
		cliques: incidence(cliques, n), weight: make([]int32, n), follower: make([]int32, n),
		degree: make([]int32, n), visited: make([]int32, n), held: held, left: int32(n), queue: newQueue(n),
	}
	for c, members := range cliques {
		g.size[c] = int32(len(members))
	}
	for v := range int32(n) {
		g.weight[v], g.follower[v] = 1, v
		degree, largest := 0, int32(1)
		for _, c := range g.cliques[v] {
			degree, largest = degree+int(g.size[c])-1, max(largest, g.size[c])
		}
		g.degree[v] = int32(min(degree, n-1))
		g.score(v, largest)
	}
	return g
}

// incidence lists the cliques of each node.
func incidence(cliques [][]int32, nodes int) [][]int32 {
	counts, total := make([]int, nodes), 0
	for _, members := range cliques {
		total += len(members)
		for _, v := range members {
			counts[v]++
		}
	}
	lists, store := make([][]int32, nodes), make([]int32, total)
	for v, count := range counts {
		lists[v], store = store[:0:count], store[count:]
	}
	for c, members := range cliques {
		for _, v := range members {
			lists[v] = append(lists[v], int32(c))
		}
	}
	return lists
}

// score estimates the fill from eliminating v: all pairs of its neighbours, less those
// that already share a clique of the given size with it. Dividing by the root of its weight
// does better on energy models than dividing by the weight, or not at all.
func (g *graph) score(v, clique int32) {
	if g.held[v] {
		return
	}
	d, c := float64(g.degree[v]), float64(clique-g.weight[v])
	g.queue.set(v, float32((d*(d-1)-c*(c-1))/math.Sqrt(float64(g.weight[v]))))
}

func (g *graph) appendRing(list []int32, v int32) []int32 {
	list = append(list, v)
	for u := g.follower[v]; u != v; u = g.follower[u] {
		list = append(list, u)
	}
	return list
}

// retire puts v, and the nodes that it stands for, next in the order.
func (g *graph) retire(v int32) {
	g.order = g.appendRing(g.order, v)
	g.left -= g.weight[v]
	g.weight[v] = 0
	g.queue.remove(v)
}

func (g *graph) eliminate(pivot int32) {
	g.step++
	g.retire(pivot)
	if len(g.cliques[pivot]) == 0 {
		return
	}
	union := g.absorb(pivot)
	name := g.cliques[pivot][0] // the union takes the place of one of its parts
	g.measureOverlaps(union)
	g.keys = g.keys[:0]
	for _, v := range union {
		g.relink(v, name)
	}
	g.mergeTwins()
	union = slices.DeleteFunc(union, func(v int32) bool { return g.weight[v] == 0 })
	var size int32
	for _, v := range union {
		size += g.weight[v]
	}
	g.members[name], g.size[name] = union, size
	for _, v := range union {
		g.degree[v] = min(g.degree[v]+size, g.left) - g.weight[v]
		g.score(v, size)
	}
}

// absorb removes the pivot's cliques and returns their members.
func (g *graph) absorb(pivot int32) []int32 {
	longest := 0
	for _, c := range g.cliques[pivot] {
		longest = max(longest, len(g.members[c]))
	}
	union := make([]int32, 0, longest+8)
	for _, c := range g.cliques[pivot] {
		for _, v := range g.members[c] {
			if g.weight[v] > 0 && g.visited[v] != g.step {
				g.visited[v] = g.step
				union = append(union, v)
			}
		}
		g.members[c], g.size[c] = nil, 0
	}
	return union
}

func (g *graph) measureOverlaps(union []int32) {
	for _, v := range union {
		weight := g.weight[v]
		for _, c := range g.cliques[v] {
			if g.seen[c] != g.step {
				g.seen[c], g.outside[c] = g.step, g.size[c]
			}
			g.outside[c] -= weight
		}
	}
}

// relink drops v's cliques that lie within the new one, adds that one, and leaves in
// degree[v] a bound on v's neighbours outside it. A node with none goes with the pivot.
func (g *graph) relink(v, newest int32) {
	list := g.cliques[v][:0]
	var degree int
	var hash uint32
	for _, c := range g.cliques[v] {
		if outside := g.outside[c]; outside > 0 {
			list, degree, hash = append(list, c), degree+int(outside), hash+uint32(c)*uint32(c+7)
		} else {
			g.members[c], g.size[c] = nil, 0
		}
	}
	if len(list) == 0 && !g.held[v] {
		g.retire(v)
		return
	}
	g.cliques[v] = append(list, newest)
	g.degree[v] = int32(min(degree, int(g.degree[v])))
	g.keys = append(g.keys, nodeKey{hash, v})
}

// mergeTwins merges nodes that lie in the same cliques. Every list keeps its cliques in the
// order in which they were made, so twins have equal lists.
func (g *graph) mergeTwins() {
	slices.SortFunc(g.keys, func(a, b nodeKey) int { return cmp.Compare(a.hash, b.hash) })
	for i, key := range g.keys {
		v := key.node
		for j := i + 1; g.weight[v] > 0 && j < len(g.keys) && g.keys[j].hash == key.hash; j++ {
			if u := g.keys[j].node; g.weight[u] > 0 && g.held[u] == g.held[v] && slices.Equal(g.cliques[u], g.cliques[v]) {
				g.weight[v], g.weight[u] = g.weight[v]+g.weight[u], 0
				g.follower[v], g.follower[u] = g.follower[u], g.follower[v]
				g.queue.remove(u)
			}
		}
	}
}
