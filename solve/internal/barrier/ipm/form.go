package ipm

import (
	"context"
	"math"
	"slices"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/barrier/cholesky"
	"intertie/solve/internal/sparse"
)

// Point has an entry for each column of a problem and then for each row: its value, and its
// reduced cost. A row's value is its activity, and its reduced cost its dual.
type Point struct {
	Value, Reduced []float64
}

// form is the problem as
//
//	minimise offset + c·x  subject to  A x = b,  x + w = u,  x ≥ 0,  w ≥ 0.
//
// Its variables come in the order: free, bounded below, boxed, and then the w of each boxed one.
type form struct {
	system      *cholesky.System // holds A, and numbers the rows of b and y
	differences []difference
	b, c, u     []float64 // u has an entry for each boxed variable
	offset      float64
	free, boxed int
	sources     []int32 // the column of the problem, or after those the row, that each variable is
}

// source says that the problem's column or row of this index has the value origin + sign x.
type source struct {
	index        int
	origin, sign float64
}

func (f *form) source(p *lp.Problem, j int) source {
	_, origin, sign := classify(bounds(p, int(f.sources[j])))
	return source{int(f.sources[j]), origin, sign}
}

type boundKind int

const (
	unbounded boundKind = iota
	oneSided
	twoSided
	fixed
)

func bounds(p *lp.Problem, v int) (lower, upper float64) {
	if n := p.NumCols(); v >= n {
		return p.RowLower[v-n], p.RowUpper[v-n]
	}
	return p.ColLower[v], p.ColUpper[v]
}

// classify measures a variable from its bound nearer to zero.
func classify(lower, upper float64) (kind boundKind, origin, sign float64) {
	switch {
	case lower >= upper:
		return fixed, lower, 1
	case math.IsInf(lower, 0) && math.IsInf(upper, 0):
		return unbounded, 0, 1
	case math.IsInf(lower, 0) || math.IsInf(upper, 0):
		kind = oneSided
	default:
		kind = twoSided
	}
	if math.Abs(upper) < math.Abs(lower) {
		return kind, upper, -1
	}
	return kind, lower, 1
}

func newForm(ctx context.Context, workers *parallel.Pool, p *lp.Problem) (*form, error) {
	m, n := p.NumRows(), p.NumCols()
	f := &form{b: make([]float64, m), offset: p.Offset}
	var counts [fixed + 1]int
	for v := range n + m {
		kind, origin, _ := classify(bounds(p, v))
		counts[kind]++
		if v >= n {
			f.b[v-n] += origin
		} else if origin != 0 {
			f.offset += p.Cost[v] * origin
			rows, values := p.A.Column(v)
			for k, i := range rows {
				f.b[i] -= values[k] * origin
			}
		}
	}
	f.free, f.boxed = counts[unbounded], counts[twoSided]
	f.sources, f.u = make([]int32, n+m-counts[fixed]), make([]float64, 0, f.boxed)
	next := [fixed]int{0, f.free, f.free + counts[oneSided]}
	for v := range n + m {
		lower, upper := bounds(p, v)
		kind, _, _ := classify(lower, upper)
		if kind == twoSided {
			f.u = append(f.u, upper-lower)
		}
		if kind != fixed {
			f.sources[next[kind]] = int32(v)
			next[kind]++
		}
	}
	a := f.copyColumns(p)
	byRow := a.Transpose(m)
	byRow, f.differences = sparsify(&byRow, len(f.c))
	for _, d := range slices.Backward(f.differences) {
		f.b[d.row] -= d.multiple * f.b[d.earlier]
	}
	var err error
	if f.system, err = cholesky.Analyse(ctx, workers, &byRow, len(f.c)); err != nil {
		return nil, err
	}
	f.b = f.system.ToNodes(f.b)
	return f, nil
}

// ownDuals translates the problem's duals, and overwrites them.
func (f *form) ownDuals(duals []float64) []float64 {
	for _, d := range slices.Backward(f.differences) {
		duals[d.earlier] += d.multiple * duals[d.row]
	}
	return f.system.ToNodes(duals)
}

func (f *form) copyColumns(p *lp.Problem) lp.Matrix {
	size := len(p.A.Index) + p.NumRows()
	a := lp.Matrix{Start: make([]int32, 1, len(f.sources)+1), Index: make([]int32, 0, size), Value: make([]float64, 0, size)}
	f.c = make([]float64, len(f.sources))
	for j := range f.sources {
		s := f.source(p, j)
		if row := s.index - p.NumCols(); row >= 0 {
			a.Index, a.Value = append(a.Index, int32(row)), append(a.Value, -s.sign)
		} else {
			rows, values := p.A.Column(s.index)
			a.Index, f.c[j] = append(a.Index, rows...), s.sign*p.Cost[s.index]
			for _, value := range values {
				a.Value = append(a.Value, s.sign*value)
			}
		}
		a.Start = append(a.Start, int32(len(a.Index)))
	}
	return a
}

// firstBoxed returns the index of the first boxed variable. The w of variable j is j + f.boxed.
func (f *form) firstBoxed() int { return len(f.c) - f.boxed }

// vectors is an iterate or a direction. z is 0 for free variables.
type vectors struct {
	x, y, z []float64
}

func (f *form) newVectors() *vectors {
	n := len(f.c) + f.boxed
	return &vectors{x: make([]float64, n), y: make([]float64, len(f.b)), z: make([]float64, n)}
}

// setPoint translates an iterate back, into the memory of point.
func (f *form) setPoint(point *Point, p *lp.Problem, at *vectors) {
	n := p.NumCols()
	point.Value, point.Reduced = sparse.Resize(point.Value, n+p.NumRows()), sparse.Resize(point.Reduced, n+p.NumRows())
	for v := range point.Value {
		point.Value[v], _ = bounds(p, v)
	}
	duals := point.Reduced[n:]
	copy(duals, f.system.ToRows(at.y))
	for _, d := range f.differences {
		duals[d.earlier] -= d.multiple * duals[d.row]
	}
	for j, cost := range p.Cost {
		point.Reduced[j] = cost - sparse.Dot(&p.A, j, duals)
	}
	for j := range f.sources {
		s := f.source(p, j)
		z := at.z[j]
		if j >= f.firstBoxed() {
			z -= at.z[j+f.boxed]
		}
		point.Value[s.index], point.Reduced[s.index] = s.origin+s.sign*at.x[j], s.sign*z
	}
}
