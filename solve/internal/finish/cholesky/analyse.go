package cholesky

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/finish/dense"
	"intertie/solve/internal/finish/ordering"
	"intertie/solve/internal/finish/team"
)

// A column stays as an unknown if it has more entries than this in the rows of blocks, or in all.
// Shared rows are allowed more, since they end up nearly dense whatever is done.
const longInBlocks, longInAll = 40, 200

// orderingCycles is about what an ordering costs, for each entry of A. A second one is
// tried when a single factorisation would cost more.
const orderingCycles = 1000

// System is the equations for one matrix. Its unknowns, the nodes, are the rows of A
// followed by its long columns.
type System struct {
	team       *team.Team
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
func Analyse(t *team.Team, a, byRow *lp.Matrix, rowBlock []int) *System {
	s := &System{team: t, a: a, byRow: byRow, rows: len(rowBlock)}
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
	children := make([]int32, len(g.children))
	for k, child := range g.children {
		children[k] = s.addFronts(child)
	}
	id := int32(len(s.fronts))
	for _, child := range children {
		s.fronts[child].parent = id
	}
	panel := dense.Panel{Pivots: len(g.nodes), Border: dense.Pad(g.border)}
	s.fronts = append(s.fronts, front{Panel: panel, first: len(s.order), parent: -1, children: children})
	s.order = append(s.order, g.nodes...)
	s.entries += panel.Pivots * panel.Stride()
	s.flops += flops(panel)
	return id
}

func flops(p dense.Panel) float64 {
	k, b := float64(p.Pivots), float64(p.Border)
	return k*k*k/3 + k*k*b + k*b*b
}

// findBorders works out each front's rows, and where A's entries and its children's rows go in it.
func (s *System) findBorders() {
	b := builder{System: s, place: inverse(s.order), row: make([]int32, len(s.order)), in: make([]*front, len(s.order))}
	b.node, b.taken = make([]int32, len(s.a.Start)), make([]bool, len(s.a.Start))
	for k, j := range s.long {
		b.node[j], b.taken[j] = int32(s.rows+k), true
	}
	for id := range s.fronts {
		f := &s.fronts[id]
		b.collect(f)
		b.locate(f)
	}
}

type builder struct {
	*System
	place []int32  // of each node in the order
	row   []int32  // of each node in the current front
	in    []*front // the last front that held each node
	node  []int32  // of each long column, and 0 for the short
	taken []bool   // columns that no further front needs as a clique
	links []link   // the current front's entries of long columns
	later []int32  // the places of its border
}

type link struct {
	pivot, other int32
	value        float64
}

func (b *builder) collect(f *front) {
	b.links, b.later = b.links[:0], b.later[:0]
	for _, v := range b.order[f.first : f.first+f.Pivots] {
		if int(v) >= b.rows {
			rows, values := b.a.Column(int(b.long[int(v)-b.rows]))
			for k, i := range rows {
				b.link(f, v, i, values[k])
			}
			continue
		}
		columns, values := b.byRow.Column(int(v))
		for k, j := range columns {
			if b.node[j] != 0 {
				b.link(f, v, b.node[j], values[k])
			} else if rows, _ := b.a.Column(int(j)); !b.taken[j] && len(rows) > 1 {
				b.taken[j], f.terms.columns = true, append(f.terms.columns, j)
				b.include(f, rows...)
			}
		}
	}
	for _, child := range f.children {
		b.include(f, b.fronts[child].border...)
	}
	slices.Sort(b.later)
	f.border = make([]int32, len(b.later))
	for k, place := range b.later {
		f.border[k] = b.order[place]
	}
}

func (b *builder) link(f *front, pivot, other int32, value float64) {
	if b.place[other] > b.place[pivot] {
		b.links = append(b.links, link{pivot, other, value})
		b.include(f, other)
	}
}

func (b *builder) include(f *front, nodes ...int32) {
	for _, v := range nodes {
		if int(b.place[v]) >= f.first+f.Pivots && b.in[v] != f {
			b.in[v], b.later = f, append(b.later, b.place[v])
		}
	}
}

func (b *builder) locate(f *front) {
	for k, v := range b.order[f.first : f.first+f.Pivots] {
		b.row[v] = int32(k)
	}
	for k, v := range f.border {
		b.row[v] = int32(f.Pivots + k)
	}
	for _, id := range f.children {
		child := &b.fronts[id]
		child.inParent = make([]int32, len(child.border))
		for k, v := range child.border {
			child.inParent[k] = b.row[v]
		}
	}
	for _, l := range b.links {
		f.terms.offsets = append(f.terms.offsets, int(b.row[l.pivot])*f.Stride()+int(b.row[l.other]))
		f.terms.fixed = append(f.terms.fixed, l.value)
	}
	f.terms.gather(b.a, b.row)
}

// gather copies the short columns, with their rows renumbered and sorted.
func (t *terms) gather(a *lp.Matrix, row []int32) {
	total := int32(0)
	for _, j := range t.columns {
		total += a.Start[j+1] - a.Start[j]
	}
	t.ends, t.rows, t.values = make([]int32, len(t.columns)), make([]int32, total), make([]float64, total)
	from := 0
	for c, j := range t.columns {
		rows, values := a.Column(int(j))
		for k, i := range rows {
			at := from + k
			for ; at > from && t.rows[at-1] > row[i]; at-- {
				t.rows[at], t.values[at] = t.rows[at-1], t.values[at-1]
			}
			t.rows[at], t.values[at] = row[i], values[k]
		}
		from += len(rows)
		t.ends[c] = int32(from)
	}
}
