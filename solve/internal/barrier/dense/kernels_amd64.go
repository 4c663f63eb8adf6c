package dense

import "golang.org/x/sys/cpu"

// vectorised selects the kernels of kernels_amd64.s over those of portable.go.
var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func tiles12(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	if vectorised {
		tiles12AVX(c, ldc, a, lda, packed, depth, groups)
	} else {
		tiles12Go(c, ldc, a, lda, packed, depth, groups)
	}
}

//go:noescape
func tiles12AVX(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int)

func tiles4(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int) {
	if vectorised {
		tiles4AVX(c, ldc, a, lda, packed, depth, groups)
	} else {
		tiles4Go(c, ldc, a, lda, packed, depth, groups)
	}
}

//go:noescape
func tiles4AVX(c []float64, ldc int, a []float64, lda int, packed []float64, depth, groups int)

func packGroup(packed, a []float64, lda int, d []float64) {
	if vectorised {
		packGroupAVX(packed, a, lda, d)
	} else {
		packGroupGo(packed, a, lda, d)
	}
}

//go:noescape
func packGroupAVX(packed, a []float64, lda int, d []float64)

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

// Scatter adds weight × values[k] to store[offset+rows[k]], for rows that increase.
func Scatter(store []float64, offset int, rows []int32, values []float64, weight float64) {
	if vectorised {
		scatterAVX(store, offset, rows, values, weight)
	} else {
		scatterGo(store, offset, rows, values, weight)
	}
}

//go:noescape
func scatterAVX(store []float64, offset int, rows []int32, values []float64, weight float64)
