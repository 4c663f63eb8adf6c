package chart

import (
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/internal/lists"
	"intertie/report/internal/table"
)

type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{k * p.x, k * p.y} }
func (p point) squared() float64      { return p.x*p.x + p.y*p.y }
func (p point) length() float64       { return math.Hypot(p.x, p.y) }

// normal is the unit vector to the right of one who walks along p.
func (p point) normal() point { return point{-p.y, p.x}.times(1 / max(p.length(), 1e-9)) }

type box struct{ left, top, right, bottom float64 }

func around(centre point, width, height float64) box {
	return box{centre.x - width/2, centre.y - height/2, centre.x + width/2, centre.y + height/2}
}

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.bottom - b.top }
func (b box) centre() point   { return point{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (b box) grown(by float64) box {
	return box{b.left - by, b.top - by, b.right + by, b.bottom + by}
}

func (b box) holds(p point) bool {
	return b.left < p.x && p.x < b.right && b.top < p.y && p.y < b.bottom
}

func (b box) meets(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

const hairline = 0.5

// pen draws on a canvas with y running down.
type pen struct{ draw.Canvas }

func newPen(canvas vg.Canvas, height float64) *pen {
	return &pen{draw.NewCanvas(canvas, figureWidth, vg.Length(height))}
}

func (p *pen) at(points ...point) []vg.Point {
	return lists.Map(points, func(q point) vg.Point { return vg.Point{X: vg.Length(q.x), Y: p.Max.Y - vg.Length(q.y)} })
}

func (p *pen) within(b box) draw.Canvas {
	corners := p.at(point{b.left, b.bottom}, point{b.right, b.top})
	return draw.Canvas{Canvas: p.Canvas.Canvas, Rectangle: vg.Rectangle{Min: corners[0], Max: corners[1]}}
}

func (p *pen) fill(c Color, points ...point) { p.FillPolygon(c.rgba(), p.at(points...)) }

func (p *pen) stroke(c Color, width vg.Length, points ...point) {
	p.StrokeLines(c.line(width), p.at(points...))
}

func (p *pen) rounded(c Color, b box, radius float64) {
	const steps = 6
	in := b.grown(-radius)
	var points []point
	for quarter, corner := range []point{{in.right, in.bottom}, {in.left, in.bottom}, {in.left, in.top}, {in.right, in.top}} {
		for step := range steps + 1 {
			sin, cos := math.Sincos((float64(quarter) + float64(step)/steps) * math.Pi / 2)
			points = append(points, corner.plus(point{cos, sin}.times(radius)))
		}
	}
	p.fill(c, points...)
}

// text writes one line, centred on the anchor's height.
func (p *pen) text(s style, anchor point, align draw.XAlignment, text string) {
	p.FillText(s.at(align, draw.YCenter), p.at(anchor)[0], table.OneLine(text))
}

// paragraph wraps text over at most so many lines of the figure, and returns where they end.
func (p *pen) paragraph(s style, top float64, text string, most int) float64 {
	lines := s.wrap(text, inner, most)
	p.FillText(s.at(draw.XLeft, draw.YTop), p.at(point{margin, top})[0], strings.Join(lines, "\n"))
	return top + float64(len(lines))*s.leading()
}
