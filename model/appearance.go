package model

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"
)

// Appearance is how reports show a technology, a storage or a commodity. Each part is optional.
type Appearance struct {
	// Label stands for the name. Plots stack the members of a Group as one.
	Label string `json:"label,omitempty"`
	Group string `json:"group,omitempty"`
	// Colour is #RRGGBB, #RGB or a name from CSS. In an Outline it is always #RRGGBB.
	Colour string `json:"colour,omitempty"`
}

// Labels give appearances by name or pattern. Technologies covers storages too.
type Labels struct {
	Technologies, Commodities []LabelRule
}

// LabelRule gives an Appearance to the names that match Pattern, in which * stands for any
// text and ? for any one character.
type LabelRule struct {
	Pattern    string
	Appearance Appearance
}

// Appearances returns how reports show the technologies and storages, and the commodities, by name.
// Names of which nothing is said are left out.
func (s *Scenario) Appearances() (technologies, commodities map[string]Appearance) {
	own := s.ownAppearances()
	return resolve(own[0], s.Labels.Technologies), resolve(own[1], s.Labels.Commodities)
}

// ownAppearances holds every technology and storage, and every commodity, with what its own keys
// say. Where regions differ, the first decides.
func (s *Scenario) ownAppearances() [2]map[string]Appearance {
	items, commodities := map[string]Appearance{}, map[string]Appearance{}
	for _, r := range s.Regions {
		for i := range r.Technologies {
			t := &r.Technologies[i]
			items[t.Name] = items[t.Name].or(t.Appearance)
		}
		for i := range r.Storages {
			storage := &r.Storages[i]
			items[storage.Name] = items[storage.Name].or(storage.Appearance)
		}
	}
	for _, c := range s.Commodities {
		commodities[c.Name] = c.Appearance
	}
	return [2]map[string]Appearance{items, commodities}
}

// resolve fills in what the names' own keys leave open: from the rule with that very name,
// and then from each pattern that matches, in order.
func resolve(own map[string]Appearance, rules []LabelRule) map[string]Appearance {
	for _, rule := range rules {
		if a, exact := own[rule.Pattern]; exact {
			own[rule.Pattern] = a.or(rule.Appearance)
		}
	}
	for name, a := range own {
		for _, rule := range rules {
			if matchesPattern(rule.Pattern, name) {
				a = a.or(rule.Appearance)
			}
		}
		a.Colour = hexColour(a.Colour)
		if own[name] = a; a == (Appearance{}) {
			delete(own, name)
		}
	}
	if len(own) == 0 {
		return nil
	}
	return own
}

func (a Appearance) or(b Appearance) Appearance {
	return Appearance{cmp.Or(a.Label, b.Label), cmp.Or(a.Group, b.Group), cmp.Or(a.Colour, b.Colour)}
}

// plain hides from path.Match the characters that mean something to it, other than * and ?.
var plain = strings.NewReplacer("/", "\x00", "[", "\x01", `\`, "\x02")

func matchesPattern(pattern, name string) bool {
	matched, _ := path.Match(plain.Replace(pattern), plain.Replace(name))
	return matched
}

var hexDigits = regexp.MustCompile(`^#([0-9A-F]{3}){1,2}$`)

// hexColour returns a colour as #RRGGBB, or "" if it is none.
func hexColour(colour string) string {
	if c, named := colornames.Map[strings.ToLower(colour)]; named {
		return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B)
	}
	switch hex := strings.ToUpper(colour); {
	case !hexDigits.MatchString(hex):
		return ""
	case len(hex) == len("#RGB"):
		return string([]byte{'#', hex[1], hex[1], hex[2], hex[2], hex[3], hex[3]})
	default:
		return hex
	}
}

// labels checks the colours, and warns of the rules that match no name.
func (c *checker) labels(top *key) {
	own := c.ownAppearances()
	for i, rules := range [][]LabelRule{c.Labels.Technologies, c.Labels.Commodities} {
		k, known := top.at("labels", [...]string{"technologies", "commodities"}[i]), slices.Sorted(maps.Keys(own[i]))
		for _, rule := range rules {
			if !slices.ContainsFunc(known, func(name string) bool { return matchesPattern(rule.Pattern, name) }) {
				c.warn(k.at(rule.Pattern), "no name matches %q, so this has no effect", rule.Pattern).among(rule.Pattern, known)
			}
		}
	}
}

// colour checks the colour of a technology, a storage, a commodity or a rule.
func (c *checker) colour(k *key, colour string) {
	if hexColour(colour) == "" {
		c.fail(k, "%q is not a colour", colour).suggest(`write "#0072B2", in quotes, or a name from CSS such as teal`)
	}
}
