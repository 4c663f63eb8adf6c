package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/table"
)

// Heat is a table of shaded cells, with a row for each series. It shows more series than
// colours could tell apart. Positive values are blue and negative ones orange.
type Heat struct {
	Data
	// Percent shows shares, shaded from 0 to 100 %.
	Percent bool
	// Low and High, unless both are 0, are the ends of the shades. What lies beyond takes theirs.
	Low, High float64
	// Marks, if any, label the foot in the place of the categories. The rows are then thin,
	// and only some have a name.
	Marks []Mark
}

// Dims, X, Y and Z make a Heat gonum's GridXYZ, whose rows count upward, and Colors its palette.
func (h Heat) Dims() (columns, rows int) { return len(h.Categories), len(h.Series) }
func (h Heat) X(column int) float64      { return float64(column) }
func (h Heat) Y(row int) float64         { return float64(row) }
func (h Heat) Z(column, row int) float64 { return h.Series[len(h.Series)-1-row].Values[column] }

func (h Heat) Colors() []color.Color {
	const shades = 33
	reach := h.extent()
	return lists.Make(shades, func(i int) color.Color { return shade(reach.along(i, shades), reach).rgba() })
}

// along returns the i-th of n evenly spaced values.
func (e extent) along(i, n int) float64 { return e.low + (e.high-e.low)*float64(i)/float64(n-1) }

func (h Heat) keys() []key {
	reach, keys := h.extent(), make([]key, 5)
	for i := range keys {
		v := reach.along(i, len(keys))
		if reach.low < 0 && reach.high > 0 {
			v = []float64{reach.low, reach.low / 2, 0, reach.high / 2, reach.high}[i]
		}
		keys[i] = swatch(h.format(reach).Text(v), shade(v, reach), i)
	}
	return keys
}

// axes returns them with the width of a cell and the height of the whole.
func (h Heat) axes(width float64) (plt *plot.Plot, slot, height float64) {
	names := lists.Map(h.Series, func(s Series) string { return s.Name })
	slices.Reverse(names)
	plt, labels := rowPlot(names, width)
	plt.X.Padding, plt.Y.Scale = 3, plot.LinearScale{}
	if h.Marks != nil {
		setMarks(plt, h.Marks, -0.5, float64(len(h.Categories))-0.5)
		return plt, 0, 100
	}
	rows := min(max(220, 13*float64(len(names))), 28*float64(len(names)))
	return plt, (width - labels) / float64(len(h.Categories)), rows + setColumns(plt, h.Categories, width-labels)
}

func (h Heat) height(width float64) float64 {
	_, _, height := h.axes(width)
	return height
}

func (h Heat) extent() extent {
	if h.Percent {
		return extent{0, 1}
	}
	if h.Low != 0 || h.High != 0 {
		return extent{h.Low, h.High}.widened()
	}
	reach := nothing()
	for _, s := range h.Series {
		for _, v := range s.Values {
			reach.add(v)
		}
	}
	// The shades start from the least value, unless that would make much of a slight difference.
	if reach.high < 0 || reach.low > 0.9*reach.high {
		reach.add(0)
	}
	return reach.widened()
}

func shade(v float64, reach extent) Color {
	const palest Color = 0xF4F6F8
	start := max(reach.low, 0)
	share := min((math.Abs(v)-start)/(reach.largest()-start), 1)
	if v < 0 {
		return palest.mix(Vermillion, share)
	}
	return palest.mix(Blue, share)
}

// format shows about three digits of the largest value.
func (h Heat) format(reach extent) table.Format {
	switch {
	case h.Percent:
		return table.Format{Kind: table.Percent}
	case reach.largest() >= 100:
		return table.Format{Millions: reach.largest() >= table.Many}
	}
	return table.Format{Decimals: max(words.Decimals(reach.largest())-1, 1)}
}

func (h Heat) draw(p *pen, area box) {
	plt, slot, _ := h.axes(area.width())
	reach := h.extent()
	format := h.format(reach)
	written := valueStyle.widest([]string{format.Text(reach.low), format.Text(reach.high)}) < slot-4
	plt.Add(&plotter.HeatMap{
		Rasterized: !written,
		GridXYZ:    h, Palette: h, Min: reach.low, Max: reach.high, Underflow: shade(reach.low, reach).rgba(), Overflow: shade(reach.high, reach).rgba(),
	})
	for i, s := range h.Series {
		row := len(h.Series) - 1 - i
		if h.Marks == nil {
			plt.Add(segment(White, 1, plt.X.Min, float64(row)+0.5, plt.X.Max, float64(row)+0.5))
		}
		for column, v := range s.Values {
			if written && !math.IsNaN(v) {
				ink := valueStyle.in(shade(v, reach).contrast()).at(draw.XCenter, draw.YCenter)
				plt.Add(label(format.Text(v), ink, float64(column), float64(row), vg.Point{}))
			}
		}
	}
	plt.Draw(p.within(area))
}
