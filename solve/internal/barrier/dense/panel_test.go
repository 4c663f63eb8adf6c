package dense

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"intertie/internal/parallel"
)

// checkPanels builds a matrix from known factors L and D, and asks for them back.
func checkPanels(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 0}, {1, 4}, {3, 8}, {4, 12}, {5, 16}, {14, 28}, {39, 0}, {203, 260}} {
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
		p.Values = append(p.Values, a.RawMatrix().Data[:k*n]...)
		u := make([]float64, p.Border*p.Border)
		w := Worker{Workers: parallel.New(3)}
		w.Factor(p, floor)
		w.Update(u, p, floor)
		near := func(what string, got, want float64) {
			if !(math.Abs(got-want) < 1e-11) {
				t.Fatalf("%v: an entry of %s is %v, want %v", size, what, got, want)
			}
		}
		for j := range n {
			for i := j; i < n; i++ {
				switch {
				case j >= k:
					near("the update", u[(j-k)*p.Border+i-k], -a.At(i, j))
				case i == j:
					near("D", floor[j], d[j])
				default:
					near("L", p.Values[j*n+i], l.At(i, j))
				}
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

func checkScatter(t *testing.T) {
	rows := []int32{2, 3, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 17, 18}
	for first := range len(rows) + 1 {
		store, values := make([]float64, 18), make([]float64, 0, len(rows))
		for _, i := range rows[first:] {
			store[i-1], values = -2*float64(i), append(values, float64(i))
		}
		Scatter(store, -1, rows[first:], values, 2)
		for i, v := range store {
			if v != 0 {
				t.Fatalf("from row %d: entry %d is %v", first, i, v)
			}
		}
	}
}

func TestKernels(t *testing.T) {
	checkPanels(t)
	checkScatter(t)
}

func TestADependentEquationIsLeftOut(t *testing.T) {
	p, d := Panel{Pivots: 2, Values: []float64{4, 2, 0, 1}}, []float64{1e-15, 1e-15}
	new(Worker).Factor(p, d)
	if d[0] != 4 || d[1] != droppedPivot {
		t.Errorf("D is %v", d)
	}
}
