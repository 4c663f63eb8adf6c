package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/words"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// manySlices is how many make a duration curve worth drawing.
const manySlices = 48

// weeks shows the dispatch hour by hour.
func (d *Designer) weeks(c *digest.Case) (found []chart.Figure) {
	t := c.Timeline
	for _, week := range c.Weeks() {
		days := 7
		if t.Days() <= 8 {
			days = t.Days()
		}
		slots, lead := t.During(week.First, days)
		var marks []chart.Mark
		for day := range days {
			marks = append(marks, chart.Mark{Value: float64(day*t.PerDay - lead), Label: t.Day(week.First+day, "Mon 2 Jan")})
		}
		subtitle := "From " + t.Day(week.First, "2 January 2006") + ", period " + c.Years[c.Shown]
		if week.Key == "tightest-week" {
			subtitle += ", when the load costs most at marginal prices"
		}
		f := d.figure(c, "dispatch-"+week.Key, "How demand for "+c.Main()+" is met in "+week.Why, subtitle+". Each region on its own scale; "+c.Units.Capacity)
		found = append(found, d.byRegion(c, f, func(region string) chart.Panel {
			panel, filled := d.dispatch(c, region, slots)
			if panel.Marks, panel.Low = marks, len(c.Regions) > 1; !filled {
				return nil
			}
			return panel
		})...)
	}
	return found
}

// byStretch averages series that have a value for each slice over each month, or the like.
func byStretch(t *digest.Timeline, bySlice chart.Data) (data chart.Data) {
	for _, s := range bySlice.Series {
		data.Series = append(data.Series, chart.Series{Name: s.Name, Color: s.Color})
	}
	for _, part := range t.Stretches() {
		slots, _ := t.During(part.First, part.Days)
		data.Categories = append(data.Categories, part.Name)
		for i, s := range bySlice.Series {
			data.Series[i].Values = append(data.Series[i].Values, digest.Sum(pick(s.Values, slots))/float64(len(slots)))
		}
	}
	return data
}

// dayMarks label an axis of days, at most so many times.
func dayMarks(t *digest.Timeline, most int) (marks []chart.Mark) {
	parts := t.Stretches()
	for i := 0; i < len(parts); i += (len(parts) + most - 1) / most {
		marks = append(marks, chart.Mark{Value: float64(parts[i].First), Label: parts[i].Name})
	}
	return marks
}

// operation returns a row of each region's operation in the period shown, the largest regions first.
func operation(c *digest.Case, row string, factor float64) *digest.Sums {
	rows := digest.NewSums(len(c.Slices))
	for _, region := range c.LargestFirst(c.Regions) {
		if slices.Contains(c.Operation.Of(region).Names, row) {
			for s, v := range c.During(c.Shown, c.Operation.Of(region).Row(row)) {
				rows.Add(region, s, factor*v)
			}
		}
	}
	return rows
}

// usual returns the range of the rows without their extremes, if those reach so far beyond the rest
// that they would flatten it, as the price of a shortage does. It then has a phrase that says so.
func usual(c *digest.Case, rows *digest.Sums) (low, high float64, phrase string) {
	const rare = 0.01
	low, high = math.Inf(1), math.Inf(-1)
	least, most := low, high
	for _, name := range rows.Names {
		at := c.Duration(rows.Row(name), []float64{0, rare, 1 - rare, 1})
		most, high, low, least = max(most, at[0]), max(high, at[1]), min(low, at[2]), min(least, at[3])
	}
	if span := high - min(low, 0); most-least <= 2*span || span < noise {
		return least, most, ""
	}
	return low, high, fmt.Sprintf(". The rarest 1%% at each end are cut off: they reach from %s to %s", words.Number(least), words.Number(most))
}

// durations draws the first rows from their highest value to their lowest.
func (d *Designer) durations(c *digest.Case, name, title, unit string, rows *digest.Sums, colors chart.Palette) []chart.Figure {
	const points = 200
	if len(c.Slices) < manySlices {
		return nil
	}
	subtitle := "The slices of " + c.Years[c.Shown] + ", sorted"
	if len(rows.Names) > mostSeries {
		subtitle = fmt.Sprintf("%s, for the %d largest of %d", subtitle, mostSeries, len(rows.Names))
		rows.Names = rows.Names[:mostSeries]
	}
	low, high, cut := usual(c, rows)
	lines, shares := chart.Lines{XLabel: "Share of the year in which it is reached, %"}, make([]float64, points+1)
	for i := range shares {
		shares[i], lines.X = float64(i)/points, append(lines.X, 100*float64(i)/points)
	}
	for i := 0; i <= 100; i += 10 {
		lines.Marks = append(lines.Marks, chart.Mark{Value: float64(i), Label: fmt.Sprint(i)})
	}
	own := chart.Palette{}
	for _, name := range rows.Names {
		if color, known := colors[name]; known {
			own[name] = color
		}
	}
	for _, name := range rows.Names {
		values := c.Duration(rows.Row(name), shares)
		for i, v := range values {
			if v < low || v > high {
				values[i] = math.NaN()
			}
		}
		lines.Series = append(lines.Series, chart.Series{Name: name, Color: own.Fill(rows.Names, nil).Of(name), Values: values})
	}
	return unless(chart.Data{Series: lines.Series}, d.figure(c, name, title, subtitle+cut+"; "+unit, lines))
}

