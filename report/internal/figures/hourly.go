package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

const (
	// manySlices is how many make a duration curve worth drawing, and manyDays a heat map by hour and day.
	manySlices, manyDays = 48, 15
)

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
		subtitle := "From " + t.Day(week.First, "2 January 2006")
		if !strings.HasSuffix(subtitle, c.Years[c.Shown]) {
			subtitle += ", with the system of " + c.Years[c.Shown]
		}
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
	data.Series = lists.Map(bySlice.Series, func(s chart.Series) chart.Series { return chart.Series{Name: s.Name, Color: s.Color} })
	for _, part := range t.Stretches() {
		slots, _ := t.During(part.First, part.Days)
		data.Add(part.Name, lists.Map(bySlice.Series, func(s chart.Series) float64 { return lists.Sum(lists.Pick(s.Values, slots)) / float64(len(slots)) })...)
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
	if span := high - min(low, 0); most-least <= 2*span || span < zeroTol {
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
	subtitle := "In " + c.Years[c.Shown]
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
	return d.durations(c, "flow-duration", "Duration curve of each line's flow", "the other way is negative; "+c.Units.Capacity, flows, nil)
}

// byHourAndDay shades each region's row, all on one scale.
func (d *Designer) byHourAndDay(c *digest.Case, name, title, unit string, rows *digest.Sums) []chart.Figure {
	t := c.Timeline
	if t == nil || t.PerDay < 4 || t.Days() < manyDays {
		return nil
	}
	low, high, cut := usual(c, rows)
	if high-low < zeroTol {
		return nil
	}
	f := d.figure(c, name, title+" by hour and day", "In "+c.Years[c.Shown]+cut+"; "+unit)
	return d.byRegion(c, f, func(region string) chart.Panel {
		if !slices.Contains(rows.Names, region) {
			return nil
		}
		panel := carpet(t, func(slot int) float64 { return rows.Row(region)[t.Slots[slot]] })
		panel.Low, panel.High = low, high
		return panel
	})
}

// carpet has a column for each day and a row for each time of day.
func carpet(t *digest.Timeline, value func(slot int) float64) chart.Heat {
	panel := chart.Heat{Data: chart.Data{Categories: make([]string, t.Days())}, Marks: dayMarks(t, 13)}
	for time := range t.PerDay {
		s := chart.Series{Values: missing(t.Days())}
		if 4*time%t.PerDay == 0 {
			s.Name = fmt.Sprintf("%02d:00", 24*time/t.PerDay)
		}
		for day := range s.Values {
			if slot := day*t.PerDay + time; t.Slots[slot] >= 0 {
				s.Values[day] = value(slot)
			}
		}
		panel.Series = append(panel.Series, s)
	}
	return panel
}

// levels shows the largest stores through the year. One that fills and empties most days would
// draw a solid band, so it is shaded by hour and day.
func (d *Designer) levels(c *digest.Case) (found []chart.Figure) {
	const dailyCycle = 0.3 // full cycles a day
	t, levels := c.Timeline, c.Levels()
	slow := d.figure(c, "storage-levels", "What is in store", "The largest stores in "+c.Years[c.Shown]+", each on its own scale; "+c.Units.Energy)
	fast := d.figure(c, "storage-by-hour", "What is in store, by hour and day", "The largest stores that cycle daily in "+c.Years[c.Shown]+", as a share of the most that each holds")
	slices.SortStableFunc(levels.Names, func(a, b string) int { return cmp.Compare(slices.Max(levels.Row(b)), slices.Max(levels.Row(a))) })
	for _, name := range levels.Names {
		row := levels.Row(name)
		most, filled := slices.Max(row), 0.0
		for k := 1; k < len(row); k++ {
			filled += max(row[k]-row[k-1], 0)
		}
		switch daily := t.Days() >= manyDays && t.PerDay >= 4 && filled > dailyCycle*most*float64(t.Days()); {
		case most < zeroTol:
		case daily && len(fast.Panels) < mostPanels:
			panel := carpet(t, func(slot int) float64 { return row[slot] / most })
			panel.Percent = true
			fast.Headings, fast.Panels = append(fast.Headings, name), append(fast.Panels, panel)
		case !daily && len(slow.Panels) < mostPanels:
			slow.Headings, slow.Panels = append(slow.Headings, name), append(slow.Panels, throughTheYear(t, row))
		}
	}
	slow.Across = min(len(slow.Panels), 2)
	return slices.DeleteFunc([]chart.Figure{slow, fast}, func(f chart.Figure) bool { return len(f.Panels) == 0 })
}

// throughTheYear draws a value for each slot, or of many the highest and lowest of each short run.
func throughTheYear(t *digest.Timeline, bySlot []float64) chart.Lines {
	const runs = 250
	lines, values := chart.Lines{Marks: dayMarks(t, 6)}, []float64(nil)
	slots := slices.DeleteFunc(lists.Indices(len(bySlot)), func(k int) bool { return t.Slots[k] < 0 })
	byValue := func(a, b int) int { return cmp.Compare(bySlot[a], bySlot[b]) }
	for run := range slices.Chunk(slots, 1+len(slots)/runs) {
		low, high := slices.MinFunc(run, byValue), slices.MaxFunc(run, byValue)
		for _, k := range slices.Compact([]int{min(low, high), max(low, high)}) {
			lines.X, values = append(lines.X, float64(k)/float64(t.PerDay)), append(values, bySlot[k])
		}
	}
	lines.Series = []chart.Series{{Color: chart.Blue, Values: values}}
	return lines
}
