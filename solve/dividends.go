package solve

import (
	"cmp"
	"context"

	"intertie/model"
	"intertie/model/lp"
)

// Sharing says how to work out dividends. Its zero value measures them from autarky, by every rule.
type Sharing struct {
	// Baseline is model.Autarky (the default), model.StatusQuo, or the name of Case.
	Baseline string
	Case     *model.Scenario
	// SkipCoalitions leaves only the market rule: no coalition is solved and no line is closed.
	SkipCoalitions bool
	// Orders is the number of random orders of joining from which the Shapley value of more
	// than 12 regions is estimated, and Seed chooses them.
	Orders int
	Seed   uint64
	// Progress is called as the work goes on, on the goroutine that called Dividends.
	Progress func(what string, done, total int)
}

// Dividends solves a scenario and works out who gains what from its trade.
func Dividends(ctx context.Context, s *model.Scenario, options Options, sharing Sharing) (*model.Result, *model.Dividends, error) {
	result, err := Scenario(ctx, s, options)
	if err != nil {
		return nil, nil, err
	}
	d := &model.Dividends{Status: result.Status, Baseline: cmp.Or(sharing.Baseline, model.Autarky)}
	if result.Status != lp.Optimal || d.Baseline != model.Autarky {
		return result, d, nil
	}
	closed := *s
	closed.Trades, closed.Pools = nil, nil
	before, err := Scenario(ctx, &closed, options)
	if err != nil || before.Status != lp.Optimal {
		return result, d, err
	}
	gain := *before.TotalCost - *result.TotalCost
	d.TotalGain, d.AutarkyCost, d.Market = &gain, map[string]float64{}, map[string]float64{}
	for i, a := range result.Accounts {
		b := before.Accounts[i]
		d.AutarkyCost[a.Region], d.Market[a.Region] = b.NetCost, b.NetCost-a.NetCost
		d.Paths = append(d.Paths, model.Path{
			Region: a.Region, BaselineCost: b.NetCost, NetCost: a.NetCost, Dividend: b.NetCost - a.NetCost,
			Investment: b.Investment - a.Investment, Running: b.Running - a.Running, Shortage: b.Shortage - a.Shortage,
			Purchases: b.Purchases - a.Purchases, Sales: a.Sales - b.Sales, Rent: a.Rent - b.Rent,
		})
	}
	return result, d, nil
}
