package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/scenarios/internal/importer"
)

// readTable reads a CSV file or a sheet that holds the set or parameter of that name.
func (c *collector) readTable(name string, g *importer.Grid) error {
	if set, ok := SetNamed(name); ok {
		c.readSet(set, g)
		c.declared[set] = true
		return nil
	}
	if p := parameterNamed(name); p != nil {
		return c.readParameter(p, g)
	}
	if slices.Contains([]string{"PARAMETERS", "PARAMETERS_DEFAULT"}, name) && len(g.Rows) > 0 && importer.Column(g.Rows[0], "PARAM") >= 0 {
		return fmt.Errorf("%s: this is a workbook of OSeMOSYS PuLP, with all parameters on one sheet, which is not read; "+
			"give the model as a MathProg data file, or as otoole's tables, one for each parameter", g.Place(0, 0))
	}
	if name != aResult {
		c.readForeign(name, g)
	}
	return nil
}

func isValue(heading string) bool { return strings.EqualFold(heading, "VALUE") }

// headingSet returns the set that a heading names. TradeRoute's second REGION goes by
// _REGION, REGION2, REGION.1, REGIONR or LINKED_REGION.
func headingSet(heading string) (Set, bool) {
	if strings.EqualFold(heading, "REGIONR") || strings.EqualFold(heading, "LINKED_REGION") {
		return Region, true
	}
	return SetNamed(strings.Trim(heading, "_.12"))
}

// headerRow finds the header below any title: the first row with VALUE or a set's name in it.
func headerRow(g *importer.Grid) int {
	return g.RowWith(func(cell string) bool {
		_, isSet := headingSet(cell)
		return isSet || isValue(cell)
	})
}

func (c *collector) readSet(set Set, g *importer.Grid) {
	isHeading := func(cell string) bool { return isValue(cell) || strings.EqualFold(cell, set.String()) }
	header := g.RowWith(isValue)
	column := 0
	if header >= 0 {
		column = slices.IndexFunc(g.Rows[header], isValue)
	} else if len(g.Rows) > 0 && slices.ContainsFunc(g.Rows[0], isHeading) {
		header, column = 0, slices.IndexFunc(g.Rows[0], isHeading)
	}
	for row := header + 1; row < len(g.Rows); row++ {
		if label := g.Cell(row, column); label != "" {
			c.addMember(set, labelAt(g, set, row, column))
		}
	}
}

// layout says which column of a table holds what. Either one column holds the values, or each
// of several holds them for one member of the index that is spread across, usually YEAR.
type layout struct {
	indices []int
	values  []int
	// across is the position of the index that is spread, or -1.
	across int
}

func (c *collector) readParameter(p *Parameter, g *importer.Grid) error {
	header := headerRow(g)
	if len(g.Rows) == 0 {
		c.warn("%s: there is not even a header, so %s has only its default", g.Place(0, 0), p.Name)
	}
	if header == len(g.Rows)-1 {
		return nil
	}
	if header < 0 {
		return fmt.Errorf("%s: there is no header; %s needs a column for each index, and VALUE", g.Place(0, 0), p.signature())
	}
	if isYear := func(h string) bool { return strings.EqualFold(h, "YEAR") || looksLikeYear(h) }; p == TechnologyRate && slices.ContainsFunc(g.Rows[header], isYear) {
		p = TechnologyRateByYear
		if fallback, stated := c.defaults[TechnologyRate]; stated {
			c.defaults[p] = fallback
		}
	}
	c.named[p] = true
	isRegion := func(heading string) bool { set, ok := headingSet(heading); return ok && set == Region }
	if first := slices.IndexFunc(g.Rows[header], isRegion); p == TradeRoute && !slices.ContainsFunc(g.Rows[header][first+1:], isRegion) {
		c.readForeign(fmt.Sprintf("TradeRoute with one REGION, as otoole once wrote it (at %s, add a column _REGION for the other end)", g.Place(header, 0)), g)
		return nil
	}
	l, err := c.layOut(p, g, header)
	if err != nil {
		return err
	}
	return c.readRows(p, g, header, l)
}

