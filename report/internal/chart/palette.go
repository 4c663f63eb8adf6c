package chart

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Color is red, green and blue as 0xRRGGBB.
type Color uint32

// The colours of data: Okabe and Ito's, then some of Paul Tol's, both made for readers
// with any kind of colour vision. Grey is kept for what is lumped together.
const (
	Blue       Color = 0x0072B2
	Orange     Color = 0xE69F00
	Green      Color = 0x009E73
	Pink       Color = 0xCC79A7
	Sky        Color = 0x56B4E9
	Vermillion Color = 0xD55E00
	Indigo     Color = 0x332288
	Yellow     Color = 0xF0E442
	Wine       Color = 0x882255
	Olive      Color = 0x999933
	Charcoal   Color = 0x444444
	Grey       Color = 0xBBBBBB
)

// The colours of what is no technology, in plots that stack it with them.
const (
	Slate Color = 0x6B7C93
	Mist  Color = 0xA9B8CC
	Lilac Color = 0xC9B6E4
	Sand  Color = 0xE4D5B7
	Clay  Color = 0xA58B5E
	Red   Color = 0xE3001B
)

// The colours of everything else.
const (
	Ink   Color = 0x1F2933
	Navy  Color = 0x1F3A5F
	Muted Color = 0x5F6B7A
	Rule  Color = 0xE1E5EA
	White Color = 0xFFFFFF
)

// Colors are those of data, in the order in which to use them.
var Colors = []Color{Blue, Orange, Green, Pink, Sky, Vermillion, Indigo, Yellow, Wine, Olive, Charcoal}

// ParseColor reads #RRGGBB.
func ParseColor(text string) (Color, bool) {
	c, err := strconv.ParseUint(strings.TrimPrefix(text, "#"), 16, 24)
	return Color(c), err == nil
}

// Hex returns the colour as RRGGBB.
func (c Color) Hex() string {
	return fmt.Sprintf("%06X", uint32(c))
}

func (c Color) line(width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c.rgba(), Width: width}
}

func (c Color) rgba() color.RGBA {
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xFF}
}

// mix goes a share of the way from c to other.
func (c Color) mix(other Color, share float64) Color {
	var mixed Color
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xFF), float64(other>>shift&0xFF)
		mixed |= Color(from+share*(to-from)+0.5) << shift
	}
	return mixed
}

// contrast returns the colour of text that can be read on c.
func (c Color) contrast() Color {
	v := c.rgba()
	if 0.299*float64(v.R)+0.587*float64(v.G)+0.114*float64(v.B) < 135 {
		return White
	}
	return Ink
}

// Palette gives names their colours.
type Palette map[string]Color

// Fill colours as many more names as it can. First each in turn takes the first free colour
// that prefer gives it, and then the others take what is left. Prefer may be nil.
func (p Palette) Fill(names []string, prefer func(name string) []Color) Palette {
	taken := map[Color]bool{}
	for _, c := range p {
		taken[c] = true
	}
	give := func(choices func(string) []Color) {
		for _, name := range names[:min(len(names), len(Colors))] {
			for _, c := range choices(name) {
				if _, done := p[name]; !done && !taken[c] {
					p[name], taken[c] = c, true
				}
			}
		}
	}
	if prefer != nil {
		give(prefer)
	}
	give(func(string) []Color { return Colors })
	return p
}

// Of returns a name's colour, which is grey if it has none of its own.
func (p Palette) Of(name string) Color {
	if c, ok := p[name]; ok {
		return c
	}
	return Grey
}
