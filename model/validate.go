package model

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/suggest"
)

// The limits on a scenario's size, far above any real model.
const (
	maxPeriods = 1000
	maxYears   = 10_000
	// maxActivities limits periods × slices × the number of modes, storages, demands and links.
	maxActivities = 50_000_000
	// maxIssues ends the list of mistakes, and that of warnings, where nobody would read on.
	maxIssues = 1000
)

// Validate returns the mistakes that Check finds, as Issues, or nil if there are none.
// A scenario that passes can be built into an LP.
func (s *Scenario) Validate() error {
	if mistakes := slices.DeleteFunc(s.Check(), func(i Issue) bool { return i.Warning }); len(mistakes) > 0 {
		return mistakes
	}
	return nil
}

// Check returns every mistake in the scenario and every warning, placed by Locate if it is set.
// Whatever would have no effect is a mistake or a warning too.
func (s *Scenario) Check() Issues {
	if s == nil {
		return Issues{{Message: "there is no scenario"}}
	}
	if s.Weather != nil {
		return s.checkWeather()
	}
	c := &checker{Scenario: s, settled: map[string]bool{}}
	var top *key
	if !c.keys(top) {
		return c.issues
	}
	c.declare(top)
	c.calendar(top)
	if !c.size(top) {
		return c.issues
	}
	c.traceSupply()
	c.rate(top.at("discount_rate"), &s.DiscountRate)
	c.units(top)
	for i := range s.Regions {
		c.region(top.at("regions", s.Regions[i].Name), &s.Regions[i])
	}
	for i := range s.Trades {
		c.trade(top.at("trades", s.Trades[i].Name), &s.Trades[i])
	}
	for i := range s.Pools {
		c.pool(top.at("pools", s.Pools[i].Name), &s.Pools[i])
	}
	c.rules(top)
	c.disposal(top.at("commodities"))
	c.players(top.at("players"))
	c.projects(top.at("projects"))
	for _, caution := range s.Cautions() {
		c.warn(top.at(caution.Path...), "%s", caution.Message).suggest("%s", caution.Suggestion)
	}
	return c.issues
}

type checker struct {
	*Scenario
	issues             Issues
	mistakes, warnings int
	sawStorage         bool
	// settled holds the keys whose value has been refused, of which no more is said.
	settled map[string]bool

	regions, commodities, slices, seasons, links *names
	network
}

// key is a path in the file. The nil key is the top level.
type key struct {
	parent *key
	name   string
}

func (k *key) at(path ...string) *key {
	for _, name := range path {
		k = &key{k, name}
	}
	return k
}

func (k *key) path() []string {
	if k == nil {
		return nil
	}
	return append(k.parent.path(), k.name)
}

// finding lets a suggestion be added to the issue just reported. It is nil once the list is full.
type finding struct{ issue *Issue }

func (f finding) suggest(format string, args ...any) {
	if f.issue != nil {
		f.issue.Suggestion = fmt.Sprintf(format, args...)
	}
}

// among suggests the known name that is nearest to a wrong one.
func (f finding) among(name string, known []string) {
	if f.issue != nil {
		f.issue.Text, f.issue.Suggestion = name, suggest.Hint(name, known)
	}
}

func (k *key) id() string { return strings.Join(k.path(), "\x00") }

func (c *checker) settle(k *key) {
	if c.mistakes <= maxIssues {
		c.settled[k.id()] = true
	}
}

func (c *checker) fail(k *key, format string, args ...any) finding {
	if c.mistakes++; c.mistakes > maxIssues || c.settled[k.id()] {
		return finding{}
	}
	return c.add(k, fmt.Sprintf(format, args...), false)
}

func (c *checker) warn(k *key, format string, args ...any) finding {
	if c.warnings++; c.warnings > maxIssues || c.settled[k.id()] {
		return finding{}
	}
	return c.add(k, fmt.Sprintf(format, args...), true)
}

func (c *checker) add(k *key, message string, warning bool) finding {
	issue := Issue{Path: k.path(), Message: message, Warning: warning}
	if c.Locate != nil {
		issue.Place = c.Locate(issue.Path...)
	}
	c.issues = append(c.issues, issue)
	return finding{&c.issues[len(c.issues)-1]}
}

// names are those of one kind of thing.
type names struct {
	noun  string
	list  []string
	index map[string]int
}

func (n *names) has(name string) bool {
	_, ok := n.index[name]
	return ok
}

func (n *names) add(name string, i int) {
	if !n.has(name) {
		n.list, n.index[name] = append(n.list, name), i
	}
}

