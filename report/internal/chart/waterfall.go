package chart

import (
	"intertie/internal/words"
	"intertie/report/internal/table"
)

// Waterfall shows steps, each starting where the last one ended, and then their sum.
type Waterfall struct {
	// Labels has one more entry than Steps, for the sum.
	Labels []string
	Steps  []float64
	// Up, Down and Sum name the three kinds of bar in the legend.
	Up, Down, Sum string
}

func (w Waterfall) keys() []key {
	return []key{{name: w.Up, color: Green}, {name: w.Down, color: Vermillion}, {name: w.Sum, color: Navy}}
}

func (w Waterfall) height(float64) float64 { return 16 * float64(len(w.Labels)) }

func (w Waterfall) draw(p *pen, area box) {
	area = rowLabels(p, w.Labels, area)
	var reach extent
	level := 0.0
	for _, step := range w.Steps {
		level += step
		reach.add(level)
	}
	format := table.Format{Decimals: words.Decimals(reach.high - reach.low), Signed: true}
	values := scale{extent: reach.widened(), start: area.left, end: area.right - valueStyle.width(format.Text(reach.high-reach.low)) - 6}
	pitch := area.height() / float64(len(w.Labels))
	p.down(Grey, values.at(0), area.top, area.bottom)
	bar := func(row int, c Color, from, to float64) {
		y := area.top + (float64(row)+0.5)*pitch
		left, right := values.at(min(from, to)), values.at(max(from, to))
		p.rectangle(c, box{left, y - 5.5, max(right, left+hairline), y + 5.5})
		if row < len(w.Steps) {
			p.down(Muted, values.at(to), y+5.5, y+pitch-5.5)
		}
		label := valueStyle
		label.bold = row == len(w.Steps)
		p.text(label, point{area.right, y}, flushRight, format.Text(to-from))
	}
	level = 0
	for i, step := range w.Steps {
		c := Green
		if step < 0 {
			c = Vermillion
		}
		bar(i, c, level, level+step)
		level += step
	}
	bar(len(w.Steps), Navy, 0, level)
}
