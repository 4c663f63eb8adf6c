package dense

import "math"

// Pad rounds n up to a multiple of four.
func Pad(n int) int { return (n + 3) &^ 3 }

// Panel is the leading columns of a symmetric matrix: a lower triangle of Pivots rows
// above a rectangle of Border rows. Border is a multiple of four. What lies above the
// diagonal is scratch space.
type Panel struct {
	Pivots, Border int
	Values         []float64 // by columns of Pivots + Border
}

// Stride is the length of a column.
func (p Panel) Stride() int { return p.Pivots + p.Border }

// droppedPivot stands in for a pivot lost to rounding. It is so large that the
// unknown comes out as zero, which leaves a dependent equation out.
const droppedPivot = 1e100

// Pivot returns value if it lies beyond floor, the value nearest to zero that can be trusted.
func Pivot(value, floor float64) float64 {
	if floor > 0 && value > floor || floor < 0 && value < floor {
		return value
	}
	return math.Copysign(droppedPivot, floor)
}

// Factor overwrites p with the unit lower triangular L of L D Lᵀ. On entry d holds, for each
// pivot, the value nearest to zero that can be trusted, with the sign that the pivot must have.
// On return it holds D.
func (w *Worker) Factor(p Panel, d []float64) {
	for len(w.identity) < p.Stride() {
		w.identity = append(w.identity, int32(len(w.identity)))
	}
	w.factorColumns(p, d, 0, p.Pivots)
}

// factorColumns splits its columns at a multiple of four from their end, so that only the
// first group of a panel is ever narrower than four.
func (w *Worker) factorColumns(p Panel, d []float64, from, to int) {
	if to-from <= 4 {
		factorGroup(p, d, from, to)
		return
	}
	ld := p.Stride()
	mid := to - Pad((to-from)/2)
	w.factorColumns(p, d, from, mid)
	w.Subtract(p, &Update{
		Source: Panel{p.Pivots, p.Border, p.Values[from*ld:]}, D: d[from:mid],
		Top: mid, First: mid, Cols: w.identity[mid:to], Rows: w.identity[mid:ld],
	})
	w.factorColumns(p, d, mid, to)
}

func factorGroup(p Panel, d []float64, from, to int) {
	ld, a := p.Stride(), p.Values
	var weights [4]float64
	for j := from; j < to; j++ {
		column := a[j*ld : (j+1)*ld]
		for k := from; k < j; k++ {
			weights[k-from] = a[k*ld+j] * d[k]
			for i := j; i < to; i++ {
				column[i] -= a[k*ld+i] * weights[k-from]
			}
		}
		d[j] = Pivot(column[j], d[j])
		inverse := 1 / d[j]
		for i := j + 1; i < to; i++ {
			column[i] *= inverse
		}
		if to < ld {
			subtractColumns(column[to:], a[from*ld+to:], ld, weights[:j-from])
			scale(column[to:], inverse)
		}
	}
}

// Forward overwrites v, of length p.Stride(), with L⁻¹ v, where L is the factored panel
// completed by the identity.
func (p Panel) Forward(v []float64) {
	ld, a := p.Stride(), p.Values
	for from, to := 0, (p.Pivots-1)%4+1; to <= p.Pivots; from, to = to, to+4 {
		for j := from; j < to-1; j++ {
			for i := j + 1; i < to; i++ {
				v[i] -= a[j*ld+i] * v[j]
			}
		}
		subtractColumns(v[to:ld], a[from*ld+to:], ld, v[from:to])
	}
}

// Backward overwrites v with L⁻ᵀ v.
func (p Panel) Backward(v []float64) {
	ld, a := p.Stride(), p.Values
	for to := p.Pivots; to > 0; to -= 4 {
		from := max(to-4, 0)
		subtractDots(v[from:to], a[from*ld+to:], ld, v[to:ld])
		for j := to - 2; j >= from; j-- {
			for i := j + 1; i < to; i++ {
				v[j] -= a[j*ld+i] * v[i]
			}
		}
	}
}
