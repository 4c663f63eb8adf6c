package chart

import "math"

// Columns stacks the series over each category: gains upward from zero and losses downward.
type Columns struct {
	Data
}

// stack calls back with the ends of each series' piece of one category's bar.
func (d Data) stack(category int, piece func(c Color, from, to float64)) (reach extent) {
	for _, s := range d.Series {
		v := s.Values[category]
		end := &reach.high
		if v < 0 {
			end = &reach.low
		}
		if v != 0 && !math.IsNaN(v) {
			if piece != nil {
				piece(s.Color, *end, *end+v)
			}
			*end += v
		}
	}
	return reach
}

func (d Data) stackedExtent() extent {
	var all extent
	for i := range d.Categories {
		reach := d.stack(i, nil)
		all.add(reach.low)
		all.add(reach.high)
	}
	return all
}

func (c Columns) height(width float64) float64 {
	return axesHeight(width) + newCategoryAxis(c.Categories, width-40).height
}

func (c Columns) draw(p *pen, area box) {
	const widest = 64
	values := roundScale(c.stackedExtent(), axesHeight(area.width())/30)
	labels := newCategoryAxis(c.Categories, area.width()-tickStyle.widest(values.labels)-6)
	area.bottom -= labels.height
	area = valueAxis(p, &values, area)
	labels.draw(p, area.left, area.right, area.bottom)
	slot := area.width() / float64(len(c.Categories))
	half := min(0.7*slot, widest) / 2
	for i := range c.Categories {
		x := area.left + (float64(i)+0.5)*slot
		c.stack(i, func(color Color, from, to float64) {
			p.rectangle(color, box{x - half, values.at(from), x + half, values.at(to)})
			if from != 0 && math.Abs(values.at(from)-values.at(to)) > 2 {
				p.across(White, x-half, x+half, values.at(from))
			}
		})
	}
	p.across(Muted, area.left, area.right, values.at(0))
}
