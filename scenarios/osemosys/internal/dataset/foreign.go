package dataset

import (
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/series"
)

// foreign is a set or a parameter of no known formulation. Its indices are unknown too,
// so all that can be told is whether it says more than its default.
type foreign struct {
	name     string
	fallback float64
	// values holds at most two that differ, which is enough to tell.
	values     []float64
	hasMembers bool
}

func (c *collector) foreignNamed(name string) *foreign {
	if c.foreignByName[name] == nil {
		c.foreignByName[name] = &foreign{name: name}
		c.foreign = append(c.foreign, c.foreignByName[name])
	}
	return c.foreignByName[name]
}

func (f *foreign) add(value float64) {
	if len(f.values) < 2 {
		f.values = lists.Include(f.values, value)
	}
}

// meansNone reports whether a value is one of the ways to write that there is no limit.
func meansNone(v float64) bool { return v == 0 || v == NoLimit || v >= series.LooksUnlimited }

// isIndexSet reports whether a set only lists what the ratios and conversions already say,
// which preprocessing scripts add to speed up glpsol.
func isIndexSet(name string) bool {
	return slices.ContainsFunc([]string{"MODEx", "MODEper", "INPUTx", "TIMESLICEof"}, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// reportForeign names what holds data. With a model file at hand, only what its equations mention counts.
func (c *collector) reportForeign() {
	for _, f := range c.foreign {
		holds := f.hasMembers || slices.ContainsFunc(f.values, func(v float64) bool { return v != f.fallback })
		switch {
		case isIndexSet(f.name):
			c.indexSets = true
		case f.name == "FLEXIBLEDEMANDTYPE" || f.name == "ResultsPath": // declared by the official files, and in no equation
		case holds && c.modelFile != nil && !c.modelFile.mentions(f.name):
			c.Note("no equation of the model file uses these", f.name)
		case holds:
			c.Lose("sets and parameters of no formulation that is known", f.name)
		case !meansNone(f.fallback):
			c.Note("parameters of no known formulation that hold only a default are left out", f.name)
		}
	}
}

// looksLikeYear reports whether a label is a whole number that could be a year.
func looksLikeYear(text string) bool {
	value, ok := parseNumber(text)
	return ok && value >= 1800 && value < 2400 && value == float64(int(value))
}

// skipForeignSet passes over a set, and notes whether it has members.
func (p *parser) skipForeignSet(name token) {
	f, inSubscript := p.into.foreignNamed(name.text), false
	for p.more(name) {
		t := p.next()
		inSubscript = t.is("[") || (inSubscript && !t.is("]"))
		f.hasMembers = f.hasMembers || (t.isLabel() && !inSubscript)
	}
}

// skipForeign passes over parameters, and notes their values. Any number is taken for one, unless
// it stands in a slice or among a table's columns, or is a year with more after it on its line.
func (p *parser) skipForeign(names ...token) {
	list := lists.Map(names, func(name token) *foreign { return p.into.foreignNamed(name.text) })
	if p.accept("default") {
		list[0].fallback, _ = parseNumber(p.next().text)
	}
	inLabels := false
	for p.more(names[0]) {
		t := p.next()
		inLabels = t.is("[") || t.is(":") || (inLabels && !t.is("]") && !t.is(":="))
		value, isNumber := parseNumber(t.text)
		if isLabel := looksLikeYear(t.text) && p.token.line == t.line && p.token.isLabel(); isNumber && !inLabels && !isLabel {
			for _, f := range list {
				f.add(value)
			}
		}
	}
}

// readForeign notes the values of a CSV file or a sheet that is no known set or parameter.
func (c *collector) readForeign(name string, g *importer.Grid) {
	header := headerRow(g)
	if header < 0 {
		if len(g.Rows) > 0 {
			c.Note("tables that have no column VALUE and none for a set are left out", name)
		}
		return
	}
	f, headings := c.foreignNamed(name), g.Rows[header]
	if len(headings) == 1 {
		f.hasMembers = header+1 < len(g.Rows)
		return
	}
	values := slices.IndexFunc(headings, isValue)
	for column, heading := range headings {
		if _, isSet := headingSet(heading); isSet || heading == "" || (values >= 0 && column != values) {
			continue
		}
		for row := header + 1; row < len(g.Rows); row++ {
			if value, err := g.Number(row, column); err == nil {
				f.add(value)
			} else if strings.EqualFold(g.Cell(row, column), "true") {
				f.add(1)
			}
		}
	}
}
