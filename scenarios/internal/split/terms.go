package split

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// addConstraint restates a constraint over the regions and trades to which its technologies went.
// Its terms must be of technologies: of their capacity, activity, output or emissions.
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
	if c.Terms = joinRegions(joinItems(terms)); len(c.Terms) > 0 {
		s.Scenario.Constraints = append(s.Scenario.Constraints, c)
	}
}

// restate returns the terms that measure one technology.
func (s *splitter) restate(term model.Term, name string) []model.Term {
	if link := s.links[name]; link != nil {
		return s.restateForLink(term, link)
	}
	var terms []model.Term
	for _, region := range s.regionsOf(name) {
		modes := s.modesIn(region, s.technologies[name])
		if term.Quantity == model.OfOutput && !gives(modes, term.Commodity) ||
			!slices.ContainsFunc(modes, func(m model.Mode) bool { return term.Mode == "" || term.Mode == m.Name }) {
			continue
		}
		part := term
		part.Regions = []string{region}
		switch {
		case isStock(term) && s.holders[name] != "":
			part.Technologies = []string{s.holders[name]}
		case len(term.Technologies) > 0:
			part.Technologies = []string{s.local(region, Technology, name)}
		}
		if term.Commodity != "" {
			part.Commodity = s.local(region, Fuel, term.Commodity)
		}
		part.Emission = s.local(region, Emission, term.Emission)
		terms = append(terms, part)
	}
	return terms
}

func isStock(term model.Term) bool {
	return term.Quantity == model.OfCapacity || term.Quantity == model.OfNewCapacity
}

func (s *splitter) restateForLink(term model.Term, link *model.Trade) []model.Term {
	part := model.Term{Quantity: term.Quantity, Coefficient: term.Coefficient, Trades: []string{link.Name}, Slices: term.Slices, Lag: term.Lag}
	switch {
	case isStock(term):
		return []model.Term{part}
	case term.Quantity == model.OfEmissions:
		return nil
	case term.Quantity == model.OfActivity:
		// A mode's activity is what is sent its way, over its input.
		var terms []model.Term
		for i, m := range s.technologies[link.Name].Modes {
			if term.Mode == "" || term.Mode == m.Name {
				part.Quantity, part.Regions = model.OfExports, []string{link.Directions()[i].From}
				part.Coefficient = make(model.Series, len(s.whole.Periods))
				for p := range part.Coefficient {
					part.Coefficient[p] = term.Coefficient.Or(p, 1) / m.Inputs[0].Value.At(max(0, p-term.Lag))
				}
				terms = append(terms, part)
			}
		}
		return terms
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
			alike := a.Quantity == term.Quantity && a.Commodity == term.Commodity && a.Emission == term.Emission &&
				a.Mode == term.Mode && a.Lag == term.Lag && slices.Equal(a.Slices, term.Slices)
			if alike && (a.Coefficient == nil) == (term.Coefficient == nil) && series.Equal(a.Coefficient, term.Coefficient) && absorb(a, &term) {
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
