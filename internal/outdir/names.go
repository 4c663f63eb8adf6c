package outdir

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestName, in letters, keeps whole paths well inside the 260 characters of Windows.
const longestName = 40

// device matches the names that Windows keeps for itself, whatever their extension.
var device = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)

// Names makes file names from any text. Its zero value is ready to use.
type Names struct {
	taken map[string]bool
}

// Add returns a name of lower-case letters, digits, "_" and "-" that is safe on every system
// and differs from all that it returned before. Accents are dropped.
func (n *Names) Add(text string) string {
	if n.taken == nil {
		n.taken = map[string]bool{}
	}
	stem := slug(text)
	name := stem
	for count := 2; n.taken[strings.ToUpper(name)]; count++ {
		name = fmt.Sprintf("%s-%d", stem, count)
	}
	n.taken[strings.ToUpper(name)] = true
	return name
}

func slug(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r), unicode.IsDigit(r), r == '_':
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFKD.String(text))
	letters := []rune(norm.NFC.String(strings.Join(strings.Fields(plain), "-")))
	name := strings.TrimRight(string(letters[:min(len(letters), longestName)]), "-")
	switch {
	case name == "":
		return "unnamed"
	case device.MatchString(name):
		return name + "_"
	}
	return name
}
