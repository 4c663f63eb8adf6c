package write

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// digits is all that a spreadsheet keeps. It hides the rounding of arithmetic, as in 12.001199999999999.
const digits = 15

func number(value float64) string {
	if math.IsInf(value, 0) {
		return "none"
	}
	if rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64); err == nil {
		value = rounded
	}
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e15:
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// plain matches the names that are text, or a whole number, to YAML and to a spreadsheet.
var plain = regexp.MustCompile(`^(\pL[\pL\d_.-]*|0|[1-9]\d{0,8})$`)

func quote(name string) string {
	if plain.MatchString(name) && !slices.Contains([]string{"null", "true", "false", "yes", "no", "on", "off", "y", "n"}, strings.ToLower(name)) {
		return name
	}
	return strconv.Quote(name)
}

// onLine is how far, relative to its size, a value may lie from the line between its
// neighbours and still be left to interpolation: the rounding of that arithmetic, and no more.
const onLine = 1e-15

// corners returns the years, by position, from which interpolation gives back the whole series.
func corners(s model.Series, isLimit bool) []int {
	first, last := 0, len(s)-1
	for last > 0 && s[last-1] == s[last] {
		last--
	}
	// Before its first year a limit does not apply, and any other series has its first value.
	for first < last && ((isLimit && math.IsInf(s[first], 0)) || (!isLimit && s[first] == s[first+1])) {
		first++
	}
	kept := []int{first}
	for from := first; from < last; {
		to := from + 1
		for to < last && straight(s[from:to+2]) {
			to++
		}
		kept, from = append(kept, to), to
	}
	return kept
}

// straight reports whether the ends of a run give the values between them.
func straight(run model.Series) bool {
	a, b, n := run[0], run[len(run)-1], len(run)-1
	if math.IsInf(a, 0) || math.IsInf(b, 0) {
		return series.Is(run, a)
	}
	for i, value := range run {
		if i < n && (math.IsInf(value, 0) || math.Abs(a+(b-a)*float64(i)/float64(n)-value) > onLine*math.Abs(value)) {
			return false
		}
	}
	return true
}

// yearTable writes a series as one number or as a table of its corners.
func yearTable(s model.Series, isLimit bool, firstYear int) string {
	if series.Is(s, s[0]) {
		return number(s[0])
	}
	var entries []string
	for _, i := range corners(s, isLimit) {
		entries = append(entries, strconv.Itoa(firstYear+i)+": "+number(s[i]))
	}
	return "{" + strings.Join(entries, ", ") + "}"
}
