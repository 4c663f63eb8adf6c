package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// Closed returns the parts of the scenario in which nothing is traded between players. Like any
// coalition, a player alone keeps its places in pools, where it can take back what it gives.
func (s *System) Closed() []Part { return s.split(s.withOpen(nil), false) }

// PutIn returns the parts of the scenario in which only some trades are open between players.
// Where risk is pooled, all the players pool it, so that no trade is credited with that.
func (s *System) PutIn(trades []string) []Part { return s.split(s.withOpen(trades), s.PoolsRisk()) }

func (s *System) withOpen(trades []string) Part {
	open := SetOf(len(s.links), func(k int) bool { return s.links[k].given() || slices.Contains(trades, s.links[k].name) })
	return Part{Players: All(s.players()), Links: open, apart: true}
}

// TakenOut returns the parts of the scenario without some trades or pools.
func (s *System) TakenOut(names []string) []Part {
	open := SetOf(len(s.links), func(k int) bool { return !slices.Contains(names, s.links[k].name) })
	return s.split(Part{Players: All(s.players()), Links: open}, s.PoolsRisk())
}

// Parts returns those of a coalition, with the links inside it, in which players trade or pool their risk.
func (s *System) Parts(members Set) []Part {
	return slices.DeleteFunc(s.split(Part{Players: members, Links: inside(s.links, members)}, s.PoolsRisk()), func(part Part) bool {
		return !s.PoolsRisk() && !s.sharesPool(part) && !slices.ContainsFunc(part.Links.Members(), func(k int) bool { return !s.links[k].given() })
	})
}

// sharesPool reports whether a part has places of two players in one pool.
func (s *System) sharesPool(part Part) bool {
	return slices.ContainsFunc(s.pools, func(places []int) bool { return len(s.holders(places, part)) > 1 })
}

// holders returns the players that have any of some places in a part.
func (s *System) holders(places []int, part Part) (players []int) {
	for _, k := range places {
		if part.Links.Has(k) {
			players = lists.Include(players, s.links[k].ends[0])
		}
	}
	return players
}

// split returns the parts of a part that no open link and no shared limit joins, unless all are to stay together.
func (s *System) split(whole Part, together bool) []Part {
	group := lists.Indices(s.players())
	ties := s.ties(whole)
	if together {
		ties = [][]int{whole.Players.Members()}
	}
	for _, tied := range ties {
		tied = slices.DeleteFunc(slices.Clone(tied), func(i int) bool { return !whole.Players.Has(i) })
		for _, player := range tied {
			from, to := group[player], group[tied[0]]
			for i := range group {
				if group[i] == from {
					group[i] = to
				}
			}
		}
	}
	var parts []Part
	for _, first := range whole.Players.Members() {
		if slices.Index(group, group[first]) == first {
			players := SetOf(len(group), func(i int) bool { return group[i] == group[first] })
			links := SetOf(len(s.links), func(k int) bool { return whole.Links.Has(k) && players.hasAll(s.links[k].ends) })
			part := Part{Players: players, Links: links}
			part.apart = whole.apart && s.sharesPool(part)
			parts = append(parts, part)
		}
	}
	return parts
}

// ties lists the groups of players that must be solved together.
func (s *System) ties(part Part) [][]int {
	ties := lists.Map(part.Links.Members(), func(k int) []int { return slices.Concat(s.links[k].ends, s.entered[k]) })
	for _, places := range s.pools {
		if !part.apart {
			ties = append(ties, s.holders(places, part))
		}
	}
	limits := s.limits()
	for i, r := range limits {
		if i == 0 || !slices.Equal(r.parties, limits[i-1].parties) {
			ties = append(ties, r.parties)
		}
	}
	return ties
}

// Isolated returns the scenario of some players who do not trade: with their own lines, the rivers
// between them, a pool of its own for each, and the constraints that concern them alone.
func (s *System) Isolated(players Set) *model.Scenario {
	return s.Scenario.InEachWeather(func(w int, _ *model.Scenario) *model.Scenario { return s.years[w].isolated(players) })
}

func (y *Year) isolated(players Set) *model.Scenario {
	alone := *y.Scenario
	alone.Regions = slices.DeleteFunc(slices.Clone(alone.Regions), func(r model.Region) bool { return !players.Has(y.PlayerOf[r.Name]) })
	alone.Trades, alone.Pools = nil, nil
	for _, l := range y.links {
		if l.given() && players.hasAll(l.ends) {
			own := termsOf(y.Scenario, l)
			if own.pool != nil && players.Size() > 1 {
				own.pool.Name += " of " + y.Players[l.ends[0]].Name
			}
			own.addTo(&alone)
		}
	}
	foreign := func(kind ledger.Kind, name string) bool {
		named := func(r *ledger.Rule) bool { return r.Label.Kind == kind && r.Label.Item == name }
		return players.Size() < len(players) &&
			!slices.ContainsFunc(y.Rules, func(r ledger.Rule) bool { return named(&r) && r.Region != "" && players.Has(y.PlayerOf[r.Region]) }) &&
			!slices.ContainsFunc(y.limits, func(r limit) bool { return named(r.Rule) && len(r.parties) > 0 && players.hasAll(r.parties) })
	}
	alone.SharedCaps = slices.DeleteFunc(slices.Clone(alone.SharedCaps), func(c model.SharedCap) bool { return foreign(ledger.SharedCap, c.Name) })
	alone.Shares = slices.DeleteFunc(slices.Clone(alone.Shares), func(c model.Share) bool { return foreign(ledger.Share, c.Name) })
	alone.Constraints = slices.DeleteFunc(slices.Clone(alone.Constraints), func(c model.Constraint) bool { return foreign(ledger.Constraint, c.Name) })
	return &alone
}
