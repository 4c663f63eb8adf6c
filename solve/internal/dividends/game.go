package dividends

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/ledger"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/game"
)

// playGame solves the coalitions, shares the gain by the Shapley value and the nucleolus, and judges each rule.
func (a *analysis) playGame(ctx context.Context) error {
	if a.game == nil || a.sharing.SkipCoalitions {
		return nil
	}
	if slices.ContainsFunc(a.after.plan.Years[0].Rows, func(row ledger.Label) bool { return row.Kind == ledger.PowerFlow }) {
		a.note("A closed line is an open circuit: power divides by reactance among the lines that are left. So a line can lower the gain, and the market need not be in the core.")
	}
	list := a.chooseCoalitions()
	if err := a.solveCoalitions(ctx, a.workload(list)); err != nil {
		return err
	}
	solved, leading := a.gather(list)
	var err error
	complete := list.orders == nil && leading == len(list.members)
	switch {
	case complete:
		err = a.shareExactly(ctx, solved)
	case list.orders != nil:
		small := a.known(list.small)
		a.estimate(list, solved[:leading], small)
		solved = append(solved, small...)
	}
	if list.orders == nil {
		a.listCoalitions(solved)
	}
	a.judge("market", a.Market, solved, complete)
	a.judge("shapley", a.Shapley, solved, complete)
	a.judge("nucleolus", a.Nucleolus, solved, complete)
	if a.Nucleolus != nil && !*a.Rules[len(a.Rules)-1].InCore {
		a.note("The core is empty: however the gain is shared, some coalition would do better on its own.")
	}
	return err
}

// gather returns the coalitions whose gain is known, and how many come before the first that is not.
func (a *analysis) gather(list coalitionList) (solved []game.Coalition, leading int) {
	leading = len(list.members)
	stopped, failed := false, false
	for k, members := range list.members {
		gain, status := a.gain(members)
		if status == lp.Optimal {
			solved = append(solved, game.Coalition{Players: members.Members(), Gain: gain})
			continue
		}
		if status != lp.Stopped && !failed {
			failed = true
			a.note("The coalition of %s is %s with the trades inside it, so it has no gain, and the rules that need every gain are left out.",
				words.List(a.names(members.Members())), status)
		}
		leading, stopped = min(leading, k), stopped || status == lp.Stopped
	}
	if stopped {
		a.Status = lp.Stopped
		a.note("The coalitions were stopped when %d of %d were known.", len(solved), len(list.members))
	}
	if failed {
		leading = 0
	}
	return solved, leading
}

func (a *analysis) shareExactly(ctx context.Context, solved []game.Coalition) error {
	g := game.New(len(a.system.Players))
	for k, c := range solved {
		g[k+1] = c.Gain
	}
	// This takes a moment only, so it is not worth losing to a cancellation.
	nucleolus, err := g.Nucleolus(context.WithoutCancel(ctx), a.options.Engine)
	if err == nil {
		a.Shapley, a.Nucleolus = a.byPlayer(g.Shapley()), a.byPlayer(nucleolus)
	}
	return err
}

// estimate samples the Shapley value from the pairs of orders whose coalitions are all solved.
func (a *analysis) estimate(list coalitionList, solved, small []game.Coalition) {
	n := len(a.system.Players)
	a.note("With more than %d players not every coalition is solved. There is no nucleolus, and a rule can be shown to be outside the core but not inside it.", mostExact)
	orders := list.orders[:len(solved)/(2*n)*2]
	for k := range n * len(orders) {
		orders[k/n].Gains[k%n] = solved[k].Gain
	}
	value, halfWidth, err := list.controls.Estimate(orders, small)
	if err != nil {
		return // too few orders were solved, and gather has said why
	}
	a.Shapley = a.byPlayer(value)
	a.Sampling = &model.Sampling{Orders: len(orders), Seed: a.sharing.Seed, HalfWidth: a.byPlayer(halfWidth)}
	a.note("The Shapley value is an estimate from %d random orders of joining, with seed %d, and comes with 95 %% confidence intervals.", len(orders), a.sharing.Seed)
}

// listCoalitions puts the smaller first, and those of one size in the order of the players.
func (a *analysis) listCoalitions(solved []game.Coalition) {
	for _, c := range slices.SortedFunc(slices.Values(solved), func(a, b game.Coalition) int {
		return cmp.Or(cmp.Compare(len(a.Players), len(b.Players)), slices.Compare(a.Players, b.Players))
	}) {
		a.Coalitions = append(a.Coalitions, model.Coalition{Members: a.names(c.Players), Gain: c.Gain})
	}
}

// judge tests a rule's shares, if it has any, against the coalitions solved.
func (a *analysis) judge(name string, shares map[string]float64, solved []game.Coalition, complete bool) {
	if shares == nil {
		return
	}
	var x, market []float64
	for _, player := range a.system.Players {
		x, market = append(x, shares[player.Name]), append(market, a.Market[player.Name])
	}
	rule := model.Rule{Name: name}
	objectors, excess, found := game.Objection(solved, x, coreTolerance*a.scale+a.slack+float64(len(x))*a.game.Excess())
	if found {
		rule.Objectors, rule.Excess = a.names(objectors.Players), excess
	}
	if found || complete {
		rule.InCore = new(!found)
	}
	if name != "market" {
		floats.Sub(x, market)
		rule.SidePayments = a.byPlayer(x)
	}
	a.Rules = append(a.Rules, rule)
}
