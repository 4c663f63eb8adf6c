package ordering

import (
	"math"
	"math/bits"
	"slices"

	"intertie/solve/internal/sparse"
)

// quotient is a quotient graph (George and Liu): an eliminated node becomes an element, the clique of its
// neighbours, and absorbs the elements that held it. Nodes with the same lists are merged and go together.
type quotient struct {
	// By element, which has the number of its pivot.
	members [][]int32 // may list nodes that have gone
	size    []int32   // weight of the members, 0 once it is absorbed
	outside []int32   // weight of the members outside the newest element
	seen    []int32   // the step at which outside was set

	// By node.
	list     [][]int32 // its elements, and then the neighbours that none of those holds
	elements []int32   // how many of list are elements
	weight   []int32   // 0 once it has gone
	follower []int32   // a ring of the nodes that it stands for
	degree   []int32   // an upper bound on the weight of its neighbours
	visited  []int32   // the step at which it last joined a new element

	inner, step, left int32
	crowded           int32 // weight of the nodes that are left out, and taken for neighbours of all
	queue             queue
	keys              []nodeKey
	table             []int32
	plan
}

type nodeKey struct {
	hash uint32
	node int32
}

// minFill always takes the node of least approximate fill (Rothberg and Eisenstat), with the degree
// bounds of Amestoy, Davis and Duff. Nodes whose upkeep would take quadratic time go last.
func (o *orderer) minFill(g *graph) plan {
	n := g.nodes()
	q := &quotient{members: make([][]int32, n), list: make([][]int32, n), weight: slices.Clone(g.weight), inner: g.inner, queue: newQueue(n)}
	for _, v := range []*[]int32{&q.size, &q.outside, &q.seen, &q.elements, &q.follower, &q.degree, &q.visited} {
		*v = make([]int32, n)
	}
	var last []int32
	var lastWeight int32
	store, limit := slices.Clone(g.Adjacent), 100+int(10*math.Sqrt(float64(n)))
	for v := range n {
		q.list[v], q.follower[v] = store[g.Start[v]:g.Start[v+1]], v
		if len(q.list[v]) > limit {
			if q.weight[v], q.crowded = 0, q.crowded+g.weight[v]; v < g.inner {
				last, lastWeight = append(last, v), lastWeight+g.weight[v]
			}
		}
		q.left += q.weight[v]
	}
	for v := range n {
		if q.weight[v] > 0 {
			for _, u := range q.list[v] {
				q.degree[v] += q.weight[u]
			}
			q.score(v, q.weight[v])
		}
	}
	const checkEvery = 256
	for len(q.queue.heap) > 0 && (q.step%checkEvery != 0 || o.ctx.Err() == nil) {
		q.eliminate(q.queue.heap[0].node)
	}
	return plan{append(q.order, last...), q.cost + cycles(lastWeight, q.left+q.crowded-lastWeight)}
}

// score estimates the fill from eliminating v: all pairs of its neighbours, less those
// that already share a clique of the given size with it. Dividing by the root of its weight
// does better on energy models than dividing by the weight, or not at all.
func (q *quotient) score(v, clique int32) {
	if v < q.inner {
		d, c := float64(q.degree[v]), float64(clique-q.weight[v])
		q.queue.set(v, float32((d*(d-1)-c*(c-1))/math.Sqrt(float64(q.weight[v]))))
	}
}

// retire puts v, and the nodes that it stands for, next in the order.
func (q *quotient) retire(v int32) {
	q.order = append(q.order, v)
	for u := q.follower[v]; u != v; u = q.follower[u] {
		q.order = append(q.order, u)
	}
	q.left -= q.weight[v]
	q.weight[v] = 0
	q.queue.remove(v)
}

