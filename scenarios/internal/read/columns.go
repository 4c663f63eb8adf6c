package read

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
)

// keyColumns takes the columns that say where a value belongs, and returns the rest.
func (l *layout) keyColumns(open []int) []int {
	for _, i := range open {
		// Beside a chosen column of values, numbers under a header such as "share" are just further values.
		if bit := nounBit(l.words[i]); bit != 0 && (len(l.values) == 0 || bit == yearBit || l.route(l.prefix, bit).leaf != nil || !l.all(i, l.isNumber)) {
			l.keys[bit] = i
		} else if l.words[i] == parameterColumn {
			l.parameter = i
		}
	}
	if _, present := l.keys[yearBit]; !present && len(open) > 0 && l.headers[open[0]] == "" && l.all(open[0], isCalendarYear) {
		l.keys[yearBit], open = open[0], open[1:]
	}
	// A first column of names needs no header, or just "name".
	if own := nounBit(l.shape.Noun); own != 0 {
		first := slices.IndexFunc(open, func(i int) bool {
			return l.words[i] == "name" || l.words[i] == "" && l.first < len(l.Rows) && l.Rows[l.first].Cell(i) != ""
		})
		if _, present := l.keys[own]; !present && first >= 0 {
			l.keys[own] = open[first]
		}
	}
	// In a table of trades, commodity is a key to fill and not a place to put others.
	for bit := nounSet(1); l.parameter < 0 && len(l.values) == 0 && bit < 1<<len(nouns); bit <<= 1 {
		if i, present := l.keys[bit]; present && l.isOwnKey(l.words[i], l.allKeys()&^bit) {
			delete(l.keys, bit)
		}
	}
	for _, noun := range everydayNouns {
		if _, present := l.keys[nounBit(noun)]; present && !l.leadsThrough(nounBit(noun), open) {
			delete(l.keys, nounBit(noun))
		}
	}
	return slices.DeleteFunc(open, func(i int) bool { return i == l.parameter || l.isKeyColumn(i) })
}

// everydayNouns also head columns of remarks. They are key columns only where some value needs them.
var everydayNouns = []string{"plant", "player", "project"}

// leadsThrough reports whether a header, a parameter or the table's own place has a route through a key column.
func (l *layout) leadsThrough(noun nounSet, open []int) bool {
	parameters := map[string]bool{}
	for _, i := range open {
		if l.parameter < 0 && (l.words[i] == valueColumn || len(l.values) > 0) {
			parameters[""] = true
		} else if !l.isKeyColumn(i) {
			parameters[withoutUnit(l.headers[i])] = true
		}
	}
	for row := l.first; row < len(l.Rows) && l.parameter >= 0; row++ {
		parameters[withoutUnit(l.Rows[row].Cell(l.parameter))] = true
	}
	for parameter := range parameters {
		if l.mayRouteWith(join(l.prefix, parameter), noun) {
			return true
		}
	}
	return nounBit(l.shape.Noun) == noun
}

// all reports whether there is data, and a test holds for each of its cells in a column.
func (l *layout) all(column int, test func(cell string) bool) bool {
	return l.first < len(l.Rows) && !slices.ContainsFunc(l.Rows[l.first:], func(row tabular.Row) bool { return !isComment(row.Cells) && !test(row.Cell(column)) })
}

// iamcColumns takes those that, with the region, name a series in the IAMC's layout, and returns the rest.
func (l *layout) iamcColumns(open []int) []int {
	names := []string{"model", "scenario", "variable"}
	if slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(l.words, name) }) {
		return open
	}
	return slices.DeleteFunc(open, func(i int) bool {
		if slices.Contains(names, l.words[i]) {
			l.iamc = append(l.iamc, i)
		}
		return slices.Contains(names, l.words[i])
	})
}

// indexHeaders are those under which pandas and R save the numbers of the rows.
var indexHeaders = []string{"", "unnamed:0", "index", "x", "...1"}

// indexColumn takes a first column that only numbers the rows, and returns the rest.
func (l *layout) indexColumn(open []int) []int {
	seen := map[string]bool{}
	isNew := func(cell string) bool {
		_, err := strconv.Atoi(cell)
		repeated := seen[cell]
		seen[cell] = true
		return err == nil && !repeated
	}
	if len(open) == 0 || open[0] != 0 || len(open)+len(l.values) == 1 || !slices.Contains(indexHeaders, l.words[0]) || !l.all(0, isNew) {
		return open
	}
	l.index = 0
	return open[1:]
}

// isLabelColumn reports whether a column says where its row belongs, or chooses it.
func (l *layout) isLabelColumn(column int) bool {
	return column == l.parameter || l.isKeyColumn(column) || slices.Contains(l.where, column) || slices.Contains(l.clock, column)
}

func (l *layout) labelColumns() []int {
	return lists.Filter(lists.Indices(len(l.headers)), l.isLabelColumn)
}

func (l *layout) isKeyColumn(column int) bool {
	for _, i := range l.keys {
		if i == column {
			return true
		}
	}
	return false
}

func (l *layout) allKeys() (all nounSet) {
	for bit := range l.keys {
		all |= bit
	}
	return all
}

// isOwnKey reports whether a header is a key of the format, given the other key columns.
func (l *layout) isOwnKey(header string, keys nounSet) bool {
	found := l.route(join(l.prefix, header), keys)
	asName := func(s step) bool { return !s.isKey && s.name != "" && strings.HasSuffix(s.name, header) }
	return header != "" && found.leaf != nil && !slices.ContainsFunc(found.steps, asName)
}

