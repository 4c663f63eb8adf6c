package chart

import (
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/internal/lists"
	"intertie/report/internal/table"
)

// style is a way of setting text.
type style struct {
	size  float64
	bold  bool
	color Color
}

var (
	titleStyle    = style{14, true, Ink}
	subtitleStyle = style{10, false, Muted}
	headingStyle  = style{10, true, Ink}
	labelStyle    = style{9.5, false, Ink}
	tickStyle     = style{9, false, Muted}
	valueStyle    = style{8.5, false, Ink}
)

// face is Liberation Sans, which gonum has compiled in and whose widths are Arial's.
func (s style) face() font.Face {
	description := font.Font{Typeface: "Liberation", Variant: "Sans"}
	if s.bold {
		description.Weight = xfont.WeightBold
	}
	return font.DefaultCache.Lookup(description, font.Length(s.size))
}

// at returns the style as gonum takes it. A style is its own text.Handler: text.Plain reads the
// font's tables anew for every measurement, and a plot measures each label many times.
func (s style) at(x draw.XAlignment, y draw.YAlignment) text.Style {
	return text.Style{XAlign: x, YAlign: y, Handler: s}
}

func (s style) Cache() *font.Cache { return font.DefaultCache }

func (s style) Lines(content string) []string { return strings.Split(content, "\n") }

func (s style) Extents(font.Font) font.Extents {
	return font.Extents{Ascent: vg.Length(s.leading()), Height: vg.Length(s.leading())}
}

func (s style) Box(line string, _ font.Font) (width, height, depth vg.Length) {
	return vg.Length(s.width(line)), vg.Length(s.leading()), 0
}

func (s style) Draw(c vg.Canvas, content string, place text.Style, at vg.Point) {
	const halfCapital = 0.35 // of the font's size
	if place.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(place.Rotation)
		at = vg.Point{}
	}
	c.SetColor(s.color.rgba())
	lines := s.Lines(content)
	for i, line := range lines {
		middle := (float64(len(lines))*(1+float64(place.YAlign)) - float64(i) - 0.5) * s.leading()
		if line != "" {
			c.FillString(s.alphabet().face, at.Add(vg.Point{X: vg.Length(float64(place.XAlign) * s.width(line)), Y: vg.Length(middle - halfCapital*s.size)}), line)
		}
	}
}

func (s style) in(c Color) style {
	s.color = c
	return s
}

func (s style) leading() float64 { return 1.3 * s.size }

func (s style) width(text string) float64 {
	total, letters := 0.0, s.alphabet()
	for _, r := range text {
		total += letters.glyph(r).advance / pixelsPerPoint
	}
	return total
}

func (s style) widest(texts []string) float64 {
	return lists.MaxOf(texts, func(text string) float64 { return s.width(table.OneLine(text)) })
}

// shorten cuts the middle from text that is too wide, since names often differ only at the end.
func (s style) shorten(text string, width float64) string {
	if text = table.OneLine(text); s.width(text) <= width {
		return text
	}
	letters := []rune(text)
	for keep := min(len(letters)-1, int(width/s.size*4)); keep > 1; keep-- {
		short := string(letters[:keep-keep/3]) + "…" + string(letters[len(letters)-keep/3:])
		if s.width(short) <= width {
			return short
		}
	}
	return "…"
}

// wrap breaks text into at most so many lines, after spaces, hyphens and underscores.
func (s style) wrap(text string, width float64, most int) []string {
	var lines []string
	line := ""
	for text != "" {
		word := text
		if end := strings.IndexAny(text, " -_"); end >= 0 && len(lines) < most-1 {
			word = text[:end+1]
		}
		text = text[len(word):]
		if line != "" && len(lines) < most-1 && s.width(strings.TrimSpace(line+word)) > width {
			lines, line = append(lines, strings.TrimSpace(line)), ""
		}
		line += word
	}
	if line != "" {
		lines = append(lines, strings.TrimSpace(line))
	}
	for i := range lines {
		lines[i] = s.shorten(lines[i], width)
	}
	return lines
}