func (c *collector) readRows(p *Parameter, g *importer.Grid, header int, l layout) error {
	indices, from := make([]string, len(p.Indices)), placer(g.Place)
	for row := header + 1; row < len(g.Rows); row++ {
		for i, column := range l.indices {
			indices[i] = labelAt(g, p.Indices[i], row, column)
		}
		if row == header+1 && isUnitsRow(g, row, l) {
			continue
		}
		if extra := len(g.Rows[header]); len(g.Rows[row]) > extra {
			return fmt.Errorf("%s: this row has more cells than the header", g.Place(row, extra))
		}
		for _, column := range l.values {
			if l.across >= 0 {
				indices[l.across] = labelAt(g, p.Indices[l.across], header, column)
			}
			text := g.Cell(row, column)
			if text == "" || strings.EqualFold(text, "nan") {
				c.addBlank(g.Place(row, column))
				continue
			}
			value, err := g.Number(row, column)
			if truth := slices.Index([]string{"false", "true"}, strings.ToLower(text)); err != nil && truth >= 0 { // tz-osemosys's tags
				value, err = float64(truth), nil
			}
			if err != nil {
				return fmt.Errorf("%s: the value of %s, %.40q, is %w", g.Place(row, column), p.Name, text, err)
			}
			c.addRow(p, indices, value, from, row, column)
		}
	}
	return nil
}

// isUnitsRow reports whether a row has no number, and for each index a blank, a dash or words in brackets.
func isUnitsRow(g *importer.Grid, row int, l layout) bool {
	isLabel := func(column int) bool {
		text := g.Cell(row, column)
		return text != "" && !strings.ContainsAny(text[:1], "-[(")
	}
	isNumber := func(column int) bool { _, err := g.Number(row, column); return err == nil }
	return !slices.ContainsFunc(l.indices, isLabel) && !slices.ContainsFunc(l.values, isNumber)
}

func (c *collector) layOut(p *Parameter, g *importer.Grid, header int) (layout, error) {
	l := layout{indices: slices.Repeat([]int{-1}, len(p.Indices)), across: -1}
	var others []int
	for column, heading := range g.Rows[header] {
		set, isSet := headingSet(heading)
		switch {
		case isValue(heading):
			l.values = append(l.values, column)
		case isSet && set == Technology && p == DiscountRate:
			return l, fmt.Errorf("%s: %s has no TECHNOLOGY%s", g.Place(header, column), p.signature(), rateByTechnology)
		case isSet && !l.assign(p, set, column):
			return l, fmt.Errorf("%s: %s has no such index as this %s", g.Place(header, column), p.signature(), heading)
		case !isSet && (heading != "" || column > 0): // pandas numbers its rows in a first column without a heading
			others = append(others, column)
		}
	}
	missing := slices.Index(l.indices, -1)
	if len(l.values) == 0 && missing >= 0 && !slices.Contains(l.indices[missing+1:], -1) {
		others = slices.DeleteFunc(others, func(column int) bool {
			_, isNumber := parseNumber(labelAt(g, p.Indices[missing], header, column))
			if isNumber || p.Indices[missing] < Mode {
				l.values, l.across = append(l.values, column), missing
			}
			return slices.Contains(l.values, column)
		})
	}
	switch {
	case l.across >= 0:
	case missing >= 0:
		return l, fmt.Errorf("%s: a column %s is missing for %s", g.Place(header, 0), p.Indices[missing], p.signature())
	case len(l.values) != 1:
		return l, fmt.Errorf("%s: %s needs one column VALUE, and has %d", g.Place(header, 0), p.Name, len(l.values))
	}
	for _, column := range others {
		c.warn("%s: the column %q is not an index of %s, and is left out", g.Place(header, column), g.Cell(header, column), p.Name)
	}
	return l, nil
}

// assign gives a column to the first index of that set that has none.
func (l *layout) assign(p *Parameter, set Set, column int) bool {
	for i, index := range p.Indices {
		if index == set && l.indices[i] < 0 {
			l.indices[i] = column
			return true
		}
	}
	return false
}

// labelAt returns the member of a set that a cell names. One of a numeric set may be written as
// the table writes numbers, such as 2015,0.
func labelAt(g *importer.Grid, set Set, row, column int) string {
	text := g.Cell(row, column)
	if _, isPlain := parseNumber(text); set >= Mode && !isPlain {
		if value, err := g.Number(row, column); err == nil {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	return text
}
