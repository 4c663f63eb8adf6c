package barrier

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"intertie/internal/shared"
	"intertie/solve/internal/decompose"
	"intertie/solve/simplex"
)

// BenchmarkRounds measures the finish after each number of bundle iterations, for cmd/bench.
func BenchmarkRounds(b *testing.B) {
	threads := runtime.GOMAXPROCS(0)
	for _, name := range []string{"peak-4x9x6", "pool-4x9x6", "peak-12x9x12"} {
		blocks := blocksOf(shared.Cases("synthetic", name+".yaml"))
		for _, rounds := range []int{0, 1, 3, 8} {
			b.Run(fmt.Sprint(name, "/", rounds), func(b *testing.B) {
				for b.Loop() {
					began := time.Now()
					start, cost := afterRounds(b, blocks, rounds, threads)
					handed := time.Now()
					result := must(Solve(b.Context(), blocks.Problem, Options{Engine: simplex.New(), Start: start, Threads: threads}))
					b.ReportMetric(handed.Sub(began).Seconds(), "bundle-s")
					b.ReportMetric(time.Since(handed).Seconds(), "finish-s")
					b.ReportMetric(100*min(decompose.RelativeGap(cost, result.Solution.Objective), 1), "gap-%")
					b.ReportMetric(float64(result.Phases[0].Iterations), "iterations")
				}
			})
		}
	}
}
