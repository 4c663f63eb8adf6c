package book

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"intertie/report/internal/chart"
	"intertie/report/internal/table"
)

// Summary is a sheet that prints on one page.
type Summary struct {
	Title, Subtitle string
	// Alert says what went wrong, and Findings say in words what the numbers do.
	Alert              string
	Findings, Warnings []string
	// Tiles are at most four, and Grids have at most seven columns.
	Tiles []table.Tile
	Grids []table.Grid
	// Charts become native charts. Each has one panel of Columns, Bars or Lines.
	Charts []chart.Figure
	Footer string
}

// summaryWidths make four equal tiles: the first column, and then three pairs.
var summaryWidths = []float64{30.7, 15, 15, 15, 15, 15, 15}

const (
	chartRows = 16
	// A chart is anchored to cells, which excelize takes for 8 pixels a letter and 18 a row.
	chartWidth  = 8*60 - 2
	chartHeight = 18*chartRows - 4
)

// Summary adds the summary sheet.
func (b *Book) Summary(name, note string, page Summary) {
	const longestParagraph = 600
	s := b.addSheet(setup{Entry: Entry{b.sheetName(name), note}, widths: summaryWidths, onePage: true})
	title := titleLook
	title.size = 20
	s.paragraph(title, clip(page.Title, longestParagraph/4))
	s.paragraph(noteLook, clip(page.Subtitle, longestParagraph))
	s.add(6)
	s.tiles(page.Tiles)
	s.add(6)
	s.paragraph(alertLook, page.Alert)
	for _, finding := range page.Findings {
		s.paragraph(look{}, finding)
	}
	for _, warning := range page.Warnings {
		s.paragraph(warningLook, "⚠ "+clip(warning, longestParagraph))
	}
	for _, g := range page.Grids {
		s.add(6)
		s.grid(g)
	}
	s.add(10)
	for i, figure := range page.Charts {
		s.addChart(address(3*(i%2), s.row+1+i/2*chartRows), figure)
	}
	for range (len(page.Charts) + 1) / 2 * chartRows {
		s.add(lineHeight)
	}
	s.paragraph(look{size: 9, color: chart.Muted}, page.Footer)
	b.check(b.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Area", Scope: s.name, RefersTo: fmt.Sprintf("'%s'!$A$1:$%s$%d", s.name, columnName(len(s.widths)-1), s.row),
	}))
	s.finish()
}

func (s *sheet) tiles(tiles []table.Tile) {
	row := func(height float64, content func(table.Tile) (look, any)) {
		var cells []any
		for i, tile := range tiles {
			l, value := content(tile)
			l.fill, l.side, l.align, l.indent = paleBlue, chart.White, "left", 1
			if cells = append(cells, s.cell(l, value)); i > 0 {
				cells = append(cells, s.cell(l, nil))
			}
		}
		s.add(height, cells...)
		for i := 1; i < len(tiles); i++ {
			s.merge(2*i-1, 2*i)
		}
	}
	row(21, func(t table.Tile) (look, any) { return look{size: 10, bold: true, color: chart.Muted}, t.Label })
	row(28, func(t table.Tile) (look, any) {
		l := look{size: 20, bold: true, color: chart.Navy, number: t.Value.Format.Excel()}
		if t.Value.Alert {
			l.color = alertRed
		}
		if letters(t.Value.String()) > 15 {
			l.size = 14
		}
		return l, t.Value.Value
	})
	row(20, func(t table.Tile) (look, any) { return noteLook, t.Note })
}
