package decompose

import (
	"cmp"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/lu"
	"intertie/solve/internal/sparse"
)

// tableau is a block written in terms of one optimal basis B. Its variables z are the columns x
// and then the rows' activities r, which A x - r + s = 0 ties to the arguments s:
//
//	z_B = -B⁻¹ (N z_N + s),   cost = d·z_N - π·s.
//
// With no bounds on z_B, the least cost is the basis's cut. The block's cost bends away from
// that plane only where a basic variable meets a bound: a kink. Any set of kinks gives a model
// from below, as in Rosen's partitioning method, and few of the basic variables ever make one.
type tableau struct {
	block *oracle
	base  *plan
	at    []float64   // the arguments of base
	moved *lp.Problem // the block there

	// These are in units that bring the entries near 1.
	unit             []float64 // of each variable
	columns, entries lp.Matrix // [A -I], by columns and by rows
	factor           lu.Factor

	basic    []int32 // the variable at each position of the basis
	argument []int   // of each row, or -1
}

// pivotThreshold favours accuracy over sparsity, as a basis is factorised only once.
const pivotThreshold = 0.5

// newTableau returns nil if the plan's basis is not one.
func newTableau(o *oracle, base *plan, at []float64) *tableau {
	p := o.problem
	if len(base.basis.Rows) != p.NumRows() || len(base.basis.Cols) != p.NumCols() {
		return nil
	}
	rowUnit, colUnit, _ := certify.Units(p)
	t := &tableau{block: o, base: base, at: at, moved: o.movedTo(at, 0), unit: slices.Concat(colUnit, rowUnit),
		columns: p.Clone().A, argument: slices.Repeat([]int{-1}, p.NumRows())}
	for j, unit := range colUnit {
		rows, values := t.columns.Column(j)
		for e, i := range rows {
			values[e] *= unit / rowUnit[i]
		}
	}
	for i := range rowUnit {
		sparse.AppendColumn(&t.columns, []int32{int32(i)}, []float64{-1})
	}
	t.entries = t.columns.Transpose(p.NumRows())
	for k, row := range o.links {
		t.argument[row] = k
	}
	for v := range int32(len(t.unit)) {
		if t.status(v) == lp.Basic {
			t.basic = append(t.basic, v)
		}
	}
	if len(t.basic) != p.NumRows() || len(t.factor.Build(&t.columns, t.basic, pivotThreshold)) > 0 {
		return nil
	}
	return t
}

// activity returns the variable that is row i's activity.
func (t *tableau) activity(i int32) int32 { return int32(len(t.block.cols)) + i }

// row returns the row whose activity a variable is, or a negative number for a column.
func (t *tableau) row(v int32) int { return int(v) - len(t.block.cols) }

func (t *tableau) status(v int32) lp.BasisStatus {
	if i := t.row(v); i >= 0 {
		return t.base.basis.Rows[i]
	}
	return t.base.basis.Cols[v]
}

func (t *tableau) bounds(v int32) (lower, upper float64) {
	p := t.block.problem
	if i := t.row(v); i >= 0 {
		return p.RowLower[i], p.RowUpper[i]
	}
	return p.ColLower[v], p.ColUpper[v]
}

// rest returns the value of a nonbasic variable.
func (t *tableau) rest(v int32) float64 {
	value, upper := t.bounds(v)
	if t.status(v) == lp.AtUpper {
		value = upper
	}
	if math.IsInf(value, 0) {
		return 0
	}
	return value
}

// noise is the share of its terms below which a sum that comes from a solve is taken for zero.
const noise = 1e-11

// reduced returns a variable's reduced cost under row duals. With weight 0 they are a Farkas ray.
func (t *tableau) reduced(v int32, dual []float64, weight float64) float64 {
	if i := t.row(v); i >= 0 {
		return dual[i]
	}
	d := weight * t.block.problem.Cost[v]
	size := math.Abs(d)
	rows, values := t.block.problem.A.Column(int(v))
	for e, i := range rows {
		d -= values[e] * dual[i]
		size += math.Abs(values[e] * dual[i])
	}
	if math.Abs(d) <= noise*size {
		return 0
	}
	return d
}

// restsOn reports whether a cut needs a bound of the basic variable at a position.
// With all the kinks that it rests on, the model lies on or above the cut.
func (t *tableau) restsOn(c bundle.Cut, position int32) bool {
	weight := 1.0
	if c.Feasibility {
		weight = 0
	}
	return t.reduced(t.basic[position], c.Witness, weight) != 0
}

// express returns the basic variable at a position as a sum over the nonbasic ones and the arguments.
func (t *tableau) express(position int32) (nonbasic, arguments []sparse.Entry) {
	var terms []sparse.Entry
	unit := t.unit[t.basic[position]]
	inverse, largest := t.factor.SolveTransposed([]sparse.Entry{{Index: position, Value: -1}}, nil), 0.0
	for _, r := range inverse {
		largest = max(largest, math.Abs(r.Value))
	}
	for _, r := range inverse {
		if math.Abs(r.Value) <= cancelled*largest {
			continue
		}
		if k := t.argument[r.Index]; k >= 0 {
			arguments = append(arguments, sparse.Entry{Index: int32(k), Value: r.Value * unit / t.unit[t.activity(r.Index)]})
		}
		variables, values := t.entries.Column(int(r.Index))
		for e, v := range variables {
			if t.status(v) != lp.Basic {
				terms = append(terms, sparse.Entry{Index: v, Value: r.Value * values[e] * unit / t.unit[v]})
			}
		}
	}
	return collect(terms), arguments
}

// collect adds up the terms of each index, and leaves out the sums that cancel.
func collect(terms []sparse.Entry) (sums []sparse.Entry) {
	slices.SortStableFunc(terms, func(a, b sparse.Entry) int { return cmp.Compare(a.Index, b.Index) })
	for len(terms) > 0 {
		sum, size := sparse.Entry{Index: terms[0].Index}, 0.0
		for ; len(terms) > 0 && terms[0].Index == sum.Index; terms = terms[1:] {
			sum.Value += terms[0].Value
			size += math.Abs(terms[0].Value)
		}
		if math.Abs(sum.Value) > noise*size {
			sums = append(sums, sum)
		}
	}
	return sums
}

// cut returns the cut whose duals leave the basic variables, by position, the given reduced costs.
// Its constant is what those duals prove on the block's own LP, so it does not rest on the model.
func (t *tableau) cut(reduced []float64) (bundle.Cut, error) {
	var costs []sparse.Entry
	var sizes []float64
	for position, v := range t.basic {
		cost := -reduced[position]
		if t.row(v) < 0 {
			cost += t.moved.Cost[v]
		}
		if cost != 0 {
			costs = append(costs, sparse.Entry{Index: int32(position), Value: cost * t.unit[v]})
			sizes = append(sizes, math.Abs(cost*t.unit[v]))
		}
	}
	typical := 1.0
	if slices.Sort(sizes); len(sizes) > 0 {
		typical = sizes[len(sizes)/2]
	}
	for k := range costs {
		costs[k].Value /= typical
	}
	dual := make([]float64, len(t.basic))
	for _, r := range t.factor.SolveTransposed(costs, nil) {
		dual[r.Index] = r.Value * typical / t.unit[t.activity(r.Index)]
	}
	for position, v := range t.basic {
		if i := t.row(v); i >= 0 {
			dual[i] = reduced[position]
		}
	}
	value, err := certify.Bound(t.moved, t.base.x, dual)
	cut := bundle.Tangent(t.at, value, t.block.slope(dual))
	cut.Witness = dual
	return cut, err
}
