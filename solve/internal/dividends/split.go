package dividends

import (
	"context"
	"fmt"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
)

// coalitionCostsFormat is the version of Costs.
const coalitionCostsFormat = 1

// Costs is solve.CoalitionCosts.
type Costs struct {
	Format     int
	Status     lp.Status
	Problem    string
	Costs      map[string]*float64
	Appraisals []model.Appraisal
}

// Coalitions is solve.Coalitions.
func Coalitions(ctx context.Context, s *model.Scenario, options blocklp.Options, sharing Sharing, part, parts int) (*Costs, error) {
	if part < 0 || part >= parts {
		return nil, fmt.Errorf("there is no part %d of %d; they count from 0", part, parts)
	}
	a, err := newAnalysis(s, options, sharing)
	if err != nil {
		return nil, err
	}
	if err := a.run(ctx, a.solveStudied, a.solveAutarky, a.solveBaseline); err != nil {
		return nil, err
	}
	costs := &Costs{Format: coalitionCostsFormat, Status: lp.Optimal, Costs: map[string]*float64{}}
	if a.Status == lp.Stopped {
		costs.Status = lp.Stopped
	}
	if a.game == nil || sharing.SkipCoalitions {
		return costs, nil
	}
	share := a.game.Share(a.workload(a.chooseCoalitions()), part, parts)
	if err := a.acceptKnown(ctx); err != nil {
		return nil, err
	}
	if err := a.game.Solve(ctx, a.solver("coalitions"), share); err != nil {
		return nil, err
	}
	if _, status := a.game.Cost(share...); status == lp.Stopped {
		costs.Status = lp.Stopped
	}
	costs.Problem, costs.Costs = a.game.Fingerprint(), a.game.Export(share)
	return costs, nil
}

// acceptKnown takes over the costs and the appraisals that were found elsewhere.
func (a *analysis) acceptKnown(context.Context) error {
	if a.game == nil || len(a.sharing.Known) == 0 {
		return nil
	}
	problem := a.game.Fingerprint()
	for k, known := range a.sharing.Known {
		switch {
		case known == nil || known.Format != coalitionCostsFormat:
			return fmt.Errorf("known coalition costs %d are not of format %d", k, coalitionCostsFormat)
		case len(known.Costs)+len(known.Appraisals) > 0 && known.Problem != problem:
			return fmt.Errorf("known coalition costs %d belong to another scenario or baseline", k)
		}
		if err := a.game.Import(known.Costs); err != nil {
			return fmt.Errorf("known coalition costs %d: %w", k, err)
		}
		a.assessed = append(a.assessed, known.Appraisals...)
	}
	return nil
}
