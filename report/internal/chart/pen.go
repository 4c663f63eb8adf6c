package chart

import (
	"math"

	"gonum.org/v1/plot/vg"

	"intertie/report/internal/table"
)

type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{k * p.x, k * p.y} }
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

// Where text stands against its anchor, as the share of its width that lies to the left.
const (
	flushLeft  = 0
	centred    = 0.5
	flushRight = 1
)

// pen draws on a canvas with y running down.
type pen struct {
	canvas vg.Canvas
	height float64
}

func (p *pen) at(q point) vg.Point {
	return vg.Point{X: vg.Length(q.x), Y: vg.Length(p.height - q.y)}
}

func (p *pen) path(points []point) vg.Path {
	var path vg.Path
	path.Move(p.at(points[0]))
	for _, q := range points[1:] {
		path.Line(p.at(q))
	}
	return path
}

func (p *pen) fill(c Color, points ...point) {
	path := p.path(points)
	path.Close()
	p.canvas.SetColor(c.rgba())
	p.canvas.Fill(path)
}

func (p *pen) stroke(c Color, width float64, points ...point) {
	if len(points) < 2 {
		return
	}
	p.canvas.SetColor(c.rgba())
	p.canvas.SetLineWidth(vg.Length(width))
	p.canvas.Stroke(p.path(points))
}

// rectangle fills whole pixels, so that its edges are sharp.
func (p *pen) rectangle(c Color, b box) {
	snap := func(v float64) float64 { return math.Round(v*pixelsPerPoint) / pixelsPerPoint }
	l, t, r, u := snap(b.left), snap(b.top), snap(b.right), snap(b.bottom)
	if l != r && t != u {
		p.fill(c, point{l, t}, point{r, t}, point{r, u}, point{l, u})
	}
}

const hairline = 0.5

func (p *pen) across(c Color, left, right, y float64) {
	p.rectangle(c, box{left, y, right, y + hairline})
}

func (p *pen) down(c Color, x, top, bottom float64) {
	p.rectangle(c, box{x, top, x + hairline, bottom})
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

// shape is a regular polygon that marks a point, so that lines differ by more than colour.
type shape struct {
	corners     int
	turn, scale float64
}

var (
	circle  = shape{14, 0, 1}
	diamond = shape{4, 0, 1.3}
	shapes  = []shape{circle, {4, math.Pi / 4, 1.25}, {3, -math.Pi / 2, 1.4}, diamond, {3, math.Pi / 2, 1.4}}
)

func (p *pen) marker(c Color, s shape, centre point, radius float64) {
	points := make([]point, s.corners)
	for i := range points {
		sin, cos := math.Sincos(s.turn + 2*math.Pi*float64(i)/float64(s.corners))
		points[i] = centre.plus(point{cos, sin}.times(radius * s.scale))
	}
	p.fill(c, points...)
}

// halfCapital is half the height of a capital letter, over the font's size.
const halfCapital = 0.35

// text writes one line, centred on the anchor's height.
func (p *pen) text(s style, anchor point, align float64, text string) {
	if text = table.OneLine(text); text != "" {
		p.canvas.SetColor(s.color.rgba())
		p.canvas.FillString(s.face(), p.at(anchor.plus(point{-align * s.width(text), halfCapital * s.size})), text)
	}
}

// upright writes one line upward, ending at the anchor.
func (p *pen) upright(s style, anchor point, text string) {
	p.canvas.Push()
	defer p.canvas.Pop()
	p.canvas.Translate(p.at(anchor))
	p.canvas.Rotate(math.Pi / 2)
	p.text(s, point{0, p.height}, flushRight, text)
}

// paragraph writes lines from the top down and returns where they end.
func (p *pen) paragraph(s style, anchor point, align float64, lines []string) float64 {
	for _, line := range lines {
		p.text(s, anchor.plus(point{0, s.leading() / 2}), align, line)
		anchor.y += s.leading()
	}
	return anchor.y
}
