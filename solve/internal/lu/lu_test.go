package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/sparse"
)

func randomVector(r *rand.Rand, size, entries int) (v []sparse.Entry) {
	for _, i := range r.Perm(size)[:min(entries, size)] {
		v = append(v, sparse.Entry{Index: int32(i), Value: 2*r.Float64() - 1})
	}
	return v
}

// regular returns columns whose matrix is a permutation of a diagonally dominant one.
func regular(r *rand.Rand, size, entries int) (columns [][]sparse.Entry) {
	for _, i := range r.Perm(size) {
		column := slices.DeleteFunc(randomVector(r, size, r.IntN(entries+1)), func(e sparse.Entry) bool { return int(e.Index) == i })
		columns = append(columns, append(column, sparse.Entry{Index: int32(i), Value: float64(1 + len(column))}))
	}
	return columns
}

func matrix(columns [][]sparse.Entry) (a *lp.Matrix, all []int32) {
	a = &lp.Matrix{Start: []int32{0}}
	for j, column := range columns {
		for _, e := range column {
			a.Index, a.Value = append(a.Index, e.Index), append(a.Value, e.Value)
		}
		a.Start, all = append(a.Start, int32(len(a.Index))), append(all, int32(j))
	}
	return a, all
}

func unpack(v []sparse.Entry, size int) []float64 {
	values := make([]float64, size)
	for _, e := range v {
		values[e.Index] += e.Value
	}
	return values
}

// wantSolves multiplies the results of the solves back, for a sparse and a dense right-hand side.
func wantSolves(t *testing.T, r *rand.Rand, f *Factor, columns [][]sparse.Entry) {
	t.Helper()
	size := len(columns)
	for _, entries := range []int{1, 3, size} {
		b := randomVector(r, size, entries)
		packed := f.Solve(b, nil)
		x, y := unpack(packed, size), unpack(f.SolveTransposed(b, nil), size)
		rows, cols := unpack(b, size), unpack(b, size)
		for j, column := range columns {
			for _, e := range column {
				rows[e.Index] -= e.Value * x[j]
				cols[j] -= e.Value * y[e.Index]
			}
		}
		for k, v := range f.SolveAt(b, packed, nil) {
			rows = append(rows, v-packed[k].Value)
		}
		for _, residual := range append(rows, cols...) {
			if !(math.Abs(residual) < 1e-8) {
				t.Fatalf("after %d updates of %d columns, a residual is %g", f.Updates(), size, residual)
			}
		}
	}
}

func replaceColumn(r *rand.Rand, f *Factor, columns [][]sparse.Entry) {
	column := randomVector(r, len(columns), 1+r.IntN(4))
	pivot := slices.MaxFunc(f.SolveEntering(column, nil), func(a, b sparse.Entry) int {
		return int(math.Copysign(1, math.Abs(a.Value)-math.Abs(b.Value)))
	})
	f.SolveLeaving(pivot.Index, nil)
	f.Update(pivot.Index, pivot.Value)
	columns[pivot.Index] = column
}

func addRow(r *rand.Rand, f *Factor, columns [][]sparse.Entry) [][]sparse.Entry {
	row, last := randomVector(r, len(columns), 3), int32(len(columns))
	f.AddRow(row)
	for _, e := range row {
		columns[e.Index] = append(columns[e.Index], sparse.Entry{Index: last, Value: e.Value})
	}
	return append(columns, []sparse.Entry{{Index: last, Value: 1}})
}

func TestSolvesThroughUpdates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var f Factor
	for _, size := range []int{1, 2, 7, 64, 200, 1500} {
		for _, entries := range []int{0, 2, 4, 12} {
			columns := regular(r, size, entries)
			a, all := matrix(columns)
			if repairs := f.Build(a, all, 0.1); len(repairs) != 0 {
				t.Fatalf("a regular matrix needed the repairs %v", repairs)
			}
			for step := range min(3*size, 70) {
				if step%7 == 0 {
					wantSolves(t, r, &f, columns)
					columns = addRow(r, &f, columns)
				}
				replaceColumn(r, &f, columns)
			}
			wantSolves(t, r, &f, columns)
		}
	}
}

func TestRepairsDependentColumns(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var f Factor
	for range 200 {
		columns := regular(r, 5+r.IntN(60), r.IntN(6))
		columns[0], columns[1], columns[2] = columns[3], columns[4], nil
		a, all := matrix(columns)
		repairs := f.Build(a, all, 0.1)
		if len(repairs) != 3 {
			t.Fatalf("three dependent columns led to the repairs %v", repairs)
		}
		for _, repair := range repairs {
			columns[repair.Position] = []sparse.Entry{{Index: repair.Row, Value: 1}}
		}
		wantSolves(t, r, &f, columns)
	}
}

func TestIndependentFindsTheRank(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var f Factor
	for range 200 {
		rows := 1 + r.IntN(60)
		rank := r.IntN(rows + 1)
		columns := regular(r, rows, r.IntN(6))[:rank]
		for range r.IntN(2*rank + 1) {
			columns = append(columns, columns[r.IntN(rank)])
		}
		a, all := matrix(columns)
		dependent, uncovered := f.SelectBasis(a, rows, all, 0.1)
		if len(dependent) != len(columns)-rank || len(uncovered) != rows-rank {
			t.Fatalf("%d columns of rank %d in %d rows: %d dependent, %d rows uncovered", len(columns), rank, rows, len(dependent), len(uncovered))
		}
	}
}
