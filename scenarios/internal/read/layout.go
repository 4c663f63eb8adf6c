package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/suggest"
	"intertie/scenarios/internal/schema"
	"intertie/scenarios/internal/tree"
)

// layout is what each column of a sheet means for one kind of value.
type layout struct {
	*sheet
	shape  *schema.Shape
	header int
	// headers are as written, and words without unit, case and spaces.
	headers, words []string
	// where are the columns that choose rows, and groups the rows for each choice.
	where  []int
	groups map[string][]int
	// keys gives the column of each noun that the table has.
	keys map[nounSet]int
	// parameter is the column that names the key of each row, or -1; prefix is that of all rows.
	parameter int
	prefix    string
	values    []valueSource
	// narrowest is the least number of cells in a row of data.
	narrowest int
	routes    map[routeKey]*route
}

// valueSource is a column of values, with the key or the year that its header names.
type valueSource struct {
	column          int
	parameter, year string
}

// layoutKey is all that a layout depends on.
type layoutKey struct {
	shape                            *schema.Shape
	where, column, parameter, ignore string
}

// layout works out the columns once for all references of the same form. It returns nil after a mistake.
func (r *reader) layout(s *sheet, shape *schema.Shape, reference *tree.Node) *layout {
	id := layoutKey{shape, strings.Join(reference.Get("where").Names(), "\x00"),
		reference.Get("column").String(), reference.Get("parameter").String(), reference.Get("ignore").String()}
	l, done := s.layouts[id]
	if !done {
		before := r.mistakes
		if l = r.newLayout(s, shape, reference); r.mistakes > before {
			l = nil
		}
		s.layouts[id] = l
	}
	return l
}

func (r *reader) newLayout(s *sheet, shape *schema.Shape, reference *tree.Node) *layout {
	if len(s.Rows) == 0 {
		r.fail(reference.Get("table"), s.name()+" is empty", "")
		return nil
	}
	asked := append(reference.Get("where").Names(), reference.Get("column").String())
	for i, name := range asked {
		asked[i] = word(name)
	}
	l := &layout{sheet: s, shape: shape, header: findHeader(s, asked), keys: map[nounSet]int{}, parameter: -1,
		prefix: reference.Get("parameter").String(), routes: map[routeKey]*route{}}
	l.headers = s.Rows[l.header].Cells
	l.used[l.header] = true
	for _, header := range l.headers {
		l.words = append(l.words, word(header))
	}
	before := r.mistakes
	r.checkHeader(l)
	open := r.namedColumns(l, reference)
	if r.mistakes == before {
		open = l.keyColumns(open)
		r.valueColumns(l, open)
		l.group()
	}
	return l
}

// checkHeader reports a column that is there twice, and numbers above the header.
func (r *reader) checkHeader(l *layout) {
	first := map[string]int{}
	for i, header := range l.headers {
		name := strings.ToLower(header)
		if nounBit(l.words[i]) != 0 || l.words[i] == valueColumn || l.words[i] == parameterColumn {
			name = l.words[i]
		}
		if j, seen := first[name]; seen && header != "" && !slices.Contains(remarks, l.words[i]) {
			r.report(l.at(l.header, i), header, fmt.Sprintf("the header %q is given twice, in columns %d and %d", header, j+1, i+1), "keep one")
		}
		first[name] = i
	}
	for i, row := range l.Rows[:l.header] {
		numbers := 0
		for _, cell := range row.Cells {
			if _, err := l.Notation.Number(cell); err == nil {
				numbers++
			}
		}
		if numbers > 1 {
			r.warn(l.at(i, 0), "", fmt.Sprintf("this row is left out, because the header is taken to be row %d", l.Rows[l.header].Line), "keep one table to a sheet or file")
			return
		}
	}
}

// namedColumns finds the columns that the reference names, and returns the others.
func (r *reader) namedColumns(l *layout, reference *tree.Node) (open []int) {
	taken := make([]bool, len(l.headers))
	find := func(name string, at tree.Position) int {
		i := slices.Index(l.headers, name)
		if i < 0 {
			i = slices.Index(l.words, word(name))
		}
		if i < 0 {
			r.report(at, name, fmt.Sprintf("%s has no column %q", l.name(), name), suggest.Hint(name, l.headers))
			return 0
		}
		taken[i] = true
		return i
	}
	where := reference.Get("where")
	for name := range where.All {
		l.where = append(l.where, find(name, where.Entry(name).Position))
	}
	for _, name := range reference.Get("ignore").All {
		find(name.Text, name.Position)
	}
	if name := reference.Get("column"); name != nil {
		l.values = []valueSource{{column: find(name.Text, name.Position)}}
	}
	for i := range l.headers {
		if !taken[i] {
			open = append(open, i)
		}
	}
	return open
}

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

func columnAdvice(l *layout, header string) string {
	if strings.Contains(header, "%") {
		return "take the % out of the header, and write 5% or 0.05 in the cells"
	}
	known := slices.Concat(schema.KeysUnder(l.shape), schema.Nouns(), []string{yearColumn, valueColumn, parameterColumn})
	if near := suggest.Nearest(unit.ReplaceAllString(header, ""), known); near != "" {
		return suggest.DidYouMean(near)
	}
	return "choose rows by it with where, choose one column with column, or leave it out with ignore"
}

// group indexes the rows by their texts in the where columns.
func (l *layout) group() {
	l.groups, l.narrowest = map[string][]int{}, len(l.Rows[len(l.Rows)-1].Cells)
	var id []byte
	for i := l.header + 1; i < len(l.Rows); i++ {
		id = id[:0]
		for j, column := range l.where {
			if j > 0 {
				id = append(id, 0)
			}
			id = append(id, l.Rows[i].Cell(column)...)
		}
		l.groups[string(id)] = append(l.groups[string(id)], i)
		l.narrowest = min(l.narrowest, len(l.Rows[i].Cells))
	}
}
