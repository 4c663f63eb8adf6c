package dense

func stripLength() int { return stripRows }

// subtractStrip is subtractStripGo, with the products in NEON, which every arm64 processor has.
func subtractStrip(c []float64, rows []int32, offsets []int, a []float64, lda int, packed []float64, depth int) {
	var tile [4][stripRows]float64
	for j := 0; j < len(offsets); j += 4 {
		multiplyTile(&tile, a, lda, packed[j*depth:], depth)
		c0, c1, c2, c3 := c[offsets[j]:], c[offsets[j+1]:], c[offsets[j+2]:], c[offsets[j+3]:]
		for i, row := range rows[:min(len(rows), stripRows)] {
			c0[row] -= tile[0][i]
			c1[row] -= tile[1][i]
			c2[row] -= tile[2][i]
			c3[row] -= tile[3][i]
		}
	}
}

// multiplyTile sets tile to the product of a's top twelve rows and one group of packed.
//
//go:noescape
func multiplyTile(tile *[4][stripRows]float64, a []float64, lda int, packed []float64, depth int)

//go:noescape
func subtractColumns(y, a []float64, lda int, x []float64)

//go:noescape
func subtractDots(x, a []float64, lda int, y []float64)

func packGroup(packed, a []float64, lda int, d []float64, rows int) {
	packGroupGo(packed, a, lda, d, rows)
}

func scale(y []float64, factor float64) { scaleGo(y, factor) }