func (q *quotient) eliminate(pivot int32) {
	q.step++
	before, first := q.left, len(q.order)
	q.retire(pivot)
	union := q.absorb(pivot)
	q.measureOverlaps(union)
	q.keys = q.keys[:0]
	for _, v := range union {
		q.relink(v, pivot)
	}
	slices.Sort(q.order[first:]) // the model's own order keeps related rows side by side
	q.mergeTwins()
	union = slices.DeleteFunc(union, func(v int32) bool { return q.weight[v] == 0 })
	var size int32
	for _, v := range union {
		size += q.weight[v]
	}
	q.members[pivot], q.size[pivot] = union, size
	for _, v := range union {
		q.degree[v] = min(q.degree[v]+size, q.left) - q.weight[v]
		q.score(v, size)
	}
	q.cost += cycles(before-q.left, size+q.crowded)
}

// absorb removes the pivot's elements and returns its neighbours.
func (q *quotient) absorb(pivot int32) []int32 {
	list, elements := q.list[pivot], q.elements[pivot]
	longest := 0
	for _, e := range list[:elements] {
		longest = max(longest, len(q.members[e]))
	}
	union := make([]int32, 0, longest+len(list)+8)
	add := func(nodes []int32) {
		for _, v := range nodes {
			if q.weight[v] > 0 && q.visited[v] != q.step {
				q.visited[v], union = q.step, append(union, v)
			}
		}
	}
	add(list[elements:])
	for _, e := range list[:elements] {
		add(q.members[e])
		q.members[e], q.size[e] = nil, 0
	}
	return union
}

func (q *quotient) measureOverlaps(union []int32) {
	for _, v := range union {
		weight := q.weight[v]
		for _, e := range q.list[v][:q.elements[v]] {
			if q.seen[e] != q.step {
				q.seen[e], q.outside[e] = q.step, q.size[e]
			}
			q.outside[e] -= weight
		}
	}
}

// relink drops from v's list what lies within the new element, adds that one, and leaves in
// degree[v] a bound on v's neighbours outside it. A node with none goes with the pivot.
func (q *quotient) relink(v, newest int32) {
	old, list := q.list[v], q.list[v][:0]
	var degree int
	var hash uint32
	for _, e := range old[:q.elements[v]] {
		if outside := q.outside[e]; outside > 0 {
			list, degree, hash = append(list, e), degree+int(outside), hash+mix(e)
		} else {
			q.members[e], q.size[e] = nil, 0
		}
	}
	elements := len(list)
	for _, u := range old[q.elements[v]:] {
		if q.weight[u] > 0 && q.visited[u] != q.step {
			list, degree, hash = append(list, u), degree+int(q.weight[u]), hash+mix(u)
		}
	}
	if len(list) == 0 && v < q.inner {
		q.retire(v)
		return
	}
	// There is room, since the pivot or one of its elements has left the list.
	list = list[:len(list)+1]
	list[len(list)-1], list[elements] = list[elements], newest
	q.list[v], q.elements[v] = list, int32(elements+1)
	q.degree[v] = int32(min(degree, int(q.degree[v])))
	q.keys = append(q.keys, nodeKey{hash, v})
}

// mergeTwins merges the nodes of the newest element that have the same lists.
func (q *quotient) mergeTwins() {
	shift := bits.LeadingZeros32(uint32(2*len(q.keys) + 1))
	q.table = sparse.Zeroed(q.table, 1<<(32-shift)) // 1 + an index in keys, by open addressing
	for k, key := range q.keys {
		v, slot := key.node, int(key.hash*0x9e3779b9>>shift)
		for ; q.table[slot] != 0 && q.weight[v] > 0; slot = (slot + 1) & (len(q.table) - 1) {
			if other := q.keys[q.table[slot]-1]; other.hash == key.hash && (other.node < q.inner) == (v < q.inner) && q.sameLists(other.node, v) {
				u := other.node
				q.weight[u], q.weight[v] = q.weight[u]+q.weight[v], 0
				q.follower[v], q.follower[u] = q.follower[u], q.follower[v]
				q.queue.remove(v)
			}
		}
		if q.weight[v] > 0 {
			q.table[slot] = int32(k + 1)
		}
	}
}

// sameLists relies on every list keeping its elements in the order in which they were made.
func (q *quotient) sameLists(u, v int32) bool {
	slices.Sort(q.list[u][q.elements[u]:])
	slices.Sort(q.list[v][q.elements[v]:])
	return slices.Equal(q.list[u], q.list[v])
}
