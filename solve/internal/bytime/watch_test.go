package bytime

import (
	"math"
	"testing"

	"intertie/solve/bundle"
)

func TestWatchEndsOnlyAStalledSearch(t *testing.T) {
	inf := math.Inf(1)
	for name, c := range map[string]struct {
		at      func(k float64) (value, gap float64)
		stalled bool
	}{
		"no plan":                 {func(float64) (float64, float64) { return inf, inf }, true},
		"a cost that creeps down": {func(k float64) (float64, float64) { return -k, inf }, true},
		"a gap that stays":        {func(k float64) (float64, float64) { return 1, 1e-5 + 1e-9/k }, true},
		"a gap that narrows":      {func(k float64) (float64, float64) { return 1, math.Pow(0.995, k) }, false},
	} {
		w, stalled := newWatch(10), false
		for k := 1; k <= 2000 && !stalled; k++ {
			value, gap := c.at(float64(k))
			stalled = w.check(bundle.Progress{Iterations: k, Value: value, Gap: gap}) != nil
		}
		if stalled != c.stalled {
			t.Errorf("%s: stalled is %v", name, stalled)
		}
	}
}
