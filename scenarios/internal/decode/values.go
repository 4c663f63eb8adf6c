package decode

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// A value that could not be read becomes NaN. It counts as given and fails no comparison,
// so that it brings on no further messages.
var unread = math.NaN()

func text(n *tree.Node) string {
	if !n.Is(tree.Text) {
		return ""
	}
	return n.Text
}

func texts(n *tree.Node) []string {
	var list []string
	for _, item := range n.All {
		list = append(list, item.Text)
	}
	return list
}

func number(n *tree.Node) float64 {
	if n.Kind == tree.Invalid {
		return unread
	}
	return n.Number
}

// evaluate gives a series its value in each period. For a limit, none is the infinity that
// stands for no limit; otherwise it is 0.
func (d *decoder) evaluate(n *tree.Node, none float64) model.Series {
	switch {
	case n == nil:
		return nil
	case n.Kind == tree.Number:
		return model.Series{n.Number}
	case n.Kind == tree.Invalid || len(d.periods) == 0:
		return model.Series{unread}
	case n.Kind == tree.List && len(n.Entries) != len(d.periods):
		d.fail(n.Position, n.String(), fmt.Sprintf("the list has %d numbers, but there are %d periods", len(n.Entries), len(d.periods)),
			"give one for each period, or a year table such as {2030: 40, 2050: 90}")
		return model.Series{unread}
	}
	d.checkYears(n, none != 0)
	values, constant := make(model.Series, len(d.periods)), true
	for p, period := range d.periods {
		if n.Kind == tree.List {
			values[p] = n.Entries[p].Value.Number
		} else {
			values[p] = interpolate(n.Points, period.Start, none)
		}
		constant = constant && values[p] == values[0]
	}
	if constant {
		return model.Series{values[0]}
	}
	return values
}

// interpolate is linear between the listed years and takes the nearest value outside them,
// except that a limit does not apply before its first year. Next to a none, the earlier value holds.
func interpolate(points []tree.Point, year int, none float64) float64 {
	next := sort.Search(len(points), func(i int) bool { return points[i].Year > year })
	switch {
	case next == 0 && none != 0:
		return none
	case next == 0:
		return points[0].Value
	case next == len(points):
		return points[next-1].Value
	}
	a, b := points[next-1], points[next]
	if a.Year == year || math.IsInf(a.Value, 0) || math.IsInf(b.Value, 0) {
		return a.Value
	}
	return a.Value + (b.Value-a.Value)*float64(year-a.Year)/float64(b.Year-a.Year)
}

// farYears is the distance from the horizon beyond which a year is more likely a slip, such as 203 or 20300.
const farYears = 300

func (d *decoder) checkYears(n *tree.Node, isLimit bool) {
	if n.Kind != tree.Years {
		return
	}
	first, last := d.periods[0].Start, d.periods[len(d.periods)-1].Start
	switch earliest, latest := n.Points[0].Year, n.Points[len(n.Points)-1].Year; {
	case earliest < first-farYears:
		d.warn(n.Position, n.String(), fmt.Sprintf("the year %d is far before the first period, %d", earliest, first), "check it for a slip")
	case latest > last+farYears:
		d.warn(n.Position, n.String(), fmt.Sprintf("the year %d is far after the last period, %d", latest, last), "check it for a slip")
	case isLimit && earliest > last:
		d.warn(n.Position, n.String(), fmt.Sprintf("this limit never applies: it starts in %d, and the last period in %d", earliest, last),
			"a period takes the value at its first year")
	}
}

func (d *decoder) sliced(n *tree.Node) model.Sliced {
	if n.Kind == tree.Stamped {
		return d.stamped(n)
	}
	if n.Kind != tree.Map {
		return model.Sliced{d.evaluate(n, 0)}
	}
	values := make(model.Sliced, len(d.slices))
	var missing []string
	for i, name := range d.slices {
		if values[i] = d.evaluate(n.Get(name), 0); values[i] == nil {
			missing, values[i] = append(missing, name), model.Series{unread}
		}
	}
	if len(missing) > 0 || len(n.Entries) > len(d.slices) {
		d.checkSlices(n, missing)
	}
	return values
}

// checkSlices reports the names in a slice table that are not slices, and the slices that it omits.
func (d *decoder) checkSlices(n *tree.Node, missing []string) {
	unknown := 0
	for _, e := range n.Entries {
		if e.Value.Kind != tree.Null && !d.isSlice[e.Name] && len(d.issues) < maxIssues {
			unknown++
			d.fail(e.Position, e.Name, fmt.Sprintf("there is no slice %q", e.Name), suggest.Hint(e.Name, d.slices))
		}
	}
	if len(missing) > unknown {
		d.fail(n.Position, n.String(), "this table by slice omits "+tree.Excerpt(strings.Join(missing, ", ")), "give a value for every slice")
	}
}
