package lu

import "math"

// searchLimit is the number of rows and columns searched once a pivot is in hand.
// Searching more saves little fill.
const searchLimit = 4

// candidate is the best pivot of a search so far.
type candidate struct {
	row, col int32
	fill     int64   // (entries in the row - 1) × (entries in the column - 1)
	size     float64 // relative to the column's largest entry
}

func (c *candidate) consider(other candidate) {
	if other.fill < c.fill || other.fill == c.fill && other.size > c.size {
		*c = other
	}
}

// choosePivot searches the shortest rows and columns for a stable pivot that causes little fill.
// The row is none if the column has nothing left to pivot on.
func (n *nucleus) choosePivot(threshold float64) (row, col int32) {
	if j := n.colBuckets.first[0]; j != none {
		return none, j
	}
	best := candidate{row: none, fill: math.MaxInt64}
	searched := 0
	for count := int64(1); int(count) < len(n.colBuckets.first); count++ {
		for j := n.colBuckets.first[count]; j != none; j = n.colBuckets.links[j].next {
			if !(n.largest(j) > singularTol) {
				return none, j
			}
			n.searchColumn(j, threshold, &best)
			if searched++; searched >= searchLimit || best.fill <= (count-1)*(count-1) {
				return best.row, best.col
			}
		}
		for i, next := n.rowBuckets.first[count], int32(0); i != none; i = next {
			next = n.rowBuckets.links[i].next
			if n.searchRow(i, threshold, &best); best.row == none {
				// No entry is stable. The row waits among the empty ones until it changes, or every search would try it again.
				n.rowBuckets.move(i, 0)
				continue
			}
			if searched++; searched >= searchLimit || best.fill <= count*(count-1) {
				return best.row, best.col
			}
		}
	}
	return best.row, best.col
}

func (n *nucleus) searchColumn(j int32, threshold float64, best *candidate) {
	active, largest := n.active(j), n.largest(j)
	for _, e := range active {
		if size := math.Abs(e.Value); size >= threshold*largest {
			r := &n.rows[e.Index]
			best.consider(candidate{e.Index, j, int64(r.end-r.start-1) * int64(len(active)-1), size / largest})
		}
	}
}

func (n *nucleus) searchRow(i int32, threshold float64, best *candidate) {
	members := n.members[n.rows[i].start:n.rows[i].end]
	for _, j := range members {
		active := n.active(j)
		fill := int64(len(members)-1) * int64(len(active)-1)
		if fill >= best.fill {
			continue
		}
		size, largest := math.Abs(active[find(active, i)].Value), n.largest(j)
		if size >= threshold*largest && size > singularTol {
			best.consider(candidate{i, j, fill, size / largest})
		}
	}
}
