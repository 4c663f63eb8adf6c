package solve_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/solve"
)

// The line is built for 200 and has room to spare, so both ends have the price 50 and it earns nothing.
// North's hydro gains 300 and each end loses 100 on the line, so South would rather stay alone.
func TestAWholeLineFailsToEarnItsCostAndTheMarketLeavesTheCore(t *testing.T) {
	result, d := dividendsOf(t, caseOf(t, shared.Cases("studies", "whole-line-built.yaml"), ""), solve.Sharing{})
	checkGame(t, result, d, false)
	wantAmounts(t, "market dividend", d.Market, map[string]float64{"North": 200, "South": -100}, 1e-6)
	wantAmounts(t, "nucleolus", d.Nucleolus, map[string]float64{"North": 50, "South": 50}, 1e-6)
	if market := d.Rules[0]; *market.InCore || !slices.Equal(market.Objectors, []string{"South"}) || len(d.Unrecovered) != 1 {
		t.Fatalf("got %+v and %+v", market, d.Unrecovered)
	}
	near(t, result, "the investment", d.Unrecovered[0].Investment, 200)
	near(t, result, "what the line fails to earn", d.Unrecovered[0].Amount, 200)
	wantNote(t, d, "whole units")

	_, d = dividendsOf(t, caseOf(t, shared.Cases("studies", "whole-line-not-built.yaml"), ""), solve.Sharing{})
	if *d.TotalGain != 0 || d.Unrecovered != nil {
		t.Errorf("got %+v", d)
	}
}

// Each needs 50, at 10 from oil, and may build a plant of 100 for 600. None would alone, any two
// gain 400, and all three no more: a second plant would save only 500. So the core is empty.
func TestWholePlantsAreWholeInEveryCoalitionAndCanEmptyTheCore(t *testing.T) {
	s := caseOf(t, oneYear(t, `
technologies:
  oil: {outputs: {e: 1}, variable_cost: 10}
  plant: {outputs: {e: 1}, invest_cost: 6, life: 1, unit_size: 100}
regions:
  A: {demand: {e: 50}, technologies: {oil: {}, plant: {}}}
  B: {demand: {e: 50}, technologies: {oil: {}, plant: {}}}
  C: {demand: {e: 50}, technologies: {oil: {}, plant: {}}}
trades: {AB: {between: [A, B], commodity: e}, BC: {between: [B, C], commodity: e}, CA: {between: [C, A], commodity: e}}`), "")
	result, d := dividendsOf(t, s, solve.Sharing{})
	checkGame(t, result, d, false)
	wantAmounts(t, "cost alone", d.AutarkyCost, ofABC([3]float64{500, 500, 500}), 1e-6)
	for _, c := range d.Coalitions {
		near(t, result, "a coalition's gain", c.Gain, 400*min(1, float64(len(c.Members)-1)))
	}
	near(t, result, "the excess under the nucleolus", d.Rules[2].Excess, 400.0/3)
	if wantNote(t, d, "core is empty"); len(d.Unrecovered) != 1 || d.Unrecovered[0].Amount != 0 {
		t.Errorf("the plant earns 1000 and costs 600: %+v", d.Unrecovered)
	}
}

// The 60 that exist cost 1 to run. A unit of 100 is built for 300, and with room to spare the price is 1.
func TestAWholePlantIsNotCreditedWithWhatExists(t *testing.T) {
	result, d := dividendsOf(t, caseOf(t, oneYear(t, `
regions:
  A:
    demand: {e: 120}
    technologies:
      oil: {outputs: {e: 1}, variable_cost: 10}
      plant: {outputs: {e: 1}, variable_cost: 1, residual_capacity: 60, invest_cost: 3, fixed_cost: 0.5, life: 1, unit_size: 100, max_capacity: 160}`), ""), solve.Sharing{})
	if len(d.Unrecovered) != 1 {
		t.Fatalf("got %+v", d.Unrecovered)
	}
	near(t, result, "what the new unit fails to earn", d.Unrecovered[0].Amount, 350)
}

// In a triangle of equal reactances, a third of what A sends to B goes by way of C, whose line to B holds 10.
// So A can send 30, and saves 40 on each. A closed line is an open circuit: without C, A and B have no loop,
// and send 100. Joining C lowers the gain, and no sharing can keep A and B from leaving.
func TestClosingALineOpensItsLoop(t *testing.T) {
	s := caseOf(t, oneYearOf(t, "{e: {surplus: none}}", `
regions:
  A: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 10}}}
  B: {demand: {e: 100}, technologies: {oil: {outputs: {e: 1}, variable_cost: 50}}}
  C: {}
trades:
  AB: {between: [A, B], commodity: e, reactance: 1, residual_capacity: 200}
  AC: {between: [A, C], commodity: e, reactance: 1, residual_capacity: 200}
  CB: {between: [C, B], commodity: e, reactance: 1, residual_capacity: 10}`), "")
	closed := *s
	closed.Trades = nil
	for _, sharing := range []solve.Sharing{{}, {Baseline: "closed", Case: &closed}} {
		result, d := dividendsOf(t, s, sharing)
		checkGame(t, result, d, false)
		near(t, result, "the gain of all", *d.TotalGain, 1200)
		wantAmounts(t, "Shapley value", d.Shapley, ofABC([3]float64{3200.0 / 3, 3200.0 / 3, -2800.0 / 3}), 1e-6)
		// Prices are 10, 50 and -30. The rents are 20 × 40 on AB, 10 × -40 on AC and 10 × 80 on CB.
		wantAmounts(t, "market dividend", d.Market, ofABC([3]float64{200, 800, 200}), 1e-6)
		losses := map[string]float64{}
		for _, line := range d.Lines {
			losses[line.Trade] = *line.LossIfClosed
		}
		wantAmounts(t, "loss if closed", losses, map[string]float64{"AB": 800, "AC": -2800, "CB": -2800}, 1e-6)
		wantNote(t, d, "core is empty")
		wantNote(t, d, "open circuit")
	}

	// The loops among the lines that a coalition has still hold.
	s.Regions = append(s.Regions, model.Region{Name: "D"})
	s.Trades = append(s.Trades, s.Trades[1], s.Trades[0])
	s.Trades[3].Name, s.Trades[3].To, s.Trades[4].Name, s.Trades[4].From = "AD", "D", "DB", "D"
	_, d := dividendsOf(t, s, solve.Sharing{})
	// With all four, a quarter goes by way of C.
	for members, want := range map[string]float64{"AB": 4000, "ABC": 1200, "ABD": 4000, "ABCD": 1600} {
		k := slices.IndexFunc(d.Coalitions, func(c model.Coalition) bool { return strings.Join(c.Members, "") == members })
		if math.Abs(d.Coalitions[k].Gain-want) > 1e-6 {
			t.Errorf("%s gain %v, want %v", members, d.Coalitions[k].Gain, want)
		}
	}
}
