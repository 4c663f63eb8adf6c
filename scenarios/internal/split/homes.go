package split

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// reach returns the commodities and storages that some modes take or give.
func reach(modes ...model.Mode) []item {
	var items []item
	for _, m := range modes {
		for _, flow := range slices.Concat(m.Inputs, m.Outputs) {
			items = append(items, item{Fuel, flow.Name})
		}
		for _, flow := range slices.Concat(m.Charges, m.Discharges) {
			items = append(items, item{Storage, flow.Name})
		}
	}
	return items
}

// findNeighbours notes what joins what, and which commodities anything needs.
func (s *splitter) findNeighbours() {
	for i := range s.source.Technologies {
		t := &s.source.Technologies[i]
		self := item{Technology, t.Name}
		s.technologies[t.Name] = t
		for _, other := range reach(t.Modes...) {
			s.neighbours[self] = append(s.neighbours[self], other)
			s.neighbours[other] = append(s.neighbours[other], self)
		}
		for _, m := range t.Modes {
			for _, input := range m.Inputs {
				s.needed[input.Name] = true
			}
		}
	}
	for _, d := range s.source.Demands {
		s.needed[d.Commodity], s.demanded[d.Commodity] = true, true
	}
}

// findHomes gives a region to every technology, commodity and storage, or marks it as copied.
func (s *splitter) findHomes() {
	for _, set := range []string{Technology, Fuel, Storage} {
		for name, r := range s.readings[set] {
			s.home[item{set, name}] = r.country
		}
	}
	s.gatherAroundStorages()
	for _, set := range []string{Technology, Fuel, Storage} {
		for _, name := range s.names[set] {
			if it := (item{set, name}); s.home[it] == "" && s.copies[it] == nil {
				s.settle(s.statelessGroup(it))
			}
		}
	}
}

// statelessGroup returns all that is joined to an item through items of no country, and the
// countries that this group touches.
func (s *splitter) statelessGroup(start item) (group []item, countries []string) {
	touched := map[string]bool{}
	group = s.connected(start, func(next item) bool {
		touched[s.home[next]] = true
		return s.home[next] == ""
	})
	return group, lists.Filter(s.countries, func(c string) bool { return touched[c] })
}

// connected returns an item and all that can be reached from it through the neighbours that pass a test.
func (s *splitter) connected(start item, through func(item) bool) []item {
	group, seen := []item{start}, map[item]bool{start: true}
	for i := 0; i < len(group); i++ {
		for _, next := range s.neighbours[group[i]] {
			if !seen[next] && through(next) {
				group, seen[next] = append(group, next), true
			}
		}
	}
	return group
}

// settle gives a group to the one country that it serves, copies it to the several that it serves,
// or as a last resort puts it in a region of its own. A group with a demand serves itself.
func (s *splitter) settle(group []item, countries []string) {
	serves := !slices.ContainsFunc(group, func(it item) bool { return it.set == Fuel && s.demanded[it.name] })
	home := s.rest
	switch {
	case serves && len(countries) == 1:
		home = countries[0]
	case serves && len(countries) > 1 && s.canCopy(group):
		for _, it := range group {
			s.copies[it] = countries
		}
		return
	case serves && len(countries) > 1 && len(group) == 1:
		// A lone link, or a commodity that passes between countries, needs no region for itself.
		home = countries[0]
	}
	for _, it := range group {
		s.home[it] = home
	}
}

// gatherAroundStorages keeps each storage with all the technologies that fill or draw it,
// in one country if any of them names one.
func (s *splitter) gatherAroundStorages() {
	for _, name := range s.names[Storage] {
		group := s.connected(item{Storage, name}, func(next item) bool { return next.set != Fuel })
		// The first technology of a country decides, because the names of technologies are the more regular.
		decider := slices.IndexFunc(group, func(it item) bool { return it.set == Technology && s.home[it] != "" })
		home := s.home[group[max(decider, 0)]]
		for _, it := range group {
			s.home[it] = home
		}
	}
}

// findEmitters gives an emission a home if it is emitted in one region only.
func (s *splitter) findEmitters() {
	for _, t := range s.source.Technologies {
		for _, region := range s.regionsOf(t.Name) {
			for _, m := range s.modesIn(region, &t) {
				for _, e := range m.Emissions {
					s.emitters[e.Name] = lists.Include(s.emitters[e.Name], region)
				}
			}
		}
	}
	for name, regions := range s.emitters {
		if len(regions) == 1 {
			s.home[item{Emission, name}] = regions[0]
		}
	}
}

// regionsOf returns where a technology stands, unless it is a link.
func (s *splitter) regionsOf(technology string) []string {
	it := item{Technology, technology}
	if s.copies[it] != nil {
		return slices.DeleteFunc(slices.Clone(s.copies[it]), func(region string) bool {
			return len(s.modesIn(region, s.technologies[technology])) == 0
		})
	}
	return []string{s.home[it]}
}
