package dividends

import (
	"context"
	"slices"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
)

// settleMarket takes each region's net cost at marginal prices from its net cost in the baseline.
func (a *analysis) settleMarket(context.Context) error {
	if a.before == nil {
		return nil
	}
	a.note("Marginal prices need not be unique. Other optimal prices would give other market dividends, with the same total.")
	accounts := slices.Clone(a.result.Accounts)
	if a.game != nil && a.system.SharesRules() {
		a.note("Under a constraint that regions share, each is entitled to its use in the baseline and an equal share of any slack. " +
			"Its purchases and sales include the constraint's price on what it uses above or below that.")
		purchases, sales := a.system.Settle(a.answer.X, a.answer.Dual)
		for i := range accounts {
			accounts[i].Purchases += purchases[i]
			accounts[i].Sales += sales[i]
			accounts[i].NetCost += purchases[i] - sales[i]
		}
	}
	a.Market = map[string]float64{}
	for i, after := range accounts {
		path := a.path(a.before[i], after)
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

// closures returns the name of each trade and pool, and the parts of the scenario without it.
func (a *analysis) closures() (names []string, parts [][]coalition.Part) {
	for _, t := range a.scenario.Trades {
		names = append(names, t.Name)
	}
	for _, pool := range a.scenario.Pools {
		names = append(names, pool.Name)
	}
	for _, name := range names {
		parts = append(parts, a.system.Without(name))
	}
	return names, parts
}

// valueLines finds what the whole system would lose by closing each trade or pool.
func (a *analysis) valueLines(ctx context.Context) error {
	if a.sharing.SkipCoalitions {
		a.note("The coalitions were skipped: there is no Shapley value, nucleolus, test of the core or worth of lines.")
		return nil
	}
	ctx, cancel := a.withBudget(ctx)
	defer cancel()
	names, parts := a.closures()
	if err := a.parts.Solve(ctx, a.solver("lines"), slices.Concat(parts...)); err != nil {
		return err
	}
	for k, name := range names {
		switch cost, status := a.parts.Cost(parts[k]...); status {
		case lp.Optimal:
			loss := a.clean(cost - *a.result.TotalCost)
			a.Lines = append(a.Lines, model.LineWorth{Trade: name, LossIfClosed: &loss})
		case lp.Infeasible:
			a.Lines = append(a.Lines, model.LineWorth{Trade: name})
		case lp.Unbounded:
			a.note("Without %s the scenario is unbounded, so it has no worth.", name)
		case lp.Stopped:
			a.Status = lp.Stopped
		}
	}
	if a.Status == lp.Stopped && len(a.Lines) < len(names) {
		a.note("The worth of %d of the %d trades and pools was not found before the work was stopped.", len(names)-len(a.Lines), len(names))
	}
	return nil
}
