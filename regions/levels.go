package regions

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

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
					if b.keepWithin(st, p, s, levels[i]); st.hasRuleCurve() {
						b.keepWithin(st, p, s, levels[(i+1)%len(levels)])
					}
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
