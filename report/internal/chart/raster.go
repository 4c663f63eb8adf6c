package chart

import (
	"image"
	"image/color"
	"math"
	"slices"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/draw"
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	pixelsPerPoint = 2
	dotsPerInch    = 72 * pixelsPerPoint
)

// raster is gonum's image canvas with short cuts for what figures are made of. On its own it
// outlines every letter anew, scans a bar as any polygon, and allocates each picture twice.
type raster struct {
	*vgimg.Canvas
	pixels *image.RGBA
	color  color.Color
	width  vg.Length
	// palette has every colour that was drawn with.
	palette color.Palette
	// depth counts open Push calls. Within one the canvas may be rotated.
	depth int
}

var pictures = sync.Pool{New: func() any { return new(image.RGBA) }}

func newRaster(width, height float64) *raster {
	pixels := pictures.Get().(*image.RGBA)
	pixels.Rect, pixels.Stride = image.Rect(0, 0, int(width)*pixelsPerPoint, int(height)*pixelsPerPoint), 4*int(width)*pixelsPerPoint
	pixels.Pix = slices.Grow(pixels.Pix[:0], pixels.Stride*pixels.Rect.Dy())[:pixels.Stride*pixels.Rect.Dy()]
	context := gg.NewContextForRGBA(pixels)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(pixels, context), vgimg.UseDPI(dotsPerInch))
	return &raster{Canvas: canvas, pixels: pixels, palette: color.Palette{White.rgba()}}
}

func (r *raster) release() { pictures.Put(r.pixels) }

func (r *raster) pixel(at vg.Point) image.Point {
	return image.Pt(int(math.Round(float64(at.X)*pixelsPerPoint)), r.pixels.Rect.Dy()-int(math.Round(float64(at.Y)*pixelsPerPoint)))
}

// Fill gives an upright rectangle whole pixels, so that its edges are sharp.
func (r *raster) Fill(path vg.Path) {
	if len(path) == 5 {
		a, b, c, d := path[0].Pos, path[1].Pos, path[2].Pos, path[3].Pos
		if one, other := (vg.Point{X: a.X, Y: c.Y}), (vg.Point{X: c.X, Y: a.Y}); b == one && d == other || b == other && d == one {
			draw.Draw(r.pixels, image.Rectangle{r.pixel(a), r.pixel(c)}.Canon(), image.NewUniform(r.color), image.Point{}, draw.Src)
			return
		}
	}
	r.Canvas.Fill(path)
}

// DrawImage keeps a heat map's cells square, where gonum would blur them.
func (r *raster) DrawImage(within vg.Rectangle, cells image.Image) {
	for k, size := 0, cells.Bounds().Size(); k < size.X*size.Y; k++ {
		r.keep(color.RGBAModel.Convert(cells.At(k%size.X, k/size.X)))
	}
	draw.NearestNeighbor.Scale(r.pixels, image.Rectangle{r.pixel(within.Min), r.pixel(within.Max)}.Canon(), cells, cells.Bounds(), draw.Over, nil)
}

func (r *raster) SetLineWidth(width vg.Length) {
	r.width = width
	r.Canvas.SetLineWidth(width)
}

// Stroke makes a level or upright hairline one pixel wide.
func (r *raster) Stroke(path vg.Path) {
	if len(path) == 2 && r.width == hairline && (path[0].Pos.X == path[1].Pos.X || path[0].Pos.Y == path[1].Pos.Y) {
		line := image.Rectangle{r.pixel(path[0].Pos), r.pixel(path[1].Pos)}.Canon()
		line.Max = line.Max.Add(image.Pt(1, 1))
		draw.Draw(r.pixels, line, image.NewUniform(r.color), image.Point{}, draw.Src)
		return
	}
	r.Canvas.Stroke(path)
}

// keep puts a colour in the palette, of which half is left for blends.
func (r *raster) keep(c color.Color) {
	if ours, is := c.(color.RGBA); is && ours.A == 0xFF && len(r.palette) < paletteSize/2 && !slices.Contains(r.palette, c) {
		r.palette = append(r.palette, c)
	}
}

func (r *raster) SetColor(c color.Color) {
	r.keep(c)
	r.color = c
	r.Canvas.SetColor(c)
}

func (r *raster) Push() {
	r.depth++
	r.Canvas.Push()
}

func (r *raster) Pop() {
	r.depth--
	r.Canvas.Pop()
}

func (r *raster) FillString(face font.Face, at vg.Point, text string) {
	if r.depth > 0 {
		r.Canvas.FillString(face, at, text)
		return
	}
	ink, letters := image.NewUniform(r.color), style{size: float64(face.Font.Size), bold: face.Font.Weight == xfont.WeightBold}.alphabet()
	x, y := float64(at.X)*pixelsPerPoint, r.pixel(at).Y
	for _, letter := range text {
		whole := math.Floor(x)
		g := letters.glyph(letter)
		mask := g.masks[int((x-whole)*glyphPhases)]
		draw.DrawMask(r.pixels, mask.Rect.Add(image.Pt(int(whole), y)), ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
		x += g.advance
	}
}
