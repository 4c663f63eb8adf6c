package split

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"intertie/scenarios/osemosys/internal/dataset"
)

// ReadPatterns reads a table with the columns pattern, region and, if wanted, set.
// An empty file name gives no patterns.
func ReadPatterns(file string) ([]Pattern, error) {
	if file == "" {
		return nil, nil
	}
	g, err := dataset.ReadGrid(file)
	if err != nil {
		return nil, err
	}
	header := slices.IndexFunc(g.Rows, func(cells []string) bool { return column(cells, "pattern") >= 0 && column(cells, "region") >= 0 })
	if header < 0 || header == len(g.Rows)-1 {
		return nil, fmt.Errorf("%s: a pattern file needs the header pattern,region and then a row for each pattern", file)
	}
	var patterns []Pattern
	for row := header + 1; row < len(g.Rows); row++ {
		cell := func(heading string) string { return g.Cell(row, column(g.Rows[header], heading)) }
		p := Pattern{Glob: cell("pattern"), Region: cell("region"), Place: g.Place(row, column(g.Rows[header], "pattern"))}
		if _, err := path.Match(p.Glob, ""); err != nil || p.Glob == "" {
			return nil, fmt.Errorf("%s: %q is not a pattern; write * for any text and ? for one character", p.Place, p.Glob)
		}
		for name := range strings.FieldsSeq(cell("set")) {
			set, ok := dataset.SetNamed(name)
			if !ok || !slices.Contains(sets, set) {
				return nil, fmt.Errorf("%s: the set %q is not TECHNOLOGY, FUEL, STORAGE or EMISSION", p.Place, name)
			}
			p.Sets = append(p.Sets, set)
		}
		patterns = append(patterns, p)
	}
	return patterns, nil
}

func column(headings []string, name string) int {
	return slices.IndexFunc(headings, func(heading string) bool { return strings.EqualFold(heading, name) })
}

// warnOfIdlePatterns lists the patterns that match nothing.
func (s *splitter) warnOfIdlePatterns(patterns []Pattern) {
	for _, p := range patterns {
		matches := func(set dataset.Set) bool {
			return slices.ContainsFunc(s.names[set], func(name string) bool { return p.matches(set, name) })
		}
		if !slices.ContainsFunc(sets, matches) {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s: the pattern %q matches nothing", p.Place, p.Glob))
		}
	}
}
