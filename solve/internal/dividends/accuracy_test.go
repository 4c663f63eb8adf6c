package dividends

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/scenarios"
	"intertie/solve/game"
	"intertie/solve/internal/blocklp"
	"intertie/solve/simplex"
)

// solvedInFull returns the analysis of a synthetic scenario with every coalition solved, and its exact Shapley value.
func solvedInFull(t *testing.T, shape synthetic.Shape) (*analysis, []float64) {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "synthetic.yaml")
	must(os.WriteFile(path, shape.YAML(), 0o600))
	file, err := scenarios.Load(path)
	must(err)
	s, err := file.Scenario("")
	must(err)
	a, err := newAnalysis(s, blocklp.Options{Engine: simplex.New(), Gap: blocklp.DefaultGap, Threads: 2}, Sharing{Baseline: model.Autarky})
	must(err)
	must(a.run(t.Context(), a.solveStudied, a.solveAutarky))
	all := everyCoalition(shape.Regions)
	must(a.game.Solve(t.Context(), a.solver(""), a.workload(coalitionList{members: all})...))
	g := game.New(shape.Regions)
	for k, members := range all {
		g[k+1], _ = a.gain(members)
	}
	return a, g.Shapley()
}

// TestSampledShapleyValuesAgainstExactOnes logs the table of docs/dividends.md.
func TestSampledShapleyValuesAgainstExactOnes(t *testing.T) {
	if os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("set INTERTIE_SLOW=1 to solve every coalition of 13 and 16 regions")
	}
	const seeds = 30
	for _, shape := range []synthetic.Shape{
		{Regions: 16, Periods: 1, Slices: 3, Seed: 4}, {Regions: 16, Periods: 2, Slices: 3, Seed: 5}, {Regions: 13, Periods: 1, Slices: 3, Seed: 6, Pool: true},
	} {
		a, exact := solvedInFull(t, shape)
		for _, a.sharing.Orders = range []int{8, 32} {
			var plainError, fittedError, covered float64
			for a.sharing.Seed = range uint64(seeds) {
				list := a.chooseCoalitions()
				solved, _ := a.gather(list)
				a.estimate(list, solved, a.known(list.small))
				plain, _, _ := game.Estimate(list.orders)
				for i, player := range a.system.Players {
					miss, plainMiss := a.Shapley[player.Name]-exact[i], plain[i]-exact[i]
					plainError, fittedError = plainError+plainMiss*plainMiss, fittedError+miss*miss
					if math.Abs(miss) <= a.Sampling.HalfWidth[player.Name]+coreTolerance*a.scale {
						covered++
					}
				}
			}
			count, mean := float64(seeds*shape.Regions), *a.TotalGain/float64(shape.Regions)
			t.Logf("| %s | %d | %.1f %% | %.1f %% | %.0f %% |", shape.Name(), a.sharing.Orders,
				100*math.Sqrt(plainError/count)/mean, 100*math.Sqrt(fittedError/count)/mean, 100*covered/count)
			if fittedError > plainError/2 || covered < 0.9*count {
				t.Fail()
			}
		}
	}
}