func (d *Designer) flowDurations(c *digest.Case) []chart.Figure {
	if len(c.Slices) < manySlices {
		return nil
	}
	flows := c.LineFlows(c.Shown)
	slices.SortStableFunc(flows.Names, func(a, b string) int { return cmp.Compare(size(flows.Row(b)), size(flows.Row(a))) })
	return d.durations(c, "flow-duration", "How long each line carries how much", "the other way is negative; "+c.Units.Capacity, flows, nil)
}

// byHourAndDay shades each region's row with a column for each day and a row for each time of day.
func (d *Designer) byHourAndDay(c *digest.Case, name, title, unit string, rows *digest.Sums) []chart.Figure {
	t := c.Timeline
	if t == nil || t.PerDay < 4 {
		return nil
	}
	low, high, cut := usual(c, rows)
	if high-low < noise {
		return nil
	}
	f := d.figure(c, name, title+" by hour and day", "In "+c.Years[c.Shown]+cut+"; "+unit)
	return d.byRegion(c, f, func(region string) chart.Panel {
		if !slices.Contains(rows.Names, region) {
			return nil
		}
		panel, row := chart.Heat{Low: low, High: high, Marks: dayMarks(t, 13)}, rows.Row(region)
		panel.Categories = make([]string, t.Days())
		for slot := range t.PerDay {
			s := chart.Series{Values: missing(t.Days())}
			if 4*slot%t.PerDay == 0 {
				s.Name = fmt.Sprintf("%02d:00", 24*slot/t.PerDay)
			}
			for day := range s.Values {
				if slice := t.Slots[day*t.PerDay+slot]; slice >= 0 {
					s.Values[day] = row[slice]
				}
			}
			panel.Series = append(panel.Series, s)
		}
		return panel
	})
}

// levels shows the largest stores through the year: each step if there are few, or else each day's range.
func (d *Designer) levels(c *digest.Case) []chart.Figure {
	const fewDays = 15
	t, levels := c.Timeline, c.Levels()
	names := slices.SortedStableFunc(slices.Values(levels.Names), func(a, b string) int { return cmp.Compare(slices.Max(levels.Row(b)), slices.Max(levels.Row(a))) })
	names = slices.DeleteFunc(names, func(name string) bool { return slices.Max(levels.Row(name)) < noise })
	subtitle := "In " + c.Years[c.Shown]
	if len(names) > mostSeries {
		subtitle, names = fmt.Sprintf("%s, the %d largest of %d", subtitle, mostSeries, len(names)), names[:mostSeries]
	}
	f := d.figure(c, "storage-levels", "What is in store", subtitle+", each on its own scale; "+c.Units.Energy)
	f.Headings, f.Across = names, min(len(names), 2)
	for _, name := range names {
		lines, row := chart.Lines{Marks: dayMarks(t, 13/f.Across)}, levels.Row(name)
		most, least := chart.Series{Name: "Fullest in the day", Color: chart.Blue}, chart.Series{Name: "Emptiest in the day", Color: chart.Orange}
		per := t.PerDay
		if t.Days() <= fewDays || per == 1 {
			per, most.Name = 1, ""
		}
		for k := 0; k < len(row); k += per {
			high, low := math.Inf(-1), math.Inf(1)
			for i := k; i < k+per; i++ {
				if t.Slots[i] >= 0 {
					high, low = max(high, row[i]), min(low, row[i])
				}
			}
			lines.X, most.Values, least.Values = append(lines.X, float64(k)/float64(t.PerDay)), append(most.Values, high), append(least.Values, low)
		}
		if lines.Series = []chart.Series{most}; per > 1 {
			lines.Series = append(lines.Series, least)
		}
		f.Panels = append(f.Panels, lines)
	}
	if len(names) == 0 {
		return nil
	}
	return []chart.Figure{f}
}
