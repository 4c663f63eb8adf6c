package table

import (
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
	if f.Signed && f.Kind == Fixed {
		// What rounds to zero gets no sign.
		half := "0." + strings.Repeat("0", f.Decimals) + "5"
		return "[>=" + half + "]+" + code + ";[<=-" + half + "]-" + code + ";" + code
	}
	return code
}

// OneLine returns text without line breaks or anything that XML forbids, and with its accents
// composed, which is how fonts draw them best.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, norm.NFC.String(strings.ToValidUTF8(text, "\ufffd")))
}
