package digest

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"intertie/internal/lists"
)

// stampLayout is that of a step's start.
const stampLayout = "2006-01-02T15:04"

// Timeline is the year in order, cut into whole days of equal slots. Steps that follow each other
// have one, and so do typical days in a sequence.
type Timeline struct {
	// Slots holds the slice of each, or -1 before the first step and after the last.
	// Places holds its typical day's place in the sequence, from 1, or else 0.
	Slots, Places []int
	PerDay        int
	// Dates has one for each day, if the steps have time stamps.
	Dates []time.Time
}

// newTimeline returns nil unless there are more than two days of steps, which read as well as slices.
func (c *Case) newTimeline() *Timeline {
	const shortest, longestYears = 0.25, 50 // a slot, in hours; and the whole
	var order, places []int
	members := map[string][]int{}
	for s, slice := range c.Outline.Slices {
		if members[slice.Day] = append(members[slice.Day], s); c.Outline.Chronological {
			order, places = append(order, s), append(places, 0)
		}
	}
	for place, day := range c.Outline.Sequence {
		order, places = append(order, members[day]...), append(places, slices.Repeat([]int{place + 1}, len(members[day]))...)
	}
	slot, total := 24.0, 0.0
	for _, s := range order {
		slot, total = min(slot, max(c.Outline.Slices[s].Hours, shortest)), total+c.Outline.Slices[s].Hours
	}
	if total <= 48 || total > longestYears*8784 || len(order) < 24 {
		return nil
	}
	t := &Timeline{PerDay: int(math.Round(24 / slot))}
	slot = 24 / float64(t.PerDay)
	add := func(slice, place int) { t.Slots, t.Places = append(t.Slots, slice), append(t.Places, place) }
	first, undated := time.Parse(stampLayout, c.Outline.Slices[order[0]].Start)
	for range int((float64(first.Hour()) + float64(first.Minute())/60) / slot) {
		add(-1, 0)
	}
	end := float64(len(t.Slots)) * slot
	for k, s := range order {
		begin := end
		for end += c.Outline.Slices[s].Hours; float64(len(t.Slots))+0.5 < end/slot; add(s, places[k]) {
			if day := len(t.Slots) / t.PerDay; undated == nil && day == len(t.Dates) {
				start, _ := time.Parse(stampLayout, c.Outline.Slices[s].Start)
				into := max(float64(len(t.Slots))*slot-begin, 0)
				t.Dates = append(t.Dates, start.Add(time.Duration(math.Round(60*into))*time.Minute))
			}
		}
	}
	for len(t.Slots)%t.PerDay != 0 {
		add(-1, 0)
	}
	return t
}

// Days is how many there are.
func (t *Timeline) Days() int { return len(t.Slots) / t.PerDay }

// Day names one, counted from 0, by a layout of package time if there are dates.
func (t *Timeline) Day(day int, layout string) string {
	if day < len(t.Dates) {
		return t.Dates[day].Format(layout)
	}
	return "day " + strconv.Itoa(day+1)
}

// During returns the slices of some days' slots, and how many empty slots come before them.
func (t *Timeline) During(first, days int) (found []int, lead int) {
	slots := t.Slots[first*t.PerDay : min(first+days, t.Days())*t.PerDay]
	return slices.DeleteFunc(slices.Clone(slots), func(s int) bool { return s < 0 }), slices.IndexFunc(slots, func(s int) bool { return s >= 0 })
}

// Stretch is some days that follow each other.
type Stretch struct {
	Name        string
	First, Days int
}

// Stretches cuts the timeline into about a dozen parts: months, if it has dates and is long enough.
func (t *Timeline) Stretches() (parts []Stretch) {
	const most, months = 13, 90
	every, layout := (t.Days()+most-1)/most, "2 Jan"
	monthly := len(t.Dates) > months
	switch {
	case len(t.Dates) > 3*366:
		layout = "2006"
	case len(t.Dates) > 366:
		layout = "Jan 06"
	case monthly:
		layout = "Jan"
	}
	for day := range t.Days() {
		if name := t.Day(day, layout); day == 0 || monthly && name != parts[len(parts)-1].Name || !monthly && day%every == 0 {
			parts = append(parts, Stretch{name, day, 0})
		}
		parts[len(parts)-1].Days++
	}
	return parts
}

// Week is seven days, or all if there are fewer.
type Week struct {
	// Key is in the name of its files, and Why says which week it is.
	Key, Why string
	First    int
}

// Weeks returns the tightest week of the period shown, in which the load costs most at marginal
// prices, and then the one asked for or else the easiest.
func (c *Case) Weeks() []Week {
	t := c.Timeline
	// Where prices are all zero the load decides.
	const leastPrice = 1e-6
	cost := make([]float64, len(c.Slices))
	for _, region := range c.Regions {
		prices := c.During(c.Shown, c.Operation.Of(region).Row(Price))
		for s, load := range c.During(c.Shown, c.Operation.Of(region).Row(Load)) {
			cost[s] += load * (prices[s] + leastPrice)
		}
	}
	means := make([]float64, max(t.Days()-6, 1))
	for first := range means {
		week, _ := t.During(first, 7)
		for _, s := range week {
			means[first] += cost[s] / float64(len(week))
		}
	}
	if t.Days() <= 8 {
		return []Week{{"week", "the whole run", 0}}
	}
	other := Week{"week", "the easiest week", slices.Index(means, slices.Min(means))}
	if first, found := t.find(c.view.Week); found {
		other.Why, other.First = "the chosen week", min(first, len(means)-1)
	}
	return []Week{{"tightest-week", "the tightest week", slices.Index(means, slices.Max(means))}, other}
}

// Duration sorts a row with a value for each slice from the highest down, and returns the value
// that is reached for each of some shares of the period shown.
func (c *Case) Duration(row, shares []float64) []float64 {
	order := lists.Indices(len(row))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(row[b], row[a]) })
	values, k, passed := make([]float64, len(shares)), 0, 0.0
	for i, share := range shares {
		for ; k < len(order)-1; k++ {
			length := c.TimeShare(c.Slices[order[k]], c.Outline.Periods[c.Shown].Start)
			if passed+length > share {
				break
			}
			passed += length
		}
		values[i] = row[order[k]]
	}
	return values
}

// Levels returns what is in each store at the end of each slot's step, in the period shown.
func (c *Case) Levels() *Sums {
	t := c.Timeline
	slots := map[[2]int][]int{}
	for k, s := range t.Slots {
		slots[[2]int{t.Places[k], s}] = append(slots[[2]int{t.Places[k], s}], k)
	}
	levels := NewSums(len(t.Slots))
	for _, x := range c.Plan.Levels {
		if c.Period(x.Period) == c.Shown {
			for _, k := range slots[[2]int{x.Day, c.slice[x.Slice]}] {
				levels.Add(c.Item(x.Region, x.Storage), k, x.Level)
			}
		}
	}
	return levels
}
