package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSignificantMeansAboveTiny(t *testing.T) {
	above := math.Nextafter(Tiny, 1)
	for v, want := range map[float64]int{0: 0, Tiny: 0, -Tiny: 0, above: 1, -above: 1, math.Inf(-1): 1, math.NaN(): 1} {
		if got := Significant(v); got != want {
			t.Errorf("Significant(%v) = %d, want %d", v, got, want)
		}
	}
}

func TestAccumulatorGivesItsNonzerosInOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var a Accumulator
	for range 300 {
		size := 1 + r.IntN(3000)
		a.Reset(size - 1)
		a.Extend()
		values := make([]float64, size)
		last := -1
		for range r.IntN(20) {
			i, v := r.IntN(size), float64(r.IntN(3)-1)
			a.Add(int32(i), v)
			values[i] += v
			last = max(last, i>>6)
		}
		if got := PreviousWord(a.Marks, len(a.Marks)-1); got != last {
			t.Fatalf("the last marked word is %d, want %d", got, last)
		}
		want := Pack(values, 0, nil)
		if gathered, drained := a.Gather(nil), a.Drain(nil); !slices.Equal(gathered, want) || !slices.Equal(drained, want) {
			t.Fatalf("gathered %v and drained %v, want %v", gathered, drained, want)
		}
		if left := a.DrainAll(nil); len(left) != 0 {
			t.Fatalf("%v was left behind", left)
		}
	}
}
