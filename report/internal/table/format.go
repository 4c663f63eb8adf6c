package table

import (
	"math"
	"strconv"
	"strings"
	"unicode"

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

// roundingNoise is the size below which a table's largest number is taken for a solver's zero.
const roundingNoise = 1e-9

// Decimals returns how many show three or four digits of the largest of some numbers.
func Decimals(largest float64) int {
	switch {
	case largest < roundingNoise || largest >= 1000:
		return 0
	case largest >= 10:
		return 1
	}
	return 2 - int(math.Floor(math.Log10(largest)))
}

// Number shows one number on its own.
func Number(v float64) string {
	return Format{Decimals: Decimals(math.Abs(v))}.Text(v)
}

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
	digits := strconv.FormatFloat(math.Abs(v), 'f', f.Decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	switch {
	case strings.Trim(digits, "0.") == "":
	case v < 0:
		digits = "−" + digits
	case f.Signed:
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

// List joins words as a sentence does, naming at most the first few.
func List(words []string, most int) string {
	if len(words) > most {
		return strings.Join(words[:most-1], ", ") + " and " + strconv.Itoa(len(words)-most+1) + " others"
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// Count gives a number with its noun, which takes an s in the plural.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Format{}.Text(float64(n)) + " " + noun
}

// Capital returns text with its first letter in upper case.
func Capital(text string) string {
	for _, first := range text {
		return string(unicode.ToUpper(first)) + strings.TrimPrefix(text, string(first))
	}
	return ""
}
