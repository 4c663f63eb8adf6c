package dense

import "golang.org/x/sys/cpu"

// vectorised selects the kernels of kernels_amd64.s over those of portable.go.
var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// wide selects the kernel of wide_amd64.s for all but short strips.
var wide = vectorised && cpu.X86.HasAVX512F

func stripLength() int {
	if wide {
		return wideStripRows
	}
	return stripRows
}

// window is eight consecutive rows of a target. Those in mask take a strip's rows from first on.
type window struct {
	row         int32
	first, mask uint16
}

func subtractStrip(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int) {
	switch {
	case len(rows) > stripRows:
		var windows [wideStripRows]window
		subtractWideStrip(c, cover(windows[:0], rows), offsets, a, lda, packed, depth)
	case vectorised:
		subtractStripAVX(c, rows, offsets, a, lda, packed, depth)
	default:
		subtractStripGo(c, rows, offsets, a, lda, packed, depth)
	}
}

// cover appends the fewest windows that hold the rows.
func cover(windows []window, rows []int32) []window {
	for k := 0; k < len(rows); {
		w := window{row: rows[k], first: uint16(k)}
		if k+8 <= len(rows) && rows[k+7] == w.row+7 {
			w.mask, k = 0xff, k+8
		}
		for ; k < len(rows) && rows[k] < w.row+8; k++ {
			w.mask |= 1 << ((rows[k] - w.row) & 7)
		}
		windows = append(windows, w)
	}
	return windows
}

//go:noescape
func subtractWideStrip(c []float64, windows []window, offsets []int, a []float64, lda int, packed []float64, depth int)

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
