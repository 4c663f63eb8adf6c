package chart

import (
	"math"

	"intertie/internal/words"
	"intertie/report/internal/table"
)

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
		return append(b.Data.keys(), key{name: b.Net, color: Ink, marker: diamond, rank: len(b.Series)})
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

func (b Bars) extent() extent {
	if !b.Grouped {
		return b.stackedExtent()
	}
	var all extent
	for _, s := range b.Series {
		for i, v := range s.Values {
			all.add(v - s.errorAt(i))
			all.add(v + s.errorAt(i))
		}
	}
	return all
}

func (s Series) errorAt(i int) float64 {
	if s.Errors == nil {
		return 0
	}
	return s.Errors[i]
}

// labelledScale spans an area, leaving room for a value's label beyond either end.
func labelledScale(e extent, area box) (scale, table.Format) {
	format := table.Format{Decimals: words.Decimals(e.largest())}
	s := scale{extent: e.widened(), start: area.left, end: area.right - valueStyle.width("+"+format.Text(e.largest())) - 6}
	if format.Text(e.low) != format.Text(0) {
		s.start += valueStyle.width(format.Text(e.low)) + 6
	}
	return s, format
}

// endLabel writes a value beyond the left or the right end of its bar, by its sign.
func endLabel(p *pen, format table.Format, value, left, right, y float64) {
	if text := format.Text(value); value < 0 && text != format.Text(0) {
		p.text(valueStyle, point{left - 4, y}, flushRight, text)
	} else {
		p.text(valueStyle, point{right + 4, y}, flushLeft, text)
	}
}

func (b Bars) draw(p *pen, area box) {
	area = rowLabels(p, b.Categories, area)
	values, format := labelledScale(b.extent(), area)
	format.Signed = b.Net != ""
	thickness, _ := b.thickness()
	pitch := area.height() / float64(len(b.Categories))
	for i := range b.Categories {
		row := box{area.left, 0, area.right, thickness}
		middle := area.top + (float64(i)+0.5)*pitch
		row.top, row.bottom = middle-thickness/2, middle+thickness/2
		if b.Grouped {
			b.drawGroup(p, i, values, format, row)
		} else {
			b.drawStack(p, i, values, format, row)
		}
	}
	p.down(Muted, values.at(0), area.top, area.bottom)
}

func (b Bars) drawStack(p *pen, i int, values scale, format table.Format, row box) {
	reach := b.stack(i, func(c Color, from, to float64) {
		p.rectangle(c, box{values.at(from), row.top, values.at(to), row.bottom})
		if from != 0 && math.Abs(values.at(from)-values.at(to)) > 2 {
			p.down(White, values.at(from), row.top, row.bottom)
		}
	})
	net, y := reach.low+reach.high, row.centre().y
	left, right := values.at(reach.low), values.at(reach.high)
	if b.Net != "" {
		p.marker(White, diamond, point{values.at(net), y}, 4)
		p.marker(Ink, diamond, point{values.at(net), y}, 3)
		left, right = left-2, right+2
	}
	endLabel(p, format, net, left, right, y)
}

func (b Bars) drawGroup(p *pen, i int, values scale, format table.Format, row box) {
	for k, s := range b.Series {
		v, y := s.Values[i], row.centre().y+(float64(k)-float64(len(b.Series)-1)/2)*row.height()
		if math.IsNaN(v) {
			continue
		}
		p.rectangle(s.Color, box{values.at(0), y - row.height()/2 + hairline, values.at(v), y + row.height()/2 - hairline})
		low, high := values.at(v-s.errorAt(i)), values.at(v+s.errorAt(i))
		if s.errorAt(i) > 0 {
			p.across(Ink, low, high, y)
			p.down(Ink, low, y-2.5, y+3)
			p.down(Ink, high, y-2.5, y+3)
		}
		endLabel(p, format, v, min(low, values.at(0)), max(high, values.at(0)), y)
	}
}
