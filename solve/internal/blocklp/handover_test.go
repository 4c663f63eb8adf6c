package blocklp

import (
	"math"
	"testing"

	"intertie/model/lp"
)

func TestFinishIsDue(t *testing.T) {
	ofRows := func(n int) *lp.Blocks { return &lp.Blocks{Problem: &lp.Problem{RowLower: make([]float64, n)}} }
	if noPlan := (round{cost: math.Inf(1)}); finishIsDue(ofRows(smallRows), []round{noPlan}) || !finishIsDue(ofRows(smallRows), []round{noPlan, noPlan}) {
		t.Error("phase I of a large problem should end after two rounds")
	}
	for _, c := range []struct {
		rows   int
		pivots []int
		want   bool
	}{
		{100, []int{9, 20, 1}, false},
		{100, make([]int, mostSmallRounds), true},
		{smallRows, []int{9}, false},
		{smallRows, []int{9, 2}, false},
		{smallRows, []int{9, 20}, true},
		{smallRows, []int{9, 2, 1}, true},
	} {
		var history []round
		for _, pivots := range c.pivots {
			history = append(history, round{pivots: pivots})
		}
		if got := finishIsDue(ofRows(c.rows), history); got != c.want {
			t.Errorf("%d rows after rounds of %v pivots: got %t", c.rows, c.pivots, got)
		}
	}
}
