package dense

// These loops define the kernels, and run wherever there is no vector version.

// tiles4Go subtracts from the top four rows of c, for each group of four columns, the product
// of a's top four rows and that group of packed.
func tiles4Go(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	for j := 0; j < 4*groups; j += 2 {
		b := packed[j/4*4*depth+j%4:]
		var s0, s1, s2, s3, t0, t1, t2, t3 float64
		for k := range depth {
			x, p, q := (*[4]float64)(a[k*lda:]), b[4*k], b[4*k+1]
			s0, s1, s2, s3 = s0+x[0]*p, s1+x[1]*p, s2+x[2]*p, s3+x[3]*p
			t0, t1, t2, t3 = t0+x[0]*q, t1+x[1]*q, t2+x[2]*q, t3+x[3]*q
		}
		s, t := (*[4]float64)(c[j*ldc:]), (*[4]float64)(c[(j+1)*ldc:])
		s[0], s[1], s[2], s[3] = s[0]-s0, s[1]-s1, s[2]-s2, s[3]-s3
		t[0], t[1], t[2], t[3] = t[0]-t0, t[1]-t1, t[2]-t2, t[3]-t3
	}
}

// tiles12Go is tiles4Go for twelve rows.
func tiles12Go(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	for i := 0; i < stripRows; i += 4 {
		tiles4Go(c[i:], ldc, a[i:], lda, packed, depth, groups)
	}
}

// packGroupGo copies the top four rows of A D to packed, column after column.
func packGroupGo(packed, a []float64, lda int, d []float64) {
	for k, weight := range d {
		x := (*[4]float64)(a[k*lda:])
		*(*[4]float64)(packed[4*k:]) = [4]float64{x[0] * weight, x[1] * weight, x[2] * weight, x[3] * weight}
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

// scatterGo adds weight × values[k] to store[offset+rows[k]], for rows that increase.
func scatterGo(store []float64, offset int, rows []int32, values []float64, weight float64) {
	values = values[:len(rows)]
	for k, i := range rows {
		store[offset+int(i)] += weight * values[k]
	}
}
