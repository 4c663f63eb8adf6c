package read

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/tree"
)

// stampedShape returns the shape of what a time-stamped table can give for a value: the value itself,
// or the load of a demand. It is nil if there is none.
func stampedShape(shape *schema.Shape) *schema.Shape {
	switch load := shape.Key(loadKey); {
	case shape.Kind == schema.Sliced || shape == schema.Time:
		return shape
	case load != nil:
		return load.Shape
	}
	return nil
}

const loadKey = "load"

// stamped returns what rows of a time-stamped table hold for a value.
func (r *reader) stamped(l *layout, rows []int, reference, failed *tree.Node) *tree.Node {
	stamps := r.stamps(l, rows, reference)
	if stamps == nil {
		return failed
	}
	if l.shape.Kind == schema.Sliced {
		return r.stampedValues(l, stamps, l.values[0].column, l.shape)
	}
	value := r.stampedValues(l, stamps, l.values[0].column, stampedShape(l.shape))
	value.Unit = r.unitUse
	return &tree.Node{Kind: tree.Map, Position: value.Position, Entries: []tree.Entry{{Name: loadKey, Position: value.Position, Value: value}}}
}

// stampedColumns takes the one column of numbers, unless the reference has chosen.
func (r *reader) stampedColumns(l *layout, open []int) {
	if stampedShape(l.shape) == nil {
		r.report(l.at(l.header, l.clock[0]), "", "this table is time-stamped, but this key takes one value for each year",
			"give hourly demand as load, and write time: FILE at the top level")
		return
	}
	if len(l.values) > 0 || l.shape == schema.Time {
		return
	}
	var names []string
	for _, i := range open {
		if slices.ContainsFunc(l.someRows(), func(row tabular.Row) bool { return l.isNumber(row.Cell(i)) }) && !slices.Contains(remarks, l.words[i]) {
			l.values, names = append(l.values, valueSource{column: i}), append(names, l.headers[i])
		}
	}
	if len(names) != 1 {
		r.report(l.at(l.header, 0), "", fmt.Sprintf("the table has %d columns of numbers, so column is needed", len(names)), suggest.Hint("", names))
	}
}

// stampedValues reads a column in order of time. A blank is NaN: it matters only if a step needs it.
func (r *reader) stampedValues(l *layout, stamps *stampedRows, column int, shape *schema.Shape) *tree.Node {
	n := &tree.Node{Kind: tree.Stamped, Position: l.at(stamps.rows[0], column), Stamps: stamps.Stamps, Points: make([]tree.Point, len(stamps.rows))}
	if strings.Contains(l.headers[column], "%") {
		return r.fail(l.node(l.header, column), fmt.Sprintf("the header %q changes the numbers", l.headers[column]), columnAdvice(l, l.headers[column]))
	}
	if !r.take(n.Position, len(n.Points)) {
		n.Kind = tree.Invalid
	}
	for k, row := range stamps.rows {
		v, ok := math.NaN(), r.mistakes < maxIssues && r.fitsHeader(l, row)
		if cell := (tree.Node{Position: l.at(row, column), Text: l.Rows[row].Cell(column)}); ok && cell.Text != "" {
			v, ok = r.float(shape, &cell)
		}
		if n.Points[k] = (tree.Point{Year: stamps.Clocks[k], Value: v}); !ok {
			n.Kind = tree.Invalid
		}
	}
	return n
}

// stepHours is the shape of the columns that time names.
var stepHours = schema.Time.Key("step").Shape

// time reads the record of that name. Its table becomes the stamps, its weights and hours their
// columns, and from and to the first minute that is taken and the first that is not.
func (r *reader) time(n *tree.Node) *tree.Node {
	before := r.mistakes
	reference := r.block(schema.Time, n)
	var l *layout
	var stamps *stampedRows
	if reference.Get("table") != nil && r.mistakes == before {
		var rows []int
		if l, rows = r.chosenRows(schema.Time, reference); rows != nil && l.clock == nil {
			r.fail(reference.Get("table"), l.name()+" has no column of time stamps", `head it "time", and write them as 2030-01-31 13:00`)
		} else if rows != nil {
			stamps = r.stamps(l, rows, reference)
		}
	}
	if r.mistakes > before || stamps == nil && reference.Get("table") != nil {
		r.incomplete = true
		return &tree.Node{Kind: tree.Invalid, Position: n.Position}
	}
	record := reference.With(func(key string, value *tree.Node) *tree.Node {
		switch {
		case value.Kind == tree.Null || key == "step":
			return value
		case key == "from" || key == "to":
			return r.limitInTime(value, key == "to")
		case stamps == nil:
			return r.fail(value, key+" needs table beside it", "")
		case key == "table":
			points := make([]tree.Point, len(stamps.Clocks))
			for k, clock := range stamps.Clocks {
				points[k] = tree.Point{Year: clock, Value: float64(stamps.Step) / tabular.MinutesPerHour}
			}
			return &tree.Node{Kind: tree.Stamped, Position: value.Position, Stamps: stamps.Stamps, Points: points}
		case key == "weights" || key == "hours":
			if column, found := r.column(l, value.Text, value.Position); found {
				return r.stampedValues(l, stamps, column, stepHours)
			}
		}
		return nil
	})
	for _, key := range []string{"weights", "hours"} { // a case's table does not inherit another's columns
		if stamps != nil && record.Entry(key) == nil && len(r.path) > 2 {
			record.Add(tree.Entry{Name: key, Position: n.Position, Value: &tree.Node{Kind: tree.Null, Position: n.Position, Text: "null"}})
		}
	}
	r.incomplete = r.incomplete || r.mistakes > before
	return record
}

func (r *reader) limitInTime(n *tree.Node, isEnd bool) *tree.Node {
	stamp, ok := tabular.ParseStamp(n.Text, tabular.DayFirst)
	if other, _ := tabular.ParseStamp(n.Text, tabular.MonthFirst); !ok || other != stamp || stamp.Zoned {
		return r.expected(n, "a date or a time on the table's clock", "write it as 2030-01-31 or 2030-01-31 13:00")
	}
	switch {
	case isEnd && stamp.Clock%tabular.MinutesPerDay == 0 && !strings.Contains(n.Text, ":"):
		stamp.Clock += tabular.MinutesPerDay
	case isEnd:
		stamp.Clock++
	}
	return &tree.Node{Position: n.Position, Text: tabular.ClockText(stamp.Clock)}
}
