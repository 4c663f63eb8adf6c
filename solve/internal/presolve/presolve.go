package presolve

import (
	"context"

	"intertie/model/lp"
)

// Options adjusts the reductions.
type Options struct {
	// RelaxFar drops bounds, such as 99999999, that lie so far beyond the others that they
	// probably stand for infinity. The reduced problem is then a relaxation. If its optimum
	// breaks one of them, the postsolved basis is still dual feasible.
	RelaxFar bool
}

// Reduction is a smaller LP with the same optimum, and the way back from it.
type Reduction struct {
	// Problem has no names, and may have no rows or columns at all.
	Problem *lp.Problem
	// Rows and Cols give the original index of each row and column that is left.
	Rows, Cols []int32

	original *lp.Problem
	steps    []step
}

const (
	// roundoffTol is the share of a sum's terms below which the sum is taken for zero.
	roundoffTol = 1e-13
	// feasibilityTol is the share of a row's terms by which it may be missed: well within
	// what a certificate allows.
	feasibilityTol = 1e-10
	// maxPasses and workPerEntry bound the time on LPs that shrink a little at a time.
	maxPasses    = 40
	workPerEntry = 200
)

// Reduce presolves p, which must be valid and must not change until after Postsolve.
// It returns nil if p seems infeasible or unbounded, or once the context is done.
func Reduce(ctx context.Context, p *lp.Problem, options Options) *Reduction {
	w := newWork(ctx, p)
	if options.RelaxFar {
		w.relaxFarBounds()
	}
	w.simplify()
	// Substitutions that add no entries go first, since each may make others cheaper.
	for _, fill := range []int{0, maxFill} {
		w.fill = fill
		for j := range w.cols {
			w.cols[j].changed = true
		}
		for pass := 0; pass < maxPasses && w.mayContinue(); pass++ {
			if !w.shrinks(w.substituteColumns) && !w.shrinks(w.compareAll) {
				break
			}
		}
	}
	if w.noOptimum || ctx.Err() != nil {
		return nil
	}
	return w.result(p)
}

func (w *work) relaxFarBounds() {
	const far = 1e6 // times the usual bound
	for i := range w.rows {
		if row := &w.rows[i]; row.upper > far*w.rowUnit[i] && row.lower <= 0 {
			row.upper = inf
		}
	}
	for j := range w.cols {
		if col := &w.cols[j]; col.upper > far*w.colUnit[j] && col.lower == 0 && w.cost[j] >= 0 {
			col.upper = inf
		}
	}
}

func (w *work) mayContinue() bool {
	select {
	case <-w.done:
		return false
	default:
		return !w.noOptimum && w.budget > 0
	}
}

// shrinks applies a rule and what follows from it, and reports whether that was worth repeating.
func (w *work) shrinks(rule func()) bool {
	const leastShare = 500 // a pass must remove one in so many rows and columns
	before, steps := w.left, len(w.steps)
	rule()
	w.simplify()
	return max(before-w.left, len(w.steps)-steps) > w.left/leastShare
}

// compareAll applies the rules that look at the whole matrix, unless little has changed.
func (w *work) compareAll() {
	const leastShare = 50
	if w.compared > 0 && len(w.steps)-w.compared < w.left/leastShare {
		return
	}
	w.compared = len(w.steps) + 1
	for _, rule := range []func(){w.mergeParallelRows, w.mergeParallelColumns, w.simplify, w.applyDualBounds} {
		if w.mayContinue() {
			rule()
		}
	}
}

// simplify applies the rules on single rows and columns to all that have changed.
func (w *work) simplify() {
	var batch []int32
	for len(w.rowQueue)+len(w.colQueue)+len(w.longQueue) > 0 && w.mayContinue() {
		if len(w.rowQueue)+len(w.colQueue) == 0 {
			w.rowQueue, w.longQueue = w.longQueue, w.rowQueue
		}
		batch, w.rowQueue = w.rowQueue, batch[:0]
		for _, i := range batch {
			w.rows[i].queued = false
			w.simplifyRow(i)
		}
		batch, w.colQueue = w.colQueue, batch[:0]
		for _, j := range batch {
			w.cols[j].queued = false
			w.simplifyColumn(j)
		}
	}
}

func (w *work) result(original *lp.Problem) *Reduction {
	r := &Reduction{original: original, steps: w.steps, Rows: remaining(w.rows), Cols: remaining(w.cols)}
	p := &lp.Problem{Name: original.Name, Offset: w.offset, Cost: make([]float64, len(r.Cols))}
	p.RowLower, p.RowUpper = boundsOf(w.rows, r.Rows)
	p.ColLower, p.ColUpper = boundsOf(w.cols, r.Cols)
	position, entries := make([]int32, len(w.rows)), 0
	for k, i := range r.Rows {
		position[i] = int32(k)
		entries += len(w.rows[i].entries)
	}
	p.A = lp.Matrix{Start: make([]int32, len(r.Cols)+1), Index: make([]int32, 0, entries), Value: make([]float64, 0, entries)}
	for k, j := range r.Cols {
		p.Cost[k] = w.cost[j]
		for _, e := range w.cols[j].entries {
			p.A.Index, p.A.Value = append(p.A.Index, position[e.index]), append(p.A.Value, e.value)
		}
		p.A.Start[k+1] = int32(len(p.A.Index))
	}
	if p.Validate() != nil { // a number has overflowed
		return nil
	}
	r.Problem = p
	return r
}

func remaining(lines []line) (indices []int32) {
	for k := range lines {
		if !lines[k].removed {
			indices = append(indices, int32(k))
		}
	}
	return indices
}

func boundsOf(lines []line, indices []int32) (lower, upper []float64) {
	lower, upper = make([]float64, len(indices)), make([]float64, len(indices))
	for k, index := range indices {
		lower[k], upper[k] = lines[index].lower, lines[index].upper
	}
	return lower, upper
}
