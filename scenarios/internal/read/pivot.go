package read

import (
	"fmt"
	"slices"
)

// A blank label usually means that it does not apply, but a pivot table gives each label only in
// the first of its rows. A table is read in that second way only where the first loses rows or fails.

// likelyPivots returns the tables that are worth reading again in that way.
func (r *reader) likelyPivots() map[sheetID]bool {
	pivots := map[sheetID]bool{}
	for _, s := range r.sheetOrder {
		for _, l := range s.layouts {
			if l != nil && slices.ContainsFunc(l.labelColumns(), func(column int) bool {
				return l.isGivenOnce(column) && (s.failed || l.losesBlanks(column))
			}) {
				pivots[s.id] = true
			}
		}
	}
	return pivots
}

func (l *layout) losesBlanks(column int) bool {
	for row := l.first; row < len(l.Rows); row++ {
		if l.Rows[row].Cell(column) == "" && l.isUntaken(row) {
			return true
		}
	}
	return false
}

// isGivenOnce reports whether a column has blanks, and has them only as a pivot table would:
// below a label, with no label to their left and some to their right.
func (l *layout) isGivenOnce(column int) bool {
	labels := l.labelColumns()
	at := slices.Index(labels, column)
	last, blanks := "", false
	for row := l.first; row < len(l.Rows); row++ {
		cells := l.Rows[row]
		isFilled := func(i int) bool { return cells.Cell(i) != "" }
		outer := slices.ContainsFunc(labels[:at], isFilled)
		switch {
		case l.totals[row] || isComment(cells.Cells):
		case isFilled(column) && (outer || cells.Cell(column) != last):
			last = cells.Cell(column)
		case isFilled(column) || last == "" || outer || !slices.ContainsFunc(labels[at+1:], isFilled):
			return false
		default:
			blanks = true
		}
	}
	return blanks
}

// repeatLabels fills the blanks of each column whose labels are given once.
func (r *reader) repeatLabels(l *layout) {
	for _, column := range slices.DeleteFunc(l.labelColumns(), func(column int) bool { return !l.isGivenOnce(column) }) {
		last, told := "", false
		for row := l.first; row < len(l.Rows); row++ {
			switch cells := l.Rows[row].Cells; {
			case l.totals[row] || isComment(cells):
			case cells[column] != "":
				last = cells[column]
			default:
				if !told {
					r.warn(l.at(row, column), "", fmt.Sprintf("the blank cells under %q are read as the label above them, as in a pivot table", l.headers[column]),
						"repeat the label in each row to confirm that")
				}
				cells[column], told = last, true
			}
		}
	}
}
