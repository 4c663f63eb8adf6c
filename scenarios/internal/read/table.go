package read

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/schema"
	"intertie/scenarios/internal/tree"
)

// isTable reports whether a value is {table: FILE, ...}.
func isTable(n *tree.Node) bool {
	if n.Kind != tree.Map {
		return false
	}
	name := n.Get("table")
	return name.Is(tree.Text) && !name.Source.Table && tabular.IsTableName(name.Text)
}

// sheet is a CSV file or a sheet of a workbook, with what has been learnt about it.
type sheet struct {
	*tabular.Table
	source  *tree.Source
	layouts map[layoutKey]*layout
	// used marks the rows that some value has taken, and asked the texts that where has looked for, by column.
	used  []bool
	asked map[int]map[string]bool
}

func (s *sheet) at(row, column int) tree.Position {
	return tree.Position{Source: s.source, Line: int32(s.Rows[row].Line), Column: int32(column + 1)}
}

func (s *sheet) node(row, column int) *tree.Node {
	return &tree.Node{Position: s.at(row, column), Text: s.Rows[row].Cell(column)}
}

// table returns what a table holds for a value of that shape, as if it had been written in YAML.
func (r *reader) table(shape *schema.Shape, n *tree.Node) *tree.Node {
	failed := &tree.Node{Kind: tree.Invalid, Position: n.Position}
	before := r.mistakes
	reference := r.record(schema.Table, n)
	if r.mistakes > before {
		return failed
	}
	s := r.sheet(reference)
	if s == nil {
		return failed
	}
	l := r.layout(s, shape, reference)
	if l == nil {
		return failed
	}
	rows := r.rows(l, reference.Get("where"))
	if rows == nil {
		return failed
	}
	if value := r.gather(l, rows); r.mistakes == before && value != nil {
		return value
	}
	if r.mistakes == before {
		r.fail(reference.Get("table"), fmt.Sprintf("the rows of %s that this takes have no values", s.name()), "")
	}
	return failed
}

func (s *sheet) name() string {
	if s.Sheet != "" {
		return fmt.Sprintf("sheet %q of %s", s.Sheet, s.source.File)
	}
	return s.source.File
}

// sheet reads the table that a reference names, once. It returns nil after a mistake.
func (r *reader) sheet(reference *tree.Node) *sheet {
	file, sheetName := reference.Get("table"), reference.Get("sheet")
	name := r.beside(file)
	id := [2]string{name, sheetName.String()}
	if s, done := r.sheets[id]; done {
		return s
	}
	var table *tabular.Table
	switch {
	case tabular.IsWorkbookName(name):
		table = r.worksheet(name, file, sheetName)
	case sheetName != nil:
		r.fail(sheetName, "only a workbook has sheets", "remove this key")
	default:
		table = r.csv(name, file)
	}
	r.sheets[id] = nil
	if table != nil {
		r.sheets[id] = &sheet{Table: table, source: &tree.Source{File: name, Sheet: table.Sheet, Table: true, Notation: table.Notation},
			layouts: map[layoutKey]*layout{}, used: make([]bool, len(table.Rows)), asked: map[int]map[string]bool{}}
		r.sheetOrder = append(r.sheetOrder, r.sheets[id])
	}
	return r.sheets[id]
}

func (r *reader) csv(name string, file *tree.Node) *tabular.Table {
	data, ok := r.bytes(name, tabular.MaxFileSize, file)
	if !ok {
		return nil
	}
	table, err := tabular.ReadCSV(data)
	if err != nil {
		r.unreadable(name, file, err)
	}
	return table
}

func (r *reader) worksheet(name string, file, sheetName *tree.Node) *tabular.Table {
	workbook := r.workbook(name, file)
	if workbook == nil {
		return nil
	}
	if sheetName == nil {
		sheets := workbook.Sheets()
		if len(sheets) != 1 {
			r.fail(file, fmt.Sprintf("%s has %d sheets, so sheet is needed", name, len(sheets)), suggest.Hint("", sheets))
			return nil
		}
		sheetName = &tree.Node{Position: file.Position, Text: sheets[0]}
	}
	table, err := workbook.Table(sheetName.Text)
	if err != nil {
		r.unreadable(name, sheetName, err)
	}
	return table
}

func (r *reader) workbook(name string, file *tree.Node) *tabular.Workbook {
	if workbook, done := r.workbooks[name]; done {
		return workbook
	}
	r.workbooks[name] = nil
	if data, ok := r.bytes(name, tabular.MaxFileSize, file); ok {
		var err error
		if r.workbooks[name], err = tabular.OpenWorkbook(data); err != nil {
			r.unreadable(name, file, err)
		}
	}
	return r.workbooks[name]
}

// rows returns the rows that match where, or nil after a mistake.
func (r *reader) rows(l *layout, where *tree.Node) []int {
	var wanted []string
	for _, value := range where.All {
		column := l.where[len(wanted)]
		if l.asked[column] == nil {
			l.asked[column] = map[string]bool{}
		}
		wanted, l.asked[column][value.Text] = append(wanted, value.Text), true
	}
	rows := l.groups[strings.Join(wanted, "\x00")]
	for _, row := range rows {
		l.used[row] = true
	}
	if rows == nil {
		r.noRows(l, where)
	}
	return rows
}

func (r *reader) noRows(l *layout, where *tree.Node) {
	if where == nil || len(l.groups) == 0 {
		r.report(l.at(l.header, 0), "", "there are no rows under this header", "")
		return
	}
	hint := ""
	for i, name := range where.Names() {
		if r.searches++; r.searches > maxSearches {
			break
		}
		if present := l.texts(l.where[i]); !slices.Contains(present, where.Get(name).Text) {
			hint = suggest.Hint(where.Get(name).Text, present)
			break
		}
	}
	r.report(where.Position, where.String(), fmt.Sprintf("no row of %s has %s", l.name(), where), hint)
}

// texts lists the different texts of a column.
func (l *layout) texts(column int) []string {
	present := map[string]bool{}
	for _, row := range l.Rows[l.header+1:] {
		present[row.Cell(column)] = true
	}
	delete(present, "")
	return slices.Sorted(maps.Keys(present))
}

// maxSearches bounds the scans of whole tables for a suggestion.
const maxSearches = 50

// strayRows warns of rows that nothing takes because a name in them is nearly one that is
// asked for. Such a row would leave a gap in a series, and interpolation would hide it.
func (r *reader) strayRows() {
	for _, s := range r.sheetOrder {
		for _, column := range slices.Sorted(maps.Keys(s.asked)) {
			asked, seen := slices.Sorted(maps.Keys(s.asked[column])), map[string]bool{}
			for i, row := range s.Rows {
				text := row.Cell(column)
				if s.used[i] || s.asked[column][text] || seen[text] || len(seen) > maxIssues {
					continue
				}
				seen[text] = true
				if near := suggest.Typo(text, asked); near != "" {
					r.warn(s.at(i, column), text, fmt.Sprintf("nothing takes the rows for %q", text), suggest.DidYouMean(near))
				}
			}
		}
	}
}
