package chart

import "math"

// Tornado gives each category a row with two bars from zero: the change at its low end, and at its high end.
type Tornado struct {
	Categories []string
	Low, High  Series
}

func (t Tornado) keys() []key {
	return []key{{name: t.Low.Name, color: t.Low.Color}, {name: t.High.Name, color: t.High.Color, rank: 1}}
}

func (t Tornado) height(float64) float64 { return 26*float64(len(t.Categories)) + 4 }

func (t Tornado) draw(p *pen, area box) {
	area = rowLabels(p, t.Categories, area)
	var all extent
	for i := range t.Categories {
		all.add(t.Low.Values[i])
		all.add(t.High.Values[i])
	}
	values, format := labelledScale(all, area)
	format.Signed = true
	pitch := area.height() / float64(len(t.Categories))
	for i := range t.Categories {
		middle := area.top + (float64(i)+0.5)*pitch
		// Bars that go the same way share the row's height, so that neither hides the other.
		opposed := t.Low.Values[i]*t.High.Values[i] < 0
		for k, s := range []Series{t.Low, t.High} {
			v, top, bottom := s.Values[i], middle-10, middle+10
			if !opposed {
				top, bottom = top+10*float64(k), top+10*float64(k+1)
			}
			if !math.IsNaN(v) {
				p.rectangle(s.Color, box{values.at(0), top, values.at(v), bottom})
				endLabel(p, format, v, values.at(min(v, 0)), values.at(max(v, 0)), (top+bottom)/2)
			}
		}
	}
	p.down(Muted, values.at(0), area.top, area.bottom)
}

// Spreads gives each category a row with a box plot.
type Spreads struct {
	Categories []string
	Colors     []Color
	// Quantiles are, for each category, the 5th, 25th, 50th, 75th and 95th percentiles.
	Quantiles [][5]float64
}

func (s Spreads) keys() []key { return nil }

func (s Spreads) height(float64) float64 { return 34 * float64(len(s.Categories)) }

func (s Spreads) draw(p *pen, area box) {
	area = rowLabels(p, s.Categories, area)
	all := nothing()
	for _, q := range s.Quantiles {
		all.add(q[0])
		all.add(q[4])
	}
	values, format := labelledScale(all, area)
	if all.low >= 0 { // the left label needs room whatever its sign
		values.start = area.left + valueStyle.width(format.Text(all.low)) + 6
	}
	pitch := area.height() / float64(len(s.Categories))
	for i, q := range s.Quantiles {
		y := area.top + (float64(i)+0.65)*pitch
		p.across(Ink, values.at(q[0]), values.at(q[4]), y)
		p.rectangle(s.Colors[i], box{values.at(q[1]), y - 6, values.at(q[3]), y + 6})
		p.stroke(Ink, 1.6, point{values.at(q[2]), y - 8}, point{values.at(q[2]), y + 8})
		p.text(valueStyle, point{values.at(q[0]) - 4, y}, flushRight, format.Text(q[0]))
		p.text(valueStyle, point{values.at(q[4]) + 4, y}, flushLeft, format.Text(q[4]))
		p.text(valueStyle, point{values.at(q[2]), y - 14}, centred, format.Text(q[2]))
	}
}
