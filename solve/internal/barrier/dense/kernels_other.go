//go:build !amd64 && !arm64

package dense

func stripLength() int { return stripRows }

func subtractStrip(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int) {
	subtractStripGo(c, rows, offsets, a, lda, packed, depth)
}

func packGroup(packed, a []float64, lda int, d []float64, rows int) {
	packGroupGo(packed, a, lda, d, rows)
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
