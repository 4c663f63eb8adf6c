package chart

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"intertie/internal/lists"
)

const (
	figureWidth = 640
	// widthStep divides the width of every figure.
	widthStep  = 16
	margin     = 18
	inner      = figureWidth - 2*margin
	gutter     = 20
	legendLine = 16
)

// Figure is one picture.
type Figure struct {
	// Name is that of its files, without the extension.
	Name string
	// Subtitle says what the numbers are, with their units.
	Title, Subtitle string
	Panels          []Panel
	// Headings, if any, name the panels, which then stand Across to a row.
	Headings []string
	Across   int
	// Source is the small print: which study and case this is.
	Source string
	// PanelWidth, if set, widens the figure for a panel that cannot shrink.
	PanelWidth float64
	// FileOnly keeps the figure out of the page.
	FileOnly bool
}

// Panel is one set of axes or one map.
type Panel interface {
	height(width float64) float64
	draw(p *pen, area box)
	keys() []key
}

// Series is a named row of numbers, with NaN where one is missing.
type Series struct {
	Name   string
	Color  Color
	Values []float64
	// Errors, if set, are the half-widths of intervals about the values.
	Errors []float64
}

// Data is series that have one value for each category.
type Data struct {
	Categories []string
	Series     []Series
}

// Add appends a category, with its value in each series.
func (d *Data) Add(category string, values ...float64) {
	d.Categories = append(d.Categories, category)
	for i, v := range values {
		d.Series[i].Values = append(d.Series[i].Values, v)
	}
}

// Largest is the greatest size of any value.
func (d Data) Largest() float64 {
	largest := 0.0
	for _, s := range d.Series {
		for _, v := range s.Values {
			if math.Abs(v) > largest {
				largest = math.Abs(v)
			}
		}
	}
	return largest
}

// key is an entry of the legend, drawn as its plotters draw themselves.
type key struct {
	name  string
	marks []plot.Thumbnailer
	// rank orders the keys of several panels, each of which may lack some.
	rank int
}

func swatch(name string, c Color, rank int) key {
	return key{name, []plot.Thumbnailer{&plotter.BarChart{Color: c.rgba()}}, rank}
}

func (d Data) keys() []key {
	var keys []key
	for i, s := range d.Series {
		if s.Name != "" && slices.ContainsFunc(s.Values, func(v float64) bool { return math.Abs(v) > 0 }) {
			keys = append(keys, swatch(s.Name, s.Color, i))
		}
	}
	return keys
}

// Picture is a figure in both formats.
type Picture struct {
	PNG, SVG []byte
}

// mendSVG names the font once. Windows and macOS have no Liberation Sans, but Arial has the same widths.
// It also mends the images of heat maps, which gonum would stretch evenly and calls JPEG.
var mendSVG = strings.NewReplacer("<svg ", `<svg font-family="Arial,Liberation Sans,sans-serif" `,
	"font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;", "",
	"font-family:Liberation Sans;font-variant:normal;", "",
	"<image ", `<image style="image-rendering:pixelated" preserveAspectRatio="none" `, "data:image/jpg", "data:image/png")

// Render draws the figure. It is safe for concurrent use.
func (f Figure) Render() (Picture, error) {
	pixels := newRaster(f.Size())
	defer pixels.release()
	svg := f.SVG(pixels)
	png, err := pixels.encodePNG()
	return Picture{png, svg}, err
}

// Size is that of the whole figure, in points.
func (f Figure) Size() (width, height float64) {
	return widthStep * math.Ceil((max(f.PanelWidth, inner)+2*margin)/widthStep), math.Ceil(f.lay(newPen(vg.MultiCanvas(), 0), false))
}

// SVG draws the figure in that format, and on any other canvases too.
func (f Figure) SVG(others ...vg.Canvas) []byte {
	width, height := f.Size()
	vectors := vgsvg.New(vg.Length(width), vg.Length(height))
	vectors.SetColor(White.rgba())
	vectors.Fill(draw.New(vectors).Path())
	f.lay(newPen(vg.MultiCanvas(append(others, vectors)...), height), true)
	var svg strings.Builder
	_, _ = vectors.WriteTo(&svg) // a Builder takes everything
	return []byte(mendSVG.Replace(svg.String()))
}

// lay draws the parts from the top down, the panels only if asked, and returns the height.
func (f Figure) lay(p *pen, panels bool) float64 {
	y := p.paragraph(titleStyle, margin-4, f.Title, 2)
	y = p.paragraph(subtitleStyle, y+1, f.Subtitle, 3)
	y = f.legend(p, y+6) + 6
	across := max(f.Across, 1)
	width := (max(f.PanelWidth, inner) - gutter*float64(across-1)) / float64(across)
	for first := 0; first < len(f.Panels); first += across {
		row := f.Panels[first:min(first+across, len(f.Panels))]
		height := lists.MaxOf(row, func(panel Panel) float64 { return panel.height(width) })
		if f.Headings != nil {
			y += headingStyle.leading() + 4
		}
		for i, panel := range row {
			left := margin + float64(i)*(width+gutter)
			if f.Headings != nil {
				p.text(headingStyle, point{left, y - 10}, draw.XLeft, headingStyle.shorten(f.Headings[first+i], width))
			}
			if panels {
				panel.draw(p, box{left, y, left + width, y + height})
			}
		}
		y += height + 8
	}
	return p.paragraph(valueStyle.in(Muted), y, f.Source, 2) + margin/2
}

func (f Figure) legend(p *pen, top float64) (bottom float64) {
	const swatch, longest = 14, 180
	var keys []key
	for _, panel := range f.Panels {
		for _, k := range panel.keys() {
			if !slices.ContainsFunc(keys, func(other key) bool { return other.name == k.name }) {
				keys = append(keys, k)
			}
		}
	}
	if len(keys) == 0 {
		return top
	}
	slices.SortStableFunc(keys, func(a, b key) int { return a.rank - b.rank })
	at := point{margin, top + legendLine/2}
	for _, k := range keys {
		name := labelStyle.shorten(k.name, longest)
		width := swatch + 3 + labelStyle.width(name)
		if at.x+width > margin+inner {
			at = point{margin, at.y + legendLine}
		}
		thumbnail := p.within(around(at.plus(point{swatch / 2, 0}), swatch-2, 10))
		for _, mark := range k.marks {
			mark.Thumbnail(&thumbnail)
		}
		p.text(labelStyle, at.plus(point{swatch + 3, 0}), draw.XLeft, name)
		at.x += width + 12
	}
	return at.y + legendLine/2
}
