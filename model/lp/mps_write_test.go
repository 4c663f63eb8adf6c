package lp_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"intertie/model/lp"
)

func write(t *testing.T, p *lp.Problem) string {
	t.Helper()
	var text strings.Builder
	if err := lp.WriteMPS(&text, p); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// awkward has every kind of bound and name. Its first six columns stand alone at
// -3, 2, -5, 4, 0 and 0; the rows hold the last three at 1, 9 and -6. It costs 100 - 20.
func awkward() *lp.Problem {
	long := strings.Repeat("é", 300)
	return &lp.Problem{
		Name: "a\nROWS", Offset: 100,
		Cost:     []float64{1, -1, -1, -1, 0, 1, 1, -1, 4.0 / 3},
		ColLower: []float64{-3, -inf, -inf, 4, -inf, 0, 0, 0, -inf},
		ColUpper: []float64{-1, 2, -5, 4, inf, 7, inf, inf, inf},
		RowLower: []float64{1, -20, -6, -inf}, RowUpper: []float64{30, 9, -6, inf},
		A:        lp.Matrix{Start: []int32{0, 1, 1, 1, 1, 1, 1, 2, 3, 4}, Index: []int32{3, 0, 1, 2}, Value: []float64{1, 1, 1, 1}},
		RowNames: []string{"cost", "'MARKER'", "$x", "*x"},
		ColNames: []string{"Île de France", "Île\tde\nFrance", "constant", "", "-", long, long, "東京", "RHS"},
	}
}

func TestWriteKeepsNumbersAndSeparatesNames(t *testing.T) {
	p := awkward()
	q := read(t, write(t, p)).Problem
	for name, pair := range map[string][2][]float64{
		"costs": {q.Cost, append(p.Cost, 100)}, "entries": {q.A.Value, p.A.Value},
		"column lower": {q.ColLower, append(p.ColLower, 1)}, "column upper": {q.ColUpper, append(p.ColUpper, 1)},
		"row lower": {q.RowLower, p.RowLower}, "row upper": {q.RowUpper, p.RowUpper},
	} {
		if !slices.Equal(pair[0], pair[1]) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if want := []string{"Île_de_France", "Île_de_France~2", "constant", "C4", "_"}; !slices.Equal(q.ColNames[:5], want) {
		t.Errorf("the names are %q, want %q", q.ColNames[:5], want)
	}
}

func TestOtherSolversReadTheSameTotal(t *testing.T) {
	path := filepath.Join(t.TempDir(), "awkward.mps")
	if err := os.WriteFile(path, []byte(write(t, awkward())), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		program, pattern string
		args             []string
	}{
		{"clp", `Optimal objective (\S+)`, []string{path, "-dualS"}},
		{"glpsol", `obj = +(\S+)[^\n]*\nOPTIMAL`, []string{"--freemps", path, "--nopresol"}},
	} {
		t.Run(c.program, func(t *testing.T) {
			if _, err := exec.LookPath(c.program); err != nil {
				t.Skip(err)
			}
			output, err := exec.Command(c.program, c.args...).CombinedOutput()
			match := regexp.MustCompile(c.pattern).FindSubmatch(output)
			if err != nil || match == nil {
				t.Fatalf("%v\n%s", err, output)
			}
			if total, _ := strconv.ParseFloat(string(match[1]), 64); math.Abs(total-80) > 1e-7 {
				t.Errorf("the total is %v, want 80", total)
			}
		})
	}
}

func TestWriteRefusesCrossedRow(t *testing.T) {
	p := awkward()
	p.RowUpper[0] = 0
	if err := lp.WriteMPS(new(strings.Builder), p); err == nil {
		t.Error("a row in [1, 0] was written")
	}
}
