package table

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"intertie/internal/words"

	"golang.org/x/text/unicode/norm"
)

// Format says how a number is shown. The number itself is never rounded.
type Format struct {
	Kind     Kind
	Decimals int
	// Signed puts a plus before a positive number.
	Signed bool
	// Millions shows a fixed number as so many M.
	Millions bool
}

// Many is the size from which numbers are shown in millions, as those of a scenario in euros and MWh are.
const Many = 1e7

// Suiting returns the format that shows three or four digits of the largest of some numbers.
func Suiting(largest float64) Format {
	if largest >= Many {
		return Format{Decimals: words.Decimals(largest / 1e6), Millions: true}
	}
	return Format{Decimals: words.Decimals(largest)}
}

// WithSign returns the format with a plus before positive numbers, if asked.
func (f Format) WithSign(signed bool) Format {
	f.Signed = signed
	return f
}

// Kind is a notation for numbers.
type Kind int

// The notations.
const (
	Fixed Kind = iota
	Percent
	Scientific
)

// Text shows a number with commas between thousands and a true minus sign.
func (f Format) Text(v float64) string {
	suffix := ""
	switch f.Kind {
	case Scientific:
		if v == 0 {
			return "0"
		}
		return strconv.FormatFloat(v, 'e', 1, 64)
	case Percent:
		v, suffix = 100*v, "%"
	case Fixed:
		if f.Millions && v != 0 {
			v, suffix = v/1e6, "M"
		}
	}
	digits := strings.Replace(words.Fixed(v, f.Decimals), "-", "−", 1)
	if f.Signed && v > 0 && strings.Trim(digits, "0.") != "" {
		digits = "+" + digits
	}
	return digits + suffix
}

// Excel returns the format's code in a workbook.
func (f Format) Excel() string {
	code := "#,##0"
	if f.Decimals > 0 {
		code += "." + strings.Repeat("0", f.Decimals)
	}
	switch f.Kind {
	case Scientific:
		return "0.0E+00;-0.0E+00;0"
	case Percent:
		code += "%"
	}
	if f.Millions {
		code += `,,"M"`
	}
	if f.Signed && f.Kind == Fixed {
		// What rounds to zero gets no sign.
		half := "0." + strings.Repeat("0", f.Decimals) + "5"
		if f.Millions {
			half = strconv.Itoa(5 * int(math.Pow10(5-f.Decimals)))
		}
		return "[>=" + half + "]+" + code + ";[<=-" + half + "]-" + code + ";" + code
	}
	return code
}

// OneLine returns text without line breaks or anything that XML forbids, and with its accents
// composed, which is how fonts draw them best.
func OneLine(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, norm.NFC.String(strings.ToValidUTF8(text, "\ufffd")))
}
