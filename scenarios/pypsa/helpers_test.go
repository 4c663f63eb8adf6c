package pypsa_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"intertie/model"
	"intertie/scenarios/pypsa"
	"intertie/solve"
	"intertie/solve/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// folder writes tables, given by name, as CSV files.
func folder(t *testing.T, tables map[string]string) string {
	dir := t.TempDir()
	for name, text := range tables {
		must(0, os.WriteFile(filepath.Join(dir, name+".csv"), []byte(text), 0o666))
	}
	return dir
}

// imported returns the case that a source gives when it is written and read back.
func imported(t *testing.T, source string, options pypsa.Options) (study.Case, *pypsa.Result, error) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "network.yaml")
	result, err := pypsa.Import(source, out, options)
	if err != nil {
		return study.Case{}, nil, err
	}
	s, err := study.Open(out, study.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, must(os.ReadFile(out)))
	}
	return must(s.Case("")), result, nil
}

func solved(t *testing.T, c study.Case) *model.Result {
	return must(solve.Scenario(t.Context(), c.Scenario, c.Options))
}

func near(got *float64, want float64) bool {
	return got != nil && math.Abs(*got-want) <= 1e-6*max(1, math.Abs(want))
}
