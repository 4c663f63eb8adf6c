package dense

import "golang.org/x/sys/cpu"

// vectorised selects the kernels of kernels_amd64.s over those of portable.go.
var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func subtractStrip(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int) {
	if vectorised {
		subtractStripAVX(c, rows, offsets, a, lda, packed, depth)
	} else {
		subtractStripGo(c, rows, offsets, a, lda, packed, depth)
	}
}

//go:noescape
func subtractStripAVX(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int)

func packGroup(packed, a []float64, lda int, d []float64, rows int) {
	if vectorised {
		packGroupAVX(packed, a, lda, d, rows)
	} else {
		packGroupGo(packed, a, lda, d, rows)
	}
}

//go:noescape
func packGroupAVX(packed, a []float64, lda int, d []float64, rows int)

func subtractColumns(y, a []float64, lda int, x []float64) {
	if vectorised {
		subtractColumnsAVX(y, a, lda, x)
	} else {
		subtractColumnsGo(y, a, lda, x)
	}
}

//go:noescape
func subtractColumnsAVX(y, a []float64, lda int, x []float64)

func subtractDots(x, a []float64, lda int, y []float64) {
	if vectorised {
		subtractDotsAVX(x, a, lda, y)
	} else {
		subtractDotsGo(x, a, lda, y)
	}
}

//go:noescape
func subtractDotsAVX(x, a []float64, lda int, y []float64)

func scale(y []float64, factor float64) {
	if vectorised {
		scaleAVX(y, factor)
	} else {
		scaleGo(y, factor)
	}
}

//go:noescape
func scaleAVX(y []float64, factor float64)
