package chart

import (
	"math"

	"intertie/internal/words"
	"intertie/report/internal/table"
)

// Heat is a table of shaded cells, with a row for each series. It shows more series than
// colours could tell apart. Positive values are blue and negative ones orange.
type Heat struct {
	Data
	// Percent shows shares, shaded from 0 to 100 %.
	Percent bool
}

const (
	shades      = 16
	heatKeyBand = 24
)

func (h Heat) keys() []key { return nil }

func (h Heat) names() []string {
	names := make([]string, len(h.Series))
	for i, s := range h.Series {
		names[i] = s.Name
	}
	return names
}

func (h Heat) pitch() float64 { return min(max(220/float64(len(h.Series)), 13), 28) }

func (h Heat) axis(width float64) categoryAxis {
	return newCategoryAxis(h.Categories, width-rowLabelWidth(h.names(), width)-8)
}

func (h Heat) height(width float64) float64 {
	return heatKeyBand + h.pitch()*float64(len(h.Series)) + h.axis(width).height
}

func (h Heat) extent() extent {
	if h.Percent {
		return extent{0, 1}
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
	share := math.Round(shades*min((math.Abs(v)-start)/(reach.largest()-start), 1)) / shades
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
		return table.Format{}
	}
	return table.Format{Decimals: max(words.Decimals(reach.largest())-1, 1)}
}

func (h Heat) draw(p *pen, area box) {
	reach, labels := h.extent(), h.axis(area.width())
	format := h.format(reach)
	area.top, area.bottom = area.top+heatKeyBand, area.bottom-labels.height
	area = rowLabels(p, h.names(), area)
	drawShadeKey(p, reach, format, point{area.left, area.top - heatKeyBand + 7})
	labels.draw(p, area.left, area.right, area.bottom)
	slot := area.width() / float64(len(h.Categories))
	written := valueStyle.widest([]string{format.Text(reach.low), format.Text(reach.high)}) < slot-4
	gap := min(1, math.Floor(slot/6)*hairline)
	for row, s := range h.Series {
		for column, v := range s.Values {
			if math.IsNaN(v) {
				continue
			}
			left, top := area.left+float64(column)*slot, area.top+float64(row)*h.pitch()
			cell, c := box{left, top, left + slot - gap, top + h.pitch() - 1}, shade(v, reach)
			p.rectangle(c, cell)
			if written {
				p.text(valueStyle.in(c.contrast()), cell.centre(), centred, format.Text(v))
			}
		}
	}
}

func drawShadeKey(p *pen, reach extent, format table.Format, at point) {
	const width = 128.0
	p.text(tickStyle, at, flushLeft, format.Text(reach.low))
	at.x += tickStyle.width(format.Text(reach.low)) + 5
	for i := range 2 * shades {
		left := at.x + float64(i)*width/(2*shades)
		v := reach.low + (reach.high-reach.low)*float64(i)/(2*shades-1)
		p.rectangle(shade(v, reach), box{left, at.y - 4, left + width/(2*shades), at.y + 4})
	}
	p.text(tickStyle, at.plus(point{width + 5, 0}), flushLeft, format.Text(reach.high))
}
