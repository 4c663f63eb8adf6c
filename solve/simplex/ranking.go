package simplex

import "intertie/solve/internal/sparse"

// Each node of a ranking has 2^fanShift children.
const fanShift = 5

// ranking finds the item of highest score without looking at every item. It is a tree whose
// nodes hold upper bounds on the scores below them. Lowering a score costs nothing:
// best tightens the bounds that it finds too high.
type ranking struct {
	levels [][]float64 // the scores first; the last level has one node's children
}

// reset gives n items a score of zero.
func (r *ranking) reset(n int) {
	for depth := 0; ; depth++ {
		r.levels = sparse.Resize(r.levels, depth+1)
		n = n>>fanShift + 1
		r.levels[depth] = sparse.Zeroed(r.levels[depth], n<<fanShift)
		if n == 1 {
			return
		}
	}
}

func (r *ranking) drop(item int32) { r.levels[0][item] = 0 }

func (r *ranking) set(item int32, score float64) {
	r.levels[0][item] = score
	for _, level := range r.levels[1:] {
		item >>= fanShift
		if level[item] >= score {
			return
		}
		level[item] = score
	}
}

// best returns an item of the highest score, or none if no score is positive.
func (r *ranking) best() int32 {
	top := len(r.levels) - 1
	depth, node := top, 0
	for {
		child, highest := 0, 0.0
		for k, score := range r.levels[depth][node<<fanShift:][:1<<fanShift] {
			if score > highest {
				child, highest = k, score
			}
		}
		switch {
		case depth < top && highest < r.levels[depth+1][node]:
			r.levels[depth+1][node] = highest
			depth, node = depth+1, node>>fanShift
		case highest == 0:
			return none
		case depth == 0:
			return int32(node<<fanShift + child)
		default:
			depth, node = depth-1, node<<fanShift+child
		}
	}
}
