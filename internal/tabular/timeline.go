package tabular

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"intertie/internal/lists"
	"intertie/internal/words"
)

// Timeline is a column of time stamps put in order, on one clock without summer time.
type Timeline struct {
	// Order lists the stamps' indices by time, and Clocks their times in that order.
	Order, Clocks []int
	// Step is the usual number of minutes between two stamps.
	Step int
	// Offset and Zoned are those of the clock.
	Offset int
	Zoned  bool
	// Changes are the stamps at which a clock without offsets went to or from summer time.
	Changes []int
	// Gaps and Repeats are the places in Order that come too late or too soon after the one before.
	// A missing 29 February is no gap; LeapDays has the places after it.
	Gaps, Repeats, LeapDays []int
}

// StampError is a fault in the stamp with that index.
type StampError struct {
	Index           int
	Message, Advice string
	// Ambiguous says that the dates can be read with the day or the month first.
	Ambiguous bool
}

// ReadTimeline reads stamps in each of the orders of day and month, and takes the more regular reading.
func ReadTimeline(n int, parse func(i int, order DateOrder) (Stamp, bool), orders ...DateOrder) (*Timeline, *StampError) {
	var best *Timeline
	var fault *StampError
	var previous []Stamp
	for _, order := range orders {
		stamps, err := parseAll(n, parse, order)
		if err != nil && (fault == nil || err.Index > fault.Index) {
			fault = err
		}
		if err != nil || slices.Equal(stamps, previous) {
			continue
		}
		previous = stamps
		switch t := newTimeline(stamps); {
		case best == nil || t.irregularity() < best.irregularity():
			best = t
		case t.irregularity() == best.irregularity():
			return nil, &StampError{Message: "these dates can be read with the day or the month first", Ambiguous: true}
		}
	}
	if best == nil {
		return nil, fault
	}
	return best, nil
}

func parseAll(n int, parse func(int, DateOrder) (Stamp, bool), order DateOrder) ([]Stamp, *StampError) {
	stamps := make([]Stamp, n)
	for i := range stamps {
		var ok bool
		switch stamps[i], ok = parse(i, order); {
		case !ok:
			return nil, &StampError{Index: i, Message: "this is not a date and time like the others", Advice: "write it as 2030-01-31 13:00"}
		case stamps[i].Zoned != stamps[0].Zoned:
			return nil, &StampError{Index: i, Message: "some stamps name their time zone and others do not", Advice: "write them all alike"}
		}
	}
	return stamps, nil
}

// irregularity is least for the likelier reading of dates. Steps of a month are days read wrongly.
func (t *Timeline) irregularity() int {
	faults := len(t.Gaps) + len(t.Repeats)
	if t.Step > MinutesPerDay {
		faults += len(t.Clocks)
	}
	return faults
}

func newTimeline(stamps []Stamp) *Timeline {
	t := &Timeline{Zoned: stamps[0].Zoned, Order: lists.Indices(len(stamps)), Clocks: make([]int, len(stamps))}
	t.Offset = slices.MinFunc(stamps, func(a, b Stamp) int { return cmp.Compare(a.Offset, b.Offset) }).Offset
	if stamps[0].Clock > stamps[len(stamps)-1].Clock { // the latest first
		slices.Reverse(t.Order)
	}
	clocks := lists.Map(stamps, func(s Stamp) int { return s.Clock - s.Offset + t.Offset })
	t.Step = usualStep(clocks)
	if !t.Zoned && t.Step <= MinutesPerHour {
		t.undoSummerTime(clocks)
	}
	slices.SortStableFunc(t.Order, func(a, b int) int { return cmp.Compare(clocks[a], clocks[b]) })
	for k, i := range t.Order {
		t.Clocks[k] = clocks[i]
		switch since := t.Clocks[k] - t.Clocks[max(k-1, 0)]; {
		case k == 0 || since == t.Step:
		case since == t.Step+MinutesPerDay && isLeapDay(t.Clocks[k-1]+t.Step):
			t.LeapDays = append(t.LeapDays, k)
		case since > t.Step:
			t.Gaps = append(t.Gaps, k)
		default:
			t.Repeats = append(t.Repeats, k)
		}
	}
	return t
}

func isLeapDay(clock int) bool {
	_, month, day := ClockTime(clock).Date()
	return month == time.February && day == 29
}

// usualStep is the most common distance between neighbours in time, and an hour if there is none.
func usualStep(clocks []int) int {
	sorted := slices.Compact(slices.Sorted(slices.Values(clocks)))
	counts := map[int]int{}
	for i := 1; i < len(sorted); i++ {
		counts[sorted[i]-sorted[i-1]]++
	}
	if len(counts) == 0 {
		return MinutesPerHour
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b int) int { return cmp.Compare(counts[a], counts[b]) })
}

// undoSummerTime puts a local clock back to standard time. Clocks change by one hour, early on a
// Sunday in spring and in autumn, in turns. Whatever does not fit that is left as a gap or a repeat.
func (t *Timeline) undoSummerTime(clocks []int) {
	const longestSeason = 250 * MinutesPerDay
	var places, jumps []int
	for k := 1; k < len(t.Order); k++ {
		before := clocks[t.Order[k-1]]
		jump, when := clocks[t.Order[k]]-before-t.Step, ClockTime(before+t.Step)
		inSeason := slices.Contains([]time.Month{time.March, time.April, time.September, time.October, time.November}, when.Month())
		if (jump == MinutesPerHour || jump == -MinutesPerHour) && inSeason && when.Weekday() == time.Sunday && when.Hour() <= 4 && when.Minute() == 0 {
			places, jumps = append(places, k), append(jumps, jump)
		}
	}
	bounds := slices.Concat([]int{0}, places, []int{len(t.Order)})
	for j := 1; j < len(bounds); j++ {
		if clocks[t.Order[bounds[j]-1]]-clocks[t.Order[bounds[j-1]]] > longestSeason || j < len(jumps) && jumps[j] == jumps[j-1] {
			return
		}
	}
	for j, k := range places {
		t.Changes = append(t.Changes, t.Order[k])
		summer := t.Order[k:bounds[j+2]]
		if jumps[j] < 0 {
			if summer = t.Order[:k]; j > 0 {
				continue
			}
		}
		for _, i := range summer {
			clocks[i] -= MinutesPerHour
		}
	}
}

// Duration words a number of minutes.
func Duration(minutes int) string {
	switch {
	case minutes%MinutesPerDay == 0:
		return words.Count(minutes/MinutesPerDay, "day")
	case minutes%MinutesPerHour == 0:
		return words.Count(minutes/MinutesPerHour, "hour")
	}
	return words.Count(minutes, "minute")
}
