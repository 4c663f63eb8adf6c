package split

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/write"
)

// The sets whose names are split.
const (
	Technology = "TECHNOLOGY"
	Fuel       = "FUEL"
	Storage    = "STORAGE"
	Emission   = "EMISSION"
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
	Set     string
	Name    string
	Fate    Fate
	Regions []string
	NewName string
}

// Result is a split scenario.
type Result struct {
	Scenario   *model.Scenario
	Placements []Placement
	// Baseline, if set, is a case that closes the links, and makes a better baseline than autarky.
	Baseline *model.Scenario
}

type splitter struct {
	Result
	*importer.Log
	whole     *model.Scenario
	source    *model.Region
	countries []string
	// rest names the region of what belongs to no country.
	rest     string
	names    map[string][]string
	readings map[string]map[string]reading

	technologies            map[string]*model.Technology
	neighbours              map[item][]item
	needed, demanded, river map[string]bool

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
var sets = []string{Fuel, Technology, Storage, Emission}

// Split divides a converted model among countries: those whose codes stand in its names, and
// those that a file of patterns names.
func Split(whole *model.Scenario, codes []string, patternFile string, log *importer.Log) (*Result, error) {
	patterns, err := importer.ReadPatterns(patternFile, Technology, Fuel, Storage, Emission)
	if err != nil {
		return nil, err
	}
	if len(whole.Regions) != 1 {
		return nil, fmt.Errorf("only a model of one REGION can be split, and this one has %d", len(whole.Regions))
	}
	s := newSplitter(whole, codes, patterns)
	s.Log = log
	if err := s.checkCountries(); err != nil {
		return nil, err
	}
	s.findNeighbours()
	s.findRivers()
	s.findHomes()
	s.findEmitters()
	for _, set := range sets {
		s.shorten(set)
	}
	s.assemble()
	s.closeLinks()
	s.warn()
	s.WarnOfIdle(patterns, s.names)
	return &s.Result, nil
}

func newSplitter(whole *model.Scenario, codes []string, patterns []importer.Pattern) *splitter {
	s := &splitter{
		whole: whole, source: &whole.Regions[0], countries: slices.Clone(codes), rest: "other",
		names: namesOf(whole), readings: map[string]map[string]reading{},
		technologies: map[string]*model.Technology{}, neighbours: map[item][]item{},
		needed: map[string]bool{}, demanded: map[string]bool{}, river: map[string]bool{},
		home: map[item]string{}, copies: map[item][]string{}, short: map[item]string{},
		emitters: map[string][]string{}, links: map[string]*model.Trade{},
		holders: map[string]string{}, carried: map[string]bool{}, taken: map[string]bool{},
	}
	for _, p := range patterns {
		if p.Region != "" {
			s.countries = lists.Include(s.countries, p.Region)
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
func namesOf(whole *model.Scenario) map[string][]string {
	names, seen := map[string][]string{}, map[item]bool{}
	add := func(it item) {
		if !seen[it] {
			names[it.set], seen[it] = append(names[it.set], it.name), true
		}
	}
	region := &whole.Regions[0]
	emissions := slices.Concat(region.EmissionCaps, region.EmissionBudgets)
	for _, t := range region.Technologies {
		add(item{Technology, t.Name})
		for _, it := range reach(t.Modes...) {
			add(it)
		}
		for _, m := range t.Modes {
			emissions = append(emissions, m.Emissions...)
		}
	}
	for _, e := range emissions {
		add(item{Emission, e.Name})
	}
	for _, d := range region.Demands {
		add(item{Fuel, d.Commodity})
	}
	for _, storage := range region.Storages {
		add(item{Storage, storage.Name})
	}
	return names
}

func (s *splitter) checkCountries() error {
	found := map[string]bool{}
	for _, set := range []string{Technology, Fuel} {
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
				country, words.Some(s.names[Technology], 6))
		}
	}
	return nil
}

func (s *splitter) warn() {
	for _, p := range s.Placements {
		if p.Fate == Moved && p.Regions[0] == s.rest {
			s.Warn(fmt.Sprintf("what belongs to no country is in a region of its own, %q, "+
				"which takes part in dividends; a pattern file can place it", s.rest), p.Name)
		}
	}
	if len(s.Scenario.Trades) == 0 {
		s.Warn("no technology joins two countries, so there are no trades")
	}
}

// Table lists every old and new name.
func (r *Result) Table() write.File {
	records := [][]string{{"set", "name", "fate", "regions", "new_name"}}
	for _, p := range r.Placements {
		records = append(records, []string{p.Set, tabular.Defuse(p.Name), string(p.Fate), tabular.Defuse(strings.Join(p.Regions, " ")), tabular.Defuse(p.NewName)})
	}
	return write.File{Name: "names.csv", Content: write.CSV(records)}
}
