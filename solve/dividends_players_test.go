package solve_test

import (
	"slices"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/solve"
)

// Coalitions of players gain what the same regions gain together, less what each player's regions gain by themselves.
func TestPlayersPlayTheGameOfTheirRegions(t *testing.T) {
	for _, name := range []string{"corners-1", "corners-11", "corners-14", "corners-16"} {
		s := caseOf(t, shared.Cases("corners", name+".yaml"), "")
		_, regions := dividendsOf(t, s, solve.Sharing{})
		gainOf := func(members []string) float64 {
			return regions.Coalitions[slices.IndexFunc(regions.Coalitions, func(c model.Coalition) bool {
				return slices.Equal(slices.Sorted(slices.Values(c.Members)), slices.Sorted(slices.Values(members)))
			})].Gain
		}
		for other := 1; other < len(s.Regions); other++ {
			union := []string{s.Regions[other].Name, s.Regions[0].Name}
			s.Players = []model.Group{{Name: "union", Members: union}}
			result, d := dividendsOf(t, s, solve.Sharing{})
			checkDividendIdentities(t, result, d)
			near(t, result, name+": the union's dividend", d.Market["union"], regions.Market[union[0]]+regions.Market[union[1]]-gainOf(union))
			for _, c := range d.Coalitions {
				var want float64
				if members := c.Members; members[0] == "union" {
					want = gainOf(slices.Concat(union, members[1:])) - gainOf(union)
				} else {
					want = gainOf(members)
				}
				near(t, result, name+": a coalition's gain", c.Gain, want)
			}
		}
	}
}

func TestAPlayerBuildsItsOwnLinesInTheStatusQuoAndIsStrandedAsOne(t *testing.T) {
	s := caseOf(t, oneYear(t, hub+`
trades:
  CA: {from: C, to: A, commodity: e, invest_cost: 4, life: 1}
  CB: {from: C, to: B, commodity: e, invest_cost: 5, life: 1}`), "")
	s.Players = []model.Group{{Name: "West", Members: []string{"A", "C"}}}
	result, d := dividendsOf(t, s, solve.Sharing{Baseline: model.StatusQuo})
	checkDividendIdentities(t, result, d)
	wantAmounts(t, "market dividend", d.Market, map[string]float64{"West": 0, "B": 1500}, 1e-6)
	wantAmounts(t, "cost alone", d.AutarkyCost, map[string]float64{"West": 1400, "B": 3000}, 1e-6)
	if len(d.Lines) != 1 || len(d.Appraisals) != 1 || d.Lines[0].Trade != "CB" {
		t.Errorf("only the line between the players has a worth: %+v", d.Lines)
	}
	s.Regions[0].Technologies, s.Regions[1].Technologies = nil, nil
	if _, d = dividendsOf(t, s, solve.Sharing{}); len(d.Stranded) != 1 || d.Stranded[0].Region != "B" {
		t.Errorf("A has C, and B has no one: %+v", d.Stranded)
	}
}

var riversOnPaper = map[string]struct {
	text            string
	market, shapley [3]float64 // of A, B and C
	alone           [3]float64
}{
	// A's river brings B 10, of which B needs 4. The rest flows all the same, so B can sell it to C without A.
	"the river flows whether or not it is needed": {text: `
regions:
  A: {technologies: {rain: {outputs: {water: 1}, max_activity: 10}}}
  B: {demand: {e: 4}, technologies: {turbine: {inputs: {water: 1}, outputs: {e: 1}}}}
  C: {demand: {e: 20}, technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}
trades: {river: {from: A, to: B, commodity: water, natural: true}, BC: {from: B, to: C, commodity: e}}`,
		market: [3]float64{0, 300, 0}, shapley: [3]float64{0, 150, 150}, alone: [3]float64{0, 0, 1000}},

	// A could sell its water to C for 50, but B, to whom it is worth 30, has a right to it. So it takes all
	// three to gain 20 × 10. B is paid 50 for each unit that it gives up.
	"the region downstream has a right to the flow": {text: `
regions:
  A: {technologies: {rain: {outputs: {water: 1}, max_activity: 10}, diversion: {inputs: {water: 1}, outputs: {e: 1}}}}
  B: {demand: {e: 20}, technologies: {turbine: {inputs: {water: 1}, outputs: {e: 1}}, coal: {outputs: {e: 1}, variable_cost: 30}}}
  C: {demand: {e: 20}, technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}
trades: {river: {from: A, to: B, commodity: water, natural: true, rent_shares: {A: 0, B: 1}}, AC: {from: A, to: C, commodity: e}}`,
		market: [3]float64{0, 200, 0}, shapley: [3]float64{200.0 / 3, 200.0 / 3, 200.0 / 3}, alone: [3]float64{0, 300, 1000}},
}

func TestRiversWorkedOutOnPaper(t *testing.T) {
	for name, c := range riversOnPaper {
		t.Run(name, func(t *testing.T) {
			s := caseOf(t, oneYearOf(t, "{e: {}, water: {}}", c.text), "")
			result, d := dividendsOf(t, s, solve.Sharing{})
			checkDividendIdentities(t, result, d)
			wantAmounts(t, "cost alone", d.AutarkyCost, ofABC(c.alone), 1e-6)
			wantAmounts(t, "market dividend", d.Market, ofABC(c.market), 1e-6)
			wantAmounts(t, "Shapley value", d.Shapley, ofABC(c.shapley), 1e-6)
			if wantNote(t, d, "natural flow"); len(d.Lines) != 1 {
				t.Errorf("a river cannot be closed: %+v", d.Lines)
			}
			// The same, measured from a case that has the river alone.
			closed := *s
			closed.Trades = s.Trades[:1]
			result, d = dividendsOf(t, s, solve.Sharing{Baseline: "closed", Case: &closed})
			checkDividendIdentities(t, result, d)
			wantAmounts(t, "market dividend against a case", d.Market, ofABC(c.market), 1e-6)
		})
	}
}
