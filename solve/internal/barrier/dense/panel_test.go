package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// checkPanels builds a matrix from known factors L and D, and asks for them back.
func checkPanels(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 0}, {1, 4}, {3, 8}, {4, 12}, {5, 16}, {14, 28}, {39, 0}, {95, 260}} {
		p := Panel{Pivots: size[0], Border: size[1]}
		n, k := p.Stride(), p.Pivots
		l, d, floor := mat.NewDense(n, k, nil), make([]float64, k), make([]float64, k)
		for j := range k {
			d[j] = math.Copysign(1+r.Float64(), r.Float64()-0.3)
			floor[j] = 1e-9 * d[j]
			l.Set(j, j, 1)
			for i := j + 1; i < n; i++ {
				l.Set(i, j, r.NormFloat64()/float64(k))
			}
		}
		var a mat.Dense
		a.Product(l, mat.NewDiagDense(k, d), l.T())
		p.Values = slices.Concat(a.RawMatrix().Data[:k*n], make([]float64, Spare))
		new(Worker).Factor(p, floor)
		near := func(what string, got, want float64) {
			if !(math.Abs(got-want) < 1e-11) {
				t.Fatalf("%v: an entry of %s is %v, want %v", size, what, got, want)
			}
		}
		for j := range k {
			near("D", floor[j], d[j])
			for i := j + 1; i < n; i++ {
				near("L", p.Values[j*n+i], l.At(i, j))
			}
		}
		// Column j of L goes forward to the unit vector; the sums of L's columns go backward to ones.
		column, sums := mat.Col(nil, k/2, l), make([]float64, n)
		for i := range sums {
			if sums[i] = 1; i < k {
				sums[i] = mat.Sum(l.ColView(i))
			}
		}
		p.Forward(column)
		p.Backward(sums)
		column[k/2]--
		for i := range n {
			near("the forward solve", column[i], 0)
			near("the backward solve", sums[i], 1)
		}
	}
}

// checkUpdates scatters products over rows that come in runs of any length.
func checkUpdates(t *testing.T) {
	r, w := rand.New(rand.NewPCG(3, 4)), new(Worker)
	for range 300 {
		target := Panel{Pivots: 1 + r.IntN(30), Border: 4 * r.IntN(20)}
		places, share := []int32{0}, 1.3*r.Float64()
		for i := 1; i < target.Stride(); i++ {
			if r.Float64() < share {
				places = append(places, int32(i))
			}
		}
		cols, _ := slices.BinarySearch(places, int32(target.Pivots))
		skipped, source := r.IntN(len(places)), Panel{Pivots: 1 + r.IntN(9), Border: Pad(len(places))}
		for range source.Pivots*source.Stride() + Spare {
			source.Values = append(source.Values, r.NormFloat64())
		}
		target.Values = make([]float64, target.Pivots*target.Stride())
		top, d := source.Pivots, source.Values[:source.Pivots]
		w.Subtract(target, &Update{Source: source, D: d, Top: top, First: top + skipped, Cols: places[:cols], Rows: places[skipped:]})
		for j := range cols {
			for i := max(j, skipped); i < len(places); i++ {
				for k, weight := range d {
					column := source.Values[k*source.Stride()+top:]
					target.Values[int(places[j])*target.Stride()+int(places[i])] += column[i] * weight * column[j]
				}
			}
		}
		for at, v := range target.Values {
			if at%target.Stride() >= at/target.Stride() && !(math.Abs(v) < 1e-12) {
				t.Fatalf("from row %d of %v: entry %d is off by %g", skipped, places, at, v)
			}
		}
	}
}

func TestKernels(t *testing.T) {
	checkPanels(t)
	checkUpdates(t)
}

func TestADependentEquationIsLeftOut(t *testing.T) {
	p, d := Panel{Pivots: 2, Values: []float64{4, 2, 0, 1}}, []float64{1e-15, 1e-15}
	new(Worker).Factor(p, d)
	if d[0] != 4 || d[1] != droppedPivot {
		t.Errorf("D is %v", d)
	}
}
