package dense

// These loops define the kernels, and run wherever there is no vector version.

// subtractStripGo subtracts from c[offsets[j]+rows[i]] the product of row i of a and column j of packed.
// There are at most twelve rows, which increase, and the columns come in groups of four.
func subtractStripGo(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int) {
	for j := 0; j < len(offsets); j += 4 {
		b, at := packed[j*depth:], (*[4]int)(offsets[j:])
		for i := 0; i < len(rows); i += 2 {
			next := min(i+1, len(rows)-1)
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k := range depth {
				x, p, q := (*[4]float64)(b[4*k:]), a[k*lda+i], a[k*lda+next]
				s0, s1, s2, s3 = s0+x[0]*p, s1+x[1]*p, s2+x[2]*p, s3+x[3]*p
				t0, t1, t2, t3 = t0+x[0]*q, t1+x[1]*q, t2+x[2]*q, t3+x[3]*q
			}
			for l, sums := range [][4]float64{{s0, s1, s2, s3}, {t0, t1, t2, t3}}[:next-i+1] {
				for col, sum := range sums {
					c[at[col]+int(rows[i+l])] -= sum
				}
			}
		}
	}
}

// packGroupGo copies the top rows of A D to packed, column after column, and fills them up to four with zeros.
func packGroupGo(packed, a []float64, lda int, d []float64, rows int) {
	if rows == 4 {
		for k, weight := range d {
			x := (*[4]float64)(a[k*lda:])
			*(*[4]float64)(packed[4*k:]) = [4]float64{x[0] * weight, x[1] * weight, x[2] * weight, x[3] * weight}
		}
		return
	}
	clear(packed[:4*len(d)])
	for k, weight := range d {
		for i, v := range a[k*lda:][:rows] {
			packed[4*k+i] = v * weight
		}
	}
}

// subtractColumnsGo does y -= A x.
func subtractColumnsGo(y, a []float64, lda int, x []float64) {
	for j, weight := range x {
		for i, v := range a[j*lda:][:len(y)] {
			y[i] -= v * weight
		}
	}
}

// subtractDotsGo does x -= Aᵀ y.
func subtractDotsGo(x, a []float64, lda int, y []float64) {
	for j := range x {
		column := a[j*lda:][:len(y)]
		var even, odd float64
		for i := 1; i < len(y); i += 2 {
			even, odd = even+column[i-1]*y[i-1], odd+column[i]*y[i]
		}
		x[j] -= even + odd
	}
}

func scaleGo(y []float64, factor float64) {
	for i := range y {
		y[i] *= factor
	}
}
