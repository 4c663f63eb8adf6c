package write

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// mostCorners is how many years a year table can list and still be read at a glance.
const mostCorners = 4

func isLong(n *node) bool {
	return len(n.values) > 1 || (len(n.values) == 1 && len(corners(n.values[0], n.limit)) > mostCorners)
}

// tables gathers long values into a CSV file for each key.
type tables struct {
	folder   string
	scenario *model.Scenario
	sheets   []*sheet
}

type sheet struct {
	name string
	rows []tableRow
}

type tableRow struct {
	keys   map[string]string
	values model.Series
}

// keyColumns are in the order in which a table has them.
var keyColumns = []string{"region", "technology", "mode", "trade", "storage", "commodity", "emission", "slice"}

// take moves the value at the end of a path to a table and returns the reference to it,
// or returns "" if the value is to stay where it is.
func (t *tables) take(path []*node) string {
	n := path[len(path)-1]
	if t == nil || !isLong(n) {
		return ""
	}
	name, keys, where := describe(path)
	// A spreadsheet could take other names for dates or formulas.
	odd := func(s model.Slice) bool { return !plain.MatchString(s.Name) }
	if len(where) == 0 || (len(n.values) > 1 && slices.ContainsFunc(t.scenario.Slices, odd)) {
		return ""
	}
	s := t.sheet(name)
	for i, values := range n.values {
		row := tableRow{keys: map[string]string{}, values: values}
		for column, key := range keys {
			row.keys[column] = key
		}
		if len(n.values) > 1 {
			row.keys["slice"] = t.scenario.Slices[i].Name
		}
		s.rows = append(s.rows, row)
	}
	return "{table: " + quotePath(t.folder+"/"+s.name) + ", where: {" + strings.Join(where, ", ") + "}}"
}

// describe returns the table for the end of a path, such as demand_profile.csv, and the keys of
// its rows, also as YAML. There are none if a name on the path is not plain.
func describe(path []*node) (name string, keys map[string]string, where []string) {
	var words []string
	keys = map[string]string{}
	for _, n := range path {
		switch {
		case n.column != "" && !plain.MatchString(n.key), len(n.values) > 1 && n != path[len(path)-1]:
			return "", nil, nil
		case n.column != "":
			keys[n.column], where = n.key, append(where, n.column+": "+quote(n.key))
		case !slices.Contains([]string{"regions", "technologies", "modes"}, n.key):
			words = append(words, n.key)
		}
	}
	return strings.Join(words, "_") + ".csv", keys, where
}

func quotePath(path string) string {
	if plain.MatchString(strings.ReplaceAll(path, "/", "")) {
		return path
	}
	return strconv.Quote(path)
}

func (t *tables) sheet(name string) *sheet {
	i := slices.IndexFunc(t.sheets, func(s *sheet) bool { return s.name == name })
	if i < 0 {
		i, t.sheets = len(t.sheets), append(t.sheets, &sheet{name: name})
	}
	return t.sheets[i]
}

func (t *tables) files() []File {
	if t == nil {
		return nil
	}
	var files []File
	for _, s := range t.sheets {
		files = append(files, File{t.folder + "/" + s.name, CSV(s.records(t.scenario.Periods))})
	}
	return files
}

// records gives a column to each year, or a single one if no value changes over the years.
func (s *sheet) records(periods []model.Period) [][]string {
	columns := slices.DeleteFunc(slices.Clone(keyColumns), func(column string) bool {
		return !slices.ContainsFunc(s.rows, func(r tableRow) bool { return r.keys[column] != "" })
	})
	header := append(slices.Clone(columns), "value")
	if slices.ContainsFunc(s.rows, func(r tableRow) bool { return !series.Is(r.values, r.values[0]) }) {
		header = header[:len(columns)]
		for _, period := range periods {
			header = append(header, strconv.Itoa(period.Start))
		}
	}
	records := [][]string{header}
	for _, row := range s.rows {
		var record []string
		for _, column := range columns {
			record = append(record, row.keys[column])
		}
		for year := range len(header) - len(columns) {
			record = append(record, number(row.values.At(year)))
		}
		records = append(records, record)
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
