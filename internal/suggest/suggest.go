// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/runes"
	"golang.org/x/text/unicode/norm"
)

const (
	// maxCompared and maxLength bound the work for one name, so that a file full of
	// mistakes is still refused quickly.
	maxCompared = 2000
	maxLength   = 100
	// maxListed is how many names a message lists when none is close.
	maxListed = 12
)

// Fold drops what people vary without meaning to: case, accents, spaces, hyphens and underscores.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || unicode.IsSpace(r) || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
}

// Nearest returns the known name closest to name, or "" if none is within about one edit
// in four letters. It never returns name itself.
func Nearest(name string, known []string) string {
	if len(name) > maxLength {
		return ""
	}
	folded := Fold(name)
	best, least := "", 2+len(folded)/5
	for _, candidate := range known[:min(len(known), maxCompared)] {
		if candidate == name || len(candidate) > maxLength {
			continue
		}
		if d := distance(folded, Fold(candidate)); d < least && d < max(len(folded), 1) {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts edits, with two neighbours swapped as one.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && len(a) == len(b) {
		for i := 0; i+1 < len(a); i++ {
			if a[i] != b[i] && a[i] == b[i+1] && a[i+1] == b[i] {
				return 1
			}
		}
	}
	return d
}

// Typo is Nearest without the names that differ from name in digits alone, such as R1 and R2,
// which are more often siblings than slips.
func Typo(name string, known []string) string {
	withoutDigits := runes.Remove(runes.In(unicode.Digit)).String
	if near := Nearest(name, known); withoutDigits(near) != withoutDigits(name) {
		return near
	}
	return ""
}

// Hint returns `did you mean "x"?`, or else lists the known names if they are few.
func Hint(name string, known []string) string {
	if near := Nearest(name, known); near != "" {
		return DidYouMean(near)
	}
	if len(known) == 0 {
		return ""
	}
	if len(known) > maxListed {
		return "choose from " + strings.Join(known[:maxListed], ", ") + ", ..."
	}
	return "choose from " + strings.Join(known, ", ")
}

// DidYouMean words a suggestion, and returns "" for no name.
func DidYouMean(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("did you mean %q?", name)
}

// LookAlike reports whether two names read the same, as CO2, co₂ and c02 do.
func LookAlike(a, b string) bool {
	shape := func(name string) string { return strings.ReplaceAll(Fold(norm.NFKC.String(name)), "0", "o") }
	return shape(a) == shape(b)
}
