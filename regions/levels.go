package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// longestSum is how many terms a running sum may have before it gets a column of its own,
// which keeps the matrix linear in the number of slices.
const longestSum = 12

// dayShare returns the share of a year that one occurrence of a slice lasts.
func (b *block) dayShare(period, slice int, dayTotal float64) float64 {
	byShare := 24 * b.Calendar.Share[period][slice] / dayTotal
	return b.Scenario.Slices[slice].Hours.Or(period, byShare) / ledger.HoursPerYear
}

// trackDays keeps a daily storage's level within its size through each typical day,
// which ends where it began:
//
//	L_next(s) = L_s + N_s / (the number of such days in a year)
func (b *block) trackDays(st *store) {
	for p := range b.Calendar.Periods {
		for _, season := range b.Calendar.Seasons {
			for d, day := range season.DayTypes {
				total, oneDay := b.Calendar.ShareOf(p, day.Slices), 0.0
				levels := make([]ledger.Expr, len(day.Slices))
				for i, s := range day.Slices {
					levels[i] = ledger.Var(b.Column(st.subject.At(p, s)))
					oneDay += b.dayShare(p, s, total)
				}
				for i, s := range day.Slices {
					change := levels[(i+1)%len(levels)].Plus(-1, levels[i])
					b.Row(st.subject.At(p, s), change.Times(total/oneDay).Plus(-1, st.stepped[p][s]), 0, 0)
					b.keepWithin(st, p, s, levels[i])
				}
				if d == 0 {
					st.levels.AddExpr(p, season.Slices[0], levels[0])
				}
			}
		}
	}
}

// trackSeasons follows a storage's level from season to season, L_σ+1 = L_σ + Σ_{s in σ} N_s.
// A yearly cycle ends where it began. Otherwise each year of a period adds the same amount,
// so the level is checked in its first and last years, and the next period starts from there.
func (b *block) trackSeasons(st *store) {
	carried := ledger.Expr{Constant: st.InitialLevel}
	for p, period := range b.Scenario.Periods {
		levels := make([]ledger.Expr, len(b.Calendar.Seasons)+1)
		levels[0] = ledger.Var(b.Column(st.subject.In("start").At(p, ledger.Year)))
		for i, season := range b.Calendar.Seasons {
			end := levels[i].Times(1)
			for _, s := range season.Slices {
				end.Add(1, st.net[p][s])
			}
			levels[i+1] = b.Define(st.subject.In("after "+season.Name).At(p, ledger.Year), end, 0)
			st.levels.AddExpr(p, season.Slices[0], levels[i])
		}
		gain := levels[len(levels)-1].Plus(-1, levels[0])
		shifts := []ledger.Expr{{}}
		if st.Cycle == model.YearlyCycle {
			b.Row(st.subject.Limit("cycle").At(p, ledger.Year), gain, 0, 0)
		} else {
			b.Row(st.subject.Limit("initial_level").At(p, ledger.Year), levels[0].Plus(-1, carried), 0, 0)
			carried = levels[0].Plus(float64(period.Years), gain)
			if period.Years > 1 {
				shifts = append(shifts, gain.Times(float64(period.Years-1)))
			}
		}
		for i, season := range b.Calendar.Seasons {
			for _, point := range b.extremes(st, p, season, levels[i], levels[i+1]) {
				for _, shift := range shifts {
					b.keepWithin(st, p, point.slice, point.level.Plus(1, shift))
				}
			}
		}
	}
	if st.Cycle == model.NoCycle && st.FinalLevel > 0 {
		b.AtLeast(st.subject.Limit("final_level").At(ledger.Horizon, ledger.Year), carried, st.FinalLevel)
	}
}

// levelAt is a storage's level at the start or end of one occurrence of a slice.
type levelAt struct {
	slice int
	level ledger.Expr
}

// extremes returns the points of a season at which the level can be highest or lowest: it
// changes by the same amount on like days, so these lie in the first and last day of each
// type, in the season's first and last cycle of days, as in OSeMOSYS.
func (b *block) extremes(st *store, period int, season ledger.Season, start, end ledger.Expr) []levelAt {
	var points []levelAt
	last := len(season.DayTypes) - 1
	since := make([][]ledger.Expr, last+1) // by day type: the gain since midnight before each slice, then over the day
	for d, day := range season.DayTypes {
		since[d] = b.gainsThroughDay(st, period, day)
	}
	forward := func(d int, midnight ledger.Expr) {
		for i, s := range season.DayTypes[d].Slices {
			points = append(points, levelAt{s, midnight.Plus(1, since[d][i])})
		}
	}
	backward := func(d int, midnight ledger.Expr) {
		slices := season.DayTypes[d].Slices
		for i, s := range slices[:len(slices)-1] {
			points = append(points, levelAt{s, midnight.Plus(-1, since[d][len(slices)]).Plus(1, since[d][i+1])})
		}
		points = append(points, levelAt{slices[len(slices)-1], midnight})
	}
	for d, day := range season.DayTypes {
		forward(d, start)
		if d < last {
			start = start.Plus(day.Days.Or(period, 1), since[d][len(day.Slices)])
			backward(d, start)
		}
	}
	for d := last; d >= 0; d-- {
		backward(d, end)
		if day := season.DayTypes[d]; d > 0 {
			end = end.Plus(-day.Days.Or(period, 1), since[d][len(day.Slices)])
			forward(d, end)
		}
	}
	return points
}

// gainsThroughDay returns the running sum of N_s / h_s × hours_s / 8760, from 0 to the whole day's.
func (b *block) gainsThroughDay(st *store, period int, day ledger.DayType) []ledger.Expr {
	total := b.Calendar.ShareOf(period, day.Slices)
	gains := make([]ledger.Expr, 1, len(day.Slices)+1)
	for i, s := range day.Slices {
		gain := gains[i].Plus(b.dayShare(period, s, total)/b.Calendar.Share[period][s], st.stepped[period][s])
		if len(gain.Terms) > longestSum {
			gain = b.Define(st.subject.As(ledger.GainInDay).At(period, s), gain, -ledger.Inf)
		}
		gains = append(gains, gain)
	}
	return gains
}
