package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// Closed returns the parts of the scenario in which nothing passes between regions. Like any
// coalition, a region alone keeps its places in pools, where it can take back what it gives.
func (s *System) Closed() []Part {
	places := SetOf(len(s.links), func(k int) bool { return s.links[k].member != "" })
	return s.split(Part{Regions: All(s.regions()), Links: places, apart: true})
}

// Without returns the parts of the scenario without one trade or pool.
func (s *System) Without(name string) []Part {
	return s.split(Part{Regions: All(s.regions()), Links: SetOf(len(s.links), func(k int) bool { return s.links[k].name != name })})
}

// Parts returns those of a coalition with the links inside it.
func (s *System) Parts(members Set) []Part {
	return s.split(Part{Regions: members, Links: inside(s.links, members)})
}

// split returns the parts of a part that no open link and no shared rule joins.
func (s *System) split(whole Part) []Part {
	group := make([]int, s.regions())
	for i := range group {
		group[i] = i
	}
	for _, tied := range s.ties(whole) {
		tied = slices.DeleteFunc(slices.Clone(tied), func(i int) bool { return !whole.Regions.Has(i) })
		for _, region := range tied {
			from, to := group[region], group[tied[0]]
			for i := range group {
				if group[i] == from {
					group[i] = to
				}
			}
		}
	}
	var parts []Part
	for _, first := range whole.Regions.Members() {
		if slices.Index(group, group[first]) == first {
			regions := SetOf(len(group), func(i int) bool { return group[i] == group[first] })
			links := SetOf(len(s.links), func(k int) bool { return whole.Links.Has(k) && regions.hasAll(s.links[k].ends) })
			parts = append(parts, Part{regions, links, whole.apart && regions.Size() > 1 && links.Size() > 0})
		}
	}
	return parts
}

// ties lists the groups of regions that must be solved together.
func (s *System) ties(part Part) [][]int {
	var ties [][]int
	for _, k := range part.Links.Members() {
		ties = append(ties, slices.Concat(s.links[k].ends, s.entered[k]))
	}
	for _, places := range s.pools {
		var members []int
		for _, k := range places {
			if part.Links.Has(k) && !part.apart {
				members = append(members, s.links[k].ends[0])
			}
		}
		ties = append(ties, members)
	}
	for i, r := range s.rules {
		if i == 0 || !slices.Equal(r.parties, s.rules[i-1].parties) {
			ties = append(ties, r.parties)
		}
	}
	return ties
}

// Alone returns the scenario of one region, with its places in pools and the constraints that concern it alone.
func (s *System) Alone(region int) *model.Scenario {
	alone := *s.Scenario
	alone.Regions, alone.Trades, alone.Pools = alone.Regions[region:region+1], nil, nil
	for _, l := range s.links {
		if l.member == alone.Regions[0].Name {
			termsOf(s.Scenario, l).addTo(&alone)
		}
	}
	foreign := func(kind ledger.Kind, name string) bool {
		return !slices.ContainsFunc(s.Rules, func(r ledger.Rule) bool {
			return r.Region == alone.Regions[0].Name && r.Label.Kind == kind && r.Label.Item == name
		})
	}
	alone.SharedCaps = slices.DeleteFunc(slices.Clone(alone.SharedCaps), func(c model.SharedCap) bool { return foreign(ledger.SharedCap, c.Name) })
	alone.Shares = slices.DeleteFunc(slices.Clone(alone.Shares), func(c model.Share) bool { return foreign(ledger.Share, c.Name) })
	alone.Constraints = slices.DeleteFunc(slices.Clone(alone.Constraints), func(c model.Constraint) bool { return foreign(ledger.Constraint, c.Name) })
	return &alone
}
