package osemosys_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/scenarios"
	"intertie/scenarios/osemosys"
	"intertie/solve"
)

// imported is a model after its import.
type imported struct {
	*osemosys.Result
	path string
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func dataFile(t *testing.T, text string) string {
	t.Helper()
	return writeFile(t, filepath.Join(t.TempDir(), "data.txt"), text)
}

func importFile(t *testing.T, source string, options osemosys.Options) imported {
	t.Helper()
	out := filepath.Join(t.TempDir(), "model.yaml")
	result, err := osemosys.Import(source, out, options)
	if err != nil {
		t.Fatal(err)
	}
	return imported{result, out}
}

func (m imported) text(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile(m.path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func (m imported) scenario(t *testing.T, name string) *model.Scenario {
	t.Helper()
	file, err := scenarios.Load(m.path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := file.Scenario(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (m imported) solve(t *testing.T) *model.Result {
	t.Helper()
	result, err := solve.Scenario(t.Context(), m.scenario(t, ""), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (m imported) cost(t *testing.T) float64 {
	t.Helper()
	result := m.solve(t)
	if result.TotalCost == nil {
		t.Fatalf("the scenario is %s: %+v", result.Status, result.Diagnosis)
	}
	return *result.TotalCost
}

func (m imported) warns(words string) bool {
	return slices.ContainsFunc(m.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

func wantCost(t *testing.T, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)) {
		t.Errorf("the cost is %.10g, want %.10g", got, want)
	}
}
