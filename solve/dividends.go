package solve

import (
	"context"

	"intertie/model"
	"intertie/solve/internal/dividends"
)

// Sharing says how to work out dividends. Its zero value measures them from autarky, by every rule.
type Sharing = model.Sharing

// CoalitionCosts is a part of the work of Dividends, done elsewhere or earlier.
type CoalitionCosts = model.CoalitionCosts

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
	return dividends.Share(ctx, s, resolved, sharing)
}

// Coalitions solves the part-th of a number of equal parts of the coalitions that Dividends would,
// counting from 0. The split depends on the scenario and on sharing alone. Each call first
// solves the scenario and its baseline.
func Coalitions(ctx context.Context, s *model.Scenario, options Options, sharing Sharing, part, parts int) (*CoalitionCosts, error) {
	resolved, err := options.resolved()
	if err != nil {
		return nil, err
	}
	return dividends.Coalitions(ctx, s, resolved, sharing, part, parts)
}
