package solve_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// TestRandomScenarios solves scenarios that mix all features by each method, and audits each plan.
func TestRandomScenarios(t *testing.T) {
	seeds, seen := 120, map[lp.Status]int{}
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds = 5000
	}
	ran := 0
	for seed := range seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			ran++
			s := loadDrawn(t, drawScenario(seed))
			want := solved(t, s, solve.Options{Method: "direct"})
			seen[want.Status]++
			checkAgainst(t, s, want, want)
			for _, options := range []solve.Options{{}, {NoFinish: true, Gap: 1e-7}} {
				checkAgainst(t, s, solved(t, s, options), want)
			}
			if want.Status == lp.Optimal {
				checkSharesOfGain(t, s)
			}
		})
	}
	if ran == seeds && (seen[lp.Optimal] < seeds/2 || seen[lp.Infeasible] == 0 || seen[lp.Unbounded] == 0) {
		t.Errorf("the scenarios are too alike: %v", seen)
	}
}

// loadDrawn reads a scenario from a file, which is shown if the test fails.
func loadDrawn(t *testing.T, scenario keys) *model.Scenario {
	t.Helper()
	text, err := json.MarshalIndent(scenario, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "random.yaml")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(strings.Join(strings.Fields(string(text)), " "))
		}
	})
	return baseOf(t, path)
}

func checkAgainst(t *testing.T, s *model.Scenario, got, want *model.Result) {
	t.Helper()
	switch {
	case got.Status != want.Status:
		t.Fatalf("%s finds it %s, but direct %s", got.Method, got.Status, want.Status)
	case got.Status == lp.Optimal:
		wantNear(t, "the cost by "+got.Method, *got.TotalCost, *want.TotalCost)
		auditResult(t, s, got)
	case len(got.Diagnosis.Causes) == 0 || strings.Contains(got.Diagnosis.Summary, "did not finish"):
		t.Errorf("no cause was found: %s", got.Diagnosis.Summary)
	}
}

// checkSharesOfGain checks that each rule shares out the whole gain, and that the market leaves no
// coalition better off alone. The latter holds because no drawn trade has a minimum, unless lines
// have a reactance: a coalition may then gain by leaving out a line that holds the others back.
func checkSharesOfGain(t *testing.T, s *model.Scenario) {
	t.Helper()
	result, d, err := solve.Dividends(t.Context(), s, solve.Options{}, solve.Sharing{})
	if err != nil {
		t.Fatal(err)
	}
	if d.Status != lp.Optimal {
		return
	}
	meshed := slices.ContainsFunc(s.Trades, func(t model.Trade) bool { return len(t.Reactance) > 0 })
	tolerance := 1e-7 * (1 + math.Abs(*result.TotalCost) + *d.TotalGain)
	for rule, shares := range map[string]map[string]float64{"market": d.Market, "shapley": d.Shapley, "nucleolus": d.Nucleolus} {
		sum := 0.0
		for _, share := range shares {
			sum += share
		}
		if len(shares) == 0 && rule != "market" && meshed {
			continue // a coalition that is rid of a loop may be unbounded
		}
		if len(shares) != len(s.Regions) || math.Abs(sum-*d.TotalGain) > tolerance {
			t.Errorf("%s gives %v of a gain of %g: %q", rule, shares, *d.TotalGain, d.Notes)
		}
	}
	if meshed {
		return
	}
	for _, c := range d.Coalitions {
		excess := c.Gain
		for _, member := range c.Members {
			excess -= d.Market[member]
		}
		if excess > tolerance {
			t.Errorf("%v would gain %g by leaving the market", c.Members, excess)
		}
	}
}
