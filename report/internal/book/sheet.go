package book

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"intertie/internal/lists"
	"intertie/report/internal/table"
)

const lineHeight = 15 // points

// sheet is a worksheet being streamed from the top down.
type sheet struct {
	*Book
	name   string
	stream *excelize.StreamWriter
	widths []float64
	// row is the last one written, and breaks counts the page breaks.
	row, breaks int
}

// setup is what must be known of a sheet before its first row.
type setup struct {
	Entry
	widths []float64
	// frozenRows and frozenColumns stay in view.
	frozenRows, frozenColumns int
	// onePage prints the whole sheet on one upright page; otherwise only its width is fitted.
	onePage, gridlines bool
}

func (b *Book) addSheet(u setup) *sheet {
	s := &sheet{Book: b, name: u.Sheet, widths: u.widths}
	if b.Contents = append(b.Contents, u.Entry); len(b.Contents) == 1 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), s.name))
	} else {
		_, err := b.file.NewSheet(s.name)
		b.check(err)
	}
	s.preparePrinting(u)
	b.check(b.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: &u.gridlines}))
	if u.frozenRows > 0 {
		active := "bottomLeft"
		if u.frozenColumns > 0 {
			active = "bottomRight"
		}
		b.check(b.file.SetPanes(s.name, &excelize.Panes{
			Freeze: true, XSplit: u.frozenColumns, YSplit: u.frozenRows, ActivePane: active,
			TopLeftCell: address(u.frozenColumns, u.frozenRows+1),
		}))
	}
	// Excel wants the columns in order, and excelize puts each before the last.
	for i, width := range slices.Backward(u.widths) {
		b.check(b.file.SetColWidth(s.name, columnName(i), columnName(i), width))
	}
	// Years as headers, and names that look like numbers, are text on purpose.
	b.check(b.file.AddIgnoredErrors(s.name, "A1:XFD1048576", excelize.IgnoredErrorsNumberStoredAsText))
	// The size is not known yet, and readers that trust a wrong one stop short.
	b.check(b.file.SetSheetDimension(s.name, ""))
	var err error
	s.stream, err = b.file.NewStreamWriter(s.name)
	b.check(err)
	return s
}

func (s *sheet) preparePrinting(u setup) {
	// mostFitted is the width, in letters, beyond which one page would be too small to read.
	const mostFitted = 260
	orientation, pagesHigh, pagesWide := "landscape", 0, int(math.Ceil(max(lists.Sum(u.widths), 1)/mostFitted))
	if u.onePage {
		orientation, pagesHigh = "portrait", 1
	}
	s.check(s.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{
		FitToPage: new(true), TabColorRGB: new("FF" + s.Tab.Hex()), DefaultRowHeight: new(float64(lineHeight)),
	}))
	s.check(s.file.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: &pagesWide, FitToHeight: &pagesHigh}))
	s.check(s.file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.5), Bottom: new(0.65), Header: new(0.3), Footer: new(0.3), Horizontally: &u.onePage,
	}))
	if !u.onePage {
		s.check(s.file.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: "&L&8&A&R&8&P"}))
	}
}

// repeat prints a row, and the first column, on every page.
func (s *sheet) repeat(row int) {
	s.check(s.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: s.name, RefersTo: fmt.Sprintf("'%[1]s'!$A:$A,'%[1]s'!$%[2]d:$%[2]d", s.name, row),
	}))
}

// add writes the next row. A height of 0 is the usual one.
func (s *sheet) add(height float64, cells ...any) {
	if s.row++; s.err == nil {
		s.check(s.stream.SetRow("A"+strconv.Itoa(s.row), cells, excelize.RowOpts{Height: min(height, excelize.MaxRowHeight)}))
	}
}

func (s *sheet) cell(l look, value any) excelize.Cell {
	return excelize.Cell{StyleID: s.style(l), Value: storable(value)}
}

// storable leaves a cell empty for a value that is, and keeps text within a cell's length.
func storable(value any) any {
	const longest = excelize.TotalCellChars
	switch v := value.(type) {
	case string:
		if v == "" {
			return nil
		}
		if len(v) > longest {
			return clip(v, longest)
		}
	case float64:
		if math.IsNaN(v) {
			return nil
		}
	}
	return value
}

// line writes text that may run on over the cells to its right.
func (s *sheet) line(l look, text string) {
	s.add(math.Ceil(1.45*max(l.size, 11)), s.cell(l, table.OneLine(text)))
}

// paragraph wraps text over the first columns. Excel does not fit a merged cell's row to its
// text, so the height is reckoned here.
func (s *sheet) paragraph(l look, text string) {
	const longestLine, lettersPerUnit = 125, 1.08
	if text == "" {
		return
	}
	last, width := 0, s.widths[0]
	for ; last+1 < len(s.widths) && width+s.widths[last+1] <= longestLine; last++ {
		width += s.widths[last+1]
	}
	size := cmp.Or(l.size, 11)
	lines := math.Ceil(letters(text) / (width * lettersPerUnit * 11 / size))
	l.wrap, l.align = true, "left"
	s.add(lines*size*1.3+3, s.cell(l, table.OneLine(text)))
	s.merge(0, last)
}

// merge joins columns of the last row.
func (s *sheet) merge(first, last int) {
	if last > first && s.err == nil {
		s.check(s.stream.MergeCell(address(first, s.row), address(last, s.row)))
	}
}

func (s *sheet) finish() {
	if s.err == nil {
		s.check(s.stream.Flush())
	}
}

// columnName counts from 0. Past Excel's last column it is empty, which its user then refuses.
func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

func address(column, row int) string {
	return columnName(column) + strconv.Itoa(row)
}

func letters(text string) float64 {
	return float64(utf8.RuneCountInString(text))
}
