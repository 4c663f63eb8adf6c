package chart

import (
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// Waterfall shows steps, each starting where the last one ended, and then their sum.
type Waterfall struct {
	// Labels has one more entry than Steps, for the sum.
	Labels []string
	Steps  []float64
	// Up, Down and Sum name the three kinds of bar in the legend.
	Up, Down, Sum string
}

func (w Waterfall) keys() []key {
	return []key{swatch(w.Up, Green, 0), swatch(w.Down, Vermillion, 1), swatch(w.Sum, Navy, 2)}
}

func (w Waterfall) height(float64) float64 { return 16 * float64(len(w.Labels)) }

func (w Waterfall) draw(p *pen, area box) {
	const thickness = 11
	plt, _ := rowPlot(w.Labels, area.width())
	level := 0.0
	for i, step := range w.Steps {
		c := Green
		if step < 0 {
			c = Vermillion
		}
		plt.Add(segment(Muted, hairline, level+step, float64(i), level+step, float64(i+1)), rowBar(c, i, level, level+step, thickness, 0))
		level += step
	}
	plt.Add(rowBar(Navy, len(w.Steps), 0, level, thickness, 0))
	format := table.Suiting(plt.X.Max - plt.X.Min).WithSign(true)
	column := vg.Point{X: vg.Length(valueStyle.width(format.Text(plt.X.Max-plt.X.Min)) + 6)}
	for i, step := range append(w.Steps[:len(w.Steps):len(w.Steps)], level) {
		s := valueStyle
		s.bold = i == len(w.Steps)
		plt.Add(label(format.Text(step), s.at(draw.XRight, draw.YCenter), plt.X.Max, float64(i), column))
	}
	drawRows(p, plt, area)
}

// Tornado gives each category a row with two bars from zero: the change at its low end, and at its high end.
type Tornado struct {
	Categories []string
	Low, High  Series
}

func (t Tornado) keys() []key {
	return []key{swatch(t.Low.Name, t.Low.Color, 0), swatch(t.High.Name, t.High.Color, 1)}
}

func (t Tornado) height(float64) float64 { return 26*float64(len(t.Categories)) + 4 }

func (t Tornado) draw(p *pen, area box) {
	plt, _ := rowPlot(t.Categories, area.width())
	ends := Data{Series: []Series{t.Low, t.High}}
	format := table.Suiting(ends.Largest()).WithSign(true)
	for i := range t.Categories {
		for k, s := range ends.Series {
			// Bars that go the same way share the row's height, so that neither hides the other.
			v, thickness, below := s.Values[i], 10.0, float64(10*k-5)
			if t.Low.Values[i]*t.High.Values[i] < 0 {
				thickness, below = 20, 0
			}
			if !math.IsNaN(v) {
				plt.Add(rowBar(s.Color, i, 0, v, thickness, below), endLabel(format, v, extent{min(v, 0), max(v, 0)}, i, below))
			}
		}
	}
	drawRows(p, plt, area)
}

// Spreads gives each category a row with a box plot.
type Spreads struct {
	Categories []string
	Colors     []Color
	// Quantiles are, for each category, the 5th, 25th, 50th, 75th and 95th percentiles.
	Quantiles [][5]float64
}

func (s Spreads) keys() []key { return nil }

func (s Spreads) height(float64) float64 { return 40 * float64(len(s.Categories)) }

func (s Spreads) draw(p *pen, area box) {
	plt, _ := rowPlot(s.Categories, area.width())
	for i, q := range s.Quantiles {
		b := &plotter.BoxPlot{Width: 12, FillColor: s.Colors[i].rgba(), MedianStyle: Ink.line(1.6), WhiskerStyle: Ink.line(hairline), Horizontal: true}
		b.AdjLow, b.Quartile1, b.Median, b.Quartile3, b.AdjHigh = q[0], q[1], q[2], q[3], q[4]
		b.Location, b.Min, b.Max = float64(i), q[0], q[4]
		plt.Add(b)
	}
	format := table.Suiting(extent{plt.X.Min, plt.X.Max}.largest())
	for i, q := range s.Quantiles {
		plt.Add(label(format.Text(q[0]), valueStyle.at(draw.XRight, draw.YCenter), q[0], float64(i), vg.Point{X: -4}),
			label(format.Text(q[2]), valueStyle.at(draw.XCenter, draw.YBottom), q[2], float64(i), vg.Point{Y: 7}),
			label(format.Text(q[4]), valueStyle.at(draw.XLeft, draw.YCenter), q[4], float64(i), vg.Point{X: 4}))
	}
	plt.Draw(p.within(area))
}
