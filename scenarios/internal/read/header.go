package read

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
)

// The headers that mean the same in every table, besides the schema's nouns.
const (
	yearColumn      = "year"
	valueColumn     = "value"
	parameterColumn = "parameter"
)

// headerRows is how far down a header is looked for.
const headerRows = 50

var (
	// nouns are the headers of key columns, folded. A noun's index is its bit in a nounSet.
	nouns          = append([]string{yearColumn}, lists.Map(schema.Nouns(), suggest.Fold)...)
	headerSynonyms = map[string]string{"period": yearColumn, "years": yearColumn, "timeslice": "slice", "tech": "technology",
		"fuel": "commodity", "key": parameterColumn, "values": valueColumn}
	// remarks are the headers of columns that are there for people.
	remarks = []string{"unit", "units", "source", "sources", "note", "notes", "comment", "comments", "remark", "remarks", "reference", "description"}
	// failedFormula matches Excel's errors, which start as a remark does.
	failedFormula = regexp.MustCompile(`^#(N/A|[A-Z/0]+!|NAME\?)$`)
	// unit is the end of "life (years)" or "invest_cost [$/kW]". A percent sign changes the numbers, so it stays.
	unit = regexp.MustCompile(`\s*(\([^()%]*\)|\[[^\[\]%]*\])$`)
)

// nounSet is a set of key columns.
type nounSet uint64

func nounBit(noun string) nounSet {
	if i := slices.Index(nouns, suggest.Fold(noun)); i >= 0 {
		return 1 << i
	}
	return 0
}

func withoutUnit(header string) string {
	if !strings.HasSuffix(header, ")") && !strings.HasSuffix(header, "]") {
		return header
	}
	return unit.ReplaceAllString(header, "")
}

// word returns a header without its unit, case and spaces.
func word(header string) string {
	folded := suggest.Fold(withoutUnit(label(header)))
	return cmp.Or(headerSynonyms[folded], folded)
}

// findHeader returns the row that looks most like a header: first by its key columns and those
// asked for, then by its years and keys. Titles and notes may stand above it.
func findHeader(s *tabular.Table, asked []string) int {
	rows := s.Rows[:min(len(s.Rows), headerRows)]
	data := firstTimedRow(rows)
	if data > 0 { // its numbers may look like years
		rows = rows[:data]
	}
	distinct, widest := make([][]string, len(rows)), 0
	for i, row := range rows {
		distinct[i] = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(row.Cells))), func(cell string) bool { return cell == "" })
		widest = max(widest, len(distinct[i]))
	}
	best, bestScore := 0, []int{-1}
	for i, cells := range distinct {
		if i+1 == data && rows[i].Cell(0) == "" && bestScore[0] < 0 {
			return i // above a first column of times that has no header
		}
		if len(cells) == 1 && widest > 1 && !isCalendarYear(cells[0]) { // a title
			continue
		}
		score := make([]int, 2)
		for _, cell := range cells {
			switch w := word(cell); {
			case w == valueColumn || slices.Contains(timeHeaders, w) && data > 0 || isLabelHeader(cell, asked):
				score[0]++
			case isCalendarYear(cell) || schema.IsKey(w[strings.LastIndex(w, ".")+1:]):
				score[1]++
			}
		}
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = i, score
		}
	}
	return best
}

// firstTimedRow returns the row from which at least two, and all, start with a year or a time stamp; or else 0.
func firstTimedRow(rows []tabular.Row) int {
	isStamp := func(cell string) bool {
		_, dayFirst := tabular.ParseStamp(cell, tabular.DayFirst)
		_, monthFirst := tabular.ParseStamp(cell, tabular.MonthFirst)
		return (dayFirst || monthFirst) && strings.Trim(cell, "0123456789.") != "" || dayFirst && strings.Count(cell, ".") == 2
	}
	if n := len(rows); n > 0 && mayBeTotal(rows[n-1].Cell(0)) {
		rows = rows[:n-1]
	}
	first := len(rows)
	for first > 0 && (isStamp(rows[first-1].Cell(0)) || isStamp(rows[first-1].Cell(1)) || isCalendarYear(rows[first-1].Cell(0)) && !isYearHeader(rows, first-1)) {
		first--
	}
	if first+2 > len(rows) {
		return 0
	}
	return first
}

// isYearHeader reports whether a row that starts with a year heads its columns, and is not data under a header.
func isYearHeader(rows []tabular.Row, row int) bool {
	for row > 0 && isCalendarYear(rows[row-1].Cell(0)) {
		row--
	}
	return row == 0 || rows[row-1].Cell(0) != ""
}

// isLabelHeader reports whether a header is that of a column of names, or one that a reference asks for.
func isLabelHeader(header string, asked []string) bool {
	w := word(header)
	return w == parameterColumn || w == "name" || slices.Contains(nouns, w) || w != "" && slices.Contains(asked, w)
}

// yearPrefix is what R, Stata and others put before a header that starts with a digit.
var yearPrefix = regexp.MustCompile(`^(?i:x|y|yr|year)[ _.]?`)

// headerYear reads a calendar year, also as X2030 or "2030 (TWh)".
func headerYear(cell string) (int, bool) {
	year, ok := parseYear(yearPrefix.ReplaceAllString(withoutUnit(label(cell)), ""))
	return year, ok && year >= 1900 && year <= 2300
}

func isCalendarYear(cell string) bool {
	_, ok := headerYear(cell)
	return ok
}
