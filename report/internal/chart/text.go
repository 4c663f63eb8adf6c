package chart

import (
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"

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

// typefaces are Liberation Sans, regular and bold, whose widths are Arial's.
var typefaces = sync.OnceValue(func() map[bool]*opentype.Font {
	parse := func(ttf []byte) *opentype.Font {
		parsed, err := opentype.Parse(ttf)
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		return parsed
	}
	return map[bool]*opentype.Font{false: parse(liberationsansregular.TTF), true: parse(liberationsansbold.TTF)}
})

func (s style) face() font.Face {
	description := font.Font{Typeface: "Liberation", Variant: "Sans", Size: font.Length(s.size)}
	if s.bold {
		description.Weight = xfont.WeightBold
	}
	return font.Face{Font: description, Face: typefaces()[s.bold]}
}

func (s style) in(c Color) style {
	s.color = c
	return s
}

func (s style) leading() float64 { return 1.3 * s.size }

func (s style) width(text string) float64 {
	total := 0.0
	for _, r := range table.OneLine(text) {
		total += glyphOf(glyphKey{s.size, s.bold, r, 0}).advance / pixelsPerPoint
	}
	return total
}

func (s style) widest(texts []string) float64 {
	widest := 0.0
	for _, text := range texts {
		widest = max(widest, s.width(text))
	}
	return widest
}

// shorten cuts the middle from text that is too wide, since names often differ only at the end.
func (s style) shorten(text string, width float64) string {
	if s.width(text) <= width {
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
