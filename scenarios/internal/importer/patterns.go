package importer

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"intertie/internal/words"
	"intertie/model"
)

// Pattern puts the names that it matches in a region, or says how reports show them.
type Pattern struct {
	// Glob is matched against whole names: * stands for any text and ? for one character.
	Glob string
	// Region is empty for what belongs to no country.
	Region string
	model.Appearance
	// Sets are the kinds of name to which the pattern applies; all by default.
	Sets  []string
	Place model.Place
}

// Matches reports whether the pattern applies to a name of that set.
func (p Pattern) Matches(set, name string) bool {
	// A slash is nothing special in a name.
	matched, _ := path.Match(strings.ReplaceAll(p.Glob, "/", "\x00"), strings.ReplaceAll(name, "/", "\x00"))
	return matched && (len(p.Sets) == 0 || slices.Contains(p.Sets, set))
}

// ReadPatterns reads a table with the columns pattern, region and, if wanted, set, which holds
// some of the given sets. An empty file name gives no patterns.
func ReadPatterns(file string, sets ...string) ([]Pattern, error) {
	if file == "" {
		return nil, nil
	}
	g, err := ReadGrid(file)
	if err != nil {
		return nil, err
	}
	return patternsOf(g, []string{"region"}, sets)
}

// patternsOf needs the column pattern, and one of the wanted.
func patternsOf(g *Grid, wanted, sets []string) ([]Pattern, error) {
	header := slices.IndexFunc(g.Rows, func(cells []string) bool {
		return Column(cells, "pattern") >= 0 && slices.ContainsFunc(wanted, func(name string) bool { return Column(cells, name) >= 0 })
	})
	if header < 0 || header == len(g.Rows)-1 {
		return nil, fmt.Errorf("%s: a pattern file needs the header pattern,%s and then a row for each pattern", g.file, wanted[0])
	}
	var patterns []Pattern
	for row := header + 1; row < len(g.Rows); row++ {
		cell := func(heading string) string { return g.Cell(row, Column(g.Rows[header], heading)) }
		p := Pattern{Glob: cell("pattern"), Region: cell("region"), Place: g.Place(row, Column(g.Rows[header], "pattern"))}
		p.Appearance = model.Appearance{Label: cell("label"), Group: cell("group"), Colour: cell("colour") + cell("color")}
		if _, err := path.Match(p.Glob, ""); err != nil || p.Glob == "" {
			return nil, fmt.Errorf("%s: %q is not a pattern; write * for any text and ? for one character", p.Place, p.Glob)
		}
		for name := range strings.FieldsSeq(cell("set")) {
			// Sources differ in which of the two words they use.
			set := max(Column(sets, name), Column(sets, strings.Replace(strings.ToUpper(name), "COMMODITY", "FUEL", 1)))
			if set < 0 {
				return nil, fmt.Errorf("%s: the set %q is not %s", p.Place, name, words.Either(sets))
			}
			p.Sets = append(p.Sets, sets[set])
		}
		patterns = append(patterns, p)
	}
	return patterns, nil
}

// WarnOfIdle lists the patterns that match none of the names, which are given by set.
func (l *Log) WarnOfIdle(patterns []Pattern, names map[string][]string) {
	for _, p := range patterns {
		idle := true
		for set, members := range names {
			idle = idle && !slices.ContainsFunc(members, func(name string) bool { return p.Matches(set, name) })
		}
		if idle {
			l.Warn(fmt.Sprintf("%s: the pattern %q matches nothing", p.Place, p.Glob))
		}
	}
}
