package chart

import (
	"image"
	"image/draw"
	"sync"
	"sync/atomic"

	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
)

// glyphPhases is how many places within a pixel a glyph can start at.
const glyphPhases = 4

// glyph is a letter's pixels about its origin, and its width in pixels.
type glyph struct {
	masks   [glyphPhases]*image.Alpha
	advance float64
}

// alphabet keeps the glyphs of one size and weight as they are first needed.
type alphabet struct {
	face   font.Face
	latin  [256]atomic.Pointer[glyph]
	others sync.Map
}

var alphabets sync.Map

func (s style) alphabet() *alphabet {
	key := int(4 * s.size)
	if s.bold {
		key = -key
	}
	a, known := alphabets.Load(key)
	if !known {
		a, _ = alphabets.LoadOrStore(key, &alphabet{face: s.face()})
	}
	return a.(*alphabet)
}

func (a *alphabet) glyph(letter rune) *glyph {
	if int(letter) < len(a.latin) {
		if a.latin[letter].Load() == nil {
			a.latin[letter].Store(a.outline(letter))
		}
		return a.latin[letter].Load()
	}
	g, known := a.others.Load(letter)
	if !known {
		g, _ = a.others.LoadOrStore(letter, a.outline(letter))
	}
	return g.(*glyph)
}

func (a *alphabet) outline(letter rune) *glyph {
	face, g := a.face.FontFace(dotsPerInch), &glyph{}
	for phase := range g.masks {
		bounds, mask, corner, advance, known := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(phase * 64 / glyphPhases)}, letter)
		if g.masks[phase], g.advance = image.NewAlpha(bounds), float64(advance)/64; mask != nil {
			draw.Draw(g.masks[phase], bounds, mask, corner, draw.Src)
		}
		if !known {
			// A viewer of the SVG takes the letter from another font, in which it is at most square.
			g.advance = float64(a.face.Font.Size) * pixelsPerPoint
		}
	}
	return g
}
