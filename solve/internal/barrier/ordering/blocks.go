package ordering

import (
	"math"
	"slices"

	"intertie/internal/parallel"
)

// Border marks a node that belongs to no block.
const Border = -1

// ByBlocks returns the nodes in elimination order: the inner nodes of each block, ordered
// in parallel, and then the border. block gives each node's block, or Border. A node that
// shares a clique with another block's joins the border, as does one in very many cliques.
func ByBlocks(t *parallel.Pool, cliques [][]int32, block []int) []int32 {
	crowded := crowdedNodes(cliques, len(block))
	parts, outer := split(cliques, block, crowded)
	t.For(len(parts), func(b int) { parts[b].order(crowded) })

	order := make([]int32, 0, len(block))
	placed := slices.Clone(crowded)
	for _, p := range parts {
		order = append(order, p.inner...)
		outer.cliques = append(outer.cliques, p.cliques...)
	}
	for _, v := range order {
		placed[v] = true
	}
	for v := range block {
		if !placed[v] {
			outer.inner = append(outer.inner, int32(v))
		}
	}
	outer.order(crowded)
	order = append(order, outer.inner...)
	for v := range block {
		if crowded[v] {
			order = append(order, int32(v))
		}
	}
	return order
}

// crowdedNodes marks the nodes whose upkeep would make ordering take quadratic time.
// They go last, where they would have ended anyway.
func crowdedNodes(cliques [][]int32, nodes int) []bool {
	limit := 100 + int(10*math.Sqrt(float64(nodes)))
	counts, crowded := make([]int, nodes), make([]bool, nodes)
	for _, members := range cliques {
		for _, v := range members {
			counts[v]++
			crowded[v] = counts[v] > limit
		}
	}
	return crowded
}

// part is some nodes to be ordered, and every clique that holds one of them.
type part struct {
	inner   []int32
	cliques [][]int32
}

// split returns the blocks' parts, and the cliques that lie wholly in the border.
func split(cliques [][]int32, block []int, crowded []bool) (parts []part, outer part) {
	home := slices.Clone(block)
	for _, members := range cliques {
		if spansBlocks(members, block) {
			for _, v := range members {
				home[v] = Border
			}
		}
	}
	for v, b := range home {
		if b == Border || crowded[v] {
			home[v] = Border
			continue
		}
		for len(parts) <= b {
			parts = append(parts, part{})
		}
		parts[b].inner = append(parts[b].inner, int32(v))
	}
	for _, members := range cliques {
		owner := &outer
		if k := slices.IndexFunc(members, func(v int32) bool { return home[v] != Border }); k >= 0 {
			owner = &parts[home[members[k]]]
		}
		if len(members) > 1 {
			owner.cliques = append(owner.cliques, members)
		}
	}
	return parts, outer
}

func spansBlocks(members []int32, block []int) bool {
	first := Border
	for _, v := range members {
		if first == Border {
			first = block[v]
		} else if block[v] != first && block[v] != Border {
			return true
		}
	}
	return false
}

// order sorts p.inner for elimination, and replaces p.cliques by those left afterwards.
func (p *part) order(skip []bool) {
	global := slices.Clone(p.inner)
	local := make(map[int32]int32, len(global))
	for k, v := range global {
		local[v] = int32(k)
	}
	total := 0
	for _, members := range p.cliques {
		total += len(members)
	}
	store := make([]int32, 0, total)
	for c, members := range p.cliques {
		from := len(store)
		for _, v := range members {
			if skip[v] {
				continue
			}
			k, known := local[v]
			if !known {
				k = int32(len(global))
				local[v], global = k, append(global, v)
			}
			store = append(store, k)
		}
		p.cliques[c] = store[from:]
	}
	held := make([]bool, len(global))
	for k := len(p.inner); k < len(held); k++ {
		held[k] = true
	}
	p.inner, p.cliques = minFill(p.cliques, held)
	for _, list := range append([][]int32{p.inner}, p.cliques...) {
		for i, k := range list {
			list[i] = global[k]
		}
	}
}
