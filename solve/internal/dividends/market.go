package dividends

import (
	"context"
	"slices"

	"intertie/model"
)

// settleMarket takes each player's net cost at marginal prices from its net cost in the baseline.
func (a *analysis) settleMarket(context.Context) error {
	a.after = settle(a.after.plan)
	if a.before == nil {
		return nil
	}
	if a.system.SharesLimits() && a.game != nil {
		a.note("Under a constraint that regions share, each is entitled to its use in the baseline and an equal share of any slack. " +
			"Its purchases and sales include the constraint's price on what it uses above or below that.")
	}
	if slices.ContainsFunc(a.scenario.Trades, func(t model.Trade) bool { return t.Natural }) {
		a.note("A natural flow is no gain from trade. It runs in the baseline, that flow is free of charge, and only a change to it is paid for. " +
			"Where it crosses the border of a coalition, it runs as in the baseline.")
	}
	a.Market = map[string]float64{}
	for i, after := range a.after.accounts {
		path := a.path(a.before.accounts[i], after)
		path.Charges = a.clean(a.before.charges[i] - a.after.charges[i])
		a.Paths, a.Market[path.Region] = append(a.Paths, path), path.Dividend
	}
	return nil
}

func (a *analysis) path(before, after model.Account) model.Path {
	return model.Path{
		Region: after.Region, BaselineCost: before.NetCost, NetCost: after.NetCost,
		Investment: a.clean(before.Investment - after.Investment),
		Running:    a.clean(before.Running - after.Running),
		Shortage:   a.clean(before.Shortage - after.Shortage),
		Purchases:  a.clean(before.Purchases - after.Purchases),
		Sales:      a.clean(after.Sales - before.Sales),
		Rent:       a.clean(after.Rent - before.Rent),
		Dividend:   a.clean(before.NetCost - after.NetCost),
	}
}
