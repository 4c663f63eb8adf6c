package diagnose

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
)

// These kinds stand for a commodity that nothing supplies, and for one that only trade can.
const (
	noSupply ledger.Kind = "no_supply"
	noPlant  ledger.Kind = "no_plant"
)

// givens returns, as limits, what else a conflict rests on, though it has no row or bound to lift.
func (s *search) givens(conflict []*limit) []*limit {
	if len(conflict) == 1 && conflict[0].Kind == "max_capacity" {
		// Only what exists already can break that limit alone.
		owner := *conflict[0].Subject
		owner.Key = owner.Key[:len(owner.Key)-1]
		return []*limit{{Subject: owner.Limit("residual_capacity"), periods: conflict[0].periods}}
	}
	ends := append(s.deadEnds(noSupply), s.dryStores()...)
	if len(ends) == 0 && !slices.ContainsFunc(conflict, func(lim *limit) bool { return !lim.isNeed() }) {
		return s.deadEnds(noPlant)
	}
	return append(ends, s.delays(conflict)...)
}

// delays returns those that keep a plant of the conflict from standing in a period, however much is built for it.
func (s *search) delays(conflict []*limit) (delays []*limit) {
	scenario := s.ledger.Scenario
	for _, lim := range conflict {
		r := slices.IndexFunc(scenario.Regions, func(r model.Region) bool { return r.Name == lim.Region })
		if lim.Kind != ledger.RateLimit || r < 0 {
			continue
		}
		for _, t := range scenario.Regions[r].Technologies {
			inTime := func(p int) bool { return p < 0 || t.Capacity.Delay.At(p) < float64(scenario.Periods[p].Years) }
			if late := slices.DeleteFunc(slices.Clone(lim.periods), inTime); t.Name == lim.Item && len(late) > 0 {
				delays = append(delays, &limit{Subject: lim.Limit("delay"), periods: late})
			}
		}
	}
	return delays
}

// dryStores returns the inflows of which more would ease the conflict: those whose spilling worsens it.
func (s *search) dryStores() []*limit {
	var inflows []*limit
	noise := s.noise()
	for j, label := range s.ledger.Cols {
		if label.Kind != ledger.Spilled || s.pull(j) >= -noise {
			continue
		}
		if n := len(inflows); n == 0 || inflows[n-1].Region != label.Region || inflows[n-1].Item != label.Item {
			inflows = append(inflows, &limit{Subject: label.Limit("inflow")})
		}
		last := inflows[len(inflows)-1]
		last.periods = append(last.periods, label.Period)
	}
	return inflows
}

// deadEnds returns the balances in the proof that nothing supplies. For noPlant, it returns the
// balances and peaks that nothing in their own region supplies.
func (s *search) deadEnds(kind ledger.Kind) []*limit {
	l, noise := s.ledger, s.noise()
	supplied := make([]bool, len(l.Rows))
	for j, label := range l.Cols {
		if kind == noPlant && (l.LP.ColBlock[j] == lp.Shared || label.Kind == ledger.StorageOutput) {
			continue
		}
		rows, values := l.LP.Problem.A.Column(j)
		for k, i := range rows {
			supplied[i] = supplied[i] || values[k] > 0
		}
	}
	var ends []*limit
	seen := map[*ledger.Subject]bool{}
	for i, label := range l.Rows {
		counts := label.Kind == ledger.Balance || label.Kind == ledger.Peak && kind == noPlant
		if counts && !supplied[i] && s.farkas[i] > noise && !seen[label.Subject] {
			seen[label.Subject] = true
			ends = append(ends, &limit{Subject: label.As(kind), periods: []int{label.Period}})
		}
	}
	return ends
}
