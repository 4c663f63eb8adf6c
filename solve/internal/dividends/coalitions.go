package dividends

import (
	"cmp"
	"slices"

	"intertie/model/lp"
	"intertie/solve/game"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/dividends/sampling"
)

// mostExact is the number of players up to which every coalition is solved.
const mostExact = 12

// coalitionList is the coalitions to solve: all of them, or those that some orders of joining pass through.
type coalitionList struct {
	// members is indexed as a game.Game less its empty coalition, or else by order and place in it.
	members []coalition.Set
	orders  []game.Order
	// controls serve the estimate from the orders, and small are the coalitions that are solved first to fit them.
	controls *sampling.Controls
	small    []coalition.Set
}

func everyCoalition(players int) (all []coalition.Set) {
	for mask := 1; mask < 1<<players; mask++ {
		all = append(all, coalition.SetOf(players, func(i int) bool { return mask>>i&1 == 1 }))
	}
	return all
}

func (a *analysis) chooseCoalitions() coalitionList {
	n := len(a.system.Players)
	if n <= mostExact {
		return coalitionList{members: everyCoalition(n)}
	}
	var list coalitionList
	list.orders = game.Sample(n, cmp.Or(a.sharing.Orders, defaultOrders)/2, a.sharing.Seed)
	lines, common := a.game.Network()
	list.controls = sampling.NewControls(n, lines, common)
	if a.game == a.parts { // against other baselines a small coalition needs as large an LP as any
		for _, group := range list.controls.Small() {
			list.small = append(list.small, coalition.SetOf(n, func(i int) bool { return slices.Contains(group, i) }))
		}
	}
	for _, order := range list.orders {
		for k := range n {
			list.members = append(list.members, coalition.SetOf(n, func(i int) bool { return slices.Contains(order.Players[:k+1], i) }))
		}
	}
	return list
}

// workload returns the parts that the coalitions need, the largest first. The small groups and then each
// sampled order are a batch of their own, so that those done before a stop still give an estimate.
func (a *analysis) workload(list coalitionList) (batches [][]coalition.Part) {
	sets := slices.Collect(slices.Chunk(list.members, len(list.members)/max(1, len(list.orders))))
	for _, batch := range slices.Insert(sets, 0, list.small) {
		var parts []coalition.Part
		for _, members := range batch {
			parts = append(parts, a.game.Parts(members)...)
		}
		coalition.LargestFirst(parts)
		batches = append(batches, parts)
	}
	return batches
}

// gain returns a coalition's baseline cost less its least cost.
func (a *analysis) gain(members coalition.Set) (float64, lp.Status) {
	if members.Size() == len(members) {
		return *a.TotalGain, lp.Optimal
	}
	parts := a.game.Parts(members)
	cost, status := a.game.Cost(parts...)
	for _, part := range parts {
		for _, i := range part.Players.Members() {
			cost -= a.before.accounts[i].NetCost
		}
	}
	return a.clean(-cost), status
}

// known returns those of some coalitions whose gain is known.
func (a *analysis) known(sets []coalition.Set) (known []game.Coalition) {
	for _, members := range sets {
		if gain, status := a.gain(members); status == lp.Optimal {
			known = append(known, game.Coalition{Players: members.Members(), Gain: gain})
		}
	}
	return known
}
