package read

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"intertie/internal/suggest"
	"intertie/scenarios/internal/schema"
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
	nouns = func() []string {
		list := []string{yearColumn}
		for _, noun := range schema.Nouns() {
			list = append(list, suggest.Fold(noun))
		}
		return list
	}()
	headerSynonyms = map[string]string{"period": yearColumn, "years": yearColumn, "timeslice": "slice", "tech": "technology",
		"fuel": "commodity", "key": parameterColumn, "values": valueColumn}
	// remarks are the headers of columns that are there for people.
	remarks = []string{"unit", "units", "source", "sources", "note", "notes", "comment", "comments", "remark", "remarks", "reference", "description"}
	// unit is the end of "life (years)" or "invest_cost [$/kW]". A percent sign changes the numbers, so it stays.
	unit = regexp.MustCompile(`\s*(\([^()%]*\)|\[[^\[\]%]*\])$`)
)

// nounSet is a set of key columns.
type nounSet uint32

func nounBit(noun string) nounSet {
	if i := slices.Index(nouns, suggest.Fold(noun)); i >= 0 {
		return 1 << i
	}
	return 0
}

// word returns a header without its unit, case and spaces.
func word(header string) string {
	folded := suggest.Fold(unit.ReplaceAllString(header, ""))
	return cmp.Or(headerSynonyms[folded], folded)
}

// findHeader returns the row that looks most like a header: first by its key columns and those
// asked for, then by its years and keys. Titles and notes may stand above it.
func findHeader(s *sheet, asked []string) int {
	rows := s.Rows[:min(len(s.Rows), headerRows)]
	distinct, widest := make([][]string, len(rows)), 0
	for i, row := range rows {
		distinct[i] = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(row.Cells))), func(cell string) bool { return cell == "" })
		widest = max(widest, len(distinct[i]))
	}
	best, bestScore := 0, []int{-1}
	for i, cells := range distinct {
		if len(cells) == 1 && widest > 1 && !isCalendarYear(cells[0]) { // a title
			continue
		}
		score := make([]int, 2)
		for _, cell := range cells {
			switch w := word(cell); {
			case w == valueColumn || w == parameterColumn || w == "name" || slices.Contains(nouns, w) || slices.Contains(asked, w):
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

func isCalendarYear(cell string) bool {
	year, ok := parseYear(cell)
	return ok && year >= 1900 && year <= 2300
}
