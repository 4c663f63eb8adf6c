package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/internal/shared"
)

// profitMPS maximises 10 + 3x + 2y with x + y ≤ 4 and x ≤ 3: 21, at (3, 1).
const profitMPS = `NAME
OBJSENSE MAX
ROWS
 N profit
 L =room
COLUMNS
 x profit 3 =room 1
 y profit 2 =room 1
RHS
 rhs profit -10 =room 4
BOUNDS
 UP bnd x 3
ENDATA
`

func runLP(t *testing.T, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	code = (&app{stdout: &out, stderr: &errs}).execute(t.Context(), append([]string{"lp"}, args...))
	return code, out.String(), errs.String()
}

func mpsFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.mps")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantLPOptimum(t *testing.T, stdout, method string, want float64) {
	t.Helper()
	var got lpSummary
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || got.Status != "optimal" || got.Method != method {
		t.Fatalf("%v\n%s", err, stdout)
	}
	for _, value := range []*float64{got.TotalCost, got.LowerBound, got.UpperBound} {
		if value == nil || math.Abs(*value-want) > 1e-6*want {
			t.Fatalf("want %v:\n%s", want, stdout)
		}
	}
}

func TestLPMaximisesInTheFilesOwnSense(t *testing.T) {
	path := mpsFile(t, profitMPS)
	code, stdout, stderr := runLP(t, path, "--json", "--solution", path+".csv")
	if code != exitSolved || !strings.Contains(stderr, "line 10") {
		t.Errorf("exit code %d, with the warnings %q", code, stderr)
	}
	wantLPOptimum(t, stdout, "direct", 21)
	const want = "\ufeffkind,name,value,dual,lower,upper\ncolumn,x,3,1,0,3\ncolumn,y,1,0,0,\nrow,'=room,4,2,,4\n"
	if got, err := os.ReadFile(path + ".csv"); string(got) != want {
		t.Errorf("the solution is %q, %v", got, err)
	}
	if code, _, _ := runLP(t, path, "--solution", path); code != exitBadInput {
		t.Errorf("writing the solution over the LP gave exit code %d", code)
	}
}

func TestLPExitCodes(t *testing.T) {
	for _, c := range []struct {
		old, new, says string
		code           int
	}{
		{"=room 4", "=room -4", `cannot all hold within the columns' bounds: "=room"`, exitNoOptimum},
		{" L =room", " G =room", `without limit along these columns: "y"`, exitNoOptimum},
		{" UP bnd x 3", " LO bnd x 4\n UP bnd x 3", `Column "x" has a lower bound of 4`, exitNoOptimum},
		{" UP bnd x 3", " BV bnd x", "model.mps: line 12: bound type BV", exitBadInput},
	} {
		path := mpsFile(t, strings.Replace(profitMPS, c.old, c.new, 1))
		if code, stdout, stderr := runLP(t, path, "--solution", path+".csv"); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("want exit code %d and %q, got %d:\n%s%s", c.code, c.says, code, stdout, stderr)
		}
		if _, err := os.Stat(path + ".csv"); err == nil {
			t.Errorf("%s: a solution was written", c.says)
		}
		var object map[string]any
		_, stdout, _ := runLP(t, path, "--json")
		if err := json.Unmarshal([]byte(stdout), &object); err != nil {
			t.Fatal(err)
		}
		if total, present := object["total_cost"]; !present || total != nil {
			t.Errorf("total_cost should be null:\n%s", stdout)
		}
	}
}

func TestLPSolvesPGP2ByBlocks(t *testing.T) {
	_, stdout, _ := runLP(t, shared.Path(t, "blocks", "pgp2.mps.gz"), "--dec", shared.Path(t, "blocks", "pgp2.dec"), "--json")
	wantLPOptimum(t, stdout, "bundle", 447.324379)
}
