package dense

const (
	// stripRows and maxDepth size the piece of A that stays in the first-level cache.
	stripRows = 12
	maxDepth  = 96
	// sharedWork is the number of multiplications above which a product is shared among threads.
	sharedWork = 4 << 20
)

// block is a matrix by columns, ld apart.
type block struct {
	values []float64
	ld     int
}

// subtract does C -= A D Tᵀ on and below the diagonal, where C is rows × cols, A is
// rows × len(d) and T is the top cols rows of A. Both rows and cols are multiples of four.
func (w *Worker) subtract(c block, rows, cols int, a block, d []float64) {
	passes := (len(d) + maxDepth - 1) / maxDepth
	strips := (rows + stripRows - 1) / stripRows
	for pass := range passes {
		from, to := pass*len(d)/passes, (pass+1)*len(d)/passes
		part := block{a.values[from*a.ld:], a.ld}
		p := product{c: c, a: part, packed: w.pack(part, cols, d[from:to]), rows: rows, cols: cols, depth: to - from}
		if rows*cols*p.depth >= sharedWork {
			p.share(w, strips)
			continue
		}
		for s := range strips {
			p.strip(s)
		}
	}
}

// pack copies the top rows of A D so that each group of four rows is contiguous.
func (w *Worker) pack(a block, rows int, d []float64) []float64 {
	if len(w.packed) < rows*len(d) {
		w.packed = make([]float64, 2*rows*len(d))
	}
	for i := 0; i < rows; i += 4 {
		packGroup(w.packed[i*len(d):], a.values[i:], a.ld, d)
	}
	return w.packed
}

type product struct {
	c, a              block
	packed            []float64
	rows, cols, depth int
}

// share hands out the strips in batches, the longest first.
func (p product) share(w *Worker, strips int) {
	const batch = 4
	w.Workers.For((strips+batch-1)/batch, func(i int) {
		for s := max(strips-(i+1)*batch, 0); s < strips-i*batch; s++ {
			p.strip(s)
		}
	})
}

func (p *product) strip(s int) {
	i := s * stripRows
	if i+stripRows <= p.rows {
		tiles12(p.c.values[i:], p.c.ld, p.a.values[i:], p.a.ld, p.packed, p.depth, min(i+stripRows, p.cols)/4)
		return
	}
	for ; i < p.rows; i += 4 {
		tiles4(p.c.values[i:], p.c.ld, p.a.values[i:], p.a.ld, p.packed, p.depth, min(i+4, p.cols)/4)
	}
}
