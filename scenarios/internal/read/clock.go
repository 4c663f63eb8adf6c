package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/tabular"
	"intertie/scenarios/internal/tree"
)

// timeHeaders are those of a column of time stamps, folded. Under any other, stamps must stand in the first column.
var timeHeaders = []string{"time", "date", "datetime", "timestamp", "utctimestamp", "datetimeutc", "timeutc", "localtime", "snapshot", "mtu", "dateutc"}

// hourHeaders are those of a column that adds the time of day to a date.
var hourHeaders = []string{"time", "hour", "hr", "hourending", "he", "hourbeginning"}

// clockColumns takes the columns that give each row's time, and returns the rest. They are one column
// of stamps, one of dates and one of hours, or four for the year, month, day and hour.
func (l *layout) clockColumns(open []int) []int {
	named := func(headers ...string) int {
		return slices.IndexFunc(open, func(i int) bool { return slices.Contains(headers, l.words[i]) && !slices.Contains(l.clock, i) })
	}
	if named("slice") >= 0 || l.first == len(l.Rows) {
		return open
	}
	if year, month, day := named(yearColumn), named("month"), named("day"); min(year, month, day) >= 0 && l.isNumber(l.Rows[l.first].Cell(open[year])) {
		l.clock = []int{open[year], open[month], open[day]}
	} else if at := slices.IndexFunc(open, func(i int) bool { return l.holdsStamps(i, i == open[0] || l.headers[open[0]] == "" && i == open[1]) }); at >= 0 {
		l.clock = []int{open[at]}
	} else {
		return open
	}
	if hour := named(hourHeaders...); hour >= 0 && l.needsHour(open[hour]) {
		l.hour = open[hour]
		l.clock = append(l.clock, l.hour)
	}
	return slices.DeleteFunc(open, func(i int) bool { return slices.Contains(l.clock, i) })
}

// someRows are the first rows of data, which may include one of units.
func (l *layout) someRows() []tabular.Row { return l.Rows[l.first:min(l.first+3, len(l.Rows))] }

func (l *layout) holdsStamps(column int, isFirst bool) bool {
	isNamed := slices.Contains(timeHeaders, l.words[column])
	return (isNamed || isFirst) && slices.ContainsFunc(l.someRows(), func(row tabular.Row) bool {
		_, dayFirst := l.parseStamp(row.Cell(column), isNamed, tabular.DayFirst)
		_, monthFirst := l.parseStamp(row.Cell(column), isNamed, tabular.MonthFirst)
		return (dayFirst || monthFirst) && (isNamed || !l.isNumber(row.Cell(column)))
	})
}

// needsHour reports whether the dates repeat, or lack a time of day that the column has.
func (l *layout) needsHour(column int) bool {
	last := l.someRows()[len(l.someRows())-1]
	return !strings.Contains(last.Cell(l.clock[0]), ":") && strings.Contains(last.Cell(column), ":") ||
		len(l.someRows()) > 1 && l.dateText(last) == l.dateText(l.someRows()[len(l.someRows())-2])
}

func (l *layout) dateText(row tabular.Row) string {
	if len(l.clock) >= 3 {
		return row.Cell(l.clock[0]) + "-" + row.Cell(l.clock[1]) + "-" + row.Cell(l.clock[2])
	}
	return row.Cell(l.clock[0])
}

func (l *layout) parseStamp(text string, maySerial bool, order tabular.DateOrder) (tabular.Stamp, bool) {
	stamp, ok := tabular.ParseStamp(text, order)
	if !ok && maySerial {
		if v, err := l.Notation.Number(text); err == nil {
			return tabular.ParseSerial(v)
		}
	}
	return stamp, ok
}

// stampAt reads a row's time. Hours that are numbered from 1 are those that end then.
func (l *layout) stampAt(row int, firstHour int, order tabular.DateOrder) (tabular.Stamp, bool) {
	text := l.dateText(l.Rows[row])
	if l.hour < 0 {
		return l.parseStamp(text, true, order)
	}
	hour := l.Rows[row].Cell(l.hour)
	if n, err := strconv.Atoi(hour); err == nil {
		stamp, ok := l.parseStamp(text, true, order)
		stamp.Clock += (n - firstHour) * tabular.MinutesPerHour
		return stamp, ok && n >= firstHour && n < firstHour+24
	}
	if day, isTime := strings.CutPrefix(hour, tabular.DatePrefix); isTime { // a workbook's time of day, on its day zero
		_, hour, _ = strings.Cut(day, " ")
	}
	return tabular.ParseStamp(strings.TrimSuffix(text, " 00:00:00")+" "+hour, order)
}

// stampedRows are some rows of a table in order of time.
type stampedRows struct {
	*tree.Stamps
	rows []int
}

// stampsKey is all that the stamps of a sheet's rows depend on.
type stampsKey struct{ where, dates string }

// stamps reads the times of rows, once for all the columns. It returns nil after a mistake.
func (r *reader) stamps(l *layout, rows []int, reference *tree.Node) *stampedRows {
	id := stampsKey{reference.Get("where").String(), reference.Get("dates").String()}
	if found, done := l.stamped[id]; done {
		return found
	}
	l.stamped[id] = nil
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return isComment(l.Rows[row].Cells) })
	if len(rows) == 0 {
		r.noRows(l, nil)
		return nil
	}
	orders := map[string][]tabular.DateOrder{"": {tabular.DayFirst, tabular.MonthFirst}, "day-first": {tabular.DayFirst}, "month-first": {tabular.MonthFirst}}[id.dates]
	firstHour := 1
	if slices.ContainsFunc(rows, func(row int) bool { n, err := strconv.Atoi(l.Rows[row].Cell(l.hour)); return err == nil && n == 0 }) {
		firstHour = 0
	}
	line, fault := tabular.ReadTimeline(len(rows), func(i int, order tabular.DateOrder) (tabular.Stamp, bool) {
		return l.stampAt(rows[i], firstHour, order)
	}, orders...)
	if fault != nil {
		if fault.Ambiguous {
			fault.Advice = "write dates: day-first or dates: month-first beside table"
		}
		text := strings.TrimSpace(l.dateText(l.Rows[rows[fault.Index]]) + " " + l.Rows[rows[fault.Index]].Cell(l.hour))
		r.report(l.at(rows[fault.Index], l.clock[0]), text, fmt.Sprintf("%q: %s", text, fault.Message), fault.Advice)
		return nil
	}
	found := &stampedRows{Stamps: &tree.Stamps{Timeline: line}}
	for _, i := range line.Order {
		found.rows, found.Positions = append(found.rows, rows[i]), append(found.Positions, l.at(rows[i], l.clock[0]))
	}
	if len(line.Changes) > 0 {
		r.warn(l.at(rows[line.Changes[0]], l.clock[0]), "", "the clock changes here for summer time, so the stamps are put back to standard time",
			"if an hour is missing or repeated instead, mend it")
	}
	l.stamped[id] = found
	return found
}
