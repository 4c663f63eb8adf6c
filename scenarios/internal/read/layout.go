package read

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/scenarios/internal/tree"
)

// layout is what each column of a sheet means for one kind of value.
type layout struct {
	*sheet
	shape *schema.Shape
	// header is the first row of the heading, and first that of the data.
	header, first int
	// headers are as written, and words without unit, case and spaces. spans are the headers
	// above them, if there are two rows, and units those that the heading gives.
	headers, words, spans, units []string
	// index is the column that only numbers the rows, or -1. iamc are those that name an IAMC series.
	index int
	iamc  []int
	// clock are the columns that give a row's time, and hour the one of them that adds the time of day, or -1.
	clock []int
	hour  int
	// unitColumn gives the unit of each row, or is -1. It serves if a row holds values of just one key.
	unitColumn int
	hasOneKey  bool
	totals     map[int]bool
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
	spellings map[spelling]string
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
	asked := lists.Map(append(reference.Get("where").Names(), reference.Get("column").String()), word)
	l := &layout{sheet: s, shape: shape, spellings: r.spellings, index: -1, hour: -1, keys: map[nounSet]int{}, parameter: -1,
		prefix: reference.Get("parameter").String(), routes: map[routeKey]*route{}}
	l.readHeading(findHeader(s.Table, asked), asked[:len(asked)-1])
	before := r.mistakes
	r.checkHeader(l)
	open := r.namedColumns(l, reference)
	if r.mistakes == before {
		r.sortColumns(l, open)
		l.totals = r.totalRows(l)
		if r.pivots[s.id] {
			r.repeatLabels(l)
		}
		l.group()
	}
	if len(l.where) > 0 && r.mistakes == before {
		s.filtered = l
	}
	return l
}

// sortColumns gives a meaning to each column that the reference does not name.
func (r *reader) sortColumns(l *layout, open []int) {
	l.unitColumn = slices.IndexFunc(l.words, func(w string) bool { return w == "unit" || w == "units" })
	// Elsewhere a column of dates may be a remark, such as when a figure was published.
	const manyRows = 24
	if stampedShape(l.shape) != nil && (!l.shape.IsBlock() || l.shape == schema.Time || len(l.Rows) > manyRows || len(l.values) > 0) ||
		l.shape.Kind == schema.Series && len(l.Rows) > manyRows && !slices.Contains(l.words, yearColumn) && !slices.ContainsFunc(l.headers, isCalendarYear) {
		open = l.clockColumns(open)
	}
	if l.clock != nil {
		l.skipUnits()
		r.stampedColumns(l, l.indexColumn(open))
	} else {
		open = l.keyColumns(l.iamcColumns(open))
		l.skipUnits()
		r.valueColumns(l, l.indexColumn(open))
		l.dropTotalColumns()
	}
	l.hasOneKey = !slices.ContainsFunc(l.values, func(v valueSource) bool { return v.parameter != l.values[0].parameter }) || l.shape.Kind == schema.Sliced
}

// column finds the one that a reference names.
func (r *reader) column(l *layout, name string, at tree.Position) (int, bool) {
	i := slices.Index(l.headers, name)
	if i < 0 {
		i = slices.Index(l.words, word(name))
	}
	if i < 0 {
		r.report(at, name, fmt.Sprintf("%s has no column %q", l.name(), name), suggest.Hint(name, l.headers))
	}
	return max(i, 0), i >= 0
}

// checkHeader reports a column that is there twice, and numbers above the header.
func (r *reader) checkHeader(l *layout) {
	first := map[string]int{}
	for i, header := range l.headers {
		name := strings.ToLower(header)
		if nounBit(l.words[i]) != 0 || l.words[i] == valueColumn || l.words[i] == parameterColumn {
			name = l.words[i]
		}
		name = l.spans[i] + "." + name
		if j, seen := first[name]; seen && header != "" && !slices.Contains(remarks, l.words[i]) {
			r.report(l.at(l.header, i), header, fmt.Sprintf("the header %q is given twice, in columns %d and %d", header, j+1, i+1), "keep one")
		}
		first[name] = i
	}
	for i, row := range l.Rows[:l.header] {
		if len(lists.Filter(row.Cells, l.isNumber)) > 1 {
			r.warn(l.at(i, 0), "", fmt.Sprintf("this row is left out, because the header is taken to be row %d", l.Rows[l.header].Line), "keep one table to a sheet or file")
			return
		}
	}
}

// namedColumns finds the columns that the reference names, and returns the others.
func (r *reader) namedColumns(l *layout, reference *tree.Node) []int {
	taken := make([]bool, len(l.headers))
	find := func(name string, at tree.Position) int {
		i, _ := r.column(l, name, at)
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
	if name := reference.Get("column"); name != nil && slices.ContainsFunc(l.spans, func(span string) bool { return word(span) == word(name.Text) }) {
		for i, span := range l.spans { // the name is that of several columns
			taken[i], l.spans[i] = taken[i] || span != "" && word(span) != word(name.Text), ""
		}
	} else if name != nil {
		l.values = []valueSource{{column: find(name.Text, name.Position)}}
	}
	return lists.Filter(lists.Indices(len(l.headers)), func(i int) bool { return !taken[i] })
}
