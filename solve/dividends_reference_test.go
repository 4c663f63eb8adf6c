package solve_test

import (
	"cmp"
	"encoding/json"
	"math"
	"os"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve"
)

// referenceDividends is an entry of expected.json.
type referenceDividends struct {
	TotalCost float64          `json:"total_cost"`
	Autarky   *model.Dividends `json:"dividends"`
	StatusQuo *model.Dividends `json:"dividends_status_quo"`
}

func TestDividendsMatchTheReferenceCases(t *testing.T) {
	for _, folder := range []string{"small", "corners", "synthetic"} {
		text, err := os.ReadFile(shared.Cases(folder, "expected.json"))
		if err != nil {
			t.Fatal(err)
		}
		var cases map[string]referenceDividends
		if err := json.Unmarshal(text, &cases); err != nil {
			t.Fatal(err)
		}
		for name, c := range cases {
			for baseline, want := range map[string]*model.Dividends{model.Autarky: c.Autarky, model.StatusQuo: c.StatusQuo} {
				if want == nil {
					continue
				}
				t.Run(name+"/"+baseline, func(t *testing.T) {
					t.Parallel()
					result, got := dividendsOf(t, caseOf(t, shared.Cases(folder, name), ""), solve.Sharing{Baseline: baseline})
					tolerance := 1e-6 * math.Abs(c.TotalCost)
					if got.TotalGain == nil || math.Abs(*got.TotalGain-*want.TotalGain) > tolerance {
						t.Fatalf("want a gain of %v, got %+v", *want.TotalGain, got)
					}
					if c.Autarky != nil {
						wantAmounts(t, "cost alone", got.AutarkyCost, c.Autarky.AutarkyCost, tolerance)
					}
					wantAmounts(t, "Shapley value", got.Shapley, want.Shapley, tolerance)
					wantAmounts(t, "nucleolus", got.Nucleolus, want.Nucleolus, tolerance)
					checkDividendIdentities(t, result, got)
				})
			}
		}
	}
}

func caseOf(t *testing.T, path, name string) *model.Scenario {
	t.Helper()
	file, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := file.Scenario(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func dividendsOf(t *testing.T, s *model.Scenario, sharing solve.Sharing) (*model.Result, *model.Dividends) {
	t.Helper()
	result, d, err := solve.Dividends(t.Context(), s, solve.Options{}, sharing)
	if err != nil {
		t.Fatal(err)
	}
	return result, d
}

func wantAmounts(t *testing.T, what string, got, want map[string]float64, tolerance float64) {
	t.Helper()
	for name, amount := range want {
		if value, given := got[name]; !given || !(math.Abs(value-amount) <= tolerance) {
			t.Errorf("the %s of %s is %v (given: %v), want %v", what, name, value, given, amount)
		}
	}
	if len(got) != len(want) {
		t.Errorf("the %s is %v, want %v", what, got, want)
	}
}

// checkDividendIdentities tests what must hold of any complete dividends.
func checkDividendIdentities(t *testing.T, result *model.Result, d *model.Dividends) {
	t.Helper()
	checkGame(t, result, d, true)
}

// checkGame asks for the market to be in the core only if the game is a convex market, without whole projects, loops or forced flows.
func checkGame(t *testing.T, result *model.Result, d *model.Dividends, convex bool) {
	t.Helper()
	if d.Status != lp.Optimal || len(d.Rules) != 3 || len(d.Paths) != cmp.Or(len(d.Players), len(result.Accounts)) || len(d.Coalitions) != 1<<len(d.Paths)-1 {
		t.Fatalf("the dividends are not complete: %+v", d)
	}
	tolerance := 1e-8 * (math.Abs(*result.TotalCost) + math.Abs(*d.TotalGain))
	equal := func(what string, got, want float64) {
		t.Helper()
		if !(math.Abs(got-want) <= tolerance) {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	netCosts := 0.0
	for _, p := range d.Paths {
		equal("the path of "+p.Region, p.Investment+p.Running+p.Shortage+p.Purchases+p.Sales+p.Rent, p.Dividend)
		equal("the fall in the cost of "+p.Region, p.BaselineCost-p.NetCost, d.Market[p.Region])
		netCosts += p.NetCost
	}
	equal("the sum of the net costs", netCosts, *result.TotalCost)
	checkWelfare(t, result, d)
	checkAppraisals(t, result, d)
	for k, shares := range []map[string]float64{d.Market, d.Shapley, d.Nucleolus} {
		rule, total, largest := d.Rules[k], 0.0, 0.0
		for region, share := range shares {
			total += share
			equal(rule.Name+"'s side payment to "+region, rule.SidePayments[region], share-d.Market[region])
		}
		equal("the sum of "+rule.Name, total, *d.TotalGain)
		for _, c := range d.Coalitions {
			for _, member := range c.Members {
				c.Gain -= shares[member]
			}
			largest = max(largest, c.Gain)
		}
		equal("the largest excess under "+rule.Name, rule.Excess, largest)
		if *rule.InCore != (len(rule.Objectors) == 0) || convex && d.Baseline == model.Autarky && rule.Name != "shapley" && !*rule.InCore {
			t.Errorf("%s: in the core is %v, with objectors %v for %v", rule.Name, *rule.InCore, rule.Objectors, rule.Excess)
		}
	}
}
