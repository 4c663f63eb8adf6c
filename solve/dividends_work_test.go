package solve_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// costWithout solves a scenario from cold without one trade or pool.
func costWithout(t *testing.T, s model.Scenario, closed string) float64 {
	t.Helper()
	s.Trades = slices.DeleteFunc(slices.Clone(s.Trades), func(t model.Trade) bool { return t.Name == closed })
	s.Pools = slices.DeleteFunc(slices.Clone(s.Pools), func(p model.Pool) bool { return p.Name == closed })
	blocks, err := solve.Formulate(&s)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := solve.Blocks(t.Context(), blocks, solve.Options{Method: "direct"})
	if err != nil || answer.Status != lp.Optimal {
		t.Fatalf("without %q: %v, %v", closed, answer, err)
	}
	return answer.Objective
}

func TestEachLineIsWorthWhatAColdSolveWithoutItLoses(t *testing.T) {
	for _, name := range []string{"corners-1", "corners-11", "corners-14", "corners-16"} {
		s := caseOf(t, shared.Cases("corners", name+".yaml"), "")
		result, d := dividendsOf(t, s, solve.Sharing{})
		if len(d.Lines) != len(s.Trades)+len(s.Pools) {
			t.Fatalf("%s: the lines are %+v", name, d.Lines)
		}
		for _, line := range d.Lines {
			want := costWithout(t, *s, line.Trade) - *result.TotalCost
			if math.Abs(*line.LossIfClosed-want) > 1e-8**result.TotalCost {
				t.Errorf("%s: %s is worth %v, want %v", name, line.Trade, *line.LossIfClosed, want)
			}
		}
	}
}

// withSharedLimit limits the activity of all regions together, in each period, to a multiple of that without trade.
func withSharedLimit(t *testing.T, s *model.Scenario, multiple float64) *model.Scenario {
	t.Helper()
	limited := *s
	limited.Constraints = []model.Constraint{{Name: "all", Terms: []model.Term{{Quantity: model.OfActivity}}, Max: model.Series{1e9}}}
	closed := limited
	closed.Trades, closed.Pools = nil, nil
	result, err := solve.Scenario(t.Context(), &closed, solve.Options{Method: "direct"})
	if err != nil {
		t.Fatal(err)
	}
	limited.Constraints[0].Max = nil
	for _, row := range result.Plan.Constraints {
		limited.Constraints[0].Max = append(limited.Constraints[0].Max, multiple*row.Value)
	}
	return &limited
}

func TestUnderASharedConstraintTheMarketStaysInTheCore(t *testing.T) {
	// The first and last have a pool in which a region alone gains by its place.
	for _, name := range []string{"corners-1", "corners-11", "corners-14", "corners-16"} {
		s := caseOf(t, shared.Cases("corners", name+".yaml"), "")
		result, free := dividendsOf(t, s, solve.Sharing{})
		_, loose := dividendsOf(t, withSharedLimit(t, s, 1000), solve.Sharing{})
		wantAmounts(t, name+" Shapley value under a limit that never binds", loose.Shapley, free.Shapley, 1e-8**result.TotalCost)
		for _, multiple := range []float64{1, 1.01} {
			for _, baseline := range []string{model.Autarky, model.StatusQuo} {
				result, d := dividendsOf(t, withSharedLimit(t, s, multiple), solve.Sharing{Baseline: baseline})
				checkDividendIdentities(t, result, d)
			}
		}
	}
}

func TestDividendsDoNotDependOnThreadsOrOnALooseGap(t *testing.T) {
	s := caseOf(t, shared.Cases("corners", "corners-11.yaml"), "")
	for _, baseline := range []string{model.Autarky, model.StatusQuo} {
		_, want := dividendsOf(t, s, solve.Sharing{Baseline: baseline})
		for _, options := range []solve.Options{{Threads: 1}, {Threads: 7}, {Gap: 0.1, NoFinish: true}, {Memory: solve.NewMemory()}} {
			_, got, err := solve.Dividends(t.Context(), s, options, solve.Sharing{Baseline: baseline})
			if err != nil {
				t.Fatal(err)
			}
			if options.NoFinish {
				wantNote(t, got, "exact optimum")
			}
			if got.Notes = want.Notes; !reflect.DeepEqual(got, want) {
				t.Errorf("%s with %+v: got %+v, want %+v", baseline, options, got, want)
			}
		}
	}
}

