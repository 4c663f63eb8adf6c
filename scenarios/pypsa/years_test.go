package pypsa_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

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
			"generators": "name,bus,carrier,p_nom,p_nom_extendable,capital_cost,marginal_cost\nA off,A,Load Shedding,99,False,0,23\ngas,A,gas,0,True," + capitalCost + ",3\n",
		})
	}
	mild := network("0,10\n1,6\n", "15")
	c, err := importedYears(t, mild, network("0,8\n1,16\n", "15"))
	if err != nil {
		t.Fatal(err)
	}
	// A unit costs 15, and saves 20 in each hour that needs it. The ninth and tenth serve one hour of each year, and any more only
	// one of the second. So 10 are built, and on average 17 are made at 3, and 3 shed at 23.
	if r := solved(t, c); !near(r.TotalCost, 270) || len(r.Weather.Years) != 2 || !near(&r.Weather.Shortages[0].Energy, 3) {
		t.Errorf("got %s", must(json.Marshal(r)))
	}
	if _, err := importedYears(t, mild, network("0,8\n1,16\n", "21")); err == nil || !strings.Contains(err.Error(), "cannot differ by weather year") {
		t.Errorf("another capital cost gives %v", err)
	}
}
