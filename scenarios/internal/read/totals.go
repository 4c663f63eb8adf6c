package read

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"intertie/internal/lists"
)

// totalLabel is how a spreadsheet or a pivot table labels sums: "Total", "Grand Total", "North Total".
var totalLabel = regexp.MustCompile(`(?i)^(.* )?(sub-?|grand )?(totals?|sum|summe|somme|gesamt|totale)( .*|:)?$`)

// mayBeTotal spares most labels the regular expression.
func mayBeTotal(label string) bool {
	for i := 0; i+2 < len(label); i++ {
		switch three := [3]byte{label[i] | ' ', label[i+1] | ' ', label[i+2] | ' '}; string(three[:]) {
		case "tot", "sum", "som", "sam":
			return totalLabel.MatchString(label)
		}
	}
	return false
}

// isSum allows for the rounding of each number to three digits.
func isSum(total, sum float64) bool {
	return total != 0 && math.Abs(total-sum) <= 0.005*math.Abs(total)
}

func (l *layout) numberAt(row, column int) float64 {
	v, _ := l.Notation.Number(l.Rows[row].Cell(column)) // 0 for what is no number
	return v
}

// mostTotals bounds the rows that are checked against all the others.
const mostTotals = 200

// totalRows finds the rows that are labelled as totals and do hold sums. One that does not may be
// a real name, such as Total, the company: it is read, with a warning.
func (r *reader) totalRows(l *layout) map[int]bool {
	labels := l.labelColumns()
	labelled, order := map[int]int{}, []int{}
	for row := l.first; row < len(l.Rows); row++ {
		isTotal := func(column int) bool { return column != l.parameter && mayBeTotal(l.Rows[row].Cell(column)) }
		if i := slices.IndexFunc(labels, isTotal); i >= 0 {
			labelled[row], order = labels[i], append(order, row)
		}
	}
	holdsSums := map[string]bool{}
	for _, row := range order[:min(len(order), mostTotals)] {
		label := l.Rows[row].Cell(labelled[row])
		holdsSums[label] = holdsSums[label] || l.sumsOthers(row, labels, labelled)
	}
	totals := map[int]bool{}
	for _, row := range order {
		switch label := l.Rows[row].Cell(labelled[row]); {
		case holdsSums[label] || slices.Contains(l.clock, labelled[row]):
			totals[row] = true
		case len(l.where) == 0 && totalLabel.FindStringSubmatch(label)[1] == "" && l.words[labelled[row]] != yearColumn:
			r.warn(l.at(row, labelled[row]), label, fmt.Sprintf("%q is read as a name, since its row is not the sum of the others", label),
				"delete the row if it is a total")
		}
	}
	return totals
}

// sumsOthers reports whether a number of a row is the sum of its column: over all the rows
// that share its other labels, over those since the last total, or over the group that its label names.
func (l *layout) sumsOthers(total int, labels []int, labelled map[int]int) bool {
	differs := func(row int) bool {
		return slices.ContainsFunc(labels, func(column int) bool {
			label := l.Rows[total].Cell(column)
			return label != "" && !mayBeTotal(label) && !slices.Contains([]string{label, ""}, l.Rows[row].Cell(column))
		})
	}
	own := labelled[total]
	for _, source := range l.values {
		want, all, run, group, name := l.numberAt(total, source.column), 0.0, 0.0, 0.0, ""
		for row := l.first; row < len(l.Rows); row++ {
			switch _, isTotal := labelled[row]; {
			case row == total && (isSum(want, run) || isSum(want, group) && strings.Contains(l.Rows[total].Cell(own), name)):
				return true
			case isTotal:
				run = 0
			case !differs(row):
				if next := cmp.Or(l.Rows[row].Cell(own), name); next != name {
					group, name = 0, next
				}
				v := l.numberAt(row, source.column)
				all, run, group = all+v, run+v, group+v
			}
		}
		if isSum(want, all) {
			return true
		}
	}
	return false
}

// dropTotalColumns leaves out a column such as "Total" that sums the other columns of values.
func (l *layout) dropTotalColumns() {
	parts := slices.DeleteFunc(slices.Clone(l.values), func(v valueSource) bool { return mayBeTotal(l.headers[v.column]) })
	if len(parts) < 2 || len(parts) == len(l.values) || l.first == len(l.Rows) {
		return
	}
	sum := lists.SumOf(parts, func(part valueSource) float64 { return l.numberAt(l.first, part.column) })
	l.values = slices.DeleteFunc(l.values, func(v valueSource) bool {
		return mayBeTotal(l.headers[v.column]) && isSum(l.numberAt(l.first, v.column), sum)
	})
}
