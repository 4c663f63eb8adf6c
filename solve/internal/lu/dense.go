package lu

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"intertie/solve/internal/sparse"
)

// denseShare is the share of nonzeros from which a nucleus is eliminated as a dense matrix.
const denseShare = 0.5

func (n *nucleus) isDense() bool {
	return float64(n.nonzeros) > denseShare*float64(n.rowsLeft)*float64(n.colsLeft)
}

// eliminateDense finishes the nucleus with partial pivoting, the shortest columns first.
func (f *Factor) eliminateDense() {
	n := &f.nucleus
	n.gatherDense()
	size, done := len(n.denseRows), 0
	for k, j := range n.denseCols {
		if done == size {
			break
		}
		column := n.dense[k*size : (k+1)*size]
		best := done
		for i := done; i < size; i++ {
			if math.Abs(column[i]) > math.Abs(column[best]) {
				best = i
			}
		}
		value := column[best]
		if !(math.Abs(value) > singularTol) {
			continue
		}
		n.denseRows[done], n.denseRows[best] = n.denseRows[best], n.denseRows[done]
		column[done], column[best] = value, column[done]
		for at := (k + 1) * size; at < len(n.dense); at += size {
			other := n.dense[at : at+size]
			other[done], other[best] = other[best], other[done]
			if math.Abs(other[done]) > sparse.Tiny {
				floats.AddScaled(other[done+1:], -other[done]/value, column[done+1:])
				f.buildWork += (size-done)/4 + slotWork
			}
		}
		n.column = append(n.column[:0], n.entries[n.cols[j].start:n.cols[j].active]...)
		for i, v := range column {
			n.column = append(n.column, sparse.Entry{Index: n.denseRows[i], Value: v})
		}
		f.pivot(n.denseRows[done], n.cols[j].position, n.column, value)
		done++
	}
}

// gatherDense copies the rows and columns that are left into dense, by columns.
func (n *nucleus) gatherDense() {
	n.denseRows, n.denseCols = n.denseRows[:0], n.denseCols[:0]
	if n.colsLeft == 0 {
		return
	}
	for count := 0; len(n.denseRows) < n.rowsLeft || len(n.denseCols) < n.colsLeft; count++ {
		for i := n.rowBuckets.first[count]; i != none; i = n.rowBuckets.links[i].next {
			n.place[i] = int32(len(n.denseRows))
			n.denseRows = append(n.denseRows, n.rows[i].row)
		}
		for j := n.colBuckets.first[count]; j != none; j = n.colBuckets.links[j].next {
			n.denseCols = append(n.denseCols, j)
		}
	}
	n.dense = sparse.Zeroed(n.dense, n.rowsLeft*n.colsLeft)
	for k, j := range n.denseCols {
		for _, e := range n.active(j) {
			n.dense[k*n.rowsLeft+int(n.place[e.Index])] = e.Value
		}
	}
}
