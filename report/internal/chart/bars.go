package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// bar is one piece from one value to another. gonum's own stacks cannot go both ways from zero.
func bar(c Color, category int, from, to, width float64) *plotter.BarChart {
	b := &plotter.BarChart{Values: plotter.Values{to - from}, Width: vg.Length(width), Color: c.rgba()}
	b.StackOn(&plotter.BarChart{Values: plotter.Values{from}, XMin: float64(category)})
	return b
}

// rowBar is a level bar, so far below the middle of its row.
func rowBar(c Color, row int, from, to, width, below float64) *plotter.BarChart {
	b := bar(c, row, from, to, width)
	b.Horizontal, b.Offset = true, vg.Length(-below)
	return b
}

// stack calls back with the ends of each series' piece of one category's bar.
func (d Data) stack(category int, piece func(c Color, from, to float64)) (reach extent) {
	for _, s := range d.Series {
		v := s.Values[category]
		end := &reach.high
		if v < 0 {
			end = &reach.low
		}
		if math.Abs(v) > 0 {
			piece(s.Color, *end, *end+v)
			*end += v
		}
	}
	return reach
}

// Bars gives each category a row, in which the series are stacked or stand side by side.
// Each bar, or each stack, is labelled with its value.
type Bars struct {
	Data
	Grouped bool
	// Net, if set, names a marker at the sum of each stack, for stacks that go both ways.
	Net string
}

func (b Bars) keys() []key {
	if b.Net != "" {
		return append(b.Data.keys(), key{b.Net, []plot.Thumbnailer{markers(Ink, 0, nil)}, len(b.Series)})
	}
	return b.Data.keys()
}

// thickness is that of one bar, and pitch the height of a category's row.
func (b Bars) thickness() (thickness, pitch float64) {
	bars := 1.0
	if b.Grouped {
		bars = float64(len(b.Series))
	}
	thickness = min(max(190/(bars*float64(len(b.Categories))), 9.5), 22)
	return thickness, bars*thickness + max(4, 0.55*thickness) + min(bars-1, 2)
}

func (b Bars) height(float64) float64 {
	_, pitch := b.thickness()
	return pitch*float64(len(b.Categories)) + 4
}

// endLabel writes a value beyond the left or the right end of its bar, by its sign.
func endLabel(format table.Format, value float64, bar extent, row int, below float64) *plotter.Labels {
	text := format.Text(value)
	if value < 0 && text != format.Text(0) {
		return label(text, valueStyle.at(draw.XRight, draw.YCenter), bar.low, float64(row), vg.Point{X: -5, Y: vg.Length(-below)})
	}
	return label(text, valueStyle.at(draw.XLeft, draw.YCenter), bar.high, float64(row), vg.Point{X: 5, Y: vg.Length(-below)})
}

// drawRows marks zero down the rows, and draws them.
func drawRows(p *pen, plt *plot.Plot, area box) {
	plt.Add(segment(Muted, hairline, 0, plt.Y.Min, 0, plt.Y.Max))
	reach := extent{plt.X.Min, plt.X.Max}.widened()
	plt.X.Min, plt.X.Max = reach.low, reach.high
	plt.Draw(p.within(area))
}

func (b Bars) draw(p *pen, area box) {
	plt, _ := rowPlot(b.Categories, area.width())
	format := table.Suiting(b.Largest()).WithSign(b.Net != "")
	thickness, _ := b.thickness()
	for i := range b.Categories {
		if b.Grouped {
			b.addGroup(plt, i, format, thickness)
			continue
		}
		reach := b.stack(i, func(c Color, from, to float64) { plt.Add(rowBar(c, i, from, to, thickness, 0)) })
		if net := (plotter.XYs{{X: reach.low + reach.high, Y: float64(i)}}); b.Net != "" {
			halo := markers(White, 0, net)
			halo.Radius++
			plt.Add(halo, markers(Ink, 0, net))
		}
		plt.Add(endLabel(format, reach.low+reach.high, reach, i, 0))
	}
	drawRows(p, plt, area)
}

func (b Bars) addGroup(plt *plot.Plot, row int, format table.Format, thickness float64) {
	_, pitch := b.thickness()
	for k, s := range b.Series {
		v, below := s.Values[row], (float64(k)-float64(len(b.Series)-1)/2)*thickness
		if math.IsNaN(v) {
			continue
		}
		reach := extent{min(v, 0), max(v, 0)}
		plt.Add(rowBar(s.Color, row, 0, v, thickness-1, below))
		if s.Errors != nil && s.Errors[row] > 0 {
			plt.Add(&plotter.XErrorBars{
				XYs: plotter.XYs{{X: v, Y: float64(row) + below/pitch}}, XErrors: plotter.XErrors{{Low: s.Errors[row], High: s.Errors[row]}},
				LineStyle: Ink.line(hairline), CapWidth: 5,
			})
			reach.add(v - s.Errors[row])
			reach.add(v + s.Errors[row])
		}
		plt.Add(endLabel(format, v, reach, row, below))
	}
}
