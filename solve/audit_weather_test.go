package solve_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/planner"
	"intertie/solve/simplex"
)

// weather checks a result of several years from its tables: the objective, the money of each year, and the caps.
func (a *audit) weather() {
	a.money()
	w, mean, weighted, weights := a.r.Weather, 0.0, 0.0, 0.0
	for i, year := range w.Years {
		a.equal("the probability of "+year.Name, year.Probability, a.s.Weather.Years[i].Probability, 0)
		mean, weighted, weights = mean+year.Probability*year.Cost, weighted+year.Weight*year.Cost, weights+year.Weight
		costs, net := 0.0, 0.0
		for _, c := range year.Plan.Costs {
			costs += c.Discounted
		}
		for _, account := range year.Accounts {
			net += account.NetCost
		}
		a.equal("the sum of the costs in "+year.Name, costs, year.Cost, 0)
		a.equal("the sum of the net costs in "+year.Name, net, year.Cost, 0)
	}
	objective := mean
	if worst := a.s.Weather.Worst; worst != nil {
		tail := math.Inf(1)
		for _, threshold := range w.Years {
			value := threshold.Cost
			for _, year := range w.Years {
				value += year.Probability * max(0, year.Cost-threshold.Cost) / worst.Share
			}
			tail = min(tail, value)
		}
		a.equal("the cost of the worst years", *w.WorstCost, tail, 0)
		objective = (1-worst.Weight)*mean + worst.Weight*tail
	}
	a.equal("the expected cost", w.ExpectedCost, mean, 0)
	a.equal("the total cost", *a.r.TotalCost, objective, 0)
	a.equal("the sum of the costs by weight", weighted, objective, 0)
	a.equal("the sum of the weights", weights, 1, 0)
	if a.s.Weather.Averages("emission_caps", "") {
		for _, region := range a.s.Regions {
			for p := range a.s.Periods {
				a.emissionCaps(region, p)
			}
		}
	}
}

// auditEachYear solves a scenario, checks the operation of each weather year against that year's equations, and
// checks that the result's tables are the means of the years'.
func auditEachYear(t *testing.T, s *model.Scenario, split string) {
	t.Helper()
	found, err := planner.Find(t.Context(), s, blocklp.Options{Engine: simplex.New(), Gap: blocklp.DefaultGap, Threads: 1, Split: split})
	if err != nil {
		t.Fatal(err)
	}
	if found.Whole != nil {
		found.Years = found.Whole.Split(found.Answer.X, found.Answer.Dual)
	}
	whole, means := &audit{T: t, s: s, r: found.Result, sums: map[string]float64{}}, map[string]float64{}
	whole.index()
	whole.weather()
	for w, probability := range s.Probabilities() {
		solution := extract.Read(formulate.Year(s, w), found.Years[w].X, found.Years[w].Dual)
		r := &model.Result{TotalCost: new(solution.TotalCost()), Plan: solution.Plan(), Accounts: solution.Accounts()}
		auditResult(t, withoutAverages(s, w), r)
		if !slices.Equal(r.Plan.Capacities, found.Result.Plan.Capacities) {
			t.Errorf("year %d has the capacities %v, and the result %v", w, r.Plan.Capacities, found.Result.Plan.Capacities)
		}
		year := &audit{T: t, r: r, sums: map[string]float64{}}
		year.index()
		for key, sum := range year.sums {
			means[key] += probability * sum
		}
	}
	for key, mean := range means {
		if s.Weather.Worst == nil || !strings.HasPrefix(key, "surplus cost") {
			whole.equal("the mean of "+key, whole.sums[key], mean, 0)
		}
	}
}

// withoutAverages returns a year of a scenario without the limits that need not hold in it.
func withoutAverages(s *model.Scenario, w int) *model.Scenario {
	year := *s.InWeather(w)
	if s.Weather.Averages("shares", "") {
		year.Shares = nil
	}
	year.Regions, year.Trades = slices.Clone(year.Regions), slices.Clone(year.Trades)
	for i := range year.Trades {
		trade := &year.Trades[i]
		trade.Contracts = slices.Clone(trade.Contracts)
		for k := range trade.Contracts {
			if s.Weather.Averages("max_energy", "") {
				trade.Contracts[k].MaxEnergy = nil
			}
		}
	}
	for i := range year.Regions {
		region := &year.Regions[i]
		if s.Weather.Averages("emission_caps", "") {
			region.EmissionCaps = nil
		}
		region.Technologies = slices.Clone(region.Technologies)
		for k := range region.Technologies {
			if s.Weather.Averages("max_activity", "") {
				region.Technologies[k].MaxActivity = nil
			}
		}
	}
	return &year
}
