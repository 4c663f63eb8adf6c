package importer

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"intertie/model"
)

// The sets of a table of labels. Storages count as technologies.
const (
	technologies = "TECHNOLOGY"
	fuels        = "FUEL"
)

// Labels returns the patterns of a table with the columns pattern, and label, group or colour,
// or the error from reading it.
func Labels(g *Grid, err error) ([]Pattern, error) {
	if err != nil {
		return nil, err
	}
	return patternsOf(g, []string{"label", "group", "colour", "color"}, []string{technologies, fuels})
}

// Label gives the scenario a rule for each name that the user's patterns match, or those of a
// naming convention that fits most of its technologies.
func (l *Log) Label(s *model.Scenario, own []Pattern, conventions ...[]Pattern) {
	items := map[string]bool{}
	for _, r := range s.Regions {
		for _, t := range r.Technologies {
			items[t.Name] = true
		}
		for _, storage := range r.Storages {
			items[storage.Name] = true
		}
	}
	names := map[string][]string{technologies: slices.Sorted(maps.Keys(items))}
	for _, c := range s.Commodities {
		names[fuels] = append(names[fuels], c.Name)
	}
	l.WarnOfIdle(own, names)
	var usual []Pattern
	if i := slices.IndexFunc(conventions, func(c []Pattern) bool { return 2*len(rules(technologies, names, c, nil)) > len(items) }); i >= 0 {
		usual = conventions[i]
		l.Note("the names follow a known convention, so reports use the words and groups under labels:, which you can edit")
	}
	s.Labels = model.Labels{Technologies: rules(technologies, names, own, usual), Commodities: rules(fuels, names, own, usual)}
}

// rules takes what the first patterns leave open from the second. Names that would share a label keep it apart.
func rules(set string, names map[string][]string, first, second []Pattern) []model.LabelRule {
	var found []model.LabelRule
	uses := map[string]int{}
	for _, name := range names[set] {
		a, b := appearance(set, name, first), appearance(set, name, second)
		a = model.Appearance{Label: cmp.Or(a.Label, b.Label), Group: cmp.Or(a.Group, b.Group), Colour: cmp.Or(a.Colour, b.Colour)}
		if a != (model.Appearance{}) {
			found = append(found, model.LabelRule{Pattern: name, Appearance: a})
			uses[a.Label]++
		}
	}
	for i, rule := range found {
		if label := rule.Appearance.Label; label != "" && uses[label] > 1 {
			found[i].Appearance.Label += " (" + rule.Pattern + ")"
		}
	}
	return found
}

// appearance takes each part from the first pattern that gives it. A label that starts with a
// comma is added to the one found so far.
func appearance(set, name string, patterns []Pattern) model.Appearance {
	var a model.Appearance
	for _, p := range patterns {
		if !p.Matches(set, name) {
			continue
		}
		if isSuffix := strings.HasPrefix(p.Label, ","); isSuffix == (a.Label != "") {
			a.Label += p.Label
		}
		a.Group, a.Colour = cmp.Or(a.Group, p.Group), cmp.Or(a.Colour, p.Colour)
	}
	return a
}
