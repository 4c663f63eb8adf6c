package regions

import "intertie/internal/ledger"

// trackRestarts follows a storage that carries nothing from year to year. Each year starts at
//
//	L = initial level + start share × the energy capacity that has been built
//
// and each season adds Σ N_s. The yearly balance makes those sum to 0.
func (b *block) trackRestarts(st *store) {
	for p := range b.Calendar.Periods {
		level := ledger.Expr{Constant: st.InitialLevel}
		if st.energy != nil {
			level.Add(st.StartShare.At(p), st.energy.Total[p])
			level.Constant -= st.StartShare.At(p) * st.Energy.Existing(b.Scenario.Periods, p)
		}
		var gain ledger.Expr
		for _, season := range b.Calendar.Seasons {
			start := b.Define(st.subject.In("before "+season.Name).At(p, ledger.Year), level, 0)
			st.levels.AddExpr(p, season.Slices[0], start)
			b.followFirstCycle(st, p, season, start)
			through := b.throughSeason(st, p, season).gain
			level, gain = start.Plus(1, through), gain.Plus(1, through)
		}
		st.ends.AddExpr(p, ledger.Year, level)
		if st.YearlyBalance {
			b.Row(st.subject.Limit("yearly_balance").At(p, ledger.Year), gain, 0, 0)
		}
	}
}

// followFirstCycle keeps the level within its limits at the start of each slice of the first day of
// each type. Days that balance are all alike. Otherwise the level drifts, so a later day type must
// also fit if it came one day early, and the season's last days must fit from some level of their own.
func (b *block) followFirstCycle(st *store, period int, season ledger.Season, midnight ledger.Expr) {
	var lastMidnight ledger.Expr
	for d, day := range season.DayTypes {
		since := b.throughDay(st, period, day)
		whole := since[len(day.Slices)].gain
		// within checks the day that starts at a level, at the start of each slice or at its end.
		within := func(start ledger.Expr, atEnd int) {
			for i, s := range day.Slices {
				b.keepWithin(st, period, s, start.Plus(1, since[i+atEnd].gain))
			}
		}
		within(midnight, 0)
		if st.DailyBalance {
			b.Row(st.subject.Limit("daily_balance").At(period, day.Slices[0]), whole, 0, 0)
			continue
		}
		if d > 0 {
			within(midnight.Plus(-1, whole), 1)
			within(lastMidnight, 0)
		}
		lastMidnight = ledger.Var(b.Column(st.subject.In("last days").At(period, day.Slices[0])))
		within(lastMidnight.Plus(-1, whole), 1)
		midnight = midnight.Plus(day.Days.Or(period, 1), whole)
	}
}
