package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// extent is the least and greatest of some numbers. Its zero value holds 0.
type extent struct{ low, high float64 }

func nothing() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e *extent) add(v float64) {
	if !math.IsNaN(v) && !math.IsInf(v, 0) {
		e.low, e.high = min(e.low, v), max(e.high, v)
	}
}

func (e extent) largest() float64 { return max(-e.low, e.high) }

// widened is the extent with some room in it, however alike its numbers were.
func (e extent) widened() extent {
	const indistinct = 1e-12 // relative to the numbers' size: closer ticks would print alike
	switch {
	case e.low > e.high || e.largest() < indistinct:
		return extent{0, 1}
	case e.high-e.low <= indistinct*e.largest():
		return extent{e.low - e.largest()/10, e.high + e.largest()/10}
	}
	return e
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least size.
func roundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= size*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

// roundDecimals is how many a round step needs.
func roundDecimals(step float64) int {
	return max(0, -int(math.Floor(math.Log10(step)+1e-6)))
}

// roundTicks covers an extent with about so many round steps. gonum's own ticker gives three,
// with no commas and none at the top.
func roundTicks(e extent, steps float64) (extent, plot.ConstantTicks) {
	const near = 0.6 // of a step
	e = e.widened()
	step := roundStep((e.high - e.low) / max(steps, 4))
	// An end goes on to the next tick only if that is near.
	first, last := math.Ceil(e.low/step-near), math.Floor(e.high/step+near)
	format := table.Format{Decimals: roundDecimals(step)}
	if step >= 1e13 || step < 1e-7 {
		format.Kind = table.Scientific
	} else if step >= 1e6 && e.largest() >= table.Many {
		format.Millions = true
	}
	ticks := make(plot.ConstantTicks, int(last-first)+1)
	for i := range ticks {
		value := (first + float64(i)) * step
		ticks[i] = plot.Tick{Value: value, Label: format.Text(value)}
	}
	return extent{min(e.low, first*step), max(e.high, last*step)}, ticks
}

// newPlot returns axes that show nothing but their labels.
func newPlot() *plot.Plot {
	plt := plot.New()
	plt.BackgroundColor = nil
	plt.HideAxes()
	plt.X.Tick.Label, plt.X.Label.TextStyle = tickStyle.at(draw.XCenter, draw.YTop), tickStyle.at(draw.XCenter, draw.YBottom)
	plt.Y.Tick.Label = tickStyle.at(draw.XRight, draw.YCenter)
	plt.X.Padding, plt.Y.Padding = 4, 3
	return plt
}

// gridPlot returns axes with a rule at each tick of the upright one.
func gridPlot() *plot.Plot {
	plt := newPlot()
	plt.Add(&plotter.Grid{Horizontal: Rule.line(hairline)})
	return plt
}

// setValues fits the upright axis to its data, and marks zero if that is within it.
func setValues(plt *plot.Plot, e extent, height float64) {
	e, plt.Y.Tick.Marker = roundTicks(e, height/30)
	if e.low <= 0 && e.high >= 0 {
		plt.Add(segment(Muted, hairline, plt.X.Min, 0, plt.X.Max, 0))
	}
	plt.Y.Min, plt.Y.Max = e.low, e.high
}

// setMarks gives the foot its range and ticks.
func setMarks(plt *plot.Plot, marks []Mark, from, to float64) {
	plt.X.Min, plt.X.Max, plt.X.Tick.Marker = from, to, plot.ConstantTicks(marks)
	plt.X.Tick.LineStyle, plt.X.Tick.Length, plt.X.Padding = Grey.line(hairline), 3, 0
}

func segment(c Color, width vg.Length, x0, y0, x1, y1 float64) *plotter.Line {
	return &plotter.Line{XYs: plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y1}}, LineStyle: c.line(width)}
}

// label writes text at a point of the data, moved by an offset. The plot leaves room for it.
func label(content string, style text.Style, x, y float64, offset vg.Point) *plotter.Labels {
	return &plotter.Labels{XYs: plotter.XYs{{X: x, Y: y}}, Labels: []string{content}, TextStyle: []text.Style{style}, Offset: offset}
}

// setColumns names equal slots along the foot, and returns the height that takes. The names stand
// whole, on two lines or upright, and some are passed over if need be.
func setColumns(plt *plot.Plot, names []string, width float64) float64 {
	const longestUpright, gap = 80, 5
	slot := width / float64(max(len(names), 1))
	widest, wraps, numbers := tickStyle.widest(names), true, true
	for _, name := range names {
		_, err := strconv.Atoi(name)
		numbers = numbers && err == nil
		wraps = wraps && !strings.Contains(strings.Join(tickStyle.wrap(name, slot-2, 2), ""), "…")
	}
	every, lines, room, height := 1.0, 1, widest, tickStyle.leading()
	switch {
	case widest <= slot-gap:
	case numbers:
		every = math.Ceil((widest + gap) / slot)
	case wraps || slot > longestUpright:
		lines, room, height = 2, slot-2, 2*height
	default:
		every, room = math.Ceil(tickStyle.size*1.1/slot), min(widest, longestUpright)
		plt.X.Tick.Label, height = tickStyle.at(draw.XRight, draw.YCenter), room
		plt.X.Tick.Label.Rotation = math.Pi / 2
	}
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += int(every) {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: strings.Join(tickStyle.wrap(names[i], room, lines), "\n")})
	}
	plt.X.Tick.Marker, plt.X.Min, plt.X.Max = ticks, -0.5, float64(len(names))-0.5
	return height + gap
}

// rowPlot returns axes with a named row at each whole number, from the top down, and the width of the names.
func rowPlot(names []string, width float64) (*plot.Plot, float64) {
	plt, room := newPlot(), min(labelStyle.widest(names), 0.38*width)
	ticks := make(plot.ConstantTicks, len(names))
	for i, name := range names {
		ticks[i] = plot.Tick{Value: float64(i), Label: labelStyle.shorten(name, room)}
	}
	plt.Y.Tick.Marker, plt.Y.Tick.Label = ticks, labelStyle.at(draw.XRight, draw.YCenter)
	plt.Y.Scale, plt.Y.Min, plt.Y.Max = plot.InvertedScale{Normalizer: plot.LinearScale{}}, -0.5, float64(len(names))-0.5
	plt.X.Padding, plt.Y.Padding = 0, 5
	return plt, room + 8
}

// axesHeight is that of a panel with a value axis: smaller when it shares its row.
func axesHeight(width float64) float64 {
	return 85 + 0.29*width
}
