package read

import (
	"cmp"
	"slices"
	"strings"

	"intertie/internal/units"
)

// readHeading takes the header at a row, with a second row of headers and a row of units if
// there are any. It leaves first at the first row of data.
func (l *layout) readHeading(row int, asked []string) {
	l.header, l.first, l.headers = row, row+1, l.Rows[row].Cells
	l.spans = make([]string, len(l.headers))
	switch {
	case row+2 < len(l.Rows) && l.stack(row, asked):
		l.first++
	case row > 0 && (hasRepeats(l.headers) || slices.Contains(l.headers, "")) && l.stack(row-1, asked):
		l.header--
	}
	for i, header := range l.headers {
		l.words = append(l.words, word(header))
		l.units = append(l.units, cmp.Or(unitIn(header), unitIn(l.spans[i])))
	}
}

func hasRepeats(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) < len(cells)
}

// stack joins a row of headers with the one below, and reports whether they belong together.
// They do if a header spans several of the lower row, as "invest_cost" may span its years, or if
// one row holds only years and the other only the headers of labels.
func (l *layout) stack(top int, asked []string) bool {
	upper, lower := l.Rows[top], l.Rows[top+1]
	n := max(len(upper.Cells), len(lower.Cells))
	headers, spans := make([]string, n), make([]string, n)
	span, spanning, onlyYears, years := "", false, true, 0
	for i := range n {
		above, below := upper.Cell(i), lower.Cell(i)
		_, isYear := headerYear(below)
		headers[i] = cmp.Or(below, above)
		switch isLabel := isLabelHeader(headers[i], asked); {
		case below != "" && !isYear && l.isNumber(below):
			return false
		case above == below && !isLabel && above != "":
			return false
		case below == "" || isLabel:
			if span = ""; above != "" && below != "" && above != below {
				return false
			}
		case isLabelHeader(above, asked) && word(above) != yearColumn:
			return false
		default:
			spanning = spanning || span != "" && (above == "" || above == span)
			span = cmp.Or(above, span)
			spans[i] = span
		}
		if _, isYear := headerYear(headers[i]); isYear && spans[i] == "" {
			years++
		} else if headers[i] != "" && !isLabelHeader(headers[i], asked) {
			onlyYears = false
		}
	}
	if !spanning && (!onlyYears || years == 0 || sameCells(headers, upper.Cells) || sameCells(headers, lower.Cells)) {
		return false
	}
	l.headers, l.spans = headers, spans
	return true
}

// sameCells reports whether a row holds all of the headers by itself.
func sameCells(headers, cells []string) bool {
	return strings.TrimRight(strings.Join(headers, "\x00"), "\x00") == strings.TrimRight(strings.Join(cells, "\x00"), "\x00")
}

// skipUnits takes the row under the header if it gives units. It has no number, and it is labelled
// "unit", or not at all. A percent sign would change the numbers, so that row is left to be refused.
func (l *layout) skipUnits() {
	if l.first+1 >= len(l.Rows) || len(l.labelColumns()) == 0 {
		return
	}
	cells := l.Rows[l.first].Cells
	for i, cell := range cells {
		_, isUnit := units.Parse(bare(cell))
		if l.isLabelColumn(i) && !slices.Contains([]string{"", "-", "unit", "units"}, strings.ToLower(bare(cell))) && (!isUnit || l.words[i] != yearColumn) &&
			(!slices.Contains(l.clock, i) || strings.ContainsAny(cell, "0123456789")) {
			return
		}
		if l.isNumber(cell) || strings.Contains(cell, "%") {
			return
		}
	}
	for i, cell := range cells[:min(len(cells), len(l.units))] {
		if _, isUnit := units.Parse(bare(cell)); isUnit {
			l.units[i] = bare(cell)
		}
	}
	l.first++
}

// bare takes off the brackets of [MW] or (MW).
func bare(cell string) string {
	if unit.FindString(cell) == cell {
		return unitIn(cell)
	}
	return cell
}

// unitIn returns what stands in brackets at the end of a header.
func unitIn(header string) string {
	if found := strings.TrimSpace(unit.FindString(header)); found != "" {
		return found[1 : len(found)-1]
	}
	return ""
}
