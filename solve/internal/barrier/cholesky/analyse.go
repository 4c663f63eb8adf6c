package cholesky

import (
	"context"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/dense"
	"intertie/solve/internal/barrier/ordering"
	"intertie/solve/internal/sparse"
)

// none is the node of a short column, and the column of a row's node.
const none = -1

// System is the equations for one matrix. Its unknowns, the nodes, are the rows of A and its
// long columns, numbered in elimination order. Vectors by row have an entry for each node.
type System struct {
	// A and ByRow are the matrix with its rows so numbered. A long column's own node is an empty row.
	A, ByRow lp.Matrix

	workers    *parallel.Pool
	rowNode    []int32 // by row of the matrix that was analysed
	columnNode []int32 // by column
	nodeColumn []int32 // by node
	long       []int32 // the columns that are nodes

	// The first nodes have the thin columns of L, without the diagonal. Each batch of them needs no other.
	thin, thinByRow lp.Matrix
	thinEntry       []int32 // by entry of thinByRow: its index in thin
	batches         []int32 // where each starts, and the last ends
	panels          []panel // children before parents
	schedule        schedule
	workspaces      workspaces
	flops           float64
	entries         int

	theta  []float64 // of the short columns, and 0 for the long
	pivots []float64 // D
}

// panel holds the columns of L of some consecutive nodes.
type panel struct {
	dense.Panel
	first   int32   // node
	parent  int32   // none for a root
	border  []int32 // the later nodes in its columns
	updates []update
	vector  []float64 // its part of a solve
}

// update says that border[from:to] of an earlier panel are pivots of this one.
type update struct{ source, from, to int32 }

// Analyse plans the factorisation of a matrix, given by rows. It takes no memory for the factor yet.
// Its only error is that of the context.
func Analyse(ctx context.Context, workers *parallel.Pool, byRow *lp.Matrix, columns int) (*System, error) {
	a, rows := byRow.Transpose(columns), len(byRow.Start)-1
	s := &System{workers: workers}
	kind := s.chooseLongColumns(&a, byRow)
	graph := s.graph(&a, byRow)
	order, err := ordering.Order(ctx, workers, graph, kind)
	if err != nil {
		return nil, err
	}
	t, err := newTree(ctx, &graph, order)
	if err != nil {
		return nil, err
	}
	s.batches = t.batches
	s.findStructure(&graph, t)
	s.renumber(byRow, t.order, rows)
	s.plan()
	return s, ctx.Err()
}

// Nodes returns the length of a vector by row.
func (s *System) Nodes() int { return len(s.nodeColumn) }

// ToNodes renumbers a vector by the rows of the matrix that was analysed.
func (s *System) ToNodes(byRow []float64) []float64 {
	v := make([]float64, s.Nodes())
	for i, k := range s.rowNode {
		v[k] = byRow[i]
	}
	return v
}

// ToRows undoes ToNodes.
func (s *System) ToRows(byNode []float64) []float64 {
	v := make([]float64, len(s.rowNode))
	for i, k := range s.rowNode {
		v[i] = byNode[k]
	}
	return v
}

// Flops returns the number of floating-point operations in one factorisation.
func (s *System) Flops() float64 { return s.flops }

// Entries returns how many numbers the factor holds.
func (s *System) Entries() int { return s.entries }

const (
	// A column is long if it has more entries than denseLength. So is a shorter one, from starLength on, that
	// is a star: it has most of its entries in rows of at most rayLength entries, as a capacity has in its limits.
	denseLength, starLength, rayLength = 60, 6, 5
	// earlyLength is the length up to which a star is eliminated before any row that holds another.
	// That keeps it as accurate as a short column.
	earlyLength = 40
)

// chooseLongColumns numbers them after the rows, and returns the kind of each node.
func (s *System) chooseLongColumns(a, byRow *lp.Matrix) []ordering.Kind {
	kind := make([]ordering.Kind, len(byRow.Start)-1)
	s.columnNode = sparse.Filled(s.columnNode, len(a.Start)-1, none)
	for j := range s.columnNode {
		rows, _ := a.Column(j)
		if len(rows) < starLength {
			continue
		}
		rays := 0
		for _, i := range rows {
			if byRow.Start[i+1]-byRow.Start[i] <= rayLength {
				rays++
			}
		}
		if len(rows) <= denseLength && 2*rays <= len(rows) {
			continue
		}
		s.columnNode[j], s.long, kind = int32(len(kind)), append(s.long, int32(j)), append(kind, ordering.Plain)
		if len(rows) <= earlyLength {
			kind[len(kind)-1] = ordering.Early
		}
	}
	return kind
}

// graph joins the rows that share a short column, and each long column to its rows.
func (s *System) graph(a, byRow *lp.Matrix) ordering.Graph {
	rows := len(byRow.Start) - 1
	g := ordering.Graph{Start: make([]int32, 1, rows+len(s.long)+1), Adjacent: make([]int32, 0, 2*len(a.Index))}
	seen := sparse.Filled([]int32(nil), rows, none)
	for i := range int32(rows) {
		seen[i] = i
		columns, _ := byRow.Column(int(i))
		for _, j := range columns {
			if v := s.columnNode[j]; v != none {
				g.Adjacent = append(g.Adjacent, v)
				continue
			}
			for _, other := range a.Index[a.Start[j]:a.Start[j+1]] {
				if seen[other] != i {
					seen[other], g.Adjacent = i, append(g.Adjacent, other)
				}
			}
		}
		g.Start = append(g.Start, int32(len(g.Adjacent)))
	}
	for _, j := range s.long {
		g.Adjacent = append(g.Adjacent, a.Index[a.Start[j]:a.Start[j+1]]...)
		g.Start = append(g.Start, int32(len(g.Adjacent)))
	}
	return g
}

// renumber copies the matrix with its rows in elimination order, which also sorts each column.
func (s *System) renumber(byRow *lp.Matrix, order []int32, rows int) {
	s.ByRow = lp.Matrix{Start: make([]int32, 1, len(order)+1), Index: make([]int32, 0, len(byRow.Index)), Value: make([]float64, 0, len(byRow.Index))}
	s.rowNode, s.nodeColumn = make([]int32, rows), sparse.Filled(s.nodeColumn, len(order), none)
	for k, v := range order {
		var columns []int32
		var values []float64
		if int(v) < rows {
			s.rowNode[v] = int32(k)
			columns, values = byRow.Column(int(v))
		} else {
			j := s.long[int(v)-rows]
			s.columnNode[j], s.nodeColumn[k] = int32(k), j
		}
		sparse.AppendColumn(&s.ByRow, columns, values)
	}
	s.A = s.ByRow.Transpose(len(s.columnNode))
}
