package read

import (
	"fmt"
	"slices"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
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

// sheetID is a file, and a sheet as the scenario names it.
type sheetID struct{ file, sheet string }

// sheet is a CSV file or a sheet of a workbook, with what has been learnt about it.
type sheet struct {
	*tabular.Table
	source  *tree.Source
	layouts map[layoutKey]*layout
	// used marks the rows that some value has taken, and asked the texts that where has looked for, by column.
	used  []bool
	asked map[int]map[string]bool
	// filtered is a layout that chooses rows, if there is one, and partial says that some may be left.
	filtered *layout
	partial  bool
	weather  *weatherColumn
	stamped  map[stampsKey]*stampedRows
	// id is the sheet's among the reader's, and failed says that some row of it had a mistake.
	id     sheetID
	failed bool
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
	l, rows := r.chosenRows(shape, reference)
	if rows == nil {
		return failed
	}
	s := l.sheet
	r.reading, r.statedUnit = l, reference.Get("unit")
	if l.clock != nil {
		return r.stamped(l, rows, reference, failed)
	}
	if dates := reference.Get("dates"); dates != nil {
		return r.fail(dates, "dates is for a table with time stamps, and this has none", "remove this key")
	}
	defer func() { s.failed = s.failed || r.mistakes > before }()
	if value := r.gather(l, rows); r.mistakes == before && value != nil {
		return value
	}
	if r.mistakes == before {
		r.fail(reference.Get("table"), fmt.Sprintf("the rows of %s that this takes have no values", s.name()), "")
	}
	return failed
}

// chosenRows returns the rows that a reference takes, or none after a mistake.
func (r *reader) chosenRows(shape *schema.Shape, reference *tree.Node) (*layout, []int) {
	s := r.sheet(reference)
	if s == nil {
		return nil, nil
	}
	l := r.layout(s, shape, reference)
	if l == nil {
		return nil, nil
	}
	s.partial = s.partial || reference.Get("partial").String() == "true"
	before := r.mistakes
	if rows := r.rows(l, reference.Get("where")); r.mistakes == before {
		return l, rows
	}
	return nil, nil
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
	id := sheetID{name, sheetName.String()}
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
		r.sheets[id] = &sheet{Table: table, id: id, weather: findWeatherColumn(table), stamped: map[stampsKey]*stampedRows{}, source: &tree.Source{File: name, Sheet: table.Sheet, Table: true, Notation: table.Notation},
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
		return r.onlyTable(workbook, name, file)
	}
	table, err := workbook.Table(sheetName.Text)
	if err != nil {
		r.unreadable(name, sheetName, err)
	}
	return table
}

// onlyTable returns the one sheet of a workbook that holds a table. Beside it may be empty sheets and notes.
func (r *reader) onlyTable(workbook *tabular.Workbook, name string, file *tree.Node) *tabular.Table {
	var found []*tabular.Table
	for _, sheetName := range workbook.Sheets() {
		table, err := workbook.Table(sheetName)
		if err != nil {
			r.unreadable(name, file, err)
			return nil
		}
		if len(workbook.Sheets()) == 1 || holdsTable(table) {
			found = append(found, table)
		}
		if len(found) > 1 {
			break
		}
	}
	if len(found) != 1 {
		r.fail(file, fmt.Sprintf("%s has %d sheets, so sheet is needed", name, len(workbook.Sheets())), suggest.Hint("", workbook.Sheets()))
		return nil
	}
	return found[0]
}

// holdsTable reports whether a sheet has a number under a header, or a header that the format knows.
func holdsTable(table *tabular.Table) bool {
	if len(table.Rows) < 2 {
		return false
	}
	header := findHeader(table, nil)
	isNumber := func(cell string) bool { _, err := table.Notation.Number(cell); return err == nil }
	return slices.ContainsFunc(table.Rows[header].Cells, func(cell string) bool { return isLabelHeader(cell, nil) }) ||
		slices.ContainsFunc(table.Rows[header+1:], func(row tabular.Row) bool { return slices.ContainsFunc(row.Cells, isNumber) })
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
