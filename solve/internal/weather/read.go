package weather

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/exchange"
	"intertie/internal/ledger"
	"intertie/internal/parallel"
	"intertie/model"
	"intertie/solve/internal/extract"
)

// Describe sets what a result says of a scenario, plan or no plan, given the ledger of any of its years.
func Describe(result *model.Result, l *ledger.Ledger) {
	result.Problems, result.Outline = exchange.Problems(l), extract.Outline(l)
}

// Read sets the total cost, the tables and the accounts of a result from a feasible plan of a scenario with weather years.
// It asks for each year once, for a few at a time, and keeps neither its ledger nor its operation.
func Read(result *model.Result, s *model.Scenario, threads int, year func(w int) (*ledger.Ledger, Operation)) {
	const mostAtOnce = 4 // a year's tables are large
	expected, probabilities := newMean(s), s.Probabilities()
	years, atOnce := len(probabilities), min(max(threads, 1), mostAtOnce)
	summary := &model.WeatherResult{Worst: s.Weather.Worst, OnAverage: s.Weather.OnAverage, Years: make([]model.YearResult, years)}
	costs, weights := make([]float64, years), make([]float64, years)
	for first := 0; first < years; first += atOnce {
		plans := make([]model.Plan, min(atOnce, years-first))
		worths := make([]model.Worth, len(plans))
		parallel.New(atOnce).For(len(plans), func(k int) {
			w := first + k
			l, operation := year(w)
			solution := extract.Read(l, operation.X, operation.Dual)
			plans[k], costs[w], weights[w] = solution.Plan(), solution.TotalCost(), operation.Weight
			worths[k] = plans[k].Worth()
			summary.Years[w] = model.YearResult{
				Name: s.Weather.Years[w].Name, Probability: probabilities[w], Cost: costs[w],
				Accounts: solution.Accounts(), Shortages: plans[k].Shortages, Plan: overTheYear(l, &plans[k]),
			}
		})
		for k := range plans {
			expected.add(&summary.Years[first+k], &plans[k], worths[k])
		}
	}
	weights = Supporting(s.Weather, costs, weights)
	for w := range summary.Years {
		summary.Years[w].Weight = weights[w]
	}
	total := floats.Dot(s.Weather.Weights(costs), costs)
	summary.ExpectedCost = floats.Dot(probabilities, costs)
	if worst := s.Weather.Worst; worst != nil {
		tail := model.Weather{Years: s.Weather.Years, Worst: &model.WorstYears{Share: worst.Share, Weight: 1}}
		summary.WorstCost = new(floats.Dot(tail.Weights(costs), costs))
	}
	result.TotalCost, result.Weather = &total, summary
	result.Plan, result.Accounts = expected.finish(summary)
	for w := range summary.Years {
		summary.Years[w].Plan.Payments = nil
	}
}

// weightTolerance is the share of the cost by which the weights of the prices may miss it. It is the usual gap, within which
// a split in time leaves them; other weights would move each region's account by far more.
const weightTolerance = 1e-6

// Supporting returns weights at which the years' costs add up to the objective. Years that tie at the threshold of the worst ones
// allow many, and only those of the duals go with the prices. They serve unless the solve ended short of the optimum.
func Supporting(weather *model.Weather, costs, ofDuals []float64) []float64 {
	if weather == nil {
		return []float64{1}
	}
	exact := weather.Weights(costs)
	if weather.Worst == nil {
		return exact
	}
	ofDuals = slices.Clone(ofDuals)
	floats.Scale(1/floats.Sum(ofDuals), ofDuals)
	if math.Abs(floats.Dot(exact, costs)-floats.Dot(ofDuals, costs)) <= weightTolerance*floats.Norm(costs, math.Inf(1)) {
		return ofDuals
	}
	return exact
}
