package tabular

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Notation says how to read 1,234 and 1.234, which alone do not tell a decimal mark from
// a thousands separator. Its zero value refuses both.
type Notation struct {
	Point, Comma Role
}

// Role is what a point or a comma does in a number.
type Role uint8

// The roles of a mark.
const (
	Unknown Role = iota
	Decimal
	Thousands
)

// ErrNotNumber is the error for text that does not look like a number at all.
var ErrNotNumber = errors.New("not a number")

var (
	numeral = regexp.MustCompile(`^([+-]?) ?([0-9.,][0-9.,' _]*?)(?:[eE]([+-]?[0-9]{1,4}))? ?(%?)$`)
	grouped = regexp.MustCompile(`^[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?:\.[0-9]{3})+|(?:[' _][0-9]{3})+)$`)
	ungroup = strings.NewReplacer(",", "", ".", "", "'", "", " ", "", "_", "")
	typeset = strings.NewReplacer("−", "-", "–", "-", "’", "'")
)

// Number reads a finite number such as 1e3, 5%, 1,5 (one and a half), 1 200 or 1,200.5.
func (n Notation) Number(text string) (float64, error) {
	if mark, ok := plainMark(text); ok && (n.role(mark) == Decimal || !isAmbiguous(strings.TrimLeft(text, "+-"))) {
		if v, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil {
			return v, nil
		}
	}
	parts := numeral.FindStringSubmatch(typeset.Replace(width.Fold.String(Clean(text))))
	if parts == nil {
		return 0, ErrNotNumber
	}
	sign, digits, exponent, percent := parts[1], parts[2], parts[3], parts[4]
	if exponent != "" && isAmbiguous(digits) {
		digits += "0"
	}
	digits, err := n.plain(digits)
	if err != nil {
		return 0, err
	}
	power, _ := strconv.Atoi(exponent)
	if percent != "" {
		power -= 2 // in the exponent, so that 7% is exactly the number 0.07
	}
	v, err := strconv.ParseFloat(sign+digits+"e"+strconv.Itoa(power), 64)
	if math.IsInf(v, 0) {
		return 0, errors.New("too large a number")
	}
	if err != nil {
		return 0, ErrNotNumber
	}
	return v, nil
}

// IsPlain reports whether a text has only the characters of a number as programs write it.
func IsPlain(text string) bool {
	_, ok := plainMark(text)
	return ok
}

// plainMark reports whether text has only the characters of a number as programs write it,
// with at most one point or comma, and returns that mark. Most cells take this short way.
func plainMark(text string) (mark byte, ok bool) {
	for _, c := range []byte(text) {
		switch {
		case (c == '.' || c == ',') && mark == 0:
			mark = c
		case (c < '0' || c > '9') && c != '-' && c != '+' && c != 'e' && c != 'E':
			return 0, false
		}
	}
	return mark, true
}

// isAmbiguous reports whether digits are such as 1,234 or 12.345.
func isAmbiguous(digits string) bool {
	mark := len(digits) - 4
	return mark >= 1 && mark <= 3 && (digits[mark] == ',' || digits[mark] == '.') &&
		digits[0] != '0' && allDigits(digits[:mark]) && allDigits(digits[mark+1:])
}

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func (n Notation) role(mark byte) Role {
	if mark == ',' {
		return n.Comma
	}
	return n.Point
}

// plain rewrites digits with a decimal point and no thousands separators.
func (n Notation) plain(digits string) (string, error) {
	if isAmbiguous(digits) {
		whole, rest := digits[:len(digits)-4], digits[len(digits)-3:]
		switch n.role(digits[len(whole)]) {
		case Decimal:
			return whole + "." + rest, nil
		case Thousands:
			return whole + rest, nil
		}
		return "", fmt.Errorf("ambiguous: its mark may be a decimal mark or a thousands separator; write %s0 or %s", digits, whole+rest)
	}
	whole, fraction := split(digits)
	if grouped.MatchString(whole) && (fraction == "" || !strings.Contains(whole, fraction[:1])) {
		whole = ungroup.Replace(whole)
	}
	if fraction != "" {
		fraction = fraction[1:]
	}
	if !allDigits(whole + fraction) {
		return "", ErrNotNumber
	}
	return whole + "." + fraction, nil
}

// split cuts digits that are not ambiguous before their decimal mark, if they have one.
func split(digits string) (whole, fraction string) {
	if last := strings.LastIndexAny(digits, ".,"); last >= 0 && !grouped.MatchString(digits) {
		return digits[:last], digits[last:]
	}
	return digits, ""
}
