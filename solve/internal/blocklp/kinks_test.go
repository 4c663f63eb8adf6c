package blocklp

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"intertie/internal/solved"
	generated "intertie/internal/synthetic"
	"intertie/model/lp"
	"intertie/solve/internal/certify"
)

// linesAndPool returns a synthetic scenario whose regions are joined in both ways.
func linesAndPool(t *testing.T, shape generated.Shape) *lp.Blocks {
	t.Helper()
	text := shape.YAML()
	shape.Pool = true
	_, pool, _ := bytes.Cut(shape.YAML(), []byte("\npools:"))
	path := filepath.Join(t.TempDir(), "both.yaml")
	if err := os.WriteFile(path, append(append(text, "pools:"...), pool...), 0o600); err != nil {
		t.Fatal(err)
	}
	return formulated(t, path)
}

func TestKinksProveLinesAndAPoolInFewIterations(t *testing.T) {
	shapes := []generated.Shape{{Regions: 4, Periods: 7, Slices: 12, Seed: 1}, {Regions: 6, Periods: 3, Slices: 6, Seed: 2}}
	for seed := range uint64(20) {
		if os.Getenv("INTERTIE_SLOW") != "" {
			shapes = append(shapes, generated.Shape{Regions: 2 + int(seed%5), Periods: 3 + 2*int(seed%4), Slices: 6 << (seed % 3), Seed: seed})
		}
	}
	options := defaults("")
	options.NoFinish, options.Decompose.Kinks, options.MaxIterations = true, true, 30
	for _, shape := range shapes {
		blocks := linesAndPool(t, shape)
		want, got := mustSolve(t, blocks, defaults(solved.Barrier)).Objective, mustSolve(t, blocks, options)
		t.Logf("%s: %d iterations", shape.Name(), got.Iterations)
		if got.Status != lp.Optimal || !near(got.Objective, want) {
			t.Fatalf("%s: %s at %v after %d iterations, want %v", shape.Name(), got.Status, got.Objective, got.Iterations, want)
		}
		if proved, err := certify.Bound(blocks.Problem, got.X, got.Dual); err != nil || !near(proved, want) || got.LowerBound > want*(1+1e-9) {
			t.Errorf("%s: the bound is %v, and the duals prove %v of %v: %v", shape.Name(), got.LowerBound, proved, want, err)
		}
	}
}
