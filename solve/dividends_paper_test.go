package solve_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// oneYear writes a scenario of one year and one commodity, e, and returns its path.
func oneYear(t *testing.T, text string) string {
	t.Helper()
	return oneYearOf(t, "{e: {}}", text)
}

func oneYearOf(t *testing.T, commodities, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.yaml")
	if err := os.WriteFile(path, []byte("format: 1\nperiods: {starts: [2030], end: 2030}\ncommodities: "+commodities+"\n"+text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// hub makes e at 10. A and B each need 100, and otherwise pay 50 and 30.
const hub = `
regions:
  A: {demand: {e: 100}, technologies: {oil: {outputs: {e: 1}, variable_cost: 50}}}
  B: {demand: {e: 100}, technologies: {gas: {outputs: {e: 1}, variable_cost: 30}}}
  C: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 10}}}
`

var dividendsOnPaper = map[string]struct {
	text, studied, baseline    string
	market, shapley, nucleolus [3]float64 // of A, B and C
}{
	// Without trade B takes 100 of the cap and A 20. C's 30 free that much of it for A, at 10 a unit.
	// B and C alone have no use for it, and gain only 30 × 5.
	"a binding shared cap": {text: `
regions:
  A:
    demand: {e: 100}
    technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}, wind: {outputs: {e: 1}, variable_cost: 20}}
  B:
    demand: {e: 100}
    technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}, sun: {outputs: {e: 1}, variable_cost: 50}}
  C: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 5, residual_capacity: 30}}}
trades: {CB: {from: C, to: B, commodity: e}}
shared_caps: {all: {emission: co2, cap: 120}}`,
		market: [3]float64{0, 0, 450}, shapley: [3]float64{100, 175, 175}, nucleolus: [3]float64{150, 150, 150}},

	// Each is entitled to 10 of the slack. A unit traded saves 40 and emits 0.5 more, so a unit of slack is worth 80.
	"a shared cap with slack": {text: `
technologies: {gas: {outputs: {e: 1}, variable_cost: 50, emissions: {co2: 0.5}}}
regions:
  A: {demand: {e: 100}, technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}}}
  B: {demand: {e: 100}, technologies: {gas: {}}}
  C: {demand: {e: 100}, technologies: {gas: {}}}
trades: {AB: {between: [A, B], commodity: e}}
shared_caps: {all: {emission: co2, cap: 230}}`,
		market: [3]float64{800, 800, 800}, shapley: [3]float64{3200.0 / 3, 3200.0 / 3, 800.0 / 3}, nucleolus: [3]float64{1000, 1000, 400}},

	// Alone, A keeps its cap and B has none to use. B buys 50 permits at A's cost of abating, 10, and saves 40 on each.
	"a permit pool": {text: `
technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}}
regions:
  A: {demand: {e: 100}, emission_caps: {co2: 100}, technologies: {coal: {}, wind: {outputs: {e: 1}, variable_cost: 20}}}
  B: {demand: {e: 50}, emission_caps: {co2: 0}, technologies: {coal: {}, sun: {outputs: {e: 1}, variable_cost: 50}}}
  C: {demand: {e: 1}, technologies: {coal: {}}}
pools: {permits: {emission: co2, members: {A: {}, B: {}}}}`,
		market: [3]float64{0, 1500, 0}, shapley: [3]float64{750, 750, 0}, nucleolus: [3]float64{750, 750, 0}},

	// Each is entitled to 30 of the 90, at a price of 40. With 60, A and C gain 2400, and B and C 1200.
	"a budget for lines": {text: hub + `
trades:
  CA: {from: C, to: A, commodity: e, invest_cost: 0, life: 1}
  CB: {from: C, to: B, commodity: e, invest_cost: 0, life: 1}
constraints: {budget: {min: 5, max: 90, terms: [{quantity: new_capacity, trades: [CA, CB]}]}}`,
		market: [3]float64{1200, 1200, 1200}, shapley: [3]float64{1200, 600, 1800}, nucleolus: [3]float64{1200, 600, 1800}},

	// The 30 that must be built cost 25 and save 20 each; the 50 to A save 40 - 4. Prices stay, so all is rent.
	"the status quo builds nothing that must be built": {baseline: model.StatusQuo, text: hub + `
trades:
  CA: {from: C, to: A, commodity: e, residual_capacity: 10, invest_cost: 4, life: 1, max_capacity: 60, rent_shares: {C: 0.25, A: 0.75}}
  CB: {from: C, to: B, commodity: e, residual_capacity: 10, invest_cost: 25, life: 1, min_new_capacity: 30, min_capacity: 20}`,
		market: [3]float64{1350, -75, 375}, shapley: [3]float64{900, -75, 825}, nucleolus: [3]float64{825, 0, 825}},

	// A's line goes from 10 to no limit, so A's price falls to 10 and the rent of 400 is gone. B's new line earns 50 × 20.
	"a case as the baseline": {studied: "more", baseline: "base", text: hub + `
trades: {CA: {from: C, to: A, commodity: e, residual_capacity: 10}}
cases: {more: {trades: {CA: {residual_capacity: null}, CB: {from: C, to: B, commodity: e, residual_capacity: 50}}}}`,
		market: [3]float64{3800, 500, 300}, shapley: [3]float64{1800, 500, 2300}, nucleolus: [3]float64{1800, 500, 2300}},

	// A and C replace their line by places in a pool, which carries 90 more. Neither gains by its place alone,
	// and together they gain 3600 whatever B does.
	"a baseline with a link that the case lacks": {studied: "pooled", baseline: "base", text: hub + `
trades: {CA: {from: C, to: A, commodity: e, residual_capacity: 10}}
cases: {pooled: {trades: null, pools: {market: {commodity: e, members: {A: {}, C: {}}}}}}`,
		market: [3]float64{3800, 0, -200}, shapley: [3]float64{1800, 0, 1800}, nucleolus: [3]float64{1800, 0, 1800}},
}

func sharingOf(t *testing.T, path, baseline string) solve.Sharing {
	t.Helper()
	if baseline == "" || baseline == model.StatusQuo {
		return solve.Sharing{Baseline: baseline}
	}
	return solve.Sharing{Baseline: baseline, Case: caseOf(t, path, baseline)}
}

func ofABC(amounts [3]float64) map[string]float64 {
	return map[string]float64{"A": amounts[0], "B": amounts[1], "C": amounts[2]}
}

func TestDividendsWorkedOutOnPaper(t *testing.T) {
	for name, c := range dividendsOnPaper {
		t.Run(name, func(t *testing.T) {
			path := oneYear(t, c.text)
			result, d := dividendsOf(t, caseOf(t, path, c.studied), sharingOf(t, path, c.baseline))
			checkDividendIdentities(t, result, d)
			wantAmounts(t, "market dividend", d.Market, ofABC(c.market), 1e-6)
			wantAmounts(t, "Shapley value", d.Shapley, ofABC(c.shapley), 1e-6)
			wantAmounts(t, "nucleolus", d.Nucleolus, ofABC(c.nucleolus), 1e-6)
		})
	}
}

func wantNote(t *testing.T, d *model.Dividends, words ...string) {
	t.Helper()
	if !slices.ContainsFunc(d.Notes, func(note string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(note, word) })
	}) {
		t.Errorf("no note says %q: %q", words, d.Notes)
	}
}

func TestARegionThatCannotStandAloneIsNamedWithItsShortfall(t *testing.T) {
	s := caseOf(t, shared.Cases("small", "needs-trade.yaml"), "")
	result, d := dividendsOf(t, s, solve.Sharing{})
	if result.Status != lp.Optimal || d.Status != lp.Infeasible || d.TotalGain != nil || d.Market != nil || len(d.Stranded) != 1 {
		t.Fatalf("got %+v", d)
	}
	if short := d.Stranded[0].Diagnosis.Shortfalls; d.Stranded[0].Region != "Island" || len(short) != 1 || short[0].Amount != 40 {
		t.Errorf("want Island short of 40, got %s and %+v", d.Stranded[0].Region, short)
	}
	wantAmounts(t, "cost alone", d.AutarkyCost, map[string]float64{"Mainland": 0}, 0)
	wantNote(t, d, "Island", "shortage_cost", "status-quo")
	if len(d.Lines) != 1 || d.Lines[0].LossIfClosed != nil {
		t.Errorf("closing the cable should be infeasible: %+v", d.Lines)
	}
	result, d = dividendsOf(t, s, solve.Sharing{Baseline: model.StatusQuo})
	checkDividendIdentities(t, result, d)
}

func TestWhatCannotBeWorkedOutIsLeftOutWithANote(t *testing.T) {
	const line = "trades: {CA: {from: C, to: A, commodity: e}}\n"
	const lessOil = "constraints: {fuel: {max: 150, terms: [{quantity: activity, technologies: [oil, gas]}]}}"
	for name, c := range map[string]struct {
		text, baseline string
		status         lp.Status
		gain, market   bool
		note           string
	}{
		"a shared constraint needs trade": {text: line + lessOil, status: lp.Infeasible, note: "constraints that its regions share"},
		"the status quo is infeasible": {text: "trades: {CA: {from: C, to: A, commodity: e, invest_cost: 1, life: 1}}\n" + lessOil,
			baseline: model.StatusQuo, status: lp.Infeasible, note: "the baseline is infeasible"},
		"the scenario is infeasible": {text: lessOil, status: lp.Infeasible, note: "the scenario is infeasible"},
		"a coalition is infeasible": {text: "  D: {}\ntrades: {CD: {from: C, to: D, commodity: e}, DA: {from: D, to: A, commodity: e, min_activity: 1}}",
			status: lp.Optimal, gain: true, market: true, note: "coalition of A and D is infeasible"},
		"the baseline has other demand": {text: line + "cases: {other: {regions: {A: {demand: {e: 5}}}}}",
			baseline: "other", status: lp.Optimal, gain: true, market: true, note: "differs in more than"},
		"the baseline's line goes elsewhere": {text: line + "cases: {other: {trades: {CA: {to: B}}}}",
			baseline: "other", status: lp.Optimal, gain: true, market: true, note: "differs in more than"},
		"the baseline has other regions": {text: line + "cases: {other: {regions: {B: null}}}",
			baseline: "other", status: lp.Optimal, gain: true, note: "other regions"},
	} {
		t.Run(name, func(t *testing.T) {
			path := oneYear(t, hub+c.text)
			_, d := dividendsOf(t, caseOf(t, path, ""), sharingOf(t, path, c.baseline))
			if d.Status != c.status || (d.TotalGain != nil) != c.gain || (d.Market != nil) != c.market || d.Shapley != nil || d.Nucleolus != nil || d.Stranded != nil {
				t.Errorf("got %+v", d)
			}
			wantNote(t, d, c.note)
		})
	}
}
