package times_test

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"intertie/model"
	"intertie/scenarios/times"
	"intertie/solve"
	"intertie/solve/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// base is the model from which all small cases start.
var base = string(must(os.ReadFile("testdata/paper/base.dd")))

// paperCase is a whole model and its cost, as worked out in its comments.
type paperCase struct {
	name, text string
	cost       float64
}

func paperCases() (cases []paperCase) {
	for _, path := range must(filepath.Glob("testdata/paper/*.txtar")) {
		archive := must(txtar.ParseFile(path))
		for _, file := range archive.Files {
			name, cost, _ := strings.Cut(file.Name, " = ")
			name = strings.TrimSuffix(filepath.Base(path), ".txtar") + "/" + name
			cases = append(cases, paperCase{name, base + string(archive.Comment) + string(file.Data), must(strconv.ParseFloat(cost, 64))})
		}
	}
	return cases
}

// saved writes files, given as names and texts in turn, and returns the path of the first.
func saved(t *testing.T, files ...string) string {
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		must(0, os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o666))
	}
	return filepath.Join(dir, files[0])
}

// imported returns the case that a source gives when it is written and read back.
func imported(t *testing.T, source string, options times.Options) (study.Case, *times.Result) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "model.yaml")
	result, err := times.Import(source, out, options)
	if err != nil {
		t.Fatal(err)
	}
	s, err := study.Open(out, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return must(s.Case("")), result
}

func solved(t *testing.T, c study.Case) *model.Result {
	return must(solve.Scenario(t.Context(), c.Scenario, c.Options))
}

// cost is NaN for a result without a plan.
func cost(r *model.Result) float64 {
	if r.TotalCost == nil {
		return math.NaN()
	}
	return *r.TotalCost
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*max(1, math.Abs(want)) }
