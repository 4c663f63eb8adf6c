package book

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"intertie/report/internal/chart"
	"intertie/report/internal/table"
)

const (
	paleBlue chart.Color = 0xEEF3F9
	amber    chart.Color = 0x8A4B00
	alertRed chart.Color = 0xB3261E
)

// look is a cell's style. Its zero value is plain text; a colour of 0 is none.
type look struct {
	size               float64
	bold, link, wrap   bool
	color, fill        chart.Color
	align              string
	indent             int
	number             string
	above, below, side chart.Color
}

var (
	titleLook   = look{size: 18, bold: true, color: chart.Navy}
	noteLook    = look{size: 10, color: chart.Muted}
	headingLook = look{size: 12, bold: true, color: chart.Navy}
	bandLook    = look{size: 13, bold: true, color: chart.Navy, fill: paleBlue, below: chart.Navy}
	headerLook  = look{bold: true, wrap: true, color: chart.White, fill: chart.Navy}
	warningLook = look{size: 10, color: amber}
	alertLook   = look{bold: true, color: alertRed}
)

// cellLook is that of a cell in a grid.
func cellLook(cell table.Cell, role table.Role, numeric bool) look {
	l := look{below: chart.Rule, bold: cell.Alert, link: cell.Sheet != ""}
	switch role {
	case table.Section:
		l.bold, l.color, l.fill = true, chart.Navy, paleBlue
	case table.Total:
		l.bold, l.above, l.below = true, chart.Muted, 0
	}
	if cell.Alert {
		l.color = alertRed
	}
	if numeric {
		l.align = "right"
	}
	switch cell.Value.(type) {
	case float64:
		l.number = numberCode(cell.Format, false)
	case int:
		l.number = numberCode(cell.Format, true)
	}
	return l
}

func (b *Book) style(l look) int {
	id, known := b.styles[l]
	if known {
		return id
	}
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: cmp.Or(l.size, 11), Bold: l.bold, Color: cmp.Or(l.color, chart.Ink).Hex()},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wrap, Indent: l.indent},
	}
	if l == (look{number: l.number}) {
		s = &excelize.Style{} // as the cells that have no style
	}
	if l.link {
		s.Font.Color, s.Font.Underline = chart.Blue.Hex(), "single"
	}
	if l.fill != 0 {
		s.Fill = solid(l.fill)
	}
	if l.number != "" {
		s.CustomNumFmt = &l.number
	}
	const thin, thick = 1, 2
	for _, edge := range []struct {
		name   string
		color  chart.Color
		weight int
	}{{"top", l.above, thin}, {"bottom", l.below, thin}, {"right", l.side, thick}} {
		if edge.color != 0 {
			s.Border = append(s.Border, excelize.Border{Type: edge.name, Color: edge.color.Hex(), Style: edge.weight})
		}
	}
	id, err := b.file.NewStyle(s)
	b.check(err)
	b.styles[l] = id
	return id
}

func solid(c chart.Color) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{c.Hex()}}
}
