package book

import (
	"fmt"
	"html"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/chart"
	"intertie/report/internal/table"
)

// chartSheet holds the numbers that native charts refer to.
const chartSheet = "Chart data"

// nativeChart is a chart's data and where it will lie: a title in row top, then a row of
// categories, then a row for each series.
type nativeChart struct {
	title string
	data  chart.Data
	top   int
}

func (n nativeChart) name(series int) string {
	return fmt.Sprintf("'%s'!$A$%d", chartSheet, n.top+2+series)
}

// values refers to a series, or to the categories for -1.
func (n nativeChart) values(series int) string {
	row := n.top + 2 + series
	return fmt.Sprintf("'%s'!$B$%d:$%s$%d", chartSheet, row, columnName(len(n.data.Categories)), row)
}

func nativeType(panel chart.Panel) (excelize.ChartType, chart.Data) {
	switch p := panel.(type) {
	case chart.Columns:
		return excelize.ColStacked, p.Data
	case chart.Bars:
		if p.Grouped {
			return excelize.Col, p.Data
		}
		return excelize.BarStacked, p.Data
	case chart.Lines:
		return excelize.Line, chart.Data{Series: p.Series, Categories: lists.Map(p.X, func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) })}
	}
	return excelize.Col, chart.Data{}
}

func (s *sheet) addChart(anchor string, f chart.Figure) {
	kind, data := nativeType(f.Panels[0])
	data.Series = slices.DeleteFunc(slices.Clone(data.Series), func(series chart.Series) bool {
		return chart.Data{Series: []chart.Series{series}}.Largest() == 0
	})
	bars := len(data.Series)
	if columns, is := f.Panels[0].(chart.Columns); is {
		data.Series = append(data.Series, columns.Levels...)
	}
	n := nativeChart{title: f.Title + ": " + f.Subtitle, data: data, top: 1}
	if len(s.charts) > 0 {
		last := s.charts[len(s.charts)-1]
		n.top = last.top + len(last.data.Series) + 3
	}
	s.charts = append(s.charts, n)

	small := excelize.Font{Size: 9, Color: chart.Muted.Hex()}
	native := &excelize.Chart{
		Type: kind, Dimension: excelize.ChartDimension{Width: chartWidth, Height: chartHeight},
		Format: excelize.GraphicOptions{AltText: table.OneLine(n.title)},
		Title: excelize.ChartTitle{Paragraph: []excelize.RichTextRun{
			{Text: clip(table.OneLine(f.Title), 120), Font: &excelize.Font{Size: 11, Bold: true, Color: chart.Navy.Hex()}},
			{Text: clip(table.OneLine(unitOf(f.Subtitle)), 120), Font: &small},
		}},
		Legend:     excelize.ChartLegend{Position: "bottom", Font: &small},
		VaryColors: new(false), GapWidth: new(uint(50)),
		Border: excelize.LineOptions{Type: excelize.LineNone},
		XAxis:  excelize.ChartAxis{Font: small, TickLabelPosition: excelize.ChartTickLabelLow, ReverseOrder: kind == excelize.BarStacked},
		YAxis: excelize.ChartAxis{Font: small, MajorGridLines: true,
			NumFmt: excelize.ChartNumFmt{CustomNumFmt: table.Format{Decimals: max(words.Decimals(data.Largest())-1, 0), Millions: data.Largest() >= table.Many}.Excel()}},
	}
	// Left to itself, Excel starts the axis above zero when the bars are of like length.
	if !slices.ContainsFunc(data.Series, func(s chart.Series) bool { return slices.ContainsFunc(s.Values, func(v float64) bool { return v < 0 }) }) {
		native.YAxis.Minimum = new(0.0)
	}
	if kind == excelize.BarStacked {
		native.YAxis.TickLabelPosition = excelize.ChartTickLabelHigh // at the foot, as the rows run downward
	}
	if kind != excelize.BarStacked && crowded(data.Categories) {
		native.XAxis.Alignment.TextRotation = -45
	}
	levels := *native
	levels.Type = excelize.Line
	for i, series := range data.Series {
		one := excelize.ChartSeries{Name: n.name(i), Categories: n.values(-1), Values: n.values(i), Fill: solid(series.Color)}
		if kind == excelize.Line || i >= bars {
			one.Line = excelize.LineOptions{Type: excelize.LineSolid, Width: 2, Fill: one.Fill}
			one.Marker.Symbol = "none"
		}
		if i < bars {
			native.Series = append(native.Series, one)
		} else {
			one.Marker = excelize.ChartMarker{Symbol: "dash", Size: 9, Fill: one.Fill} // a lone period has no line
			levels.Series = append(levels.Series, one)
		}
	}
	var over []*excelize.Chart
	if len(levels.Series) > 0 {
		over = append(over, &levels)
	}
	s.check(s.file.AddChart(s.name, anchor, native, over...))
}

