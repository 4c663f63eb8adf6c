package solve

import (
	"context"
	"fmt"

	"intertie/model"
	"intertie/model/lp"
)

// coalitionCostsFormat is the version of CoalitionCosts.
const coalitionCostsFormat = 1

// CoalitionCosts is a part of the work of Dividends, done elsewhere. It is meant to travel as JSON.
type CoalitionCosts struct {
	Format int `json:"format"`
	// Status is optimal if the whole part was done, or there was nothing to do, and otherwise stopped.
	Status lp.Status `json:"status"`
	// Problem is a fingerprint of the scenario and the baseline.
	Problem string `json:"problem"`
	// Costs has the least cost of each LP under a key of its own, or null if it is infeasible.
	Costs map[string]*float64 `json:"costs"`
}

// Coalitions solves the part-th of a number of equal parts of the coalitions that Dividends would,
// counting from 0. The split depends on the scenario and on sharing alone. Each call first
// solves the scenario and its baseline.
func Coalitions(ctx context.Context, s *model.Scenario, options Options, sharing Sharing, part, parts int) (*CoalitionCosts, error) {
	if part < 0 || part >= parts {
		return nil, fmt.Errorf("there is no part %d of %d; they count from 0", part, parts)
	}
	q, err := newInquiry(s, options, sharing)
	if err != nil {
		return nil, err
	}
	if err := q.run(ctx, q.solveStudied, q.standAlone, q.solveBaseline); err != nil {
		return nil, err
	}
	costs := &CoalitionCosts{Format: coalitionCostsFormat, Status: lp.Optimal, Costs: map[string]*float64{}}
	if q.Status == lp.Stopped {
		costs.Status = lp.Stopped
	}
	if q.game == nil || sharing.SkipCoalitions {
		return costs, nil
	}
	share := q.game.Share(q.workload(q.agenda()), part, parts)
	if err := q.acceptKnown(); err != nil {
		return nil, err
	}
	if err := q.game.Solve(ctx, q.crew("coalitions"), share); err != nil {
		return nil, err
	}
	if _, status := q.game.Cost(share...); status == lp.Stopped {
		costs.Status = lp.Stopped
	}
	costs.Problem, costs.Costs = q.game.Fingerprint(), q.game.Export(share)
	return costs, nil
}

// acceptKnown takes over the costs that were found elsewhere.
func (q *inquiry) acceptKnown() error {
	if q.game == nil || len(q.sharing.Known) == 0 {
		return nil
	}
	problem := q.game.Fingerprint()
	for k, known := range q.sharing.Known {
		switch {
		case known == nil || known.Format != coalitionCostsFormat:
			return fmt.Errorf("known coalition costs %d are not of format %d", k, coalitionCostsFormat)
		case len(known.Costs) > 0 && known.Problem != problem:
			return fmt.Errorf("known coalition costs %d belong to another scenario or baseline", k)
		}
		if err := q.game.Import(known.Costs); err != nil {
			return fmt.Errorf("known coalition costs %d: %w", k, err)
		}
	}
	return nil
}
