package book

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/report/internal/chart"
	"intertie/report/internal/table"
)

// Part is a run of grids, under a band if it has a heading.
type Part struct {
	Heading string
	// Alert is a warning that comes before the grids.
	Alert string
	Grids []table.Grid
}

// Grids adds a sheet of parts, one below the other. If all are empty it adds none.
func (b *Book) Grids(name, title, note string, parts ...Part) {
	var all []table.Grid
	alerts := false
	for _, part := range parts {
		all, alerts = append(all, part.Grids...), alerts || part.Alert != ""
	}
	if len(all) == 0 && !alerts {
		return
	}
	start := func() *sheet {
		s := b.addSheet(setup{Entry: Entry{b.sheetName(name), note}, widths: widthsFor(all), frozenRows: 2})
		s.line(titleLook, title)
		s.line(noteLook, note)
		return s
	}
	s := start()
	makeRoom := func(rows int) {
		const overhead = 8 // the rows of a band, an alert and a grid's headings
		if s.row > 2 && s.row+rows+overhead > b.RowLimit {
			s.finish()
			s = start()
		}
	}
	for _, part := range parts {
		makeRoom(0)
		if part.Heading != "" && (len(part.Grids) > 0 || part.Alert != "") {
			s.band(part.Heading)
		}
		s.paragraph(alertLook, part.Alert)
		for _, g := range part.Grids {
			makeRoom(len(g.Rows) + len(g.Remarks))
			s.row++
			s.grid(g)
		}
	}
	s.finish()
}

// Frozen adds a sheet with one grid, whose header and first column stay in view, and then others.
func (b *Book) Frozen(name, title, note string, g table.Grid, after ...table.Grid) {
	s := b.addSheet(setup{Entry: Entry{b.sheetName(name), note}, widths: widthsFor([]table.Grid{g}), frozenRows: 4, frozenColumns: 1})
	s.line(titleLook, title)
	s.line(noteLook, note)
	s.repeat(4)
	for _, g := range append([]table.Grid{g}, after...) {
		s.row++
		s.grid(g)
	}
	s.finish()
}

// widthsFor fits the columns to the grids that share them. Text in a row's last cell runs on.
func widthsFor(grids []table.Grid) []float64 {
	const first, usual, widestText, leastTotal = 24, 14, 44, 100
	widths := []float64{first}
	widen := func(column int, width float64) {
		for len(widths) <= column {
			widths = append(widths, usual)
		}
		widths[column] = max(widths[column], min(width+2, widestText))
	}
	for _, g := range grids {
		for i, header := range g.Header {
			widen(i, letters(header)/3)
			for word := range strings.FieldsSeq(header) {
				widen(i, letters(word)+3)
			}
		}
		for _, row := range g.Rows {
			for i, cell := range row.Cells {
				if _, isText := cell.Value.(string); cell.Value != nil && (!isText || i < len(row.Cells)-1 || i == 0) {
					widen(i, letters(cell.String())+1)
				}
			}
		}
	}
	for lists.Sum(widths) < leastTotal {
		widths = append(widths, usual)
	}
	return widths
}

// band starts a part, on a page of its own unless it is the first.
func (s *sheet) band(heading string) {
	const mostBreaks = 1000 // Excel allows 1,026
	if s.row++; s.row > 3 && s.breaks < mostBreaks && s.err == nil {
		s.check(s.stream.InsertPageBreak(address(0, s.row+1)))
		s.breaks++
	}
	cells := slices.Repeat([]any{s.cell(bandLook, nil)}, len(s.widths))
	cells[0] = s.cell(bandLook, table.OneLine(heading))
	s.add(22, cells...)
}

func (s *sheet) grid(g table.Grid) {
	if g.Title != "" {
		s.line(headingLook, g.Title)
	}
	if g.Note != "" {
		s.line(noteLook, g.Note)
	}
	numeric := lists.Map(lists.Indices(len(g.Header)), g.Numeric)
	if len(g.Rows) > 0 {
		s.header(g.Header, numeric)
	}
	for _, row := range g.Rows {
		s.gridRow(row, numeric)
	}
	for _, remark := range g.Remarks {
		s.paragraph(look{size: 10}, remark)
	}
}

func (s *sheet) header(headers []string, numeric []bool) {
	cells, lines := make([]any, len(headers)), 1.0
	for i, header := range headers {
		l := headerLook
		if i+1 < len(headers) && headers[i+1] != "" {
			l.side = chart.White
		}
		if numeric[i] {
			l.align, l.indent = "right", 1
		} else if i > 0 {
			l.align, l.indent = "left", 1
		}
		cells[i], lines = s.cell(l, header), max(lines, wrappedLines(header, s.widths[i]-3))
	}
	s.add(min(lines, 5)*lineHeight+4, cells...)
}

func wrappedLines(text string, width float64) float64 {
	lines, used := 1.0, 0.0
	for word := range strings.FieldsSeq(text) {
		if used > 0 && used+letters(word) > width+1 {
			lines, used = lines+1, 0
		}
		used += letters(word) + 1
		lines += math.Floor(letters(word) / (width + 1))
	}
	return lines
}

func (s *sheet) gridRow(row table.Row, numeric []bool) {
	cells := make([]any, len(numeric))
	for i := range cells {
		var source table.Cell
		if i < len(row.Cells) {
			source = row.Cells[i]
		}
		l := cellLook(source, row.Role, numeric[i])
		if _, isText := source.Value.(string); i > 0 && (isText || !numeric[i]) {
			l.align, l.indent = cmp.Or(l.align, "left"), 1
		}
		cell := s.cell(l, source.Value)
		if d := source.Difference; d != nil {
			cell.Formula = address(d.Of, s.row+1) + "-" + address(d.Less, s.row+1)
		}
		if source.Sheet != "" {
			s.check(s.file.SetCellHyperLink(s.name, address(i, s.row+1), "'"+source.Sheet+"'!A1", "Location"))
		}
		cells[i] = cell
	}
	s.add(0, cells...)
}
