package split

import (
	"fmt"
	"slices"

	"intertie/model"
	"intertie/scenarios/osemosys/internal/dataset"
)

// Fate is what became of a member of a set.
type Fate string

// The fates of a member.
const (
	Moved  Fate = "moved"  // to one region
	Copied Fate = "copied" // to each region that uses it
	Linked Fate = "trade"  // a technology became a trade between two regions
	Shared Fate = "shared" // an emission of several regions
)

// Placement says where a member of a set went, and what it is called there.
type Placement struct {
	Set     dataset.Set
	Name    string
	Fate    Fate
	Regions []string
	NewName string
}

// Result is a split scenario.
type Result struct {
	Scenario   *model.Scenario
	Placements []Placement
	// Carriers are the unlimited trades through which technologies reach other regions' commodities.
	Carriers []string
	// Closed, if it is not empty, holds the limits on trades that make a better baseline than autarky.
	Closed   []model.Trade
	Warnings []string
}

type splitter struct {
	Result
	whole     *model.Scenario
	source    *model.Region
	countries []string
	// rest names the region of what belongs to no country.
	rest     string
	names    map[dataset.Set][]string
	readings map[dataset.Set]map[string]reading

	technologies     map[string]*model.Technology
	neighbours       map[item][]item
	needed, demanded map[string]bool

	// An item has either a home or, in each of some regions, a copy.
	home     map[item]string
	copies   map[item][]string
	short    map[item]string
	emitters map[string][]string
	links    map[string]*model.Trade
	// holders names, for a copied technology, the one that holds its capacity.
	holders map[string]string
	carried map[string]bool
	// taken holds the names that a new technology or trade may not have.
	taken map[string]bool
}

// sets are in the order in which they choose their short names.
var sets = []dataset.Set{dataset.Fuel, dataset.Technology, dataset.Storage, dataset.Emission}

// Split divides a converted model among countries: those whose codes stand in its names, and
// those that the patterns name.
func Split(whole *model.Scenario, codes []string, patterns []Pattern) (*Result, error) {
	if len(whole.Regions) != 1 {
		return nil, fmt.Errorf("only a model of one REGION can be split, and this one has %d", len(whole.Regions))
	}
	s := newSplitter(whole, codes, patterns)
	if err := s.checkCountries(); err != nil {
		return nil, err
	}
	s.survey()
	s.findHomes()
	s.findEmitters()
	for _, set := range sets {
		s.shorten(set)
	}
	s.assemble()
	s.closeLinks()
	s.warn()
	s.warnOfIdlePatterns(patterns)
	return &s.Result, nil
}

func newSplitter(whole *model.Scenario, codes []string, patterns []Pattern) *splitter {
	s := &splitter{
		whole: whole, source: &whole.Regions[0], countries: slices.Clone(codes), rest: "other",
		names: namesOf(whole), readings: map[dataset.Set]map[string]reading{},
		technologies: map[string]*model.Technology{}, neighbours: map[item][]item{},
		needed: map[string]bool{}, demanded: map[string]bool{},
		home: map[item]string{}, copies: map[item][]string{}, short: map[item]string{},
		emitters: map[string][]string{}, links: map[string]*model.Trade{},
		holders: map[string]string{}, carried: map[string]bool{}, taken: map[string]bool{},
	}
	for _, p := range patterns {
		if p.Region != "" && !slices.Contains(s.countries, p.Region) {
			s.countries = append(s.countries, p.Region)
		}
	}
	for slices.Contains(s.countries, s.rest) {
		s.rest += "_"
	}
	for _, set := range sets {
		s.readings[set] = readNames(set, s.names[set], codes, patterns)
		for _, name := range s.names[set] {
			s.taken[name] = true
		}
	}
	return s
}

// namesOf lists what a scenario of one region mentions.
func namesOf(whole *model.Scenario) map[dataset.Set][]string {
	names, seen := map[dataset.Set][]string{}, map[item]bool{}
	add := func(it item) {
		if !seen[it] {
			names[it.set], seen[it] = append(names[it.set], it.name), true
		}
	}
	region := &whole.Regions[0]
	emissions := slices.Concat(region.EmissionCaps, region.EmissionBudgets)
	for _, t := range region.Technologies {
		add(item{dataset.Technology, t.Name})
		for _, it := range reach(t.Modes...) {
			add(it)
		}
		for _, m := range t.Modes {
			emissions = append(emissions, m.Emissions...)
		}
	}
	for _, e := range emissions {
		add(item{dataset.Emission, e.Name})
	}
	for _, d := range region.Demands {
		add(item{dataset.Fuel, d.Commodity})
	}
	for _, storage := range region.Storages {
		add(item{dataset.Storage, storage.Name})
	}
	return names
}

func (s *splitter) checkCountries() error {
	found := map[string]bool{}
	for _, set := range []dataset.Set{dataset.Technology, dataset.Fuel} {
		for _, r := range s.readings[set] {
			found[r.country] = true
		}
	}
	for i, country := range s.countries {
		if slices.Index(s.countries, country) != i {
			return fmt.Errorf("the country %s is listed twice", country)
		}
		if !found[country] {
			return fmt.Errorf("no technology or fuel belongs to %q; check the code, or give a pattern file. The technologies begin with %s",
				country, dataset.List(s.names[dataset.Technology][:min(5, len(s.names[dataset.Technology]))]))
		}
	}
	return nil
}

func (s *splitter) warn() {
	var stateless []string
	for _, p := range s.Placements {
		if p.Fate == Moved && p.Regions[0] == s.rest {
			stateless = append(stateless, p.Name)
		}
	}
	if len(stateless) > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("what belongs to no country is in a region of its own, %q, "+
			"which takes part in dividends; a pattern file can place it: %s", s.rest, dataset.List(stateless)))
	}
	if len(s.Carriers) > 0 {
		s.Warnings = append(s.Warnings, "some technologies reach into another region but are not plain links; "+
			"each stays in one region, which bears its costs, and uses these free trades: "+dataset.List(s.Carriers))
	}
	if len(s.Scenario.Trades) == 0 {
		s.Warnings = append(s.Warnings, "no technology joins two countries, so there are no trades")
	}
}
