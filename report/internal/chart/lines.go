package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// mostMarkers is how many points a line can have and still mark each.
const mostMarkers = 30

// Lines joins each series' values over X, passing over those that are missing.
type Lines struct {
	X      []float64
	Series []Series
	// XLabel, if set, stands under the horizontal axis.
	XLabel string
	// Log makes the value axis logarithmic; values that are not positive are left out.
	Log bool
	// Floating lets the value axis leave out zero.
	Floating bool
	// Scatter marks each point and joins none.
	Scatter bool
	// Marks, if any, label the foot in the place of numbers.
	Marks []Mark
}

// shapes let lines differ by more than colour.
var shapes = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}}

func markers(c Color, shape int, points plotter.XYs) *plotter.Scatter {
	return &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: c.rgba(), Radius: 2.8, Shape: shapes[shape%len(shapes)]}}
}

// trace is a plotter that can stand in a legend.
type trace interface {
	plot.Plotter
	plot.Thumbnailer
}

func (l Lines) traces(series int) (traces []trace) {
	s := l.Series[series]
	var points plotter.XYs
	for i, v := range s.Values {
		if l.Log {
			v = math.Log10(v)
		}
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			points = append(points, plotter.XY{X: l.X[i], Y: v})
		}
	}
	if !l.Scatter {
		traces = append(traces, &plotter.Line{XYs: points, LineStyle: s.Color.line(vg.Length(min(1.8, 0.8+100/float64(len(l.X)))))})
	}
	if len(l.X) <= mostMarkers || len(points) == 1 || l.Scatter {
		traces = append(traces, markers(s.Color, series, points))
	}
	return traces
}

func (l Lines) keys() (keys []key) {
	for i, s := range l.Series {
		k := key{name: s.Name}
		for _, m := range l.traces(i) {
			k.marks = append(k.marks, m)
		}
		if s.Name != "" {
			keys = append(keys, k)
		}
	}
	return keys
}

func (l Lines) height(width float64) float64 {
	if l.XLabel != "" {
		return axesHeight(width) + 2*tickStyle.leading() + 7
	}
	return axesHeight(width) + tickStyle.leading() + 5
}

func (l Lines) draw(p *pen, area box) {
	plt := gridPlot()
	for i := range l.Series {
		for _, m := range l.traces(i) {
			plt.Add(m)
		}
	}
	l.setX(plt, area.width()-valueLabels)
	switch reach := (extent{plt.Y.Min, plt.Y.Max}); {
	case l.Log:
		setDecades(plt, reach.widened())
	case l.Floating:
		setValues(plt, reach, axesHeight(area.width()))
	default:
		setValues(plt, extent{min(reach.low, 0), max(reach.high, 0)}, axesHeight(area.width()))
	}
	plt.Draw(p.within(area))
}

// setDecades covers an extent of logarithms with at most ten steps. gonum's LogTicks label every
// power of ten, which overlap in a solve's dozen or more.
func setDecades(plt *plot.Plot, e extent) {
	plt.Y.Min, plt.Y.Max = math.Floor(e.low), max(math.Ceil(e.high), math.Floor(e.low)+1)
	var ticks plot.ConstantTicks
	for power := plt.Y.Max; power >= plt.Y.Min; power -= math.Ceil((plt.Y.Max - plt.Y.Min) / 10) {
		label := "1e" + table.Format{}.Text(power)
		if math.Abs(power) < 3 {
			label = strconv.FormatFloat(math.Pow(10, power), 'g', 3, 64)
		}
		ticks = append(ticks, plot.Tick{Value: power, Label: label})
	}
	plt.Y.Tick.Marker = ticks
}

// setX labels the values of X themselves if they are whole and have room, else round ones.
func (l Lines) setX(plt *plot.Plot, width float64) {
	const room, inset = 30, 18
	reach, whole := nothing(), true
	for _, v := range l.X {
		reach.add(v)
		whole = whole && v == math.Round(v) && math.Abs(v) < 1e4
	}
	reach = reach.widened()
	perPoint := (reach.high - reach.low) / (width - 2*inset)
	own, values := whole, make(plot.ConstantTicks, len(l.X))
	for i, v := range l.X {
		values[i].Value, own = v, own && (i == 0 || math.Abs(v-l.X[i-1]) >= room*perPoint)
	}
	if !own {
		_, values = roundTicks(reach, width/(2*room))
	}
	var ticks plot.ConstantTicks
	for _, tick := range values {
		if whole {
			tick.Label = strconv.Itoa(int(tick.Value)) // years have no comma
		}
		if tick.Value >= reach.low && tick.Value <= reach.high && (!whole || tick.Value == math.Round(tick.Value)) {
			ticks = append(ticks, tick)
		}
	}
	if l.Marks != nil {
		ticks = l.Marks
	}
	setMarks(plt, ticks, reach.low-inset*perPoint, reach.high+inset*perPoint)
	plt.X.Label.Text = tickStyle.shorten(l.XLabel, width)
}
