package solve

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/game"
	"intertie/solve/internal/coalition"
)

// mostExact is the number of regions up to which every coalition is solved.
const mostExact = 12

// agenda is the coalitions to solve: all of them, or those that some orders of joining pass through.
type agenda struct {
	// members is indexed as a game.Game less its empty coalition, or else by order and place in it.
	members []coalition.Set
	orders  []game.Order
}

func (q *inquiry) agenda() agenda {
	n := len(q.scenario.Regions)
	var a agenda
	if n <= mostExact {
		for mask := 1; mask < 1<<n; mask++ {
			a.members = append(a.members, coalition.SetOf(n, func(i int) bool { return mask>>i&1 == 1 }))
		}
		return a
	}
	a.orders = game.Sample(n, cmp.Or(q.sharing.Orders, defaultOrders)/2, q.sharing.Seed)
	for _, order := range a.orders {
		for k := range n {
			a.members = append(a.members, coalition.SetOf(n, func(i int) bool { return slices.Contains(order.Players[:k+1], i) }))
		}
	}
	return a
}

// trading returns those of a coalition's parts that differ from the baseline, and so may gain.
func (q *inquiry) trading(members coalition.Set) []coalition.Part {
	return slices.DeleteFunc(q.game.Parts(members), func(p coalition.Part) bool { return p.Links.Size() == 0 || p.Regions.Size() == 1 })
}

// workload returns the parts that an agenda needs, the largest first. Sampled orders
// come one after another, so that those done before a stop still give an estimate.
func (q *inquiry) workload(a agenda) []coalition.Part {
	var parts []coalition.Part
	for batch := range slices.Chunk(a.members, len(a.members)/max(1, len(a.orders))) {
		first := len(parts)
		for _, members := range batch {
			parts = append(parts, q.trading(members)...)
		}
		coalition.LargestFirst(parts[first:])
	}
	return parts
}

// gain returns a coalition's baseline cost less its least cost.
func (q *inquiry) gain(members coalition.Set) (float64, lp.Status) {
	if members.Size() == len(members) {
		return *q.TotalGain, lp.Optimal
	}
	parts := q.trading(members)
	cost, status := q.game.Cost(parts...)
	for _, part := range parts {
		for _, i := range part.Regions.Members() {
			cost -= q.before[i].NetCost
		}
	}
	return q.clean(-cost), status
}

// playGame solves the coalitions, shares the gain by the Shapley value and the nucleolus, and judges each rule.
func (q *inquiry) playGame(ctx context.Context) error {
	if err := q.acceptKnown(); err != nil || q.game == nil || q.sharing.SkipCoalitions {
		return err
	}
	a := q.agenda()
	if err := q.game.Solve(ctx, q.crew("coalitions"), q.workload(a)); err != nil {
		return err
	}
	solved, leading := q.gather(a)
	var err error
	complete := a.orders == nil && leading == len(a.members)
	switch {
	case complete:
		err = q.shareExactly(ctx, solved)
	case a.orders != nil:
		q.estimate(a.orders, solved[:leading])
	}
	if a.orders == nil {
		q.listCoalitions(solved)
	}
	q.judge("market", q.Market, solved, complete)
	q.judge("shapley", q.Shapley, solved, complete)
	q.judge("nucleolus", q.Nucleolus, solved, complete)
	return err
}

// gather returns the coalitions whose gain is known, and how many come before the first that is not.
func (q *inquiry) gather(a agenda) (solved []game.Coalition, leading int) {
	leading = len(a.members)
	stopped, failed := false, false
	for k, members := range a.members {
		gain, status := q.gain(members)
		if status == lp.Optimal {
			solved = append(solved, game.Coalition{Players: members.Members(), Gain: gain})
			continue
		}
		if status != lp.Stopped && !failed {
			failed = true
			q.note("The coalition of %s is %s with the trades inside it, so it has no gain, and the rules that need every gain are left out.",
				strings.Join(q.names(members.Members()), ", "), status)
		}
		leading, stopped = min(leading, k), stopped || status == lp.Stopped
	}
	if stopped {
		q.Status = lp.Stopped
		q.note("The coalitions were stopped when %d of %d were known.", len(solved), len(a.members))
	}
	if failed {
		leading = 0
	}
	return solved, leading
}

func (q *inquiry) shareExactly(ctx context.Context, solved []game.Coalition) error {
	g := game.New(len(q.scenario.Regions))
	for k, c := range solved {
		g[k+1] = c.Gain
	}
	// This takes a moment only, so it is not worth losing to a cancellation.
	nucleolus, err := g.Nucleolus(context.WithoutCancel(ctx), q.engine)
	if err == nil {
		q.Shapley, q.Nucleolus = q.byRegion(g.Shapley()), q.byRegion(nucleolus)
	}
	return err
}

// estimate samples the Shapley value from the pairs of orders whose coalitions are all solved.
func (q *inquiry) estimate(orders []game.Order, solved []game.Coalition) {
	n := len(q.scenario.Regions)
	q.note("With more than %d regions not every coalition is solved. There is no nucleolus, and a rule can be shown to be outside the core but not inside it.", mostExact)
	orders = orders[:len(solved)/(2*n)*2]
	for k := range n * len(orders) {
		orders[k/n].Gains[k%n] = solved[k].Gain
	}
	value, halfWidth, err := game.Estimate(orders)
	if err != nil {
		return // too few orders were solved, and gather has said why
	}
	q.Shapley = q.byRegion(value)
	q.Sampling = &model.Sampling{Orders: len(orders), Seed: q.sharing.Seed, HalfWidth: q.byRegion(halfWidth)}
	q.note("The Shapley value is an estimate from %d random orders of joining, with seed %d, and comes with 95 %% confidence intervals.", len(orders), q.sharing.Seed)
}

// listCoalitions puts the smaller first, and those of one size in the order of the regions.
func (q *inquiry) listCoalitions(solved []game.Coalition) {
	for _, c := range slices.SortedFunc(slices.Values(solved), func(a, b game.Coalition) int {
		return cmp.Or(cmp.Compare(len(a.Players), len(b.Players)), slices.Compare(a.Players, b.Players))
	}) {
		q.Coalitions = append(q.Coalitions, model.Coalition{Members: q.names(c.Players), Gain: c.Gain})
	}
}

// judge tests a rule's shares, if it has any, against the coalitions solved.
func (q *inquiry) judge(name string, shares map[string]float64, solved []game.Coalition, complete bool) {
	if shares == nil {
		return
	}
	var x, market []float64
	for _, region := range q.scenario.Regions {
		x, market = append(x, shares[region.Name]), append(market, q.Market[region.Name])
	}
	rule := model.Rule{Name: name}
	objectors, excess, found := game.Objection(solved, x, coreTolerance*q.scale())
	if found {
		rule.Objectors, rule.Excess = q.names(objectors.Players), excess
	}
	if found || complete {
		rule.InCore = new(!found)
	}
	if name != "market" {
		floats.Sub(x, market)
		rule.SidePayments = q.byRegion(x)
	}
	q.Rules = append(q.Rules, rule)
}
