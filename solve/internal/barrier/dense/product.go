package dense

const (
	// MaxPivots is the width of a panel, at which a strip of it stays in the first-level cache.
	MaxPivots = 96
	// A strip is as many rows as the registers hold sums for.
	stripRows, wideStripRows = 12, 24
	// Spare is how many numbers must follow a panel in memory. The kernels read them, to no effect.
	Spare = wideStripRows
)

// Worker holds the scratch space of one thread.
type Worker struct {
	packed   [MaxPivots * MaxPivots]float64
	offsets  [MaxPivots]int
	identity []int32
}

// Update is a share A D Tᵀ of a factored panel in a later one. T and A are runs of its rows.
type Update struct {
	Source Panel
	D      []float64 // of the first columns of Source
	// T starts at row Top of Source, and belongs to the columns Cols of the target.
	// A starts at row First ≥ Top, and belongs to its Rows. Both lists increase.
	Top, First int
	Cols, Rows []int32
}

// Subtract applies u to a panel, on and below the diagonal.
func (w *Worker) Subtract(target Panel, u *Update) {
	ld, depth, a := u.Source.Stride(), len(u.D), u.Source.Values
	cols := Pad(len(u.Cols))
	for j := range cols { // the columns that fill up a group are zero, and may go anywhere
		w.offsets[j] = int(u.Cols[min(j, len(u.Cols)-1)]) * target.Stride()
	}
	for j := 0; j < cols; j += 4 {
		packGroup(w.packed[j*depth:], a[u.Top+j:], ld, u.D, min(4, len(u.Cols)-j))
	}
	for i, strip := 0, stripLength(); i < len(u.Rows); i += strip {
		reached := min(cols, Pad(u.First-u.Top+i+strip))
		subtractStrip(target.Values, u.Rows[i:min(i+strip, len(u.Rows))], w.offsets[:reached], a[u.First+i:], ld, w.packed[:], depth)
	}
}
