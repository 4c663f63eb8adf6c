package decode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

const minutesPerLeapYear = 366 * tabular.MinutesPerDay

// inCalendarYear gives a weather year that is named as one of the calendar its own rows, if the table
// of time is longer than a year. The dates of from and to, if they are within a year, move with it.
func (d *decoder) inCalendarYear(root *tree.Node, name string) *tree.Node {
	year, err := strconv.Atoi(name)
	n := root.Get("time")
	if table := n.Get("table"); err != nil || year < 1000 || year > 9000 || !table.Is(tree.Stamped) ||
		table.Stamps.Clocks[len(table.Points)-1]-table.Stamps.Clocks[0] < minutesPerLeapYear {
		return root
	}
	from, to := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(year+1, 1, 1, 0, 0, 0, 0, time.UTC)
	first, badFirst := time.Parse(tabular.StampLayout, n.Get("from").String())
	last, badLast := time.Parse(tabular.StampLayout, n.Get("to").String())
	if badFirst == nil && badLast == nil && last.Sub(first).Minutes() <= minutesPerLeapYear {
		from, to = first.AddDate(year-first.Year(), 0, 0), last.AddDate(year-first.Year(), 0, 0)
	} else if n.Get("from") != nil || n.Get("to") != nil {
		d.fail(n.Position, "", "with weather years of the calendar, from and to give the dates that are taken of each, so both are needed, within a year", "")
	}
	at := root.Get("weather_years").Entry(name).Position
	dates := &tree.Node{Kind: tree.Record, Position: at}
	dates.Add(tree.Entry{Name: "from", Position: at, Value: &tree.Node{Position: at, Text: from.Format(tabular.StampLayout)}})
	dates.Add(tree.Entry{Name: "to", Position: at, Value: &tree.Node{Position: at, Text: to.Format(tabular.StampLayout)}})
	return root.With(func(key string, value *tree.Node) *tree.Node {
		if key == "time" {
			return tree.Merge(value, dates)
		}
		return value
	})
}

// commonSteps returns each year's rows of its table of time. They all make the slices of the first year.
// A year that is up to a day longer than another, as a leap year is, loses its end.
func (d *decoder) commonSteps(root *tree.Node, years []*tree.Node, names []string) []*steps {
	all, fewest := make([]*steps, len(years)), math.MaxInt
	for i, year := range years {
		if i > 0 && year.Get("time") == years[0].Get("time") {
			all[i] = all[0]
		} else {
			all[i] = d.time(year)
		}
		if (year.Get("time") == nil) != (root.Get("time") == nil) {
			d.fail(root.Get("weather_years").Entry(names[i]).Position, names[i], "a weather year can change the time of a scenario, but not bring it or delete it", "")
		}
		if all[i] != nil {
			fewest = min(fewest, len(all[i].hours))
		}
	}
	if slices.Contains(all, nil) {
		return make([]*steps, len(years))
	}
	shortest := names[slices.IndexFunc(all, func(s *steps) bool { return len(s.hours) == fewest })]
	for i, s := range all {
		at := root.Get("weather_years").Entry(names[i]).Position
		if extra := len(s.hours) - fewest; extra*s.Step > tabular.MinutesPerDay {
			d.fail(at, names[i], fmt.Sprintf("weather year %s has %s of time, and %s has %s", names[i], words.Count(len(s.hours), "row"), shortest, words.Fixed(float64(fewest), 0)),
				"the years must be equally long; choose their rows with time: {from: ..., to: ...}")
			return make([]*steps, len(years))
		} else if extra > 0 {
			d.warn(at, names[i], fmt.Sprintf("weather year %s is longer than %s, so its rows from %s are left out", names[i], shortest, tabular.ClockText(s.Clocks[s.first+fewest])),
				"to choose other rows, give it time: {from: ..., to: ...}")
			s.end, s.hours, s.weights = s.first+fewest, s.hours[:fewest], s.weights[:fewest]
			s.makeSlices()
		}
		if !slices.EqualFunc(s.slices, all[0].slices, isAsLong) {
			d.fail(at, names[i], fmt.Sprintf("the steps of weather year %s have other lengths or weights than those of %s", names[i], names[0]), "give all years the same")
			return make([]*steps, len(years))
		}
		s.slices = all[0].slices
	}
	return all
}

func isAsLong(a, b model.Slice) bool {
	const tolerance = 1e-12
	return math.Abs(a.Share[0]-b.Share[0]) <= tolerance*a.Share[0] && math.Abs(a.Hours[0]-b.Hours[0]) <= tolerance*a.Hours[0]
}
