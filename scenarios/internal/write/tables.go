package write

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"intertie/internal/lists"
	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// manySlices is the number from which slices run down a table that has a column for each item.
const manySlices = 100

// tables gathers long values into a CSV file for each key.
type tables struct {
	*model.Scenario
	folder string
	sheets map[string]*sheet
	// stamped says that the slices are the steps of a time-stamped table.
	stamped bool
}

// sheet has a row for each item and slice and a column for each year, or with many slices a
// column for each item and a row for each slice and year.
type sheet struct {
	// nouns head the columns of names. The headings, if any, are those of the items.
	nouns, headings []string
	folded          map[string]bool
	items           []item
}

type item struct {
	names  map[string]string
	values model.Sliced
}

// take moves the value at the end of a path to a table and returns the reference to it,
// or returns nil if the value is to stay where it is.
func (t *tables) take(path []*node) *yaml.Node {
	n := path[len(path)-1]
	if t == nil || path[0].key == "cases" || len(n.values) != 1 && slices.ContainsFunc(t.Slices, func(s model.Slice) bool { return !fitsCell(s.Name) }) {
		return nil
	}
	if n.values == nil {
		return t.takeSlices(n)
	}
	var keys, nouns, names []string
	for _, step := range path {
		switch {
		case step.noun != "":
			nouns, names = append(nouns, step.noun), append(names, step.key)
		case !slices.Contains([]string{"weather_years", "regions", "technologies", "modes"}, step.key):
			keys = append(keys, step.key)
		}
	}
	file := strings.Join(keys, "_")
	if path[0].key == "weather_years" {
		file += "_by_weather"
	}
	if len(n.values) >= manySlices {
		if varies(n.values) {
			file += "_by_year"
		}
		return t.reference(file, bare("column"), bare(t.sheet(file).addColumn(strings.Join(names, "_"), n.values)))
	}
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return !fitsCell(name) }) {
		return nil
	}
	s, row, where := t.sheet(file), item{map[string]string{}, n.values}, mapping(yaml.FlowStyle)
	for i, noun := range nouns {
		if !slices.Contains(s.nouns, noun) {
			s.nouns = slices.Insert(s.nouns, min(i, len(s.nouns)), noun)
		}
		row.names[noun], where.Content = names[i], append(where.Content, bare(noun), scalar(names[i]))
	}
	s.items = append(s.items, row)
	return t.reference(file, bare("where"), where)
}

func (t *tables) reference(file string, more ...*yaml.Node) *yaml.Node {
	return mapping(yaml.FlowStyle, append([]*yaml.Node{bare("table"), bare(t.folder + "/" + file + ".csv")}, more...)...)
}

func (t *tables) sheet(file string) *sheet {
	if t.sheets[file] == nil {
		t.sheets[file] = &sheet{folded: map[string]bool{}}
	}
	return t.sheets[file]
}

// addColumn returns a heading that no reader takes for a unit, a year, a formula or another heading.
func (s *sheet) addColumn(name string, values model.Sliced) string {
	name = notInHeading.ReplaceAllString(name, "_")
	if !startsWithLetter.MatchString(name) || !strings.Contains(name, "_") {
		name = "of_" + name
	}
	heading := name
	for i := 2; s.folded[suggest.Fold(heading)]; i++ {
		heading = name + "_" + strconv.Itoa(i)
	}
	s.headings, s.items, s.folded[suggest.Fold(heading)] = append(s.headings, heading), append(s.items, item{values: values}), true
	return heading
}

func varies(values model.Sliced) bool {
	return slices.ContainsFunc(values, func(s model.Series) bool { return !series.Is(s, s[0]) })
}

func (t *tables) files() []File {
	if t == nil {
		return nil
	}
	var files []File
	for _, name := range slices.Sorted(maps.Keys(t.sheets)) {
		s, years := t.sheets[name], []string{""}
		if slices.ContainsFunc(s.items, func(it item) bool { return varies(it.values) }) {
			years = lists.Map(t.Periods, func(period model.Period) string { return strconv.Itoa(period.Start) })
		}
		records := t.yearsAcross
		if s.headings != nil {
			records = t.itemsAcross
		}
		files = append(files, File{t.folder + "/" + name + ".csv", CSV(records(s, years))})
	}
	return files
}

// yearsAcross and itemsAcross take one empty year if no value changes over the years.
func (t *tables) yearsAcross(s *sheet, years []string) [][]string {
	bySlice := slices.ContainsFunc(s.items, func(it item) bool { return len(it.values) > 1 })
	header := slices.Clone(s.nouns)
	if bySlice {
		header = append(header, "slice")
	}
	records := [][]string{append(append(header, cmp.Or(years[0], "value")), years[1:]...)}
	for _, it := range s.items {
		for i, values := range it.values {
			record := make([]string, len(header), len(records[0]))
			for j, noun := range s.nouns {
				record[j] = it.names[noun]
			}
			if len(it.values) > 1 {
				record[len(s.nouns)] = t.Slices[i].Name
			}
			for period := range years {
				record = append(record, number(values.At(period)))
			}
			records = append(records, record)
		}
	}
	return records
}

func (t *tables) itemsAcross(s *sheet, years []string) [][]string {
	header := []string{"year", "slice"}
	if years[0] == "" {
		if header = header[1:]; t.stamped {
			header[0] = "time"
		}
	}
	records := [][]string{slices.Concat(header, s.headings)}
	for period, year := range years {
		for i, slice := range t.Slices {
			record := []string{year, slice.Name}[2-len(header):]
			for _, it := range s.items {
				record = append(record, number(it.values[i].At(period)))
			}
			records = append(records, record)
		}
	}
	return records
}

// CSV returns records as a file that Excel opens in the right encoding.
func CSV(records [][]string) []byte {
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(records) // a buffer cannot fail
	if bytes.ContainsFunc(text.Bytes(), func(r rune) bool { return r > 127 }) {
		return append([]byte("\ufeff"), text.Bytes()...)
	}
	return text.Bytes()
}
