package bundle

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"intertie/model/lp"
	"intertie/solve/simplex"
)

func TestBatchesAreSkippedWhenAStepCannotDescend(t *testing.T) {
	const terms = 12
	skipped := 0
	for _, stabiliser := range []Stabiliser{Box, Diamond, Proximal, Level, None} {
		problem, calls := bowl(rand.New(rand.NewPCG(1, 2)), 4, terms), 0
		for i, term := range problem.Terms {
			problem.Terms[i].Oracle = func(ctx context.Context, s []float64) (Reply, error) {
				calls++
				return term.Oracle(ctx, s)
			}
		}
		got, err := Minimise(t.Context(), problem, Options{Engine: simplex.New(), Stabiliser: stabiliser, Radius: 20, Step: 1, Batch: 5})
		if err != nil || got.Status != lp.Optimal || math.Abs(got.Value/terms-1) > 1e-6 || got.Bound > terms+1e-9 {
			t.Fatalf("%s: %+v, %v", stabiliser, got, err)
		}
		skipped += terms*got.Iterations - calls
		for i, reply := range got.Replies {
			if reply.Rough {
				t.Errorf("%s: term %d was skipped at the best point", stabiliser, i)
			}
		}
	}
	if skipped == 0 {
		t.Error("no oracle was ever skipped")
	}
}
