package times_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios/times"
)

func TestPublishedModelsHaveTIMESsOptimum(t *testing.T) {
	var expected map[string]struct {
		TotalCost float64            `json:"total_cost"`
		ByRegion  map[string]float64 `json:"by_region"`
	}
	must(0, json.Unmarshal(must(os.ReadFile(shared.Path(t, "times", "expected.json"))), &expected))
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			if strings.HasPrefix(name, "kea") && os.Getenv("INTERTIE_SLOW") == "" {
				t.Skip("slow; set INTERTIE_SLOW=1")
			}
			c, result := imported(t, shared.Path(t, "times", name), times.Options{})
			r := solved(t, c)
			if r.Status != lp.Optimal || !near(cost(r), want.TotalCost) || len(result.Warnings) > 0 {
				t.Errorf("%s at %.4f, want %.4f; warnings %q", r.Status, cost(r), want.TotalCost, result.Warnings)
			}
			// TIMES's regions pay each other nothing for what they trade.
			for _, a := range r.Accounts {
				if own, given := want.ByRegion[a.Region]; given && !near(a.Investment+a.Running+a.Shortage, own) {
					t.Errorf("%s bears %.1f, want %.0f", a.Region, a.Investment+a.Running+a.Shortage, own)
				}
			}
		})
	}
}

// The costs are those of GAMS's runs demo12_lev and demo12_levstd, published in esma-ie/timesjl.
func TestOtherObjectivesHaveTIMESsOptimum(t *testing.T) {
	for objective, want := range map[string]float64{"MOD": 23957430.737, "AUTO": 17581510.754} {
		c, _ := imported(t, shared.Path(t, "times", "demo12"), times.Options{Switches: map[string]string{"obj": objective, "anncost": "lev"}})
		if got := cost(solved(t, c)); !near(got, want) {
			t.Errorf("OBJ %s costs %.3f, want %.3f", objective, got, want)
		}
	}
}
