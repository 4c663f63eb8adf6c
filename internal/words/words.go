// Package words writes numbers, counts and lists for people to read, the same way in messages,
// on the terminal and in reports. Files that programs read hold their numbers in full, as AppendFull writes them.
package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// zeroTol is the size below which a result is taken for a solver's zero.
const zeroTol = 1e-9

// Fixed writes a number with commas between thousands. What rounds to zero has no sign.
func Fixed(v float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if math.IsInf(v, 0) {
		digits = "Inf"
	}
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if v < 0 && strings.Trim(digits, "0.") != "" {
		return "-" + digits
	}
	return digits
}

// Decimals returns how many show three or four digits of the largest of some numbers.
func Decimals(largest float64) int {
	switch {
	case !(largest >= zeroTol && largest < 1000):
		return 0
	case largest >= 10:
		return 1
	}
	return 2 - int(math.Floor(math.Log10(largest)))
}

// Number writes a result on its own, to three or four digits: 1,235, 12.3 or 0.0123.
func Number(v float64) string { return Fixed(v, Decimals(math.Abs(v))) }

// Amount writes a value with the decimals that give seven digits of scale, and at least two.
func Amount(value, scale float64) string {
	decimals := 2
	if scale != 0 {
		decimals = max(decimals, 6-int(math.Floor(math.Log10(math.Abs(scale)))))
	}
	return Fixed(value, decimals)
}

// Digits writes at most n significant digits, as a scenario file would have them: 1500, 0.25 or 1e-09.
func Digits(v float64, n int) string { return strconv.FormatFloat(v, 'g', n, 64) }

// AppendFull appends a number with every digit, and with an exponent only if its size is below smallest or from 1e15 on.
func AppendFull(text []byte, v, smallest float64) []byte {
	switch size := math.Abs(v); {
	case v == 0:
		return append(text, '0') // never "-0"
	case size < smallest || size >= 1e15:
		return strconv.AppendFloat(text, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, v, 'f', -1, 64)
}

// WithUnit puts a unit, which may be empty, after a number.
func WithUnit(number, unit string) string { return strings.TrimSpace(number + " " + unit) }

// Count gives a number with its noun, which has a regular plural: 1 row, 2 technologies, 1,200 losses.
func Count(n int, noun string) string {
	stem, endsInY := strings.CutSuffix(noun, "y")
	switch {
	case n == 1:
	case endsInY && strings.TrimRight(stem, "aeou") == stem:
		noun = stem + "ies"
	case strings.HasSuffix(noun, "s"), strings.HasSuffix(noun, "ch"), strings.HasSuffix(noun, "x"):
		noun += "es"
	default:
		noun += "s"
	}
	return Fixed(float64(n), 0) + " " + noun
}

// List joins names as "a, b and c".
func List(names []string) string { return join(names, " and ") }

// Either joins names as "a, b or c".
func Either(names []string) string { return join(names, " or ") }

// Some is List with at most so many entries, of which the last may be a count: "a, b and 7 others".
func Some(names []string, most int) string {
	if len(names) > most {
		names = append(names[:most-1:most-1], Count(len(names)-most+1, "other"))
	}
	return List(names)
}

func join(names []string, last string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + last + names[len(names)-1]
}

// Capital returns text with its first letter in upper case.
func Capital(text string) string {
	for _, first := range text {
		return string(unicode.ToUpper(first)) + strings.TrimPrefix(text, string(first))
	}
	return ""
}
