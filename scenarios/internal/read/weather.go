package read

import (
	"slices"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/tree"
)

// weatherColumn is the column of a sheet that says which weather year each row is for.
type weatherColumn struct {
	header, column int
	// years lists, for the names of the where columns and then for their texts, the years that have such rows.
	years map[string]map[string][]string
}

var weatherWord = suggest.Fold(schema.WeatherNoun)

func findWeatherColumn(table *tabular.Table) *weatherColumn {
	for i, row := range table.Rows[:min(len(table.Rows), headerRows)] {
		column := slices.IndexFunc(row.Cells, func(cell string) bool { return len(cell) >= len(weatherWord) && word(cell) == weatherWord })
		if column >= 0 {
			return &weatherColumn{header: i, column: column, years: map[string]map[string][]string{}}
		}
	}
	return nil
}

// byWeather reads a reference once for each weather year that its table has rows for. Rows without one serve every year.
// It returns nil if the table has no such column, or if the reference or the shape has a use for it.
func (r *reader) byWeather(shape *schema.Shape, reference *tree.Node) *tree.Node {
	if !isTable(reference) || shape.Key("weather_years") != nil || shape.Noun == schema.WeatherNoun || shape.Element == schema.Case {
		return nil
	}
	s := r.sheet(reference)
	if s == nil || s.weather == nil || namesWeather(reference) {
		return nil
	}
	if r.pivots[s.id] {
		r.layout(s, shape, s.inYear(reference, tree.AnyWeather)) // fills in the labels by which the rows are grouped
	}
	var values []tree.Entry
	var common *tree.Node
	for _, year := range s.weatherYears(reference.Get("where")) {
		r.unitUse = tree.NoUnit
		value := r.value(shape, s.inYear(reference, year))
		if r.unitUse != tree.NoUnit && !value.HasKeys() {
			value.Unit = r.unitUse
		}
		if year == tree.AnyWeather {
			common = value
		}
		values = append(values, tree.Entry{Name: year, Position: value.Position, Value: tree.Merge(common, value)})
	}
	if values == nil {
		return nil
	}
	return tree.Zip(values)
}

// inYear returns a reference that takes only the rows of one weather year.
func (s *sheet) inYear(reference *tree.Node, year string) *tree.Node {
	choice := &tree.Node{Kind: tree.Map, Position: reference.Position}
	choice.Add(tree.Entry{Name: s.Rows[s.weather.header].Cell(s.weather.column), Position: reference.Position,
		Value: &tree.Node{Position: reference.Position, Text: year}})
	where := &tree.Node{Kind: tree.Map, Position: reference.Position, Entries: []tree.Entry{{Name: "where", Position: reference.Position, Value: choice}}}
	return tree.Merge(reference, where)
}

// namesWeather reports whether a reference chooses by the column of weather years, reads it or leaves it out.
func namesWeather(reference *tree.Node) bool {
	names := append(reference.Get("where").Names(), reference.Get("column").String(), reference.Get("ignore").String())
	for _, item := range reference.Get("ignore").All {
		names = append(names, item.Text)
	}
	return reference.Get("where") != nil && !reference.Get("where").HasKeys() ||
		slices.ContainsFunc(names, func(name string) bool { return word(name) == weatherWord })
}

// weatherYears returns the years that have rows with a number among those that where chooses, the blank one first.
func (s *sheet) weatherYears(where *tree.Node) []string {
	w, names := s.weather, strings.Join(where.Names(), "\x00")
	if w.years[names] == nil {
		w.years[names] = s.groupWeatherYears(where.Names())
	}
	var wanted []string
	for _, value := range where.All {
		wanted = append(wanted, label(value.Text))
	}
	return w.years[names][strings.Join(wanted, "\x00")]
}

func (s *sheet) groupWeatherYears(where []string) map[string][]string {
	w, groups := s.weather, map[string][]string{}
	columns, texts := make([]int, len(where)), make([]string, len(where))
	for k, name := range where {
		columns[k] = slices.IndexFunc(s.Rows[w.header].Cells, func(cell string) bool { return word(cell) == word(name) })
	}
	isNumber := func(cell string) bool { _, err := s.Notation.Number(cell); return err == nil }
	for _, row := range s.Rows[w.header+1:] {
		for k, column := range columns {
			texts[k] = label(row.Cell(column))
		}
		switch id, year := strings.Join(texts, "\x00"), label(row.Cell(w.column)); {
		case slices.Contains(groups[id], year) || isComment(row.Cells):
		case year != tree.AnyWeather:
			groups[id] = append(groups[id], year)
		case slices.ContainsFunc(row.Cells, isNumber):
			groups[id] = slices.Insert(groups[id], 0, year)
		}
	}
	return groups
}
