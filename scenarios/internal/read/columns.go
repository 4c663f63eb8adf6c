package read

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/schema"
)

// keyColumns takes the columns that say where a value belongs, and returns the rest.
func (l *layout) keyColumns(open []int) []int {
	for _, i := range open {
		if bit := nounBit(l.words[i]); bit != 0 {
			l.keys[bit] = i
		} else if l.words[i] == parameterColumn {
			l.parameter = i
		}
	}
	// A first column of names needs no header, or just "name".
	if own := nounBit(l.shape.Noun); own != 0 {
		first := slices.IndexFunc(open, func(i int) bool {
			return l.words[i] == "name" || l.words[i] == "" && l.header+1 < len(l.Rows) && l.Rows[l.header+1].Cell(i) != ""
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
	return slices.DeleteFunc(open, func(i int) bool { return i == l.parameter || l.isKeyColumn(i) })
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
		header := unit.ReplaceAllString(l.headers[i], "")
		switch year, isYear := parseYear(header); {
		case header == "" || header[0] == '#' || slices.Contains(remarks, l.words[i]):
		case l.words[i] == valueColumn:
			l.values = append(l.values, valueSource{column: i})
		case isYear && !hasYears:
			l.values = append(l.values, valueSource{column: i, year: strconv.Itoa(year)})
		case l.parameter < 0 && l.mayRoute(join(l.prefix, header)):
			l.values = append(l.values, valueSource{column: i, parameter: header})
		default:
			unknown = append(unknown, i)
		}
	}
	if l.shape.Kind == schema.Sliced && len(l.values) == 1 && l.values[0].parameter != "" { // not a slice, which would have siblings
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

// takesAnyHeader reports whether the key columns alone say where the one column of values belongs,
// and its header is neither a misspelt key nor a unit that changes the numbers.
func (l *layout) takesAnyHeader(header string) bool {
	if strings.Contains(header, "%") || suggest.Nearest(header, schema.KeysUnder(l.shape)) != "" {
		return false
	}
	return l.parameter >= 0 || l.route(l.prefix, l.allKeys()).leaf != nil
}

// mayRoute reports whether a key can take a value in some row. Key cells may be blank.
func (l *layout) mayRoute(parameter string) bool {
	all := l.allKeys()
	for keys := all; ; keys = (keys - 1) & all {
		if found := l.route(parameter, keys); (found.leaf != nil || found.ambiguous != nil) && keys&nounBit(l.shape.Noun) == all&nounBit(l.shape.Noun) {
			return true
		}
		if keys == 0 {
			return false
		}
	}
}

// isProse reports whether a column has no number in it, and its header is not a misspelling.
func (l *layout) isProse(column int) bool {
	return l.nearHeader(l.headers[column]) == "" && !slices.ContainsFunc(l.Rows[l.header+1:], func(row tabular.Row) bool { return l.isNumber(row.Cell(column)) })
}

// isNumber is true also of a number that is ambiguous.
func (l *layout) isNumber(cell string) bool {
	_, err := l.Notation.Number(cell)
	return !errors.Is(err, tabular.ErrNotNumber)
}

func (l *layout) nearHeader(header string) string {
	known := slices.Concat(schema.KeysUnder(l.shape), schema.Nouns(), []string{yearColumn, valueColumn, parameterColumn})
	header = unit.ReplaceAllString(header, "")
	if slices.Contains(known, header) {
		return header
	}
	return suggest.Nearest(header, known)
}

// isUnits reports whether the row under the header gives units: it has no name in a key column, and no number.
func (l *layout) isUnits(row int) bool {
	for i, cell := range l.Rows[row].Cells {
		if cell != "" && (i == l.parameter || l.isKeyColumn(i) || l.isNumber(cell)) {
			return false
		}
	}
	return len(l.keys) > 0 && row+1 < len(l.Rows)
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
