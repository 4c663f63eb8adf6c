package solve_test

import (
	"os"
	"slices"
	"strconv"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// forDrawn runs a test on random scenarios, and fails if it found too few to say anything of.
func forDrawn(t *testing.T, seeds int, test func(t *testing.T, seed int, s *model.Scenario) (checked bool)) {
	t.Helper()
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds *= 25
	}
	ran, checked := 0, 0
	for seed := range seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			if ran++; test(t, seed, loadDrawn(t, drawScenario(seed))) {
				checked++
			}
		})
	}
	if ran == seeds && checked < seeds/8 {
		t.Errorf("only %d of %d scenarios were checked", checked, seeds)
	}
}

// coldCost solves the scenario of some regions from its own ledger, with the trades that are open and have both ends among them.
func coldCost(t *testing.T, s model.Scenario, regions []string, open func(trade string) bool) float64 {
	t.Helper()
	out := func(region string) bool { return !slices.Contains(regions, region) }
	some := s.InEachWeather(func(_ int, year *model.Scenario) *model.Scenario {
		year.Regions = slices.DeleteFunc(slices.Clone(year.Regions), func(r model.Region) bool { return out(r.Name) })
		year.Trades = slices.DeleteFunc(slices.Clone(year.Trades), func(t model.Trade) bool { return out(t.From) || out(t.To) || !open(t.Name) })
		year.Shares = slices.DeleteFunc(slices.Clone(year.Shares), func(share model.Share) bool { return out(share.Regions[0]) })
		return year
	})
	result := solved(t, some, solve.Options{Method: "direct", Gap: 1e-9})
	if result.Status != lp.Optimal {
		t.Fatalf("%v is %s", regions, result.Status)
	}
	return *result.TotalCost
}

// Coalitions and projects are cut out of the whole LP. That must come to the same as writing each scenario
// anew, whatever its features.
func TestOnRandomScenariosEachCoalitionAndProjectCostsWhatItsOwnScenarioDoes(t *testing.T) {
	forDrawn(t, 80, func(t *testing.T, seed int, s *model.Scenario) bool {
		s.Pools, s.SharedCaps, s.Constraints = nil, nil, nil
		s.Shares = slices.DeleteFunc(s.Shares, func(share model.Share) bool { return len(share.Regions) != 1 })
		for i := range s.Trades {
			if c := &s.Trades[i].Capacity; seed%2 == 0 && len(c.InvestCost) > 0 {
				c.UnitSize, c.MaxNew = model.Series{3}, model.Series{9}
			}
		}
		if len(s.Trades) == 0 || s.Validate() != nil {
			return false
		}
		result, d, err := solve.Dividends(t.Context(), s, solve.Options{Gap: 1e-9}, solve.Sharing{})
		if err != nil {
			t.Fatal(err)
		}
		if d.Status != lp.Optimal {
			return false
		}
		for _, c := range d.Coalitions {
			alone := 0.0
			for _, member := range c.Members {
				alone += d.AutarkyCost[member]
			}
			near(t, result, "a coalition's cost", alone-c.Gain, coldCost(t, *s, c.Members, func(string) bool { return true }))
		}
		var all []string
		for _, region := range s.Regions {
			all = append(all, region.Name)
		}
		for _, a := range d.Appraisals {
			if a.TakenOut != nil {
				near(t, result, "the cost without "+a.Project, *result.TotalCost+a.TakenOut.NPV, coldCost(t, *s, all, func(trade string) bool { return trade != a.Project }))
			}
			if a.PutIn != nil {
				near(t, result, "the cost with "+a.Project+" alone", *result.TotalCost+*d.TotalGain-a.PutIn.NPV, coldCost(t, *s, all, func(trade string) bool { return trade == a.Project }))
			}
		}
		return true
	})
}

// Any one-way trade can stand for a river. The rights that rivers and shared constraints give keep the market in the core.
func TestOnRandomScenariosWithRiversTheMarketStaysInTheCore(t *testing.T) {
	forDrawn(t, 80, func(t *testing.T, seed int, s *model.Scenario) bool {
		s.Trades = slices.DeleteFunc(s.Trades, func(t model.Trade) bool { return len(t.Reactance) > 0 })
		if len(s.Trades) < 2 {
			return false
		}
		old := s.Trades[0]
		s.Trades[0] = model.Trade{
			Name: old.Name, From: old.From, To: old.To, Commodity: old.Commodity, Efficiency: old.Efficiency, Cost: old.Cost,
			RentShares: old.RentShares, Capacity: model.Capacity{Residual: model.Series{8}}, Natural: true,
		}
		if seed%3 == 0 && len(s.Regions) > 2 {
			s.Players = []model.Group{{Name: "union", Members: []string{s.Regions[2].Name, s.Regions[0].Name}}}
		}
		if s.Validate() != nil {
			return false
		}
		result, d := dividendsOf(t, s, solve.Sharing{})
		if d.Shapley == nil {
			return false
		}
		checkGame(t, result, d, result.Size.Integers == 0)
		return true
	})
}
