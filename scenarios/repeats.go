package scenarios

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

// particulars are what differs between two mistakes of one kind: quoted texts and numbers.
var particulars = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?\d[\d.,]*(?:e[-+]?\d+)?`)

// foldRepeats gives three or more issues of one kind in one file as the first, with a count and the
// others' places. Those with different cures, such as two misspelt keys, are not of one kind.
func foldRepeats(issues Issues) Issues {
	const fewest, mostPlaces = 3, 6
	type kind struct {
		file, sheet, inCase, message, suggestion string
		warning                                  bool
	}
	alike := map[kind]Issues{}
	kindOf := make([]kind, len(issues))
	for i, issue := range issues {
		cure := particulars.ReplaceAllStringFunc(issue.Suggestion, func(text string) string {
			if text[0] == '"' {
				return text
			}
			return ""
		})
		k := kind{issue.Place.File, issue.Place.Sheet, issue.Case, particulars.ReplaceAllString(issue.Message, ""), cure, issue.Warning}
		kindOf[i], alike[k] = k, append(alike[k], issue)
	}
	var folded Issues
	told := map[kind]bool{}
	for i, issue := range issues {
		k := kindOf[i]
		if told[k] {
			continue
		}
		if others := alike[k][1:]; len(others)+1 >= fewest {
			places := lists.Map(others, func(other model.Issue) string { return cmp.Or(other.Place.Cell, strconv.Itoa(other.Place.Line)) })
			where := "on line"
			if k.sheet != "" {
				where = "in cell"
			}
			if places = slices.Compact(places); len(places) > 1 {
				where += "s"
			}
			issue.Message += fmt.Sprintf(" (and %d more like it, %s %s)", len(others), where, words.Some(places, mostPlaces))
			told[k] = true
		}
		folded = append(folded, issue)
	}
	return folded
}
