package solve

import (
	"math"
	"sync"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocktest"
)

func pivotsOf(a *Answer) (total int) {
	for _, phase := range a.Phases {
		total += phase.Pivots
	}
	return total
}

// withDearerTrade returns the LP with the costs of the shared columns raised.
func withDearerTrade(b *lp.Blocks, factor float64) *lp.Blocks {
	changed := *b
	changed.Problem = b.Problem.Clone()
	for j, block := range b.ColBlock {
		if block == lp.Shared {
			changed.Problem.Cost[j] *= factor
		}
	}
	return &changed
}

func TestMemorySavesWorkOnARelatedProblem(t *testing.T) {
	first := knownCase(t, "synthetic", "peak-2x5x6.yaml").blocks
	second := withDearerTrade(first, 1.2)
	for _, options := range []Options{{}, {NoFinish: true}} {
		cold := mustSolveBlocks(t, second, options)
		options.Memory = NewMemory()
		mustSolveBlocks(t, first, options)
		warm := mustSolveBlocks(t, second, options)
		if warm.Status != lp.Optimal || math.Abs(warm.Objective/cold.Objective-1) > 1e-6 {
			t.Errorf("%s at %v, want %v", warm.Status, warm.Objective, cold.Objective)
		}
		if 2*pivotsOf(warm) > pivotsOf(cold) || 2*warm.Iterations > cold.Iterations {
			t.Errorf("warm: %+v, cold: %+v", warm.Phases, cold.Phases)
		}
	}
}

func TestSolveResumesFromMemorySavedMidway(t *testing.T) {
	known := knownCase(t, "synthetic", "peak-2x5x6.yaml")
	for midway, options := range map[int]Options{30: {NoFinish: true, NoKinks: true}, 10: {NoFinish: true}} {
		var saved []byte
		options.Memory = NewMemory()
		options.Progress = func(step model.Step) {
			if step.Iteration == midway {
				var err error
				if saved, err = options.Memory.MarshalBinary(); err != nil {
					t.Error(err)
				}
			}
		}
		whole := mustSolveBlocks(t, known.blocks, options)

		options.Memory, options.Progress = &Memory{}, nil
		if err := options.Memory.UnmarshalBinary(saved); err != nil {
			t.Fatal(err)
		}
		rest := mustSolveBlocks(t, known.blocks, options)
		if rest.Status != lp.Optimal || math.Abs(rest.Objective/known.Cost-1) > 1e-6 || rest.Iterations > whole.Iterations-midway/2 {
			t.Errorf("%s at %v after %d more iterations, of %d", rest.Status, rest.Objective, rest.Iterations, whole.Iterations)
		}
	}
}

// One memory serves problems that share blocks or a shape, of any status, at the same time.
func TestSharedMemoryNeverChangesAnAnswer(t *testing.T) {
	memory := NewMemory()
	var group sync.WaitGroup
	for _, list := range []string{"", "no-finish=false", "infeasible=penalty", "exchange=merged"} {
		options := stepsOnly(t, list)
		options.Memory = memory
		group.Go(func() {
			for seed := range seeds(60) {
				original := blocktest.Random(seed)
				for _, blocks := range []*lp.Blocks{original, withDearerTrade(original, -2), blocktest.InUnits(original, 2, 2)} {
					want, err := Blocks(t.Context(), blocks, Options{Method: "direct"})
					if err == nil {
						err = disagreement(blocks, options, want.Status, want.Objective, 1e-7)
					}
					if err != nil {
						t.Errorf("seed %d, %q: %v", seed, list, err)
					}
				}
			}
		})
	}
	group.Wait()
}
