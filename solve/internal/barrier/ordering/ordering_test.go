package ordering

import (
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/internal/parallel"
)

// A tree can be eliminated without fill: each node goes when it has one neighbour left at most.
func TestATreeDoesNotFillIn(t *testing.T) {
	const nodes = 300
	r := rand.New(rand.NewPCG(3, 4))
	var edges [][]int32
	for v := int32(1); v < nodes; v++ {
		edges = append(edges, []int32{r.Int32N(v), v})
	}
	order := ByBlocks(parallel.New(1), edges, make([]int, nodes))
	later := make([]int, nodes)
	for _, edge := range edges {
		first := min(slices.Index(order, edge[0]), slices.Index(order, edge[1]))
		if later[first]++; later[first] > 1 {
			t.Fatalf("node %d goes before two of its neighbours", order[first])
		}
	}
}

func TestLinkingNodesGoLast(t *testing.T) {
	cliques := [][]int32{{0, 1}, {1, 2}, {0, 3}, {3, 4, 5}, {5, 6}}
	order := ByBlocks(parallel.New(2), cliques, []int{0, 0, 0, 1, 1, 1, Border})
	for _, part := range [][]int32{order[:2], order[2:4], order[4:]} {
		slices.Sort(part)
	}
	if want := []int32{1, 2, 4, 5, 0, 3, 6}; !slices.Equal(order, want) {
		t.Errorf("got %v, want %v", order, want)
	}
}
