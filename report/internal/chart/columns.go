package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Columns stacks the series over each category: gains upward from zero and losses downward.
// Categories too many for a bar each are joined into areas.
type Columns struct {
	Data
	// Levels are lines over the stacks, such as a demand or a limit. All but the first are dashed.
	Levels []Series
	// Marks, if any, label the foot in the place of the categories, which are then always joined.
	Marks []Mark
	// Low shrinks the panel, for one of several that each take the whole width.
	Low bool
}

// Mark labels a place on an axis.
type Mark = plot.Tick

// valueLabels is about the width that the numbers of an upright axis take.
const valueLabels = 45

func (c Columns) keys() []key {
	keys := c.Data.keys()
	for i, s := range c.Levels {
		keys = append(keys, key{s.Name, []plot.Thumbnailer{c.level(i, nil)}, math.MaxInt16 + i})
	}
	return keys
}

func (c Columns) level(i int, points plotter.XYs) *plotter.Line {
	line := &plotter.Line{XYs: points, LineStyle: c.Levels[i].Color.line(1.3)}
	if i > 0 {
		line.Dashes = []vg.Length{3, 2}
	}
	return line
}

// axes returns them with the height of the values and of the foot.
func (c Columns) axes(width float64) (plt *plot.Plot, values, foot float64) {
	plt, values = gridPlot(), axesHeight(width)
	if c.Low {
		values /= 2
	}
	if c.Marks == nil {
		return plt, values, setColumns(plt, c.Categories, width-valueLabels)
	}
	setMarks(plt, c.Marks, -0.5, float64(len(c.Categories))-0.5)
	plt.X.Padding = 3
	return plt, values, tickStyle.leading() + 7
}

func (c Columns) height(width float64) float64 {
	_, values, foot := c.axes(width)
	return values + foot
}

func (c Columns) draw(p *pen, area box) {
	const widest, narrowest = 64, 4
	plt, height, _ := c.axes(area.width())
	slot := (area.width() - valueLabels) / float64(len(c.Categories))
	joined := slot < narrowest || c.Marks != nil
	if joined {
		c.addAreas(plt, 1)
		c.addAreas(plt, -1)
	} else {
		for i := range c.Categories {
			c.stack(i, func(color Color, from, to float64) { plt.Add(bar(color, i, from, to, min(0.7*slot, widest))) })
		}
	}
	for k, s := range c.Levels {
		var points plotter.XYs
		for i, v := range append(slices.Clip(s.Values), math.NaN()) {
			switch x := float64(i); {
			case math.IsNaN(v):
				plt.Add(c.level(k, points))
				points = nil
			case joined:
				points = append(points, plotter.XY{X: x, Y: v})
			default:
				points = append(points, plotter.XY{X: x - 0.5, Y: v}, plotter.XY{X: x + 0.5, Y: v})
			}
		}
	}
	setValues(plt, extent{min(plt.Y.Min, 0), max(plt.Y.Max, 0)}, height)
	plt.Draw(p.within(area))
}

// addAreas fills the stack on one side of zero. Each area reaches down to zero and is partly
// covered by the next, which halves the points and leaves no seams.
func (c Columns) addAreas(plt *plot.Plot, sign float64) {
	var areas []plot.Plotter
	edge := make([]float64, len(c.Categories))
	for _, s := range c.Series {
		if !slices.ContainsFunc(s.Values, func(v float64) bool { return sign*v > 0 }) {
			continue
		}
		for i, v := range s.Values {
			edge[i] += sign * max(sign*v, 0)
		}
		outline := plotter.XYs{{}}
		for i, v := range edge {
			if i == 0 || i == len(edge)-1 || v != edge[i-1] || v != edge[i+1] {
				outline = append(outline, plotter.XY{X: float64(i), Y: v})
			}
		}
		areas = append(areas, &plotter.Polygon{XYs: []plotter.XYs{append(outline, plotter.XY{X: float64(len(edge) - 1)})}, Color: s.Color.rgba()})
	}
	slices.Reverse(areas)
	plt.Add(areas...)
}
