package split

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// assemble writes the new scenario, once everything has its place and its name.
func (s *splitter) assemble() {
	scenario := *s.whole
	scenario.Regions, scenario.Commodities, scenario.Constraints = nil, nil, nil
	s.Scenario = &scenario
	for _, country := range s.countries {
		s.region(country)
	}
	for i := range s.source.Technologies {
		s.placeTechnology(&s.source.Technologies[i])
	}
	for _, storage := range s.source.Storages {
		var home string
		home, storage.Name = s.move(Storage, storage.Name)
		s.region(home).Storages = append(s.region(home).Storages, storage)
	}
	for _, name := range s.names[Fuel] {
		s.placeCommodity(name)
	}
	for _, name := range s.names[Emission] {
		s.addEmission(name)
	}
	for _, c := range s.whole.Constraints {
		s.addConstraint(c)
	}
}

// region returns the region of that name, which is added if need be. The pointer holds until the next call.
func (s *splitter) region(name string) *model.Region {
	regions := &s.Scenario.Regions
	i := slices.IndexFunc(*regions, func(r model.Region) bool { return r.Name == name })
	if i < 0 {
		i, *regions = len(*regions), append(*regions, model.Region{Name: name})
	}
	return &(*regions)[i]
}

func (s *splitter) record(set string, name string, fate Fate, regions []string, newName string) {
	s.Placements = append(s.Placements, Placement{set, name, fate, regions, newName})
}

// move records that an item goes to its home, and returns that and its name there.
func (s *splitter) move(set string, name string) (home, local string) {
	home = s.home[item{set, name}]
	local = s.local(home, set, name)
	s.region(home)
	s.record(set, name, Moved, []string{home}, local)
	return home, local
}

// freshName returns a name that nothing else has.
func (s *splitter) freshName(name string) string {
	for s.taken[name] {
		name += "_"
	}
	s.taken[name] = true
	return name
}

func (s *splitter) placeTechnology(t *model.Technology) {
	if s.copies[item{Technology, t.Name}] != nil {
		s.copyTechnology(t)
		return
	}
	if trade := s.asLink(t); trade != nil {
		s.addLink(trade)
		return
	}
	moved := *t
	var home string
	home, moved.Name = s.move(Technology, t.Name)
	s.addTechnology(home, moved)
}

// addTechnology puts a technology in a region, and renames what its modes take and give.
func (s *splitter) addTechnology(region string, t model.Technology) {
	rename := func(set string, flows []model.Named) []model.Named {
		flows = slices.Clone(flows)
		for i := range flows {
			flows[i].Name = s.local(region, set, flows[i].Name)
		}
		return flows
	}
	t.Modes = slices.Clone(t.Modes)
	for i := range t.Modes {
		m := &t.Modes[i]
		for _, input := range m.Inputs {
			s.carry(region, input.Name, true)
		}
		for _, output := range m.Outputs {
			s.carry(region, output.Name, false)
		}
		m.Inputs, m.Outputs = rename(Fuel, m.Inputs), rename(Fuel, m.Outputs)
		m.Charges, m.Discharges = rename(Storage, m.Charges), rename(Storage, m.Discharges)
		m.Emissions = rename(Emission, m.Emissions)
	}
	r := s.region(region)
	r.Technologies = append(r.Technologies, t)
}

// placeCommodity declares a commodity under its short and its full name, of which the unused
// one is dropped later, and moves its demand.
func (s *splitter) placeCommodity(name string) {
	home, local := "", name
	if regions := s.copies[item{Fuel, name}]; regions != nil {
		s.record(Fuel, name, Copied, regions, name)
	} else {
		home, local = s.move(Fuel, name)
	}
	s.Scenario.Commodities = lists.Include(s.Scenario.Commodities, model.Commodity{Name: local}, model.Commodity{Name: name})
	for _, d := range s.source.Demands {
		if d.Commodity == name {
			d.Commodity = local
			s.region(home).Demands = append(s.region(home).Demands, d)
		}
	}
}
