package split

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// addConstraint restates a constraint over the regions and trades to which its technologies went.
// The terms that an OSeMOSYS model can have are of capacity and of output.
func (s *splitter) addConstraint(c model.Constraint) {
	var terms []model.Term
	for _, term := range c.Terms {
		names := term.Technologies
		if len(names) == 0 {
			names = s.names[Technology]
		}
		for _, name := range names {
			if term.Quantity != model.OfOutput || gives(s.technologies[name].Modes, term.Commodity) {
				terms = append(terms, s.restate(term, name)...)
			}
		}
	}
	c.Terms = joinRegions(joinItems(terms))
	s.Scenario.Constraints = append(s.Scenario.Constraints, c)
}

// restate returns the terms that measure one technology.
func (s *splitter) restate(term model.Term, name string) []model.Term {
	if link := s.links[name]; link != nil {
		return s.restateForLink(term, link)
	}
	var terms []model.Term
	for _, region := range s.regionsOf(name) {
		if term.Quantity == model.OfOutput && !gives(s.modesIn(region, s.technologies[name]), term.Commodity) {
			continue
		}
		part := term
		part.Regions = []string{region}
		switch {
		case term.Quantity == model.OfCapacity && s.holders[name] != "":
			part.Technologies = []string{s.holders[name]}
		case len(term.Technologies) > 0:
			part.Technologies = []string{s.local(region, Technology, name)}
		}
		if term.Commodity != "" {
			part.Commodity = s.local(region, Fuel, term.Commodity)
		}
		terms = append(terms, part)
	}
	return terms
}

func (s *splitter) restateForLink(term model.Term, link *model.Trade) []model.Term {
	part := model.Term{Quantity: term.Quantity, Coefficient: term.Coefficient, Trades: []string{link.Name}}
	if term.Quantity == model.OfCapacity {
		return []model.Term{part}
	}
	part.Quantity = model.OfImports
	if term.Commodity != "" {
		part.Regions = []string{s.home[item{Fuel, term.Commodity}]}
	}
	return []model.Term{part}
}

// joinItems makes one term of those that differ only in their technologies or trades.
func joinItems(terms []model.Term) []model.Term {
	return join(terms, func(a, b *model.Term) bool {
		if !slices.Equal(a.Regions, b.Regions) || (len(a.Trades) > 0) != (len(b.Trades) > 0) || (len(a.Technologies) > 0) != (len(b.Technologies) > 0) {
			return false
		}
		a.Technologies, a.Trades = append(a.Technologies, b.Technologies...), append(a.Trades, b.Trades...)
		return true
	})
}

// joinRegions makes one term of those that differ only in their regions.
func joinRegions(terms []model.Term) []model.Term {
	return join(terms, func(a, b *model.Term) bool {
		if len(a.Trades)+len(b.Trades) > 0 || !slices.Equal(a.Technologies, b.Technologies) {
			return false
		}
		a.Regions = append(a.Regions, b.Regions...)
		return true
	})
}

// join offers each term to the earlier ones that measure the same with the same weight.
func join(terms []model.Term, absorb func(a, b *model.Term) bool) []model.Term {
	var joined []model.Term
next:
	for _, term := range terms {
		for i := range joined {
			a := &joined[i]
			alike := a.Quantity == term.Quantity && a.Commodity == term.Commodity
			if alike && series.Equal(a.Coefficient, term.Coefficient) && absorb(a, &term) {
				continue next
			}
		}
		joined = append(joined, term)
	}
	return joined
}

// addEmission charges an emission wherever it is emitted. Its limits go to the one region that
// emits it, or are shared.
func (s *splitter) addEmission(name string) {
	regions := s.emitters[name]
	if len(regions) == 0 {
		regions = s.countries[:1]
	}
	local := s.local(regions[0], Emission, name)
	give := func(list *[]model.Named, value model.Series) {
		if value != nil {
			*list = append(*list, model.Named{Name: local, Value: value})
		}
	}
	for _, region := range regions {
		give(&s.region(region).EmissionPrices, model.Lookup(s.source.EmissionPrices, name))
	}
	yearly, budget := model.Lookup(s.source.EmissionCaps, name), model.Lookup(s.source.EmissionBudgets, name)
	fate := Moved
	switch {
	case len(regions) == 1:
		give(&s.region(regions[0]).EmissionCaps, yearly)
		give(&s.region(regions[0]).EmissionBudgets, budget)
	case yearly != nil || budget != nil:
		s.Scenario.SharedCaps = append(s.Scenario.SharedCaps, model.SharedCap{Name: name, Emission: name, Regions: regions, Cap: yearly, Budget: budget})
		fallthrough
	default:
		fate = Shared
	}
	s.record(Emission, name, fate, regions, local)
}
