package solve_test

import (
	"cmp"
	"encoding/json"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// near fails unless an amount is within 1e-8 of the size of the system's costs.
func near(t *testing.T, result *model.Result, what string, got, want float64) {
	t.Helper()
	size := 1.0
	for _, a := range result.Accounts {
		size += math.Abs(a.Investment) + math.Abs(a.Running) + math.Abs(a.Shortage) + math.Abs(a.Purchases) + math.Abs(a.Sales)
	}
	if !(math.Abs(got-want) <= 1e-8*(size+math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func within(r model.Range, amount float64) float64 {
	least, greatest := r.Ends()
	return min(max(amount, least), greatest)
}

// checkWelfare tests that the parties add up to each market dividend, which lies in its range.
func checkWelfare(t *testing.T, result *model.Result, d *model.Dividends) {
	t.Helper()
	if len(d.Welfare) != len(d.Market) || len(d.MarketRange) != len(d.Market) {
		t.Fatalf("the welfare is %v and the ranges are %v: %q", d.Welfare, d.MarketRange, d.Notes)
	}
	items, charges := map[string]float64{}, 0.0
	for _, item := range d.WelfareItems {
		items[item.Player] += item.Gain
	}
	for _, p := range d.Paths {
		near(t, result, "the sum of the parties of "+p.Region, floats.Sum(d.Welfare[p.Region].Gains()), p.Dividend)
		near(t, result, "the sum of the items of "+p.Region, items[p.Region], p.Dividend)
		near(t, result, "the dividend of "+p.Region+", brought into its range,", within(d.MarketRange[p.Region], p.Dividend), p.Dividend)
		charges += p.Charges
	}
	near(t, result, "the fall in charges", d.Effects.ChargesAvoided, charges)
	near(t, result, "the gain in resources and charges", d.Effects.ResourceGain+d.Effects.ChargesAvoided, *d.TotalGain)
}

func TestWelfareAndRangesMatchTheReferenceCases(t *testing.T) {
	text, err := os.ReadFile(shared.Cases("studies", "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases map[string]referenceDividends
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"river.yaml", "who-gains-at-home.yaml", "prices-not-unique.yaml"} {
		for _, method := range []string{"bundle", "barrier", "direct"} {
			result, got, err := solve.Dividends(t.Context(), caseOf(t, shared.Cases("studies", name), ""), solve.Options{Method: method}, solve.Sharing{})
			if err != nil {
				t.Fatal(err)
			}
			checkDividendIdentities(t, result, got)
			want := cases[name].Autarky
			near(t, result, name+": the gain", *got.TotalGain, *want.TotalGain)
			for player, welfare := range want.Welfare {
				wantWelfare(t, name+": "+player, got.Welfare[player], welfare)
			}
			for player, ends := range want.MarketRange {
				wantRange(t, name+": "+player, got.MarketRange[player], *ends[0], *ends[1])
			}
		}
	}
}

func wantWelfare(t *testing.T, whose string, got, want model.Welfare) {
	t.Helper()
	amounts := func(w model.Welfare) map[string]float64 {
		return map[string]float64{"consumers": w.Consumers, "producers": w.Producers, "line owners": w.LineOwners, "government": w.Government}
	}
	wantAmounts(t, "gain in "+whose, amounts(got), amounts(want), 1e-6)
}

func wantRange(t *testing.T, whose string, got model.Range, least, most float64) {
	t.Helper()
	if low, high := got.Ends(); math.Abs(low-least) > 1e-6 || math.Abs(high-most) > 1e-6 {
		t.Errorf("the range of %s is %v to %v, want %v to %v", whose, low, high, least, most)
	}
}

var welfareOnPaper = map[string]struct {
	text string
	// of A
	welfare                      model.Welfare
	items                        map[string]float64
	priceBefore, priceAfter      float64
	resourceGain, chargesAvoided float64
}{
	// A's coal costs 10 + 30 of tax, and is replaced by imports at 25. Consumers save 15 × 100. The government
	// loses 3000 of tax, and the public is spared the harm that it stood for. Resources cost 1500 more.
	"a carbon tax": {text: `
regions:
  A: {demand: {e: 100}, emission_prices: {co2: 30}, technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}}}
  B: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 25}}}
trades: {BA: {from: B, to: A, commodity: e}}`,
		welfare: model.Welfare{Consumers: 1500}, priceBefore: 40, priceAfter: 25, resourceGain: -1500, chargesAvoided: 3000,
		items: map[string]float64{"e": 1500, "emission charges": -3000, "harm from emissions": 3000}},

	// The price falls from 50 to 25, and that of the 60 permits from 40 to 15. Coal earns nothing either way.
	"a cap": {text: `
regions:
  A:
    demand: {e: 100}
    emission_caps: {co2: 60}
    technologies: {coal: {outputs: {e: 1}, variable_cost: 10, emissions: {co2: 1}}, sun: {outputs: {e: 1}, variable_cost: 50}}
  B: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 25}}}
trades: {BA: {from: B, to: A, commodity: e}}`,
		welfare: model.Welfare{Consumers: 2500, Government: -1500}, priceBefore: 50, priceAfter: 25, resourceGain: 1000,
		items: map[string]float64{"e": 2500, "co2 permits": -1500}},

	// A needs 120 at the peak, has 100, and buys 20 at 8 from B in place of turbines at 30. Consumers pay
	// 22 less on all 120, and the old plant loses that on its 100. Energy costs 10 either way.
	"a peak row": {text: `
regions:
  A:
    demand: {e: 100}
    peak: {e: {reserve_margin: 0.2}}
    technologies:
      old: {outputs: {e: 1}, variable_cost: 10, residual_capacity: 200, peak_contribution: 0.5}
      turbine: {outputs: {e: 1}, variable_cost: 90, invest_cost: 30, life: 1}
  B:
    peak: {e: {}}
    technologies: {engine: {outputs: {e: 1}, variable_cost: 90, invest_cost: 8, life: 1}}
trades: {BA: {from: B, to: A, commodity: e, contracts: {reserve: {}}}}`,
		welfare: model.Welfare{Consumers: 2640, Producers: -2200}, priceBefore: 46, priceAfter: 19.6, resourceGain: 440,
		items: map[string]float64{"e": 2640, "old": -2200}},

	// Half of A's own output must be wind, at 30 against coal's 10, so the price is 20 and a certificate is 20.
	// A's old wind, which costs nothing, earns 30 on its 10. Imports at 12 leave room for 10 of wind and 10 of coal:
	// a certificate is then worth 4 and the wind earns 14.
	"a target": {text: `
regions:
  A:
    demand: {e: 100}
    technologies:
      coal: {outputs: {e: 1}, variable_cost: 10}
      wind: {outputs: {e: 1}, variable_cost: 30}
      old: {outputs: {e: 1}, residual_capacity: 10}
  B: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 12}}}
trades: {BA: {from: B, to: A, commodity: e}}
shares: {green: {commodity: e, regions: [A], technologies: [wind, old], min_share: 0.5}}`,
		welfare: model.Welfare{Consumers: 800, Producers: -160}, priceBefore: 20, priceAfter: 12, resourceGain: 640,
		items: map[string]float64{"e": 800, "old": -160}},
}

func TestWelfareWorkedOutOnPaper(t *testing.T) {
	for name, c := range welfareOnPaper {
		t.Run(name, func(t *testing.T) {
			result, d := dividendsOf(t, caseOf(t, oneYear(t, c.text), ""), solve.Sharing{})
			checkDividendIdentities(t, result, d)
			wantWelfare(t, "A", d.Welfare["A"], c.welfare)
			items := map[string]float64{}
			for _, item := range d.WelfareItems {
				items[item.Item] += item.Gain
			}
			wantAmounts(t, "gain", items, c.items, 1e-6)
			near(t, result, "the price before", d.ConsumerPrices[0].Before, c.priceBefore)
			near(t, result, "the price after", d.ConsumerPrices[0].After, c.priceAfter)
			near(t, result, "the gain in resources", d.Effects.ResourceGain, c.resourceGain)
			near(t, result, "the fall in charges", d.Effects.ChargesAvoided, c.chargesAvoided)
		})
	}
}

func TestRangesWorkedOutOnPaper(t *testing.T) {
	// In the status quo the dam and the line of 10 are both full, so N's price p is anything from 5 to 50, and S pays
	// 5000 less half the rent, 5 (50 - p). With 15 more the line has room, the price is 50 and N has all 450.
	s := caseOf(t, oneYear(t, `
regions:
  N: {technologies: {dam: {outputs: {e: 1}, variable_cost: 5, residual_capacity: 10}, wind: {outputs: {e: 1}, variable_cost: 60}}}
  S: {demand: {e: 100}, technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}
trades: {tie: {from: N, to: S, commodity: e, residual_capacity: 25}}`), "")
	narrow := *s
	narrow.Trades = slices.Clone(s.Trades)
	narrow.Trades[0].Capacity.Residual = model.Series{10}
	_, d := dividendsOf(t, s, solve.Sharing{Baseline: "narrow", Case: &narrow})
	wantRange(t, "N", d.MarketRange["N"], 0, 225)
	wantRange(t, "S", d.MarketRange["S"], -225, 0)
	wantNote(t, d, "not unique here")

	// The island has nothing but a cable that is exactly full, so its price has no ceiling, in the baseline or after.
	_, d = dividendsOf(t, caseOf(t, oneYear(t, `
regions: {Main: {technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}, Isle: {demand: {e: 10}}}
trades:
  cable: {from: Main, to: Isle, commodity: e, residual_capacity: 10}
  back: {from: Isle, to: Main, commodity: e, invest_cost: 1, life: 1}`), ""), solve.Sharing{Baseline: model.StatusQuo})
	if !reflect.DeepEqual(d.MarketRange["Isle"], model.Range{}) {
		t.Errorf("the island's range has an end: %v", d.MarketRange["Isle"])
	}
}

// Each method may end at other prices. All must find the same ranges, and lie within them.
func TestOnRandomScenariosThePartiesAddUpAndEachMethodLiesInTheRange(t *testing.T) {
	forDrawn(t, 60, func(t *testing.T, seed int, s *model.Scenario) bool {
		if seed%3 == 0 && len(s.Regions) > 2 {
			s.Players = []model.Group{{Name: "union", Members: []string{s.Regions[2].Name, s.Regions[0].Name}}}
		}
		sharing := solve.Sharing{Baseline: []string{model.Autarky, model.StatusQuo}[seed%2]}
		var first *model.Dividends
		for _, method := range []string{"direct", "bundle", "barrier"} {
			result, d, err := solve.Dividends(t.Context(), s, solve.Options{Method: method}, sharing)
			if err != nil {
				t.Fatal(err)
			}
			if d.Status != lp.Optimal {
				return false
			}
			checkWelfare(t, result, d)
			checkAppraisals(t, result, d)
			first = cmp.Or(first, d)
			if result.Size.Integers > 0 || len(result.Plan.Constraints) > 0 && sharing.Baseline != model.Autarky {
				continue // the prices are those of the decisions taken, and the entitlements those of the baseline found
			}
			for player, dividend := range d.Market {
				ends := first.MarketRange[player]
				near(t, result, method+"'s dividend of "+player+", brought into the range,", within(ends, dividend), dividend)
				for k, end := range d.MarketRange[player] {
					if (end == nil) != (ends[k] == nil) {
						t.Errorf("%s finds the range %v for %s, and direct %v", method, d.MarketRange[player], player, ends)
					} else if end != nil {
						near(t, result, method+"'s end of the range of "+player, *end, *ends[k])
					}
				}
			}
		}
		return true
	})
}
