package pypsa_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/internal/lists"
	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios/pypsa"
	"intertie/solve/study"
)

func importedYears(t *testing.T, sources ...string) (study.Case, error) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "years.yaml")
	if _, err := pypsa.ImportYears(sources, out, pypsa.Options{}); err != nil {
		return study.Case{}, err
	}
	return must(study.Open(out, study.Options{})).Case("")
}

func TestNetworksThatDifferInTheirSeriesBecomeWeatherYears(t *testing.T) {
	network := func(loads, capitalCost string) string {
		return folder(t, map[string]string{
			"buses": "name\nA\n", "snapshots": ",snapshot\n0,2030-01-01 00:00\n1,2030-01-01 01:00\n",
			"loads": "name,bus\ntown,A\n", "loads-p_set": ",town\n" + loads,
			"generators": "name,bus,p_nom_extendable,capital_cost,marginal_cost\ngas,A,True," + capitalCost + ",3\n",
		})
	}
	mild := network("0,10\n1,6\n", "20")
	c, err := importedYears(t, mild, network("0,8\n1,16\n", "20"))
	if err != nil {
		t.Fatal(err)
	}
	// 16 are built at 20, and on average 20 are made at 3.
	if r := solved(t, c); !near(r.TotalCost, 380) || len(r.Weather.Years) != 2 {
		t.Errorf("got %s", must(json.Marshal(r)))
	}
	if _, err := importedYears(t, mild, network("0,8\n1,16\n", "21")); err == nil || !strings.Contains(err.Error(), "cannot differ by weather year") {
		t.Errorf("another capital cost gives %v", err)
	}
}

func TestPublishedWeatherYearsHaveTheirTwoStageOptimum(t *testing.T) {
	var expected map[string]struct {
		Networks  []string `json:"networks"`
		TotalCost float64  `json:"total_cost"`
	}
	must(0, json.Unmarshal(must(os.ReadFile(shared.Path(t, "pypsa", "expected-weather.json"))), &expected))
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			if !strings.HasPrefix(name, "eraa-6-winter") && os.Getenv("INTERTIE_SLOW") == "" {
				t.Skip("slow; set INTERTIE_SLOW=1")
			}
			c, err := importedYears(t, lists.Map(want.Networks, func(network string) string { return shared.Path(t, "pypsa", network) })...)
			if err != nil {
				t.Fatal(err)
			}
			if r := solved(t, c); r.Status != lp.Optimal || !near(r.TotalCost, want.TotalCost) || r.SolvedBy != "bundle" {
				t.Errorf("%s by %s at %s, want %v", r.Status, r.SolvedBy, must(json.Marshal(r.TotalCost)), want.TotalCost)
			}
		})
	}
}
