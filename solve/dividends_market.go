package solve

import (
	"context"
	"slices"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/coalition"
)

// settleMarket takes each region's net cost at marginal prices from its net cost in the baseline.
func (q *inquiry) settleMarket(context.Context) error {
	if q.before == nil {
		return nil
	}
	q.note("Marginal prices need not be unique. Other optimal prices would give other market dividends, with the same total.")
	accounts := slices.Clone(q.result.Accounts)
	if q.game != nil && q.system.SharesRules() {
		q.note("Under a constraint that regions share, each is entitled to its use in the baseline and an equal share of any slack. " +
			"Its purchases and sales include the constraint's price on what it uses above or below that.")
		purchases, sales := q.system.Settle(q.answer.X, q.answer.Dual)
		for i := range accounts {
			accounts[i].Purchases += purchases[i]
			accounts[i].Sales += sales[i]
			accounts[i].NetCost += purchases[i] - sales[i]
		}
	}
	q.Market = map[string]float64{}
	for i, after := range accounts {
		path := q.path(q.before[i], after)
		q.Paths, q.Market[path.Region] = append(q.Paths, path), path.Dividend
	}
	return nil
}

func (q *inquiry) path(before, after model.Account) model.Path {
	return model.Path{
		Region: after.Region, BaselineCost: before.NetCost, NetCost: after.NetCost,
		Investment: q.clean(before.Investment - after.Investment),
		Running:    q.clean(before.Running - after.Running),
		Shortage:   q.clean(before.Shortage - after.Shortage),
		Purchases:  q.clean(before.Purchases - after.Purchases),
		Sales:      q.clean(after.Sales - before.Sales),
		Rent:       q.clean(after.Rent - before.Rent),
		Dividend:   q.clean(before.NetCost - after.NetCost),
	}
}

// closures returns the name of each trade and pool, and the parts of the scenario without it.
func (q *inquiry) closures() (names []string, parts [][]coalition.Part) {
	for _, t := range q.scenario.Trades {
		names = append(names, t.Name)
	}
	for _, pool := range q.scenario.Pools {
		names = append(names, pool.Name)
	}
	for _, name := range names {
		parts = append(parts, q.system.Without(name))
	}
	return names, parts
}

// valueLines finds what the whole system would lose by closing each trade or pool.
func (q *inquiry) valueLines(ctx context.Context) error {
	if q.sharing.SkipCoalitions {
		q.note("The coalitions were skipped: there is no Shapley value, nucleolus, test of the core or worth of lines.")
		return nil
	}
	names, parts := q.closures()
	if err := q.parts.Solve(ctx, q.crew("lines"), slices.Concat(parts...)); err != nil {
		return err
	}
	for k, name := range names {
		switch cost, status := q.parts.Cost(parts[k]...); status {
		case lp.Optimal:
			loss := q.clean(cost - *q.result.TotalCost)
			q.Lines = append(q.Lines, model.LineWorth{Trade: name, LossIfClosed: &loss})
		case lp.Infeasible:
			q.Lines = append(q.Lines, model.LineWorth{Trade: name})
		case lp.Unbounded:
			q.note("Without %s the scenario is unbounded, so it has no worth.", name)
		case lp.Stopped:
			q.Status = lp.Stopped
		}
	}
	if q.Status == lp.Stopped && len(q.Lines) < len(names) {
		q.note("The worth of %d of the %d trades and pools was not found before the work was stopped.", len(names)-len(q.Lines), len(names))
	}
	return nil
}