// unique collects the names of a list, and reports those that are empty or repeated.
func unique[T any](c *checker, k *key, noun string, list []T, name func(*T) string) *names {
	n := &names{noun: noun, index: make(map[string]int, len(list))}
	for i := range list {
		switch name := name(&list[i]); {
		case name == "":
			c.fail(k, "%s number %d has no name", noun, i+1)
		case n.has(name):
			c.fail(k.at(name), "%s %q is given twice", noun, name)
		default:
			n.add(name, i)
		}
	}
	return n
}

// each is unique, and then checks each item under its own key.
func each[T any](c *checker, k *key, noun string, list []T, name func(*T) string, check func(*key, *T)) {
	unique(c, k, noun, list, name)
	for i := range list {
		check(k.at(name(&list[i])), &list[i])
	}
}

// distinct reports a name that results could not tell from that of another kind of thing.
func (c *checker) distinct(k *key, what, name string, others ...*names) {
	for _, other := range others {
		if other.has(name) {
			c.fail(k, "%s and a %s are both named %q", what, other.noun, name).suggest("rename one")
		}
	}
}

// refer reports a name that is missing or unknown.
func (c *checker) refer(k *key, name string, known *names) bool {
	switch {
	case known.has(name):
		return true
	case name == "":
		c.fail(k, "the %s is missing", known.noun).among(name, known.list)
	case len(known.list) == 0:
		c.fail(k, "there is no %s %q", known.noun, name).suggest("no %s has been declared", known.noun)
	default:
		c.fail(k, "there is no %s %q", known.noun, name).among(name, known.list)
	}
	return false
}

// referAll checks a list of names, each of which may appear once.
func (c *checker) referAll(k *key, list []string, known *names) bool {
	ok := true
	for _, name := range unique(c, k, known.noun, list, func(name *string) string { return *name }).list {
		ok = c.refer(k.at(name), name, known) && ok
	}
	return ok
}

// declare collects the names that the rest of the scenario refers to.
func (c *checker) declare(top *key) {
	c.regions = unique(c, top.at("regions"), "region", c.Regions, func(r *Region) string { return r.Name })
	c.commodities = unique(c, top.at("commodities"), "commodity", c.Commodities, func(m *Commodity) string { return m.Name })
	c.slices = unique(c, top.at("slices"), "slice", c.Slices, func(s *Slice) string { return s.Name })
	c.seasons = unique(c, top.at("seasons"), "season", c.Seasons, func(s *Season) string { return s.Name })
	c.links = unique(c, top.at("trades"), "trade", c.Trades, func(t *Trade) string { return t.Name })
	for _, name := range unique(c, top.at("pools"), "pool", c.Pools, func(p *Pool) string { return p.Name }).list {
		c.distinct(top.at("pools", name), "a pool", name, c.links)
		c.links.add(name, -1)
	}
	if len(c.Regions) == 0 {
		c.fail(top.at("regions"), "a scenario needs at least one region").suggest("add regions: {NAME: {demand: ..., technologies: ...}}")
	}
}

// size reports whether the scenario is within the limits.
func (c *checker) size(top *key) bool {
	items := 2 * len(c.Trades)
	for _, r := range c.Regions {
		items += len(r.Storages) + len(r.Demands)
		for _, t := range r.Technologies {
			items += len(t.Modes)
		}
	}
	for _, p := range c.Pools {
		items += 2 * len(p.Members)
	}
	switch size := float64(items) * float64(len(c.Periods)) * float64(len(c.Slices)); {
	case len(c.Periods) > maxPeriods:
		c.fail(top.at("periods"), "there are %d periods, above the limit of %d", len(c.Periods), maxPeriods)
	case size > maxActivities:
		c.fail(top.at("regions"), "the model has %.0f activities over all periods and slices, above the limit of %d",
			math.Round(size), maxActivities).suggest("use fewer slices or periods")
	default:
		return true
	}
	return false
}

func (c *checker) balance(commodity string) Balance {
	if i, ok := c.commodities.index[commodity]; ok && c.Commodities[i].Balance != "" {
		return c.Commodities[i].Balance
	}
	return BySlice
}

// referSliced checks the commodity of something that works slice by slice.
func (c *checker) referSliced(k *key, commodity, what string) {
	if c.refer(k, commodity, c.commodities) && c.balance(commodity) == Annual {
		c.fail(k, "%s needs a commodity that is balanced by slice, and %q is annual", what, commodity).
			suggest("give it balance: slice")
	}
}
