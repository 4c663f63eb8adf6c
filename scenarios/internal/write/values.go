package write

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// digits is all that a spreadsheet keeps. It hides the rounding of arithmetic, as in 12.001199999999999.
const digits = 15

func number(value float64) string {
	if math.IsInf(value, 0) {
		return "none"
	}
	if text := strconv.FormatFloat(value, 'f', -1, 64); len(text) <= digits && math.Abs(value) >= 1e-6 {
		return text
	}
	if rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64); err == nil {
		value = rounded
	}
	return string(words.AppendFull(nil, value, 1e-6))
}

var (
	// plain matches the names that are text, or a whole number, to YAML and to a spreadsheet.
	plain            = regexp.MustCompile(`^(\pL([\pL\d_. -]*[\pL\d_.-])?|0|[1-9]\d{0,8})$`)
	stamp            = regexp.MustCompile(`^\d{4}-\d\d-\d\d[ T]\d\d:\d\d$`)
	startsWithLetter = regexp.MustCompile(`^\pL`)
	notInHeading     = regexp.MustCompile(`[^\pL\d]+`)
)

func isPlain(name string) bool { return plain.MatchString(name) && !strings.EqualFold(name, "null") }

// fitsCell reports whether a table gives a name back as it is: not as a date, a formula or a row of totals.
func fitsCell(name string) bool {
	return isPlain(name) && !strings.Contains(strings.ToLower(name), "total") && !strings.EqualFold(name, "sum") || stamp.MatchString(name)
}

// onLine is how far, relative to its size, a value may lie from the line between its
// neighbours and still be left to interpolation: the rounding of that arithmetic, and no more.
const onLine = 1e-15

// corners returns the periods from which interpolation gives back the whole series.
func corners(s model.Series, periods []model.Period, isLimit bool) []int {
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
		for to < last && straight(s[from:to+2], periods[from:]) {
			to++
		}
		kept, from = append(kept, to), to
	}
	return kept
}

// straight reports whether the ends of a run give the values between them.
func straight(run model.Series, periods []model.Period) bool {
	a, b, n := run[0], run[len(run)-1], len(run)-1
	if math.IsInf(a, 0) || math.IsInf(b, 0) {
		return series.Is(run, a)
	}
	for i, value := range run {
		if i < n && (math.IsInf(value, 0) || math.Abs(a+(b-a)*float64(periods[i].Start-periods[0].Start)/float64(periods[n].Start-periods[0].Start)-value) > onLine*math.Abs(value)) {
			return false
		}
	}
	return true
}
