package solve_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// TestThePlannersCases holds each cost, and each word that the user must be shown, by every method.
func TestThePlannersCases(t *testing.T) {
	text, err := os.ReadFile(shared.Cases("studies", "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases map[string]struct {
		TotalCost *float64 `json:"total_cost"`
		Says      string
	}
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatal("no cases", err)
	}
	for name, want := range cases {
		for _, method := range []string{"bundle", "barrier", "direct"} {
			t.Run(name+"/"+method, func(t *testing.T) {
				s := baseOf(t, shared.Cases("studies", name))
				result := solved(t, s, solve.Options{Method: method})
				if result.Status != lp.Optimal {
					t.Fatalf("status %s: %+v", result.Status, result.Diagnosis)
				}
				if auditResult(t, s, result); want.TotalCost != nil {
					wantNear(t, "the cost", *result.TotalCost, *want.TotalCost)
				}
				if said := s.Check().Error() + strings.Join(result.Plan.Warnings, "\n"); !strings.Contains(said, want.Says) {
					t.Errorf("%q is not in: %s", want.Says, said)
				}
			})
		}
	}
}

func TestAShareThatBearsTheSurplusOfOthersSaysSo(t *testing.T) {
	s := baseOf(t, "testdata/paper/share-beside-surplus.yaml")
	warns := func() bool {
		return strings.Contains(strings.Join(solved(t, s, solve.Options{}).Plan.Warnings, ""), "may cost more than it need in 2030")
	}
	if warns() {
		t.Error("it warns although the night's surplus is not taken from the sun")
	}
	s.Regions[0].Technologies[0].Capacity.InvestCost = model.Series{50}
	s.Regions[0].Technologies[0].CapacityFactor = model.Sliced{{1}, {0.1}}
	if s.Shares[0].Min = (model.Series{0.1}); !warns() {
		t.Error("it does not warn")
	}
	s.Shares[0].Min = model.Series{0}
	wantNear(t, "the cost under a target of 0", *solved(t, s, solve.Options{}).TotalCost, 40*5)
}

// A share that asks for nothing still forbids its neighbours a surplus where they have no use for one.
func TestAShareThatAsksForNothingCostsNothing(t *testing.T) {
	for seed := range seedsOrSlow(60, 3000) {
		s := loadDrawn(t, drawScenario(seed))
		s.Shares = nil
		want := solved(t, s, solve.Options{Method: "direct"})
		s.Shares = []model.Share{{Name: "none", Commodity: "power", Regions: []string{s.Regions[0].Name}, Technologies: []string{"backup"}, Min: model.Series{0}}}
		if got := solved(t, s, solve.Options{Method: "direct"}); got.Status != want.Status {
			t.Errorf("seed %d is %s, and %s without the share", seed, got.Status, want.Status)
		} else if got.Status == lp.Optimal {
			wantNear(t, fmt.Sprint("the cost of seed ", seed), *got.TotalCost, *want.TotalCost)
		}
	}
}

func seedsOrSlow(quick, slow int) int {
	if os.Getenv("INTERTIE_SLOW") != "" {
		return slow
	}
	return quick
}

func TestAShareThatIsMetByLossesBringsAWarning(t *testing.T) {
	s := baseOf(t, "testdata/paper/share-of-losses.yaml")
	warns := func(names string) bool {
		return slices.ContainsFunc(solved(t, s, solve.Options{}).Plan.Warnings, func(w string) bool {
			return strings.Contains(w, "net_of_losses") && strings.Contains(w, names)
		})
	}
	if warns("") {
		t.Error("it warns although losses meet no target")
	}
	if s.Shares[0].NetOfLosses = false; !warns("battery in R") {
		t.Error("it does not name the battery")
	}
	s.Regions = append(s.Regions, model.Region{Name: "far"})
	s.Regions[0].Storages = nil
	s.Trades = []model.Trade{{Name: "tie", From: "R", To: "far", TwoWay: true, Commodity: "power", Efficiency: model.Series{0.9}}}
	if !warns("tie") {
		t.Error("it does not name the line")
	}
	s.Shares[0].NetOfLosses = true
	wantNear(t, "the cost net of the line's losses", *solved(t, s, solve.Options{}).TotalCost, 7500)
}
