package read

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"intertie/internal/suggest"
	"intertie/internal/words"
	"intertie/scenarios/internal/tree"
)

// label makes full-width letters, as East Asian keyboards type them, match the usual ones.
func label(text string) string { return width.Fold.String(text) }

// group indexes the rows by their texts in the where columns.
func (l *layout) group() {
	l.groups, l.narrowest = map[string][]int{}, len(l.Rows[len(l.Rows)-1].Cells)
	var id []byte
	for i := l.first; i < len(l.Rows); i++ {
		id = id[:0]
		for j, column := range l.where {
			if j > 0 {
				id = append(id, 0)
			}
			id = append(id, label(l.Rows[i].Cell(column))...)
		}
		l.groups[string(id)] = append(l.groups[string(id)], i)
		l.narrowest = min(l.narrowest, len(l.Rows[i].Cells))
	}
}

// rows returns the rows that match where, or nil after a mistake. Totals are left out unless it names them.
func (r *reader) rows(l *layout, where *tree.Node) []int {
	var wanted []string
	for _, value := range where.All {
		column := l.where[len(wanted)]
		if l.asked[column] == nil {
			l.asked[column] = map[string]bool{}
		}
		wanted, l.asked[column][label(value.Text)] = append(wanted, label(value.Text)), true
	}
	rows := l.groups[strings.Join(wanted, "\x00")]
	for _, row := range rows {
		l.used[row] = true
	}
	if len(l.totals) > 0 && !slices.ContainsFunc(wanted, mayBeTotal) {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool {
			if l.totals[row] {
				r.warn(l.at(row, 0), "", "this row is a total, so it is left out", "")
			}
			return l.totals[row]
		})
	}
	if len(rows) == 0 {
		r.noRows(l, where)
		return nil
	}
	r.checkOneSeries(l, rows)
	return rows
}

// checkOneSeries reports rows of an IAMC table that belong to several models, scenarios or variables.
func (r *reader) checkOneSeries(l *layout, rows []int) {
	for _, column := range l.iamc {
		first := l.Rows[rows[0]].Cell(column)
		if i := slices.IndexFunc(rows, func(row int) bool { return l.Rows[row].Cell(column) != first }); i >= 0 {
			r.fail(l.node(rows[i], column), fmt.Sprintf("the rows taken are for both %q and %q", first, l.Rows[rows[i]].Cell(column)),
				fmt.Sprintf("choose one with where: {%s: ...}", l.headers[column]))
		}
	}
}

func (r *reader) noRows(l *layout, where *tree.Node) {
	if where == nil || len(l.groups) == 0 {
		r.report(l.at(l.header, 0), "", "there are no rows under this header", "")
		return
	}
	hint := ""
	for i, name := range where.Names() {
		if r.searches++; r.searches > maxSearches {
			break
		}
		if present := l.texts(l.where[i]); !slices.Contains(present, where.Get(name).Text) {
			hint = suggest.Hint(where.Get(name).Text, present)
			break
		}
	}
	r.report(where.Position, where.String(), fmt.Sprintf("no row of %s has %s", l.name(), where), hint)
}

// texts lists the different texts of a column.
func (l *layout) texts(column int) []string {
	present := map[string]bool{}
	for _, row := range l.Rows[l.first:] {
		present[row.Cell(column)] = true
	}
	delete(present, "")
	return slices.Sorted(maps.Keys(present))
}

// maxSearches bounds the scans of whole tables for a suggestion.
const maxSearches = 50

// untakenRows warns of the rows with values that nothing takes. One whose name is nearly one that
// is asked for gets a warning of its own: it would leave a gap in a series, and interpolation would hide it.
func (r *reader) untakenRows(s *sheet) {
	l := s.filtered
	if l == nil {
		return
	}
	var names []string
	seen, misspelt, first, count := map[string]bool{}, map[string]bool{}, 0, 0
	for row := l.first; row < len(s.Rows); row++ {
		if !l.isUntaken(row) {
			continue
		}
		var texts []string
		for _, column := range l.where {
			text := s.Rows[row].Cell(column)
			texts = append(texts, text)
			if s.asked[column][label(text)] || seen[text] || len(seen) > maxIssues {
				continue
			}
			seen[text] = true
			if near := suggest.Typo(text, slices.Sorted(maps.Keys(s.asked[column]))); near != "" {
				r.warn(s.at(row, column), text, fmt.Sprintf("nothing takes the rows for %q", text), suggest.DidYouMean(near))
				misspelt[text] = true
			}
		}
		if slices.ContainsFunc(texts, func(text string) bool { return misspelt[text] }) {
			continue
		}
		if count++; count == 1 {
			first = row
		}
		if name := fmt.Sprintf("%q", strings.Join(texts, ", ")); len(names) <= maxSearches && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if count > 0 && !s.partial {
		const mostNamed = 5
		if len(names) > mostNamed {
			names = append(names[:mostNamed], "others")
		}
		r.warn(s.at(first, l.where[0]), "", fmt.Sprintf("nothing takes %s of this table, for %s", words.Count(count, "row"), words.List(names)),
			"if that is meant, write partial: true beside where")
	}
}

// isUntaken reports whether a row holds values that nothing has taken.
func (l *layout) isUntaken(row int) bool {
	hasValue := func(v valueSource) bool { return l.Rows[row].Cell(v.column) != "" }
	return !l.used[row] && !l.totals[row] && !isComment(l.Rows[row].Cells) && slices.ContainsFunc(l.values, hasValue)
}
