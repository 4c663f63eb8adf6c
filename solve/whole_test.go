package solve_test

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
	"intertie/solve/clp"
	"intertie/solve/internal/blocktest"
)

// makeWhole makes up to so many of a scenario's investments yes-or-no decisions, and all others continuous.
func makeWhole(s *model.Scenario, seed, decisions int) {
	random := rand.New(rand.NewPCG(uint64(seed), 9))
	var all []*model.Capacity
	for i := range s.Trades {
		all = append(all, &s.Trades[i].Capacity)
	}
	for _, region := range s.Regions {
		for i := range region.Technologies {
			all = append(all, &region.Technologies[i].Capacity)
		}
		for i := range region.Storages {
			all = append(all, &region.Storages[i].Power, &region.Storages[i].Energy)
		}
	}
	random.Shuffle(len(all), func(a, b int) { all[a], all[b] = all[b], all[a] })
	for _, c := range all {
		if c.UnitSize = nil; len(c.InvestCost) == 0 || len(c.MinNew) > 0 || c.CanRetire || decisions == 0 {
			continue
		}
		size := 1 + 20*random.Float64()
		c.UnitSize, c.MaxNew = model.Series{size}, make(model.Series, len(s.Periods))
		for p := max(0, len(s.Periods)-min(2, decisions)); p < len(s.Periods); p++ {
			c.MaxNew[p], decisions = size, decisions-1
		}
	}
}

func TestWholeDecisionsAgreeWithEnumerationAndCbc(t *testing.T) {
	seeds, most := 24, 6
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds, most = 300, 10
	}
	ways := []solve.Options{{}, {Method: "barrier"}, {Method: "direct"}}
	if _, err := clp.New(""); err == nil {
		ways = append(ways, solve.Options{Engine: "clp"})
	}
	ran, dearer := 0, 0
	for seed := range seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			ran++
			s := loadDrawn(t, drawScenario(seed))
			makeWhole(s, seed, 1+seed%most)
			blocks, err := solve.Formulate(s)
			if err != nil {
				t.Fatal(err)
			}
			status, cost := blocktest.Enumerate(t, blocks.Problem)
			for _, options := range ways {
				checkAgainst(t, s, solved(t, s, options), &model.Result{Status: status, TotalCost: &cost})
			}
			if status != lp.Optimal {
				return
			}
			if blocktest.Solve(t, blocks.Problem).Objective < cost-1e-5*math.Abs(cost) {
				dearer++
			}
			if cbc := blocktest.Cbc(t, blocks.Problem); !(math.Abs(cbc-cost) <= 1e-6*(1+math.Abs(cost))) {
				t.Errorf("cbc finds %v, and enumeration %v", cbc, cost)
			}
		})
	}
	if ran == seeds && dearer < seeds/8 {
		t.Errorf("wholeness costs something in only %d scenarios", dearer)
	}
}

// The optimum is cbc's, on the exported file.
func TestNortheastWithTwentyProjects(t *testing.T) {
	got := solved(t, baseOf(t, shared.Cases("whole", "northeast-20.yaml")), solve.Options{})
	if got.Status != lp.Optimal || math.Abs(*got.TotalCost/539397.26382512-1) > 1e-6 {
		t.Errorf("%s at %v", got.Status, *got.TotalCost)
	}
}

func TestInfeasibilityOfWholenessAloneIsExplained(t *testing.T) {
	got := solved(t, baseOf(t, shared.Cases("whole", "no-whole-plan.yaml")), solve.Options{})
	if d := got.Diagnosis; got.Status != lp.Infeasible || len(d.Causes) != 1 || d.Causes[0].Place.Line != 12 ||
		!strings.Contains(d.Summary, "between 0.4 and 0.8 units of tie") {
		t.Errorf("%s: %+v", got.Status, d)
	}
}