func TestCoalitionsSolvedInPartsAreNotSolvedAgain(t *testing.T) {
	s := caseOf(t, shared.Cases("corners", "corners-11.yaml"), "")
	for _, baseline := range []string{model.Autarky, model.StatusQuo} {
		sharing := solve.Sharing{Baseline: baseline}
		result, want := dividendsOf(t, s, sharing)
		solvedBy := map[string]int{}
		for part := range 3 {
			costs, err := solve.Coalitions(t.Context(), s, solve.Options{}, sharing, part, 3)
			if err != nil || costs.Status != lp.Optimal {
				t.Fatal(costs, err)
			}
			text, _ := json.Marshal(costs)
			sharing.Known = append(sharing.Known, new(solve.CoalitionCosts))
			if err := json.Unmarshal(text, sharing.Known[part]); err != nil {
				t.Fatal(err)
			}
			for key := range costs.Costs {
				if solvedBy[key]++; solvedBy[key] > 1 {
					t.Errorf("%s is in two parts", key)
				}
			}
		}
		sharing.Progress = func(what string, _, total int) {
			if what == "coalitions" {
				t.Errorf("%d coalitions were left to solve", total)
			}
		}
		_, got := dividendsOf(t, s, sharing)
		wantAmounts(t, "nucleolus", got.Nucleolus, want.Nucleolus, 1e-9**result.TotalCost)

		other := *s
		other.DiscountRate += 0.01
		if _, _, err := solve.Dividends(t.Context(), &other, solve.Options{}, sharing); err == nil || !strings.Contains(err.Error(), "another scenario") {
			t.Errorf("costs of another scenario gave %v", err)
		}
	}
}

// stoppedAt cancels dividends when a share of their coalitions is done.
func stoppedAt(t *testing.T, s *model.Scenario, share float64) *model.Dividends {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, d, err := solve.Dividends(ctx, s, solve.Options{Threads: 1}, solve.Sharing{Progress: func(what string, done, total int) {
		if what == "coalitions" && float64(done) >= share*float64(total) {
			cancel()
		}
	}})
	if err != nil || result.Status != lp.Optimal || d.Status != lp.Stopped || d.Market == nil || d.Nucleolus != nil {
		t.Fatalf("got %+v, %v", d, err)
	}
	wantNote(t, d, "coalitions were stopped")
	return d
}

func TestStoppedDividendsHoldWhatWasKnown(t *testing.T) {
	s := caseOf(t, shared.Cases("corners", "corners-11.yaml"), "")
	_, whole := dividendsOf(t, s, solve.Sharing{})
	d := stoppedAt(t, s, 0.5)
	if d.Shapley != nil || len(d.Rules) != 1 || d.Rules[0].InCore != nil || len(d.Coalitions) <= 5 || len(d.Coalitions) >= 15 {
		t.Errorf("got %+v", d)
	}
	for _, c := range d.Coalitions {
		if !slices.ContainsFunc(whole.Coalitions, func(other model.Coalition) bool { return reflect.DeepEqual(c, other) }) {
			t.Errorf("%+v is not as in the whole run", c)
		}
	}
}

// star has a hub that can supply five of its buyers, for a gain of 40 each.
func star(t *testing.T, buyers int) *model.Scenario {
	t.Helper()
	regions, trades := "regions:\n  hub: {technologies: {dam: {outputs: {e: 1}, variable_cost: 10, residual_capacity: 5}}}\n", "trades:\n"
	for i := range buyers {
		regions += fmt.Sprintf("  B%d: {demand: {e: 1}, technologies: {oil: {outputs: {e: 1}, variable_cost: 50}}}\n", i)
		trades += fmt.Sprintf("  L%d: {from: hub, to: B%d, commodity: e}\n", i, i)
	}
	return caseOf(t, oneYear(t, regions+trades), "")
}

// The hub joins after k buyers, for each k equally often, and adds 40 min(k, 5).
func TestTwelveRegionsAreExactAndMoreAreSampled(t *testing.T) {
	result, d := dividendsOf(t, star(t, 11), solve.Sharing{})
	checkDividendIdentities(t, result, d)
	if want := 40.0 * (10 + 5*7) / 12; d.Sampling != nil || math.Abs(d.Shapley["hub"]-want) > 1e-9 || math.Abs(d.Nucleolus["hub"]-200) > 1e-9 {
		t.Errorf("the hub gets %v and %v, want %v and 200", d.Shapley["hub"], d.Nucleolus["hub"], want)
	}

	s := star(t, 13)
	_, d = dividendsOf(t, s, solve.Sharing{Orders: 100, Seed: 3})
	if d.Status != lp.Optimal || d.Sampling == nil || d.Sampling.Orders != 100 || d.Nucleolus != nil || d.Rules[0].InCore != nil || *d.Rules[1].InCore {
		t.Fatalf("got %+v", d)
	}
	if want, width := 40.0*(10+5*9)/14, d.Sampling.HalfWidth["hub"]; math.Abs(d.Shapley["hub"]-want) > width || width > 15 {
		t.Errorf("the hub gets %v ± %v, want %v", d.Shapley["hub"], width, want)
	}
	wantNote(t, d, "estimate", "100 random orders")
	if d = stoppedAt(t, s, 0.9); d.Sampling == nil || d.Sampling.Orders < 8 || d.Sampling.Orders > 30 {
		t.Errorf("a stop should leave an estimate from the orders done, not %+v", d.Sampling)
	}
}