// crowded reports whether names side by side under a chart would be broken within a word. Years are thinned out instead.
func crowded(categories []string) bool {
	const lettersAcross = 56
	return slices.ContainsFunc(strings.Fields(strings.Join(categories, " ")), func(word string) bool {
		return strings.ContainsFunc(word, unicode.IsLetter) && utf8.RuneCountInString(word)*len(categories) > lettersAcross
	})
}

// unitOf is the end of a subtitle, which gives the unit.
func unitOf(subtitle string) string {
	return strings.TrimSpace(subtitle[strings.LastIndex(subtitle, ";")+1:])
}

func (b *Book) writeChartData() {
	if len(b.charts) == 0 {
		return
	}
	s := b.addSheet(setup{Entry: Entry{Sheet: chartSheet}, widths: append([]float64{28}, slices.Repeat([]float64{14}, 12)...), gridlines: true})
	for i, n := range b.charts {
		s.row = n.top - 1
		s.line(headingLook, n.title)
		cells := []any{nil}
		for _, category := range n.data.Categories {
			cells = append(cells, s.cell(look{bold: true, align: "right"}, category))
		}
		s.add(0, cells...)
		number := look{number: table.Format{Decimals: words.Decimals(n.data.Largest())}.Excel()}
		for _, series := range n.data.Series {
			cells = []any{storable(series.Name)}
			for _, v := range series.Values {
				cells = append(cells, s.cell(number, v))
			}
			s.add(0, cells...)
		}
		b.fillCaches(fmt.Sprintf("xl/charts/chart%d.xml", i+1), n)
	}
	s.finish()
}

// reference matches a chart's reference to cells, and the empty cache that excelize gives it.
var reference = regexp.MustCompile(`<f>([^<]*)</f>(<(?:num|str)Cache>.*?</(?:num|str)Cache>)?`)

// fillCaches stores a chart's values in the chart, as Excel does. Previews and viewers that do
// not calculate would otherwise show it empty.
func (b *Book) fillCaches(part string, n nativeChart) {
	stored, _ := b.file.Pkg.Load(part)
	content, found := stored.([]byte)
	if !found {
		return
	}
	caches := map[string]string{n.values(-1): cache("strCache", n.data.Categories)}
	for i, series := range n.data.Series {
		numbers := make([]string, len(series.Values))
		for k, v := range series.Values {
			if !math.IsNaN(v) {
				numbers[k] = strconv.FormatFloat(v, 'g', -1, 64)
			}
		}
		caches[n.name(i)], caches[n.values(i)] = cache("strCache", []string{series.Name}), cache("numCache", numbers)
	}
	b.file.Pkg.Store(part, reference.ReplaceAllFunc(content, func(match []byte) []byte {
		cells := string(reference.FindSubmatch(match)[1])
		return []byte("<f>" + cells + "</f>" + caches[html.UnescapeString(cells)])
	}))
}

func cache(element string, values []string) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<%s><ptCount val="%d"/>`, element, len(values))
	for i, v := range values {
		if v != "" {
			fmt.Fprintf(&out, `<pt idx="%d"><v>%s</v></pt>`, i, html.EscapeString(clip(table.OneLine(v), excelize.MaxFieldLength)))
		}
	}
	return out.String() + "</" + element + ">"
}
