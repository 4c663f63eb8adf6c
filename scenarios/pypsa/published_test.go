package pypsa_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios/pypsa"
	"intertie/solve"
)

// quick are the networks that solve within a second or so.
var quick = []string{"ac-dc-meshed", "storage-hvdc", "eur-tutorial", "multi-investment", "eraa-6-week"}

func TestPublishedNetworksHavePyPSAsOptimum(t *testing.T) {
	var expected map[string]struct {
		TotalCost float64  `json:"total_cost"`
		Constant  float64  `json:"constant"`
		TotalGain *float64 `json:"total_gain"`
	}
	must(0, json.Unmarshal(must(os.ReadFile(shared.Path(t, "pypsa", "expected.json"))), &expected))
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			if !slices.Contains(quick, name) && os.Getenv("INTERTIE_SLOW") == "" {
				t.Skip("slow; set INTERTIE_SLOW=1")
			}
			c, result, err := imported(t, shared.Path(t, "pypsa", name), pypsa.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if !near(&result.Constant, want.Constant) {
				t.Errorf("a constant of %v, want %v", result.Constant, want.Constant)
			}
			if want.TotalGain == nil {
				if r := solved(t, c); r.Status != lp.Optimal || !near(r.TotalCost, want.TotalCost) {
					t.Errorf("%s, want a cost of %v", must(json.Marshal(r.TotalCost)), want.TotalCost)
				}
				return
			}
			r, d, err := solve.Dividends(t.Context(), c.Scenario, c.Options, solve.Sharing{SkipCoalitions: true, SkipDetails: true})
			if err != nil || !near(r.TotalCost, want.TotalCost) || !near(d.TotalGain, *want.TotalGain) {
				t.Errorf("%v, %s; want %v and %v", err, must(json.Marshal([]any{r.TotalCost, d.TotalGain})), want.TotalCost, *want.TotalGain)
			}
		})
	}
}

// No optimum is published for these. The last has none: in its snapshot 401, France's load is 25,864 MW above all
// that its generators and storage units can give, and its lines and links bring at most 10,774.
func TestTheOtherFullYearsAreSettled(t *testing.T) {
	if os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("slow; set INTERTIE_SLOW=1")
	}
	for name, want := range map[string]lp.Status{"earth-morocco-4": lp.Optimal, "eraa-6": lp.Optimal, "eur-de-es-fr": lp.Infeasible} {
		t.Run(name, func(t *testing.T) {
			c, _, err := imported(t, shared.Path(t, "pypsa", name), pypsa.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if r := solved(t, c); r.Status != want {
				t.Errorf("%s, want %s", r.Status, want)
			}
		})
	}
}

func TestANetCDFFileGetsTheLineThatExportsIt(t *testing.T) {
	_, _, err := imported(t, shared.Path(t, "pypsa", "ac-dc-meshed.nc"), pypsa.Options{})
	if err == nil || !strings.Contains(err.Error(), `ac-dc-meshed.nc").export_to_csv_folder(`) {
		t.Errorf("got %v", err)
	}
}
