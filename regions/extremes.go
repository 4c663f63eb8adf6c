package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// longestSum is how many terms a running sum may have before it gets a column of its own,
// which keeps the matrix linear in the number of slices.
const longestSum = 12

// levelAt is a storage's level at the start or end of one occurrence of a slice,
// as the passage from the start of the year.
type levelAt struct {
	slice int
	passage
}

// extremes returns the points of a season at which the level can be highest or lowest: it
// moves one way over like days, so these lie in the first and last day of each
// type, in the season's first and last cycle of days.
//
// OSeMOSYS leaves out the last day of the first cycle and the first day of the last, where the
// level can stray by a day's swing. A storage that OSeMOSYS could describe is treated as it is there.
func (b *block) extremes(st *store, period int, season ledger.Season, start, end passage) []levelAt {
	var points []levelAt
	last := len(season.DayTypes) - 1
	since := make([][]passage, last+1) // by day type: from midnight to the start of each slice, then over the day
	for d, day := range season.DayTypes {
		since[d] = b.throughDay(st, period, day)
	}
	thorough := last > 0 && (st.hasRuleCurve() || slices.ContainsFunc(st.SelfDischarge, func(loss model.Series) bool { return loss.At(period) > 0 }))
	forward := func(d int, midnight passage) {
		for i, s := range season.DayTypes[d].Slices {
			if points = append(points, levelAt{s, midnight.then(since[d][i])}); st.hasRuleCurve() {
				points = append(points, levelAt{s, midnight.then(since[d][i+1])})
			}
		}
	}
	backward := func(d int, midnight passage) {
		steps := season.DayTypes[d].Slices
		dawn := midnight.then(since[d][len(steps)].repeated(-1))
		for i, s := range steps[:len(steps)-1] {
			points = append(points, levelAt{s, dawn.then(since[d][i+1])})
		}
		points = append(points, levelAt{steps[len(steps)-1], midnight})
		if st.hasRuleCurve() {
			for i, s := range steps {
				points = append(points, levelAt{s, dawn.then(since[d][i])})
			}
		}
	}
	for d, day := range season.DayTypes {
		forward(d, start)
		if d < last || thorough {
			start = start.then(since[d][len(day.Slices)].repeated(day.Days.Or(period, 1)))
			backward(d, start)
		}
	}
	for d := last; d >= 0; d-- {
		backward(d, end)
		if day := season.DayTypes[d]; d > 0 || thorough {
			end = end.then(since[d][len(day.Slices)].repeated(-day.Days.Or(period, 1)))
			forward(d, end)
		}
	}
	return points
}

// throughDay returns the passages from midnight to each slice and to the day's end.
// One occurrence of a slice gains N_s / h_s × hours_s / 8760.
func (b *block) throughDay(st *store, period int, day ledger.DayType) []passage {
	since := append(make([]passage, 0, len(day.Slices)+1), passage{kept: 1})
	for i, s := range day.Slices {
		occurrence := b.Calendar.Hours[period][s] / ledger.HoursPerYear / b.Calendar.Share[period][s]
		next := since[i].then(passage{b.kept(st, period, s), st.stepped[period][s].Times(occurrence)})
		if len(next.gain.Terms) > longestSum {
			next.gain = b.Define(st.subject.As(ledger.GainInDay).At(period, s), next.gain, -ledger.Inf)
		}
		since = append(since, next)
	}
	return since
}
