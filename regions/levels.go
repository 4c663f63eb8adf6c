package regions

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// longestSum is how many terms a running sum may have before it gets a column of its own,
// which keeps the matrix linear in the number of slices.
const longestSum = 12

// trackDays keeps a daily storage's level within its size through each typical day,
// which ends where it began:
//
//	L_next(s) = kept_s L_s + N_s / (the number of such days in a year)
func (b *block) trackDays(st *store) {
	for p := range b.Calendar.Periods {
		for i, season := range b.Calendar.Seasons {
			for d, day := range season.DayTypes {
				total, oneDay := b.Calendar.ShareOf(p, day.Slices), 0.0
				levels := make([]ledger.Expr, len(day.Slices))
				for i, s := range day.Slices {
					levels[i] = ledger.Var(b.Column(st.subject.At(p, s)))
					oneDay += b.Calendar.Hours[p][s] / ledger.HoursPerYear
				}
				for i, s := range day.Slices {
					change := levels[(i+1)%len(levels)].Plus(-b.kept(st, p, s), levels[i])
					b.Row(st.subject.At(p, s), change.Times(total/oneDay).Plus(-1, st.stepped[p][s]), 0, 0)
					b.keepWithin(st, p, s, levels[i])
				}
				if i == len(b.Calendar.Seasons)-1 && d == len(season.DayTypes)-1 {
					st.ends.AddExpr(p, ledger.Year, levels[0])
				}
				if d == 0 {
					st.levels.AddExpr(p, season.Slices[0], levels[0])
				}
			}
		}
	}
}

// trackSeasons follows a storage's level from season to season, L_σ+1 = L_σ + Σ_{s in σ} N_s, less
// its self-discharge. A yearly cycle ends where it began. Otherwise the level moves one way over the years
// of a period, so it is checked in the first and the last, and the next period starts from there.
func (b *block) trackSeasons(st *store) {
	carried := ledger.Expr{Constant: st.InitialLevel}
	for p, period := range b.Scenario.Periods {
		levels := make([]passage, len(b.Calendar.Seasons)+1)
		levels[0] = passage{1, ledger.Var(b.Column(st.subject.In("start").At(p, ledger.Year)))}
		for i, season := range b.Calendar.Seasons {
			levels[i+1] = levels[i].then(b.throughSeason(st, p, season))
			levels[i+1].gain = b.Define(st.subject.In("after "+season.Name).At(p, ledger.Year), levels[i+1].gain, 0)
			st.levels.AddExpr(p, season.Slices[0], levels[i].gain)
		}
		start, end := levels[0].gain, levels[len(levels)-1]
		gain := end.gain.Plus(-1, start)
		shifts := []ledger.Expr{{}}
		if st.Cycle == model.YearlyCycle {
			b.Row(st.subject.Limit("cycle").At(p, ledger.Year), gain, 0, 0)
			carried = start
		} else {
			b.Row(st.subject.Limit("initial_level").At(p, ledger.Year), start.Plus(-1, carried), 0, 0)
			carried = start.Plus(geometricSum(end.kept, float64(period.Years)), gain)
			if period.Years > 1 {
				shifts = append(shifts, gain.Times(geometricSum(end.kept, float64(period.Years-1))))
			}
		}
		st.ends.AddExpr(p, ledger.Year, carried)
		for i, season := range b.Calendar.Seasons {
			for _, point := range b.extremes(st, p, season, levels[i], levels[i+1]) {
				for _, shift := range shifts {
					b.keepWithin(st, p, point.slice, point.gain.Plus(significant(point.kept), shift))
				}
			}
		}
	}
	if st.Cycle == model.NoCycle && st.FinalLevel > 0 {
		b.AtLeast(st.subject.Limit("final_level").At(ledger.Horizon, ledger.Year), carried, st.FinalLevel)
	}
}

// throughSeason returns what a season does to the level. Its cycle of days repeats m times, and
// of the energy N_s that enters in slice s, self-discharge leaves the mean over all its occurrences.
func (b *block) throughSeason(st *store, period int, season ledger.Season) passage {
	left := map[int]float64{} // by step: the mean share left at the end of its cycle
	keptInCycle, cycleHours := 1.0, 0.0
	for _, day := range slices.Backward(season.DayTypes) {
		days, keptInDay := day.Days.Or(period, 1), 1.0
		for _, s := range slices.Backward(day.Slices) {
			left[s], keptInDay = keptInCycle*keptInDay, keptInDay*b.kept(st, period, s)
			cycleHours += days * b.Calendar.Hours[period][s]
		}
		for _, s := range day.Slices {
			left[s] *= meanKept(keptInDay, days)
		}
		keptInCycle *= math.Pow(keptInDay, days)
	}
	cycles := b.Calendar.ShareOf(period, season.Slices) * ledger.HoursPerYear / cycleHours
	through := passage{kept: significant(math.Pow(keptInCycle, cycles))}
	for _, s := range season.Slices {
		through.gain.Add(left[b.Calendar.Bracket[s][0]]*meanKept(keptInCycle, cycles), st.net[period][s])
	}
	return through
}

// levelAt is a storage's level at the start or end of one occurrence of a slice,
// as the passage from the start of the year.
type levelAt struct {
	slice int
	passage
}

// extremes returns the points of a season at which the level can be highest or lowest: it
// moves one way over like days, so these lie in the first and last day of each
// type, in the season's first and last cycle of days, as in OSeMOSYS.
func (b *block) extremes(st *store, period int, season ledger.Season, start, end passage) []levelAt {
	var points []levelAt
	last := len(season.DayTypes) - 1
	since := make([][]passage, last+1) // by day type: from midnight to the start of each slice, then over the day
	for d, day := range season.DayTypes {
		since[d] = b.throughDay(st, period, day)
	}
	forward := func(d int, midnight passage) {
		for i, s := range season.DayTypes[d].Slices {
			points = append(points, levelAt{s, midnight.then(since[d][i])})
		}
	}
	backward := func(d int, midnight passage) {
		steps := season.DayTypes[d].Slices
		dawn := midnight.then(since[d][len(steps)].repeated(-1))
		for i, s := range steps[:len(steps)-1] {
			points = append(points, levelAt{s, dawn.then(since[d][i+1])})
		}
		points = append(points, levelAt{steps[len(steps)-1], midnight})
	}
	for d, day := range season.DayTypes {
		forward(d, start)
		if d < last {
			start = start.then(since[d][len(day.Slices)].repeated(day.Days.Or(period, 1)))
			backward(d, start)
		}
	}
	for d := last; d >= 0; d-- {
		backward(d, end)
		if day := season.DayTypes[d]; d > 0 {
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
