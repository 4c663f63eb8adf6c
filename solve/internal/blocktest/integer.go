package blocktest

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"intertie/model/lp"
	"intertie/solve/simplex"
)

// Enumerate solves p by trying every whole value of its integers, whose bounds must be finite.
func Enumerate(t testing.TB, p *lp.Problem) (status lp.Status, least float64) {
	t.Helper()
	solver, err := simplex.New().Load(p)
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	least = math.Inf(1)
	var try func(rest []int)
	try = func(rest []int) {
		if len(rest) > 0 {
			for v := math.Ceil(p.ColLower[rest[0]]); v <= p.ColUpper[rest[0]]; v++ {
				solver.SetColBounds(rest[0], v, v)
				try(rest[1:])
			}
			return
		}
		switch solution, err := solver.Solve(t.Context()); {
		case err != nil:
			t.Fatal(err)
		case solution.Status == lp.Optimal:
			least = min(least, solution.Objective)
		case solution.Status == lp.Unbounded:
			least = math.Inf(-1)
		}
	}
	switch try(p.Integers); least {
	case math.Inf(1):
		return lp.Infeasible, least
	case math.Inf(-1):
		return lp.Unbounded, least
	}
	return lp.Optimal, least
}

var cbcOptimum = regexp.MustCompile(`^Optimal - objective value\s+(\S+)`)

// Cbc returns the optimum that the program cbc finds for p as an MPS file, or NaN if it finds none.
// It skips the test where cbc is not installed.
func Cbc(t testing.TB, p *lp.Problem) float64 {
	t.Helper()
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip(err)
	}
	folder := t.TempDir()
	model, answer := filepath.Join(folder, "model.mps"), filepath.Join(folder, "answer.txt")
	var mps bytes.Buffer
	if err := lp.WriteMPS(&mps, p); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(model, mps.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	log, _ := exec.CommandContext(t.Context(), "cbc", model, "-preprocess", "off", "-solve", "-solution", answer).CombinedOutput()
	text, err := os.ReadFile(answer)
	if err != nil {
		t.Fatalf("%v; cbc said:\n%s", err, log)
	}
	if match := cbcOptimum.FindSubmatch(text); match != nil {
		if optimum, err := strconv.ParseFloat(string(match[1]), 64); err == nil {
			return optimum
		}
	}
	return math.NaN()
}
