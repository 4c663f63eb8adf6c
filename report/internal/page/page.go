// Package page writes a report as one HTML file that needs no network: its style, script and
// plots are all inside it. Without scripts it shows every view, one after the other.
package page

import (
	"bytes"
	_ "embed" // for the page's parts
	"fmt"
	"html"
	"html/template"
	"io"
	"strings"
	"unicode/utf8"

	"intertie/report/internal/table"
)

// Page is a whole report.
type Page struct {
	Title, Description, Footer string
	// Views are what the switch chooses between. The first is shown at the start.
	Views []View
	// Closing is shown under every view.
	Closing []Section
}

// View is one case, or the comparison.
type View struct {
	// ID is safe in an address, and differs from the other views'.
	ID, Name string
	// Badge marks the view in the switch.
	Badge              string
	Description, Alert string
	Findings, Warnings []string
	Tiles              []table.Tile
	Sections           []Section
}

// Section is plots and grids under a heading. One that has neither is left out.
type Section struct {
	Title string
	Plots []Plot
	Grids []table.Grid
}

// Plot is a figure drawn by package chart, which escapes all the text in it.
type Plot struct {
	Title string
	SVG   []byte
}

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Write writes the page.
func (p Page) Write(w io.Writer) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
		"inline": func(svg []byte) template.HTML { return template.HTML(svg[max(bytes.Index(svg, []byte("<svg")), 0):]) },
		"filled": func(s Section) bool { return len(s.Plots)+len(s.Grids) > 0 },
		"rows":   rows,
		"wide":   wide,
	}).Parse(layout)
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// wide says whether a grid needs more than half the page.
func wide(g table.Grid) bool {
	const half, gap = 52, 2 // in letters
	widths := make([]int, len(g.Header))
	for _, row := range g.Rows {
		for i, cell := range row.Cells[:min(len(row.Cells), len(widths))] {
			widths[i] = max(widths[i], min(utf8.RuneCountInString(cell.String()), 24))
		}
	}
	letters := 0
	for i, header := range g.Header {
		for word := range strings.FieldsSeq(header) {
			widths[i] = max(widths[i], utf8.RuneCountInString(word))
		}
		letters += widths[i] + gap
	}
	return letters > half
}

// rows writes a grid's table by hand: a template takes microseconds for each cell.
func rows(g table.Grid) template.HTML {
	var out strings.Builder
	classes := make([]string, len(g.Header))
	out.WriteString("<thead><tr>")
	for i, header := range g.Header {
		if g.Numeric(i) {
			classes[i] = ` class="n"`
		}
		fmt.Fprintf(&out, `<th scope="col"%s>%s</th>`, classes[i], escape(header))
	}
	out.WriteString("</tr></thead><tbody>")
	for _, row := range g.Rows {
		fmt.Fprintf(&out, "\n<tr class=\"%s\">", row.Role)
		for i, class := range classes {
			text := ""
			if i < len(row.Cells) {
				if text = escape(row.Cells[i].String()); row.Cells[i].Alert {
					text = `<strong class="flag">` + text + "</strong>"
				}
			}
			out.WriteString("<td" + class + ">" + text + "</td>")
		}
		out.WriteString("</tr>")
	}
	return template.HTML(out.String() + "</tbody>")
}

func escape(text string) string {
	return html.EscapeString(table.OneLine(text))
}
