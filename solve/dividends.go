package solve

import (
	"cmp"
	"context"
	"time"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends"
)

// Sharing says how to work out dividends. Its zero value measures them from autarky, by every rule.
// Its functions may be nil, and are called on the goroutine that called Dividends.
type Sharing struct {
	// Baseline is model.Autarky (the default), model.StatusQuo, or the name of Case.
	Baseline string
	Case     *model.Scenario
	// SkipCoalitions leaves only the market rule: no coalition is solved and no line is closed.
	SkipCoalitions bool
	// SkipDetails leaves out the welfare of each party, the range of the market dividends and the appraisal of projects.
	SkipDetails bool
	// Orders is the number of random orders of joining from which the Shapley value of more than
	// 12 players is estimated: an even number from 4 up, 32 by default. Seed chooses them.
	Orders int
	Seed   uint64
	// Budget, if positive, limits the time for the lines, and again that for the coalitions. They are
	// stopped when it is spent, or as soon as it is clear that it is far too short.
	Budget time.Duration
	// Known are costs that Coalitions has found, or that Keep was given. They are not solved again.
	Known []*CoalitionCosts

	// Progress is called as the work goes on.
	Progress func(what string, done, total int)
	// Interim is given a stopped copy of the dividends once the market rule is settled, if coalitions are to follow.
	Interim func(*model.Result, *model.Dividends)
	// Forecast is told once, a few seconds into the coalitions, how long the rest will take.
	Forecast func(model.Remaining)
	// Keep is given the costs of all the coalitions known so far: after the appraisals, every 15 seconds while more are solved, and at the end.
	Keep func(*CoalitionCosts)
}

// CoalitionCosts is a part of the work of Dividends, done elsewhere or earlier. It is meant to travel as JSON.
type CoalitionCosts struct {
	Format int `json:"format"`
	// Status is optimal if the whole part was done, or there was nothing to do, and otherwise stopped.
	Status lp.Status `json:"status"`
	// Problem is a fingerprint of the scenario and the baseline.
	Problem string `json:"problem"`
	// Costs has the least cost of each LP under a key of its own, or null if it is infeasible.
	Costs map[string]*float64 `json:"costs"`
	// Appraisals are those of the projects that were done.
	Appraisals []model.Appraisal `json:"appraisals,omitempty"`
}

func (s Sharing) resolved() dividends.Sharing {
	r := dividends.Sharing{
		Baseline: cmp.Or(s.Baseline, model.Autarky), Case: s.Case, SkipCoalitions: s.SkipCoalitions, SkipDetails: s.SkipDetails,
		Orders: s.Orders, Seed: s.Seed, Budget: s.Budget, Progress: s.Progress, Interim: s.Interim, Forecast: s.Forecast,
	}
	r.Known = lists.Map(s.Known, func(known *CoalitionCosts) *dividends.Costs { return (*dividends.Costs)(known) })
	if s.Keep != nil {
		r.Keep = func(costs *dividends.Costs) { s.Keep((*CoalitionCosts)(costs)) }
	}
	return r
}

// Dividends solves a scenario and works out who gains what from its trade. The result is that of
// Scenario, except that it always goes on to a vertex: a dividend is a small difference of large
// costs, and the market rule needs exact prices.
//
// What cannot be worked out is left nil, and the notes say why. The dividends' status is the
// scenario's, or else the baseline's, or stopped if ctx or a time limit cut any solve short.
func Dividends(ctx context.Context, s *model.Scenario, options Options, sharing Sharing) (*model.Result, *model.Dividends, error) {
	resolved, err := options.resolved()
	if err != nil {
		return nil, nil, err
	}
	return dividends.Share(ctx, s, resolved, sharing.resolved())
}

// Coalitions solves the part-th of a number of equal parts of the coalitions that Dividends would,
// counting from 0. The split depends on the scenario and on sharing alone. Each call first
// solves the scenario and its baseline.
func Coalitions(ctx context.Context, s *model.Scenario, options Options, sharing Sharing, part, parts int) (*CoalitionCosts, error) {
	resolved, err := options.resolved()
	if err != nil {
		return nil, err
	}
	costs, err := dividends.Coalitions(ctx, s, resolved, sharing.resolved(), part, parts)
	return (*CoalitionCosts)(costs), err
}