// valueColumns sorts the remaining columns into years, keys and remarks.
func (r *reader) valueColumns(l *layout, open []int) {
	if len(l.values) > 0 { // the reference has chosen one
		return
	}
	var unknown []int
	_, hasYears := l.keys[nounBit(yearColumn)]
	for _, i := range open {
		header := withoutUnit(l.headers[i])
		year, isYear := parseYear(header)
		if !isYear {
			year, isYear = headerYear(header)
		}
		span := l.spanKey(i)
		switch {
		case failedFormula.MatchString(header):
			r.report(l.at(l.header, i), header, fmt.Sprintf("the formula of this header has failed with %s", header), "mend it, or name the column under ignore")
		case header == "" || header[0] == '#' || slices.Contains(remarks, l.words[i]):
		case l.words[i] == valueColumn:
			l.values = append(l.values, valueSource{column: i})
		case isYear && !hasYears:
			l.values = append(l.values, valueSource{column: i, parameter: span, year: strconv.Itoa(year)})
		case l.parameter < 0 && l.mayRoute(join(l.prefix, join(span, header))):
			l.values = append(l.values, valueSource{column: i, parameter: join(span, header)})
		default:
			unknown = append(unknown, i)
		}
	}
	if len(l.values) > 1 && l.values[0].year != "" {
		unknown = slices.DeleteFunc(unknown, func(i int) bool { return mayBeTotal(l.headers[i]) })
	}
	if l.shape.Kind == schema.Sliced && len(l.values) == 1 && l.values[0].parameter != "" && l.values[0].year == "" { // not a slice, which would have siblings
		l.values, unknown = nil, append(unknown, l.values[0].column)
	}
	// One column of values may be headed anything, such as "TWh".
	if len(l.values) == 0 && len(unknown) == 1 && l.takesAnyHeader(l.headers[unknown[0]]) {
		l.values, unknown = []valueSource{{column: unknown[0]}}, nil
	}
	for _, i := range unknown {
		if len(l.values) > 0 && l.isProse(i) {
			r.warn(l.at(l.header, i), l.headers[i], fmt.Sprintf("the column %q is left out", l.headers[i]), "name it under ignore to confirm that")
			continue
		}
		r.report(l.at(l.header, i), l.headers[i], fmt.Sprintf("the column %q has no meaning here", l.headers[i]), columnAdvice(l, l.headers[i]))
	}
	if len(l.values)+len(unknown) == 0 && !l.shape.IsBlock() {
		r.report(l.at(l.header, 0), "", "the table has no column of values", `add one headed "value", or one for each year`)
	}
}

// spanKey returns the key that the upper of two headers names. It is empty if that is a mere title:
// the only one, over columns whose values have a place without it.
func (l *layout) spanKey(column int) string {
	span := withoutUnit(l.spans[column])
	alone := !slices.ContainsFunc(l.spans, func(other string) bool { return other != "" && other != l.spans[column] })
	if alone && !schema.IsKey(word(span)) && !strings.Contains(span, ".") || alone && !l.shape.IsBlock() || word(span) == yearColumn {
		return ""
	}
	return span
}

// takesAnyHeader reports whether the key columns alone say where the one column of values belongs,
// and its header is neither a misspelt key nor a unit that changes the numbers.
func (l *layout) takesAnyHeader(header string) bool {
	if strings.Contains(header, "%") || suggest.Nearest(header, schema.KeysUnder(l.shape)) != "" {
		return false
	}
	return l.parameter >= 0 || l.route(l.prefix, l.allKeys()).leaf != nil
}

// mayRoute reports whether a key can take a value in some row. Key cells may be blank.
func (l *layout) mayRoute(parameter string) bool { return l.mayRouteWith(parameter, 0) }

func (l *layout) mayRouteWith(parameter string, needed nounSet) bool {
	all := l.allKeys()
	needed |= all & nounBit(l.shape.Noun)
	for keys := all; ; keys = (keys - 1) & all {
		if found := l.route(parameter, keys); (found.leaf != nil || found.ambiguous != nil) && keys&needed == needed {
			return true
		}
		if keys == 0 {
			return false
		}
	}
}

// isProse reports whether a column has no number in it, and its header is not a misspelling.
func (l *layout) isProse(column int) bool {
	return (l.nearHeader(l.headers[column]) == "" || slices.Contains(everydayNouns, l.words[column])) &&
		!slices.ContainsFunc(l.Rows[l.first:], func(row tabular.Row) bool { return l.isNumber(row.Cell(column)) })
}

// isNumber is true also of a number that is ambiguous.
func (l *layout) isNumber(cell string) bool {
	_, err := l.Notation.Number(cell)
	return !errors.Is(err, tabular.ErrNotNumber)
}

func (l *layout) nearHeader(header string) string {
	known := slices.Concat(schema.KeysUnder(l.shape), schema.Nouns(), []string{yearColumn, valueColumn, parameterColumn})
	header = withoutUnit(header)
	if slices.Contains(known, header) {
		return header
	}
	return suggest.Nearest(header, known)
}

func columnAdvice(l *layout, header string) string {
	if strings.Contains(header, "%") {
		return "take the % out of the header, and write 5% or 0.05 in the cells"
	}
	if near := l.nearHeader(header); near != "" && near != header {
		return suggest.DidYouMean(near)
	}
	return "choose rows by it with where, choose one column with column, or leave it out with ignore"
}
