package bytime

import (
	"fmt"
	"math"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// watch ends a search that has stalled. Rounding error can bring new cuts for ever, and an unbounded cost can fall by ever the same step.
type watch struct {
	patience int
	// mark is where the search stood when it last made headway.
	mark bundle.Progress
}

func newWatch(links int) *watch {
	const leastPatience = 50
	return &watch{patience: leastPatience + 2*links, mark: bundle.Progress{Value: math.Inf(1), Gap: math.Inf(1)}}
}

// check takes it for headway if the gap has shrunk by a tenth or, while there is no bound, the cost has.
func (w *watch) check(p bundle.Progress) error {
	const share = 0.1
	if p.Gap < (1-share)*w.mark.Gap || math.IsInf(p.Gap, 1) && p.Value+share*math.Abs(p.Value) < w.mark.Value {
		w.mark = p
	}
	if p.Iterations-w.mark.Iterations > w.patience {
		return fmt.Errorf("%w: %d iterations have made no headway", lp.ErrNumerical, w.patience)
	}
	return nil
}
