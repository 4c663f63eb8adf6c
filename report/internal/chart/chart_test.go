package chart

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// survey is a canvas that notes where level text and filled shapes go.
type survey struct {
	vg.Canvas
	height float64
	turned bool
	texts  []string
	boxes  []box
	filled []box
}

func (s *survey) Push() { s.turned = true }
func (s *survey) Pop()  { s.turned = false }

func (s *survey) FillString(face font.Face, at vg.Point, text string) {
	if !s.turned {
		size, left, base := float64(face.Font.Size), float64(at.X), s.height-float64(at.Y)
		s.texts, s.boxes = append(s.texts, text), append(s.boxes, box{left, base - 0.72*size, left + float64(face.Width(text)), base + 0.2*size})
	}
}

func (s *survey) Fill(path vg.Path) {
	var points []point
	for _, step := range path[:len(path)-1] {
		points = append(points, point{float64(step.Pos.X), s.height - float64(step.Pos.Y)})
	}
	x, y := bounds(points)
	s.filled = append(s.filled, box{x.low, y.low, x.high, y.high})
}

func randomFigures(random *rand.Rand) []Figure {
	name := func(i int) string {
		return fmt.Sprint([]string{"", "Québec ", "São Tomé and Príncipe ", strings.Repeat("W", 90)}[random.IntN(4)], i)
	}
	size, shift := math.Pow(10, float64(random.IntN(16)-6)), []float64{0, 0.5, 1}[random.IntN(3)]
	var data Data
	var years []float64
	network := FlowMap{Unit: "TWh/yr"}
	for i := range 1 + random.IntN(32) {
		data.Categories, years = append(data.Categories, name(i)), append(years, float64(2020+i))
		network.Nodes = append(network.Nodes, Node{Name: name(i), Note: "net exports 12.3", Located: shift == 0, Latitude: float64(random.IntN(3)), Longitude: float64(random.IntN(9))})
		if i > 0 {
			network.Arrows = append(network.Arrows, Arrow{random.IntN(i), i, size * random.Float64()})
		}
	}
	for i := range 1 + random.IntN(len(Colors)) {
		s := Series{Name: name(i), Color: Colors[i]}
		for range years {
			s.Values = append(s.Values, size*(random.Float64()-shift))
		}
		data.Series = append(data.Series, s)
	}
	var sankey Sankey
	for _, s := range data.Series {
		sankey.In = append(sankey.In, Band{s.Name, s.Color, math.Pow(random.Float64(), 6)})
		sankey.Out = append(sankey.Out, Band{s.Name, s.Color, math.Pow(random.Float64(), 6)})
	}
	var figures []Figure
	for _, panel := range []Panel{
		sankey, Columns{Data: data, Levels: data.Series[:1]}, Bars{Data: data}, Bars{Data: data, Net: "Net"}, Bars{Data: data, Grouped: true}, Heat{Data: data}, network,
		Lines{X: years, Series: data.Series}, Lines{X: years, Series: data.Series, Log: true, XLabel: "Step"},
		Waterfall{Labels: append([]string{"First"}, data.Categories...), Steps: data.Series[0].Values},
		Tornado{Categories: data.Categories, Low: data.Series[0], High: data.Series[len(data.Series)-1]},
	} {
		figures = append(figures, Figure{Title: name(1) + name(2), Subtitle: name(3), Source: name(4), Panels: []Panel{panel}})
	}
	return figures
}

func TestNothingOverlapsOrLeavesTheFigure(t *testing.T) {
	for seed := range uint64(25) {
		for _, f := range randomFigures(rand.New(rand.NewPCG(seed, 0))) {
			s := &survey{Canvas: vg.MultiCanvas(), height: f.lay(newPen(vg.MultiCanvas(), 0), false)}
			f.lay(newPen(s, s.height), true)
			whole := box{0, 0, figureWidth, s.height}
			for _, b := range append(s.filled, s.boxes...) {
				if !whole.holds(point{b.left, b.top}) || !whole.holds(point{b.right, b.bottom}) {
					t.Fatalf("seed %d, %T: %v lies outside %v", seed, f.Panels[0], b, whole)
				}
			}
			for i, b := range s.boxes {
				for j, other := range s.boxes[:i] {
					if b.meets(other) {
						t.Fatalf("seed %d, %T: %q covers %q", seed, f.Panels[0], s.texts[i], s.texts[j])
					}
				}
			}
		}
	}
}

func TestScalesAreRoundAndHoldTheirData(t *testing.T) {
	for want, e := range map[string]extent{
		"0 20 40 60 80 100":               {0, 97},
		"−1,000 −500 0 500 1,000":         {-1100, 1000},
		"0.000 0.001 0.002 0.003":         {0, 0.0031},
		"0.0 0.2 0.4 0.6 0.8 1.0":         {0, 0},
		"470,000 480,000 490,000 500,000": {474_000, 503_000},
		"90 95 100 105 110":               {100, 100},
		"0 1.0e+15 2.0e+15 3.0e+15":       {0, 3e15},
	} {
		s, ticks := roundTicks(e, 5)
		var labels []string
		for _, tick := range ticks {
			labels = append(labels, tick.Label)
		}
		if s.low > e.low || s.high < e.high {
			t.Errorf("%v does not hold %v", s, e)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%v has the ticks %s, want %s", e, got, want)
		}
	}
}

func TestAnArrowsHeadKeepsClearOfAnotherArrow(t *testing.T) {
	line := func(from, step point, n int) (points []point) {
		for i := range n {
			points = append(points, from.plus(step.times(float64(i))))
		}
		return points
	}
	// The second passes right under the first one's head, which reaches from x = 184 to 198.
	routes := [][]point{line(point{0, 0}, point{routeStep, 0}, 100), line(point{190, -100}, point{0, routeStep}, 100)}
	clearHeads(routes, []float64{10, 4})
	if tip := routes[0][len(routes[0])-1]; tip.x > 188 || tip.x < 170 || len(routes[1]) != 100 {
		t.Errorf("the first ends at %v, and the second has %d points", tip, len(routes[1]))
	}
}

func TestCoordinatesPutNorthUpAndEastRightAcrossTheDateLine(t *testing.T) {
	places := FlowMap{Nodes: []Node{{Located: true, Latitude: -18, Longitude: 178}, {Located: true, Latitude: -14, Longitude: -172}}}.positions()
	if step := places[1].minus(places[0]); step.x < 9 || step.x > 10 || step.y != -4 {
		t.Errorf("Samoa lies %v from Fiji", step)
	}
}

func TestThePaletteKeepsFlatColoursAndStaysCloseAtEdges(t *testing.T) {
	f := randomFigures(rand.New(rand.NewPCG(3, 0)))[0]
	height := math.Ceil(f.lay(newPen(vg.MultiCanvas(), 0), false))
	canvas := newRaster(figureWidth, height)
	f.lay(newPen(canvas, height), true)
	reduced, inked := canvas.withPalette(), 0
	for i, index := range reduced.Pix {
		at := image.Pt(i%reduced.Stride, i/reduced.Stride)
		want := canvas.pixels.RGBAAt(at.X, at.Y)
		r, g, b, _ := reduced.Palette[index].RGBA()
		off := max(math.Abs(float64(r>>8)-float64(want.R)), math.Abs(float64(g>>8)-float64(want.G)), math.Abs(float64(b>>8)-float64(want.B)))
		if off > 24 || off > 0 && want == Blue.rgba() {
			t.Fatalf("the pixel at %v is off by %v", at, off)
		}
		if want == Ink.rgba() {
			inked++
		}
	}
	if inked == 0 {
		t.Error("no text was drawn")
	}
}
