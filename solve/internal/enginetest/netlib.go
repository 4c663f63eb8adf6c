package enginetest

import (
	"math"
	"os"
	"testing"

	"intertie/internal/netlib"
	"intertie/internal/shared"
	"intertie/model/lp"
)

// quickEntries is the size up to which a Netlib LP is solved in every test run.
const quickEntries = 12_000

// EachNetlib runs a subtest on each Netlib LP: the small ones, or all if INTERTIE_SLOW is set.
func EachNetlib(t *testing.T, test func(t *testing.T, p *lp.Problem, want netlib.LP)) {
	list, err := netlib.List(shared.Path(t, "netlib"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range list {
		if want.Entries > quickEntries && os.Getenv("INTERTIE_SLOW") == "" {
			continue
		}
		t.Run(want.Set+"/"+want.Name, func(t *testing.T) {
			mps, err := lp.ReadMPSFile(want.Path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, mps.Problem, want)
		})
	}
}

// Netlib checks an engine against the known answers of the Netlib LPs.
func Netlib(t *testing.T, engine lp.Engine) {
	EachNetlib(t, func(t *testing.T, p *lp.Problem, want netlib.LP) {
		got := Solve(t, Load(t, engine, p), p)
		if !want.Matches(got) {
			t.Errorf("%s at %v, want %s at %v", got.Status, got.Objective, want.Status, want.Objective)
		}
	})
}

// near reports whether two numbers agree to the accuracy promised for costs.
func near(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-6*max(1, min(math.Abs(a), math.Abs(b)))
}
