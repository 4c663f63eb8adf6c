//go:build !amd64

package dense

func tiles12(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	tiles12Go(c, ldc, a, lda, packed, depth, groups)
}

func tiles4(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	tiles4Go(c, ldc, a, lda, packed, depth, groups)
}

func packGroup(packed, a []float64, lda int, d []float64) {
	packGroupGo(packed, a, lda, d)
}

func subtractColumns(y, a []float64, lda int, x []float64) {
	subtractColumnsGo(y, a, lda, x)
}

func subtractDots(x, a []float64, lda int, y []float64) {
	subtractDotsGo(x, a, lda, y)
}

func scale(y []float64, factor float64) {
	scaleGo(y, factor)
}

// Scatter adds weight × values[k] to store[offset+rows[k]], for rows that increase.
func Scatter(store []float64, offset int, rows []int32, values []float64, weight float64) {
	scatterGo(store, offset, rows, values, weight)
}
