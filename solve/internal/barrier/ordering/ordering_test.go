package ordering

import (
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/internal/parallel"
)

func graphOf(nodes int, edges [][2]int32) Graph {
	neighbours := make([][]int32, nodes)
	for _, e := range edges {
		neighbours[e[0]], neighbours[e[1]] = append(neighbours[e[0]], e[1]), append(neighbours[e[1]], e[0])
	}
	g := Graph{Start: []int32{0}}
	for _, list := range neighbours {
		g.Adjacent = append(g.Adjacent, slices.Compact(slices.Sorted(slices.Values(list)))...)
		g.Start = append(g.Start, int32(len(g.Adjacent)))
	}
	return g
}

// eliminate calls visit with each node in turn, and the neighbours that it then has.
func eliminate(t *testing.T, g Graph, order []int32, visit func(v int32, later []int32)) {
	place, lists := filled(int32(len(g.Start)-1), -1), make([][]int32, len(order))
	for k, v := range order {
		place[v] = int32(k)
	}
	if len(order) != len(place) || slices.Contains(place, -1) {
		t.Fatalf("%v is no order of %d nodes", order, len(place))
	}
	for _, v := range order {
		later := slices.DeleteFunc(append(lists[v], g.Neighbours(v)...), func(u int32) bool { return place[u] <= place[v] })
		slices.SortFunc(later, func(a, b int32) int { return int(place[a] - place[b]) })
		if later = slices.Compact(later); len(later) > 0 {
			lists[later[0]] = append(lists[later[0]], later...)
		}
		visit(v, later)
	}
}

func order(t *testing.T, g Graph, kind []Kind) []int32 {
	order, err := Order(t.Context(), parallel.New(2), g, kind)
	if err != nil {
		t.Fatal(err)
	}
	return order
}

// A tree can be eliminated without fill: each node goes when it has one neighbour left at most.
func TestMinimumFillLeavesATreeWithoutFill(t *testing.T) {
	const nodes = 300
	r := rand.New(rand.NewPCG(3, 4))
	var edges [][2]int32
	for v := int32(1); v < nodes; v++ {
		edges = append(edges, [2]int32{r.Int32N(v), v})
	}
	g := graphOf(nodes, edges)
	p := (&orderer{ctx: t.Context()}).minFill(&graph{g, filled(nodes, 1), nodes})
	eliminate(t, g, p.order, func(v int32, later []int32) {
		if len(later) > 1 {
			t.Fatalf("node %d goes before %v", v, later)
		}
	})
}

// Each node of this cube stands for ten unknowns.
func TestDissectionBeatsMinimumFillOnACubeAndKnowsItsCost(t *testing.T) {
	const side, nodes, weight = 20, 20 * 20 * 20, 2
	var edges [][2]int32
	for v := range int32(nodes) {
		for _, step := range []int32{1, side, side * side} {
			if v/step%side > 0 {
				edges = append(edges, [2]int32{v - step, v})
			}
		}
	}
	g, o := &graph{graphOf(nodes, edges), filled(nodes, weight), nodes}, &orderer{t.Context(), parallel.New(2)}
	best, cost := o.best(g), 0.0
	eliminate(t, g.Graph, best.order, func(_ int32, later []int32) { cost += cycles(weight, weight*int32(len(later))) })
	if greedy := o.minFill(g); cost > 0.9*greedy.cost || cost < 0.99*best.cost || cost > 1.01*best.cost {
		t.Errorf("the order costs %g and claims %g; minimum fill costs %g", cost, best.cost, greedy.cost)
	}
}

func TestNoNodeGoesBeforeTwoEarlyNeighbours(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 5))
		kind := make([]Kind, 2+r.IntN(400))
		for v := range kind {
			kind[v] = Kind(r.IntN(8) / 7)
		}
		var edges [][2]int32
		for range len(kind) * r.IntN(6) {
			if u, v := r.IntN(len(kind)), r.IntN(len(kind)); u != v && kind[u]&kind[v] == Plain {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
		g := graphOf(len(kind), edges)
		eliminate(t, g, order(t, g, kind), func(v int32, later []int32) {
			early := kind[v]
			for _, u := range later {
				early += kind[u]
			}
			if early > 1 {
				t.Fatalf("seed %d: node %d goes before %v", seed, v, later)
			}
		})
	}
}
