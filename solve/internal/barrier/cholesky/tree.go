package cholesky

import (
	"cmp"
	"slices"

	"intertie/solve/internal/barrier/dense"
)

// group is a set of unknowns that are eliminated together, in the assembly tree.
type group struct {
	nodes    []int32
	border   int // how many later unknowns they are coupled to
	children []*group
}

// assemblyTree groups the nodes, given in elimination order, and returns the roots.
func assemblyTree(cliques [][]int32, order []int32) []*group {
	parent, counts := eliminationTree(earlierNeighbours(cliques, order))
	groups := make([]group, len(order))
	var roots []*group
	for k := range order {
		g := &groups[k]
		g.nodes, g.border = order[k:k+1:k+1], int(counts[k])
		g.amalgamate()
		if parent[k] < 0 {
			roots = append(roots, g)
		} else {
			groups[parent[k]].children = append(groups[parent[k]].children, g)
		}
	}
	return roots
}

// earlierNeighbours lists, for each place in the order, the first place of each clique that holds it.
// A clique fills in exactly as the star around its first member does.
func earlierNeighbours(cliques [][]int32, order []int32) [][]int32 {
	place, counts := inverse(order), make([]int, len(order))
	total := 0
	for _, members := range cliques {
		total += len(members)
		for _, v := range members {
			counts[place[v]]++
		}
	}
	lists, store := make([][]int32, len(order)), make([]int32, total)
	for k, count := range counts {
		lists[k], store = store[:0:count], store[count:]
	}
	for _, members := range cliques {
		first := firstPlace(members, place)
		for _, v := range members {
			lists[place[v]] = append(lists[place[v]], first)
		}
	}
	return lists
}

func firstPlace(members, place []int32) int32 {
	first := int32(len(place))
	for _, v := range members {
		first = min(first, place[v])
	}
	return first
}

func inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for k, v := range order {
		place[v] = int32(k)
	}
	return place
}

// eliminationTree returns each column's parent, or -1, and its number of entries below the
// diagonal of L. Row i of L is the union of the paths from its earlier neighbours up to i.
func eliminationTree(earlier [][]int32) (parent, counts []int32) {
	n := len(earlier)
	parent, counts = make([]int32, n), make([]int32, n)
	visited := make([]int32, n)
	for i := range int32(n) {
		parent[i], visited[i] = -1, i
		for _, k := range earlier[i] {
			for ; visited[k] != i; k = parent[k] {
				visited[k] = i
				counts[k]++
				if parent[k] < 0 {
					parent[k] = i
				}
			}
		}
	}
	return parent, counts
}

// amalgamate takes in the children that cost less as padded columns than as fronts of their own.
func (g *group) amalgamate() {
	children := g.children
	slices.SortStableFunc(children, func(a, b *group) int { return cmp.Compare(b.border, a.border) })
	g.children = nil
	for _, child := range children {
		if worthMerging(len(child.nodes), child.border, len(g.nodes)+g.border) {
			g.nodes = append(child.nodes, g.nodes...)
			g.children = append(g.children, child.children...)
		} else {
			g.children = append(g.children, child)
		}
	}
}

// joinThinChildren joins children that have few pivots and span most of g, such as the capacity
// rows of a region's plants. Each would cost more to pass on than to factor. Their borders are
// nearly the same, so the joined one is taken for the largest.
func (g *group) joinThinChildren() {
	const thin = 5 // the least ratio of border to pivots
	var open *group
	g.children = slices.DeleteFunc(g.children, func(child *group) bool {
		if 2*child.border < len(g.nodes)+g.border || thin*len(child.nodes) > child.border {
			return false
		}
		if open == nil || thin*(len(open.nodes)+len(child.nodes)) > child.border {
			open = child
			return false
		}
		open.nodes, open.children = append(open.nodes, child.nodes...), append(open.children, child.children...)
		open.border = max(open.border, child.border)
		return true
	})
}

// worthMerging compares rough cycle counts for one factorisation and its solves: those spent on
// the zeros that a merge stores, and those spent on passing a child's border to its parent.
func worthMerging(pivots, border, parentRows int) bool {
	zeros := pivots * (parentRows - border)
	return zeros*(8+parentRows/6) <= border*border+12*border+700
}

// cycles estimates the processor cycles of one factorisation of these subtrees, and of its solves.
func cycles(groups []*group) (total float64) {
	for _, g := range groups {
		p := dense.Panel{Pivots: len(g.nodes), Border: g.border}
		total += flops(p)/12 + float64(8*p.Pivots*p.Stride()+p.Border*p.Border) + cycles(g.children)
	}
	return total
}