func TestSharingThatMakesNoSenseIsRefused(t *testing.T) {
	s := star(t, 2)
	for _, sharing := range []solve.Sharing{
		{Baseline: "dry"}, {Case: s}, {Orders: 2}, {Orders: 7}, {Baseline: "empty", Case: &model.Scenario{}},
		{Known: []*solve.CoalitionCosts{nil}}, {Known: []*solve.CoalitionCosts{{Format: 2}}},
	} {
		if _, _, err := solve.Dividends(t.Context(), s, solve.Options{}, sharing); err == nil {
			t.Errorf("%+v was accepted", sharing)
		}
	}
	if _, err := solve.Coalitions(t.Context(), s, solve.Options{}, solve.Sharing{}, 2, 2); err == nil {
		t.Error("part 2 of 2 was accepted")
	}
}

func TestARememberedCostAloneIsDroppedWhenItsRegionChanges(t *testing.T) {
	s := baseOf(t, shared.Cases("small", "lossy-line.yaml"))
	options := solve.Options{Memory: solve.NewMemory()}
	for _, gas := range []float64{50, 50, 70, 50} {
		s.Regions[1].Technologies[0].Modes[0].VariableCost = model.Series{gas}
		_, d, err := solve.Dividends(t.Context(), s, options, solve.Sharing{})
		if err != nil {
			t.Fatal(err)
		}
		wantNear(t, "North alone", d.AutarkyCost["North"], 500)
		wantNear(t, "South alone", d.AutarkyCost["South"], 100*gas)
	}
}

func TestAStoppedRunGoesOnFromTheCoalitionsThatItKept(t *testing.T) {
	s := caseOf(t, shared.Cases("corners", "corners-11.yaml"), "")
	result, want := dividendsOf(t, s, solve.Sharing{})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var kept *solve.CoalitionCosts
	var interim *model.Dividends
	_, stopped, err := solve.Dividends(ctx, s, solve.Options{Threads: 1}, solve.Sharing{
		Keep:    func(costs *solve.CoalitionCosts) { kept = costs },
		Interim: func(_ *model.Result, d *model.Dividends) { interim = d },
		Progress: func(what string, done, _ int) {
			if what == "coalitions" && done == 2 {
				cancel()
			}
		},
	})
	if err != nil || stopped.Status != lp.Stopped || stopped.Remaining == nil || kept == nil || kept.Status != lp.Stopped {
		t.Fatalf("got %+v, %+v and %v", stopped, kept, err)
	}
	if interim.Status != lp.Stopped || interim.Coalitions != nil || !reflect.DeepEqual(interim.Market, want.Market) {
		t.Errorf("the interim dividends are %+v", interim)
	}
	left := 0
	_, got := dividendsOf(t, s, solve.Sharing{Known: []*solve.CoalitionCosts{kept}, Progress: func(what string, _, total int) {
		switch what {
		case "coalitions":
			left = total
		case "projects":
			t.Error("the projects are appraised again")
		}
	}})
	if len(got.Appraisals) == 0 || !reflect.DeepEqual(got.Appraisals, want.Appraisals) {
		t.Errorf("the appraisals are %+v, want %+v", got.Appraisals, want.Appraisals)
	}
	if r := stopped.Remaining; r.Done < 2 || left != r.Total-r.Done {
		t.Errorf("%d were left after %+v", left, r)
	}
	wantAmounts(t, "Shapley value", got.Shapley, want.Shapley, 1e-9**result.TotalCost)

	if _, d := dividendsOf(t, s, solve.Sharing{Budget: time.Nanosecond}); d.Status != lp.Stopped || d.Market == nil || d.Shapley != nil {
		t.Errorf("a spent budget gave %+v", d)
	}
}
