package book

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"intertie/internal/words"
	"intertie/report/internal/table"
)

const (
	widestColumn = 60
	// filterButton is the room, in letters, that a header gives up to its filter.
	filterButton = 4
)

// column is what a pass over a table finds of one of its columns.
type column struct {
	header  string
	longest int
	// whole marks a column of ints, such as years, which get no commas.
	numeric, whole bool
	largest        float64
	// logSum is of the count of numbers that are not zero.
	logSum, count float64
	format        table.Format
	style         int
}

func measureColumns(t table.Table) []column {
	const zero = 1e-9
	columns := make([]column, len(t.Columns))
	for row := range t.Rows {
		for i, value := range row {
			c := &columns[i]
			switch v := value.(type) {
			case string:
				c.longest = max(c.longest, len(v))
			case int:
				c.numeric, c.whole = true, true
			case float64:
				if c.numeric = true; math.Abs(v) > zero {
					_, exponent := math.Frexp(v)
					c.largest, c.logSum, c.count = max(c.largest, math.Abs(v)), c.logSum+float64(exponent), c.count+1
				}
			}
		}
	}
	var periods column
	for _, c := range columns[len(columns)-t.Periods:] {
		periods.logSum, periods.count = periods.logSum+c.logSum, periods.count+c.count
	}
	for i, name := range t.Columns {
		c, typical := &columns[i], columns[i]
		if i >= len(columns)-t.Periods {
			typical = periods
		}
		var chosen bool
		if c.format, chosen = t.Formats[name]; !chosen {
			c.format.Decimals = words.Decimals(math.Exp2(typical.logSum / max(typical.count, 1)))
		}
		c.header = words.Capital(strings.ReplaceAll(table.OneLine(name), "_", " "))
		c.longest = max(c.longest, len(c.format.Text(c.largest))+2)
	}
	distinguish(columns)
	return columns
}

// numberCode is a number's format, padded on the right like its header. One that is whole has no commas.
func numberCode(f table.Format, whole bool) string {
	const padding = "_W"
	if whole {
		return "0" + padding
	}
	return strings.ReplaceAll(f.Excel(), ";", padding+";") + padding
}

// distinguish makes headers as Excel demands of a table: short, not empty, and all different
// whatever their case.
func distinguish(columns []column) {
	const longestHeader = 240
	taken := map[string]bool{}
	for i := range columns {
		stem := cmp.Or(strings.TrimSpace(clip(columns[i].header, longestHeader)), "Column")
		name := stem
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s %d", stem, n)
		}
		columns[i].header, taken[strings.ToLower(name)] = name, true
	}
}

// Table adds a sheet that holds t as an Excel table, or several if it is too long for one.
// A table without rows adds none.
func (b *Book) Table(t table.Table) {
	if t.Empty() {
		return
	}
	columns := measureColumns(t)
	for i, c := range columns {
		columns[i].style = b.style(look{number: numberCode(c.format, c.whole)})
	}
	s, header := b.startTable(t, columns)
	cells, numbers := make([]any, len(columns)), make([]excelize.Cell, len(columns))
	for row := range t.Rows {
		if s.row >= b.RowLimit {
			s.finishTable(t, header)
			s, header = b.startTable(t, columns)
		}
		for i, value := range row {
			if cells[i] = storable(value); columns[i].numeric && cells[i] != nil {
				numbers[i] = excelize.Cell{StyleID: columns[i].style, Value: cells[i]}
				cells[i] = &numbers[i]
			}
		}
		s.add(0, cells...)
	}
	s.finishTable(t, header)
}

// startTable returns a sheet with its header written, and the header's row.
func (b *Book) startTable(t table.Table, columns []column) (*sheet, int) {
	u := setup{Entry: Entry{b.sheetName(t.Sheet), t.Note}, frozenRows: 1, gridlines: t.Title == ""}
	if t.Title != "" {
		u.frozenRows = 4
	}
	for _, c := range columns {
		u.widths = append(u.widths, min(max(float64(c.longest)+2, letters(c.header)+filterButton+1), widestColumn))
	}
	s := b.addSheet(u)
	if t.Title != "" {
		s.line(titleLook, t.Title)
		s.line(noteLook, t.Note)
		s.row++
	}
	headers := make([]any, len(columns))
	for i, c := range columns {
		l := headerLook
		if l.wrap = false; c.numeric {
			l.align, l.indent = "right", 2 // clear of the filter's button
		}
		headers[i] = s.cell(l, c.header)
	}
	s.add(20, headers...)
	s.repeat(s.row)
	return s, s.row
}

func (s *sheet) finishTable(t table.Table, header int) {
	// A suffix after an underscore can never look like a cell's address, which Excel forbids.
	name := t.Name
	if s.tables[t.Name]++; s.tables[t.Name] > 1 {
		name = fmt.Sprintf("%s_%d", t.Name, s.tables[t.Name])
	}
	if s.err == nil {
		s.check(s.stream.AddTable(&excelize.Table{
			Name: name, Range: address(0, header) + ":" + address(len(t.Columns)-1, s.row), StyleName: "TableStyleLight1",
		}))
	}
	s.finish()
}
