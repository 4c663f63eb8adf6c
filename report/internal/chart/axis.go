package chart

import (
	"math"
	"strconv"
	"strings"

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

// scale maps an extent of values onto the lengths from start to end.
type scale struct {
	extent
	start, end float64
	ticks      []float64
	labels     []string
}

func (s scale) at(v float64) float64 {
	return s.start + (v-s.low)/(s.high-s.low)*(s.end-s.start)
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

// roundScale covers an extent with about so many round steps.
func roundScale(e extent, steps float64) scale {
	const near = 0.6 // of a step
	e = e.widened()
	step := roundStep((e.high - e.low) / max(steps, 4))
	// An end goes on to the next tick only if that is near.
	first, last := math.Ceil(e.low/step-near), math.Floor(e.high/step+near)
	s := scale{extent: extent{min(e.low, first*step), max(e.high, last*step)}}
	format := table.Format{Decimals: roundDecimals(step)}
	if step >= 1e12 || step < 1e-7 {
		format.Kind = table.Scientific
	}
	for i := range int(last-first) + 1 {
		tick := (first + float64(i)) * step
		s.ticks, s.labels = append(s.ticks, tick), append(s.labels, format.Text(tick))
	}
	return s
}

// decadeScale covers an extent of logarithms with powers of ten.
func decadeScale(e extent) scale {
	e = e.widened()
	s := scale{extent: extent{math.Floor(e.low), max(math.Ceil(e.high), math.Floor(e.low)+1)}}
	for power := s.high; power >= s.low; power -= math.Ceil((s.high - s.low) / 10) {
		label := "1e" + table.Format{}.Text(power)
		if math.Abs(power) < 3 {
			label = strconv.FormatFloat(math.Pow(10, power), 'g', 3, 64)
		}
		s.ticks, s.labels = append(s.ticks, power), append(s.labels, label)
	}
	return s
}

// valueAxis draws a scale up the left of an area, with its grid, and returns the rest.
func valueAxis(p *pen, s *scale, area box) box {
	area.left += tickStyle.widest(s.labels) + 6
	s.start, s.end = area.bottom, area.top+4
	for i, tick := range s.ticks {
		p.across(Rule, area.left, area.right, s.at(tick))
		p.text(tickStyle, point{area.left - 5, s.at(tick)}, flushRight, s.labels[i])
	}
	return area
}

// categoryAxis is how labels fit under equal slots: whole, on two lines, or turned upright,
// and whether some must be passed over.
type categoryAxis struct {
	labels  []string
	every   int
	lines   int
	upright bool
	height  float64
}

func newCategoryAxis(labels []string, width float64) categoryAxis {
	const longestUpright, gap = 80, 5
	slot := width / float64(max(len(labels), 1))
	a := categoryAxis{labels: labels, every: 1, lines: 1}
	widest, wraps, numbers := tickStyle.widest(labels), true, true
	for _, label := range labels {
		_, err := strconv.Atoi(label)
		numbers = numbers && err == nil
		for _, line := range tickStyle.wrap(label, slot-gap, 2) {
			wraps = wraps && !strings.Contains(line, "…")
		}
	}
	switch {
	case widest <= slot-gap:
	case numbers:
		a.every = int(math.Ceil((widest + gap) / slot))
	case wraps || slot > longestUpright:
		a.lines = 2
	default:
		a.upright, a.every = true, int(math.Ceil(tickStyle.size*1.1/slot))
		a.height = min(widest, longestUpright) + gap
		return a
	}
	a.height = float64(a.lines)*tickStyle.leading() + gap
	return a
}

func (a categoryAxis) draw(p *pen, left, right, top float64) {
	slot := (right - left) / float64(len(a.labels))
	for i := 0; i < len(a.labels); i += a.every {
		anchor := point{left + (float64(i)+0.5)*slot, top + 4}
		if a.upright {
			p.upright(tickStyle, anchor, tickStyle.shorten(a.labels[i], a.height-4))
		} else {
			p.paragraph(tickStyle, anchor, centred, tickStyle.wrap(a.labels[i], slot*float64(a.every)-2, a.lines))
		}
	}
}

// rowLabels writes a label for each equal row at the left of an area, and returns the rest.
func rowLabels(p *pen, labels []string, area box) box {
	width := rowLabelWidth(labels, area.width())
	step := area.height() / float64(len(labels))
	for i, label := range labels {
		p.text(labelStyle, point{area.left + width, area.top + (float64(i)+0.5)*step}, flushRight, labelStyle.shorten(label, width))
	}
	area.left += width + 8
	return area
}

func rowLabelWidth(labels []string, panelWidth float64) float64 {
	return min(labelStyle.widest(labels), 0.38*panelWidth)
}

// axesHeight is that of a panel with a value axis: smaller when it shares its row.
func axesHeight(width float64) float64 {
	return 85 + 0.29*width
}
