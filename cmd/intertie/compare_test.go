package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/internal/shared"
)

func TestCompareJoinsSavedRuns(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	execute := func(wantCode int, wantError string, args ...string) {
		t.Helper()
		var out, errs strings.Builder
		code := (&app{stdout: &out, stderr: &errs}).execute(t.Context(), args)
		if code != wantCode || !strings.Contains(errs.String(), wantError) {
			t.Fatalf("%q gave the code %d and %q", args, code, errs.String())
		}
	}
	march, june, island := filepath.Join(dir, "march", "results"), filepath.Join(dir, "june", "results"), filepath.Join(dir, "island")
	execute(0, "", "run", shared.Cases("small", "lossy-line.yaml"), "--out", march)
	execute(0, "", "run", shared.Cases("small", "needs-trade.yaml"), "--out", june)
	execute(2, "", "run", shared.Cases("small", "short-island.yaml"), "--out", island)

	out := filepath.Join(dir, "comparison")
	execute(0, "", "compare", island, march, june, "--out", out, "--base", june)
	var summary struct {
		Base  string
		Cases []struct {
			Name, Status string
			TotalCost    float32 `json:"total_cost"`
		}
	}
	content, err := os.ReadFile(filepath.Join(out, "summary.json"))
	if err != nil || json.Unmarshal(content, &summary) != nil {
		t.Fatalf("%v: %s", err, content)
	}
	want := "{june/results [{island infeasible 0} {march/results optimal 2090} {june/results optimal 1800}]}"
	if got := fmt.Sprint(summary); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}

	execute(1, "one of the inputs", "compare", march, june, "--out", june)
	execute(1, "given twice", "compare", march, march+string(filepath.Separator), "--out", out)
	execute(1, "holds no saved run", "compare", march, dir, "--out", out)
	execute(1, `no case "july"`, "compare", march, june, "--out", out, "--base", "july")
}
