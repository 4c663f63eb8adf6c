package cholesky

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/barrier/dense"
	"intertie/solve/internal/barrier/ordering"
	"intertie/solve/internal/sparse"
)

// findStructure works out the pattern of L row by row: row i is the union of the
// paths up the tree from its earlier neighbours, through thin nodes and then supernodes.
func (s *System) findStructure(g *ordering.Graph, t *tree) {
	place, thin := inverse(t.order), int32(len(t.parent))
	home := make([]int32, len(t.order)) // the supernode of each node that has one
	for id, n := range t.supernodes {
		for k := n.first; k < n.end; k++ {
			home[k] = int32(id)
		}
	}
	borders, visited := make([][]int32, len(t.supernodes)), sparse.Filled([]int32(nil), int(thin), none)
	rows := lp.Matrix{Start: make([]int32, 1, len(t.order)+1)}
	for i := range int32(len(t.order)) {
		for _, v := range g.Neighbours(t.order[i]) {
			k := place[v]
			for ; k < min(i, thin) && visited[k] != i; k = t.parent[k] {
				visited[k], rows.Index = i, append(rows.Index, k)
			}
			if k < thin || k >= i {
				continue
			}
			for id := home[k]; id != home[i] && !endsWith(borders[id], i); id = t.supernodes[id].parent {
				borders[id] = append(borders[id], i)
			}
		}
		rows.Start = append(rows.Start, int32(len(rows.Index)))
	}
	s.setThin(rows, int(thin))
	s.setPanels(t, borders)
}

func endsWith(list []int32, i int32) bool { return len(list) > 0 && list[len(list)-1] == i }

// setThin takes the pattern of the thin columns by rows.
func (s *System) setThin(rows lp.Matrix, columns int) {
	rows.Index, rows.Value = slices.Clone(rows.Index), make([]float64, len(rows.Index))
	s.thin = rows.Transpose(columns)
	s.thinByRow = s.thin.Transpose(len(rows.Start) - 1)
	s.thinEntry = rows.Index
	next := slices.Clone(s.thin.Start)
	for e, k := range s.thinByRow.Index {
		s.thinEntry[e] = next[k]
		next[k]++
	}
	s.entries = len(s.thin.Index)
	for k := range columns {
		length := float64(s.thin.Start[k+1] - s.thin.Start[k])
		s.flops += length * length
	}
}

// setPanels cuts each supernode into a chain of panels, and lists the updates of each.
func (s *System) setPanels(t *tree, borders [][]int32) {
	home := make([]int32, len(t.order)) // the panel of each node that has one
	for id, n := range t.supernodes {
		rows := make([]int32, 0, int(n.end-n.first)+len(borders[id]))
		for k := n.first; k < n.end; k++ {
			rows = append(rows, k)
		}
		rows = append(rows, borders[id]...)
		for first := n.first; first < n.end; {
			left := int(n.end - first)
			pieces := (left + dense.MaxPivots - 1) / dense.MaxPivots
			pivots := min(dense.Pad((left+pieces-1)/pieces), left)
			for _, k := range rows[:pivots] {
				home[k] = int32(len(s.panels))
			}
			rows = rows[pivots:]
			p := panel{Panel: dense.Panel{Pivots: pivots, Border: dense.Pad(len(rows))}, first: first, parent: int32(len(s.panels) + 1), border: rows}
			s.panels, first = append(s.panels, p), first+int32(pivots)
			s.entries, s.flops = s.entries+pivots*p.Stride(), s.flops+flops(p.Panel)
		}
	}
	for _, n := range t.supernodes {
		last := &s.panels[home[n.end-1]]
		if last.parent = none; n.parent != none {
			last.parent = home[t.supernodes[n.parent].first]
		}
	}
	for id := range s.panels {
		border := s.panels[id].border
		for from, to := 0, 0; from < len(border); from = to {
			for to < len(border) && home[border[to]] == home[border[from]] {
				to++
			}
			target := &s.panels[home[border[from]]]
			target.updates = append(target.updates, update{int32(id), int32(from), int32(to)})
		}
	}
}

func flops(p dense.Panel) float64 {
	k, b := float64(p.Pivots), float64(p.Border)
	return k*k*k/3 + k*k*b + k*b*b
}
