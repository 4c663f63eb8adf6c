package cholesky

import (
	"slices"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/dense"
	"intertie/solve/internal/barrier/ordering"
)

// A column stays as an unknown if it has more entries than this in the rows of blocks, or in all.
// Shared rows are allowed more, since they end up nearly dense whatever is done.
const longInBlocks, longInAll = 40, 200

// orderingCycles is about what an ordering costs, for each entry of A. A second one is
// tried when a single factorisation would cost more.
const orderingCycles = 700

// System is the equations for one matrix. Its unknowns, the nodes, are the rows of A
// followed by its long columns.
type System struct {
	workers    *parallel.Pool
	a, byRow   *lp.Matrix
	rows       int
	long       []int32 // the columns that are nodes
	order      []int32 // the nodes in elimination order
	fronts     []front // children before parents
	schedule   schedule
	pool       pool
	flops      float64
	entries    int
	theta      []float64 // of the short columns, and 0 for the long
	diagonal   []float64 // by node, less what columns of several entries add
	floor      []float64 // by node: the least pivot that can be trusted
	pivots     []float64 // D, by place in the order
	right, sol []float64 // by node
	scaled     []float64 // by column
}

// front is a dense matrix in which some consecutive nodes are eliminated.
type front struct {
	dense.Panel
	first    int     // place of the first pivot in the order
	border   []int32 // the other nodes, in elimination order
	inParent []int32 // their rows in the parent front
	parent   int32   // -1 for a root
	children []int32
	terms    terms
	update   []float64 // what the parent has yet to add
	vector   []float64 // this front's part of a solve
}

// terms are the entries of A that are first needed in one front.
type terms struct {
	// Short column columns[k] has its entries in [ends[k-1], ends[k]), in increasing rows of the front.
	columns, ends, rows []int32
	values              []float64
	// Entries of long columns go straight to these offsets in the panel.
	offsets []int
	fixed   []float64
}

// Analyse plans the factorisation for a matrix given both by columns and by rows.
// rowBlock gives each row's block, or lp.Shared. No memory for the factor is taken yet.
func Analyse(t *parallel.Pool, a, byRow *lp.Matrix, rowBlock []int) *System {
	s := &System{workers: t, a: a, byRow: byRow, rows: len(rowBlock)}
	cliques, block := s.graph(rowBlock)
	roots := assemblyTree(cliques, ordering.ByBlocks(t, cliques, block))
	if cost := cycles(roots); cost > orderingCycles*float64(len(a.Index)) {
		// Where blocks have many linking rows, it can be better to mix those with the others.
		clear(block)
		if others := assemblyTree(cliques, ordering.ByBlocks(t, cliques, block)); cycles(others) < cost {
			roots = others
		}
	}
	for _, root := range roots {
		s.addFronts(root)
	}
	s.findBorders()
	s.plan()
	return s
}

// Flops returns the number of floating-point operations in one factorisation.
func (s *System) Flops() float64 { return s.flops }

// Entries returns how many numbers the factor holds.
func (s *System) Entries() int { return s.entries }

// graph picks the long columns, and returns the cliques of the nodes and their blocks.
func (s *System) graph(rowBlock []int) (cliques [][]int32, block []int) {
	block = slices.Clone(rowBlock)
	cliques = make([][]int32, 0, len(s.a.Start))
	for j := range len(s.a.Start) - 1 {
		rows, _ := s.a.Column(j)
		if !isLong(rows, rowBlock) {
			if len(rows) > 1 {
				cliques = append(cliques, rows)
			}
			continue
		}
		home, pairs := rowBlock[rows[0]], make([]int32, 2*len(rows))
		for k, i := range rows {
			pairs[2*k], pairs[2*k+1] = i, int32(len(block))
			cliques = append(cliques, pairs[2*k:2*k+2])
			if rowBlock[i] != home {
				home = ordering.Border
			}
		}
		s.long, block = append(s.long, int32(j)), append(block, home)
	}
	return cliques, block
}

func isLong(rows []int32, rowBlock []int) bool {
	inBlocks := 0
	for _, i := range rows {
		if rowBlock[i] != lp.Shared {
			inBlocks++
		}
	}
	return inBlocks > longInBlocks || len(rows) > longInAll
}

// addFronts numbers the groups of a subtree, children first, and returns the number of its root.
func (s *System) addFronts(g *group) int32 {
	g.joinThinChildren()
	children := make([]int32, len(g.children))
	for k, child := range g.children {
		children[k] = s.addFronts(child)
	}
	id := int32(len(s.fronts))
	for _, child := range children {
		s.fronts[child].parent = id
	}
	s.fronts = append(s.fronts, front{Panel: dense.Panel{Pivots: len(g.nodes)}, first: len(s.order), parent: -1, children: children})
	s.order = append(s.order, g.nodes...)
	return id
}

func flops(p dense.Panel) float64 {
	k, b := float64(p.Pivots), float64(p.Border)
	return k*k*k/3 + k*k*b + k*b*b
}
