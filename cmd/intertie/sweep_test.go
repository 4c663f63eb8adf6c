package main

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// The line delivers at 10 / 0.9 + 1 what costs South 50, up to its demand of 100; North and South split the rent.
const sweptLine = `format: 1
periods: {starts: [2030], end: 2030}
commodities: {electricity: {}}
regions:
  North: {technologies: {hydro: {outputs: {electricity: 1}, variable_cost: 10}}}
  "=1+1":
    demand: {electricity: {annual: 100}}
    technologies: {gas: {outputs: {electricity: 1}, variable_cost: 50}}
trades:
  tie.1: {between: ["=1+1", North], commodity: electricity, efficiency: 0.9, cost: 1, residual_capacity: 90}
sweeps:
  ../size:
    inputs:
      "@size": {path: trades.tie.1.residual_capacity, set: [-1, 0, 30, 60, 150]}
      gas: {path: [regions, "=1+1", technologies, gas, max_activity], set: [100, 50]}
`

func TestSweepAgainstPaper(t *testing.T) {
	dir := t.TempDir()
	file, out := filepath.Join(dir, "line.yaml"), filepath.Join(dir, "out")
	if err := os.WriteFile(file, []byte(sweptLine), 0o666); err != nil {
		t.Fatal(err)
	}
	if said := intertie(t, 0, "sweep", file, "--out", out, "--coalitions"); !strings.Contains(said, "10 points, 6 optimal, 2 infeasible, 2 failed") {
		t.Fatal(said)
	}
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(tableIn(t, out), "\ufeff"))).ReadAll()
	if err != nil || len(rows) != 11 || strings.HasPrefix(rows[0][1], "@") {
		t.Fatal(rows, err)
	}
	for _, row := range rows[1:] {
		number := func(column int) float64 { v, _ := strconv.ParseFloat(row[column], 64); return v }
		size, gas, status := number(1), number(2), "optimal"
		if size < 0 {
			status = "failed"
		} else if size+gas < 100 {
			status = "infeasible"
		}
		gain := min(size, 100) * (50 - 10/0.9 - 1)
		switch {
		case row[3] != status, status != "optimal" && (row[4] != "" || row[len(row)-1] == ""):
			t.Errorf("%q, want %s", row, status)
		case status == "optimal" && math.Abs(number(4)-(5000-gain)) > 1e-6:
			t.Errorf("%q, want a cost of %v", row, 5000-gain)
		case status == "optimal" && gas == 100 && math.Abs(number(5)-gain)+math.Abs(number(6)+number(7)-gain)+math.Abs(number(8)-gain/2) > 1e-6:
			t.Errorf("%q, want a gain of %v", row, gain)
		}
	}
}

func TestSweepResumesToTheSameTable(t *testing.T) {
	dir := t.TempDir()
	file, out := sweptCopy(t, dir, "peak-2x3x6.yaml", "20"), filepath.Join(dir, "out")
	intertie(t, 0, "sweep", file, "--out", out, "--threads", "1")
	whole := tableIn(t, out)
	saved, err := filepath.Glob(filepath.Join(out, ".intertie", "points-*"))
	if err != nil || len(saved) != 9 {
		t.Fatal(saved, err)
	}
	// As after a kill: some batches were never saved, and one is cut short.
	for _, err := range []error{os.Remove(saved[0]), os.Remove(saved[4]), os.Truncate(saved[7], 40)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	said := intertie(t, 0, "sweep", file, "--out", out, "--threads", "3")
	if !strings.Contains(said, "of 23 solves were done by an earlier run") || strings.Contains(said, "23 of 23 solves were") || tableIn(t, out) != whole {
		t.Errorf("%s\n%s\nwant\n%s", said, tableIn(t, out), whole)
	}
}

func TestSweepUsage(t *testing.T) {
	for want, args := range map[string][]string{
		"has no sweeps block":                {"example:pool"},
		`did you mean "line-size"`:           {"example:quebec-new-york", "--sweep", "linesize"},
		"--partition needs --executor slurm": {"example:quebec-new-york", "--partition", "short"},
		"local or slurm":                     {"example:quebec-new-york", "--executor", "pbs"},
	} {
		if said := intertie(t, 1, append([]string{"sweep", "--out", t.TempDir()}, args...)...); !strings.Contains(said, want) {
			t.Errorf("%q: %s", args, said)
		}
	}
}
