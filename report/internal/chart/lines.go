package chart

import (
	"math"
	"strconv"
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
}

func (l Lines) keys() []key {
	var keys []key
	for i, s := range l.Series {
		if s.Name != "" && l.Scatter {
			keys = append(keys, key{name: s.Name, color: s.Color, marker: shapes[i%len(shapes)]})
		} else if s.Name != "" {
			keys = append(keys, key{name: s.Name, color: s.Color, marker: l.shape(i), line: true})
		}
	}
	return keys
}

func (l Lines) shape(series int) shape {
	if len(l.X) > mostMarkers {
		return shape{}
	}
	return shapes[series%len(shapes)]
}

func (l Lines) footing() float64 {
	if l.XLabel != "" {
		return 2*tickStyle.leading() + 7
	}
	return tickStyle.leading() + 5
}

func (l Lines) height(width float64) float64 { return axesHeight(width) + l.footing() }

// level is where a value stands on the value axis.
func (l Lines) level(v float64) float64 {
	switch {
	case !l.Log:
		return v
	case v > 0:
		return math.Log10(v)
	}
	return math.NaN()
}

func (l Lines) valueScale(steps float64) scale {
	var reach extent
	if l.Log || l.Floating {
		reach = nothing()
	}
	for _, s := range l.Series {
		for _, v := range s.Values {
			reach.add(l.level(v))
		}
	}
	if l.Log {
		return decadeScale(reach)
	}
	return roundScale(reach, steps)
}

func (l Lines) draw(p *pen, area box) {
	values := l.valueScale(axesHeight(area.width()) / 30)
	area.bottom -= l.footing()
	area = valueAxis(p, &values, area)
	x := l.drawXAxis(p, area)
	if !l.Log && values.low <= 0 && values.high >= 0 {
		p.across(Muted, area.left, area.right, values.at(0))
	}
	for k, s := range l.Series {
		var points []point
		for i, v := range s.Values {
			if !math.IsNaN(l.level(v)) {
				points = append(points, point{x.at(l.X[i]), values.at(l.level(v))})
			}
		}
		if !l.Scatter {
			p.stroke(s.Color, 1.8, points...)
		}
		for _, q := range points {
			if len(l.X) <= mostMarkers || len(points) == 1 || l.Scatter {
				p.marker(s.Color, shapes[k%len(shapes)], q, 2.8)
			}
		}
	}
}

// drawXAxis labels the values of X themselves if they are whole and have room, else round ones.
func (l Lines) drawXAxis(p *pen, area box) scale {
	const room, inset = 30, 18
	reach, whole := nothing(), true
	for _, v := range l.X {
		reach.add(v)
		whole = whole && v == math.Round(v) && math.Abs(v) < 1e4
	}
	x := scale{extent: reach.widened(), start: area.left + inset, end: area.right - inset}
	own := whole
	for i := 1; i < len(l.X); i++ {
		own = own && math.Abs(x.at(l.X[i])-x.at(l.X[i-1])) >= room
	}
	round := roundScale(reach, area.width()/(2*room))
	if own {
		round.ticks = l.X
	}
	for i, tick := range round.ticks {
		if tick < x.low || tick > x.high || whole && tick != math.Round(tick) {
			continue
		}
		label := strconv.Itoa(int(tick)) // years have no comma
		if !whole {
			label = round.labels[i]
		}
		p.down(Grey, x.at(tick), area.bottom, area.bottom+3)
		p.paragraph(tickStyle, point{x.at(tick), area.bottom + 4}, centred, []string{label})
	}
	p.text(tickStyle, point{area.centre().x, area.bottom + 23}, centred, tickStyle.shorten(l.XLabel, area.width()))
	return x
}
