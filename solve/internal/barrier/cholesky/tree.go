package cholesky

import (
	"cmp"
	"context"
	"slices"

	"intertie/solve/internal/barrier/ordering"
	"intertie/solve/internal/sparse"
)

// thinLength is the most entries that a thin column of L has below the diagonal.
const thinLength = 12

// batchLength is about how many thin columns are worth waking a thread for.
const batchLength = 2048

// tree is an elimination tree, with its nodes renumbered: first the thin subtrees, and then the supernodes.
type tree struct {
	order      []int32 // the graph's nodes
	parent     []int32 // of each thin node
	batches    []int32
	supernodes []supernode // children before parents
}

// supernode is a run of nodes whose columns of L are stored with one pattern.
type supernode struct{ first, end, parent int32 }

// group is a supernode in the making.
type group struct {
	nodes    []int32
	border   int // how many later nodes they are coupled to
	zeros    int // that merges have added
	children []*group
}

// newTree rearranges an elimination order, without changing its fill.
func newTree(ctx context.Context, g *ordering.Graph, order []int32) (*tree, error) {
	parent, counts := eliminationTree(ctx, g, order)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	groups := make([]*group, len(order)) // nil for thin nodes
	var roots []*group
	for k, count := range counts {
		if groups[k] == nil && count <= thinLength {
			continue
		}
		own := cmp.Or(groups[k], new(group))
		own.nodes, own.border, groups[k] = []int32{int32(k)}, int(count), own
		own.amalgamate()
		switch p := parent[k]; {
		case p == none:
			roots = append(roots, own)
		case groups[p] == nil:
			groups[p] = &group{children: []*group{own}}
		default:
			groups[p].children = append(groups[p].children, own)
		}
	}
	t := &tree{order: make([]int32, 0, len(order))}
	t.addThin(order, parent, groups)
	thin := len(t.order)
	for _, root := range roots {
		t.addSupernodes(root)
	}
	number := inverse(t.order)
	t.parent = make([]int32, thin)
	for k, old := range t.order {
		if t.order[k] = order[old]; k < thin {
			if t.parent[k] = parent[old]; parent[old] != none {
				t.parent[k] = number[parent[old]]
			}
		}
	}
	return t, nil
}

func inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for k, v := range order {
		place[v] = int32(k)
	}
	return place
}

// eliminationTree returns, by place in the order, each column's parent and its number of entries below the
// diagonal of L. Row i of L is the union of the paths from its earlier neighbours up to i.
func eliminationTree(ctx context.Context, g *ordering.Graph, order []int32) (parent, counts []int32) {
	const checkEvery = 256
	n, place := len(order), inverse(order)
	parent, counts = make([]int32, n), make([]int32, n)
	visited := make([]int32, n)
	for i := int32(0); int(i) < n && (i%checkEvery != 0 || ctx.Err() == nil); i++ {
		parent[i], visited[i] = none, i
		for _, v := range g.Neighbours(order[i]) {
			for k := place[v]; k < i && visited[k] != i; k = parent[k] {
				visited[k] = i
				counts[k]++
				if parent[k] == none {
					parent[k] = i
				}
			}
		}
	}
	return parent, counts
}

// addThin lists the thin subtrees one by one. They follow the graph's own order, as the columns of A do.
func (t *tree) addThin(order, parent []int32, groups []*group) {
	root, next := make([]int32, len(order)), make([]int32, len(order))
	head := sparse.Filled([]int32(nil), len(order), none) // by the graph's node of a root: its subtree as a list
	for k := int32(len(order)) - 1; k >= 0; k-- {
		if groups[k] != nil {
			continue
		}
		if root[k] = order[k]; parent[k] != none && groups[parent[k]] == nil {
			root[k] = root[parent[k]]
		}
		next[k], head[root[k]] = head[root[k]], k
	}
	t.batches = []int32{0}
	for _, k := range head {
		if len(t.order) >= int(t.batches[len(t.batches)-1])+batchLength {
			t.batches = append(t.batches, int32(len(t.order)))
		}
		for ; k != none; k = next[k] {
			t.order = append(t.order, k)
		}
	}
	t.batches = append(t.batches, int32(len(t.order)))
}

// addSupernodes lists the groups of a subtree, children first, and returns the number of its root.
func (t *tree) addSupernodes(g *group) int32 {
	children := make([]int32, len(g.children))
	for k, child := range g.children {
		children[k] = t.addSupernodes(child)
	}
	id := int32(len(t.supernodes))
	for _, child := range children {
		t.supernodes[child].parent = id
	}
	t.supernodes = append(t.supernodes, supernode{int32(len(t.order)), int32(len(t.order) + len(g.nodes)), none})
	t.order = append(t.order, g.nodes...)
	return id
}

// amalgamate takes in the children that cost less as padded columns than as supernodes of their own.
func (g *group) amalgamate() {
	children := g.children
	slices.SortStableFunc(children, func(a, b *group) int { return cmp.Compare(b.border, a.border) })
	g.children = nil
	for _, child := range children {
		rows := len(g.nodes) + g.border
		zeros := len(child.nodes) * (rows - child.border)
		if zeros > 0 && !worthMerging(zeros+child.zeros, child.border, rows) {
			g.children = append(g.children, child)
			continue
		}
		g.nodes, g.zeros = append(child.nodes, g.nodes...), g.zeros+child.zeros+zeros
		if len(g.children) < len(child.children) {
			g.children, child.children = child.children, g.children
		}
		g.children = append(g.children, child.children...)
		*child = group{}
	}
}

// worthMerging compares rough cycle counts for one factorisation and its solves: those spent on
// the zeros that a merge stores, and those spent on passing a child's update on.
func worthMerging(zeros, border, parentRows int) bool {
	return zeros*(8+parentRows/6) <= border*border/4+12*border+700
}
