package chart

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	pixelsPerPoint = 2
	dotsPerInch    = 72 * pixelsPerPoint
	// glyphPhases is how many places within a pixel a glyph can start at.
	glyphPhases = 4
)

// raster is gonum's image canvas with quicker text: gonum outlines each letter anew every time.
type raster struct {
	*vgimg.Canvas
	pixels *image.RGBA
	color  color.Color
	// depth counts open Push calls. Within one the canvas may be rotated.
	depth int
}

func newRaster(width, height float64) *raster {
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(width), vg.Length(height)), vgimg.UseDPI(dotsPerInch))
	return &raster{Canvas: canvas, pixels: canvas.Image().(*image.RGBA)}
}

func (r *raster) SetColor(c color.Color) {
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
	ink := image.NewUniform(r.color)
	x := float64(at.X) * pixelsPerPoint
	y := r.pixels.Rect.Dy() - int(math.Round(float64(at.Y)*pixelsPerPoint))
	for _, letter := range text {
		whole := math.Floor(x)
		g := glyphOf(glyphKey{float64(face.Font.Size), face.Font.Weight == xfont.WeightBold, letter, int((x - whole) * glyphPhases)})
		draw.DrawMask(r.pixels, g.mask.Rect.Add(image.Pt(int(whole), y)), ink, image.Point{}, g.mask, g.mask.Rect.Min, draw.Over)
		x += g.advance
	}
}

type glyphKey struct {
	size   float64
	bold   bool
	letter rune
	phase  int
}

// glyph is a letter's pixels about its origin, and its width in pixels.
type glyph struct {
	mask    *image.Alpha
	advance float64
}

var glyphs sync.Map

func glyphOf(key glyphKey) *glyph {
	if g, ok := glyphs.Load(key); ok {
		return g.(*glyph)
	}
	face, err := opentype.NewFace(typefaces()[key.bold], &opentype.FaceOptions{Size: key.size, DPI: dotsPerInch})
	if err != nil {
		panic(err) // the fonts are compiled in
	}
	bounds, mask, corner, advance, known := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(key.phase * 64 / glyphPhases)}, key.letter)
	g := &glyph{image.NewAlpha(bounds), float64(advance) / 64}
	if mask != nil {
		draw.Draw(g.mask, bounds, mask, corner, draw.Src)
	}
	if !known {
		// A viewer of the SVG takes the letter from another font, in which it is at most square.
		g.advance = key.size * pixelsPerPoint
	}
	glyphs.Store(key, g)
	return g
}
