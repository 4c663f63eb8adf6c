package regions

import (
	"strconv"

	"intertie/internal/ledger"
	"intertie/model"
)

// trackSteps follows a storage's level where time runs step by step. At the end of step s,
//
//	L_s = (1 - self discharge)^hours_s × L_s-1 + N_s / h_s × hours_s / 8760
func (b *block) trackSteps(st *store, cycle model.Cycle) {
	carried := ledger.Expr{Constant: st.InitialLevel}
	for p, period := range b.Scenario.Periods {
		t := b.newTrajectory(st, p)
		if cycle == model.DailyCycle {
			b.closeDays(st, t)
			continue
		}
		years := 1.0
		if cycle == model.NoCycle {
			years = float64(period.Years)
		}
		var end ledger.Expr
		if b.Scenario.Chronological && years == 1 {
			end = b.passOnce(st, t, cycle, carried)
		} else {
			end = b.passInRuns(st, t, cycle, carried, years)
		}
		b.fixLevels(st, t)
		if cycle == model.NoCycle {
			carried = end
		}
		if st.FinalLevel > 0 && (cycle == model.RestartCycle || p == b.Calendar.Periods-1) {
			b.AtLeast(st.subject.Limit("final_level").At(p, ledger.Year), end, st.FinalLevel)
		}
	}
}

// newTrajectory adds a level for each step, which is at least the storage's minimum.
func (b *block) newTrajectory(st *store, period int) *ledger.Trajectory {
	t := ledger.Trajectory{Subject: st.subject, Period: period, Levels: make([]int, b.Calendar.Slices)}
	for s := range t.Levels {
		t.Levels[s] = b.Column(st.subject.At(period, s))
		b.keepAbove(st, period, s, ledger.Var(t.Levels[s]))
	}
	b.Trajectories = append(b.Trajectories, t)
	return &b.Trajectories[len(b.Trajectories)-1]
}

// follow ties the level of each step to the one before, from a start. The ceiling leaves
// room for a further stock at the start, as far as that is kept.
func (b *block) follow(st *store, t *ledger.Trajectory, steps []int, level, room ledger.Expr) {
	p, keptSoFar := t.Period, 1.0
	for _, s := range steps {
		next, kept := ledger.Var(t.Levels[s]), b.kept(st, p, s)
		gain := b.Calendar.Hours[p][s] / (ledger.HoursPerYear * b.Calendar.Share[p][s])
		b.Row(st.subject.At(p, s), next.Plus(-kept, level).Plus(-gain, st.net[p][s]), 0, 0)
		if keptSoFar = significant(keptSoFar * kept); t.Kept != nil {
			t.Kept[s] = keptSoFar
		}
		b.keepBelow(st, p, s, next.Plus(keptSoFar, room))
		level = next
	}
}

// closeDays makes each day end where it began.
func (b *block) closeDays(st *store, t *ledger.Trajectory) {
	for _, day := range b.Calendar.Days(t.Period) {
		midnight := ledger.Var(t.Levels[day[len(day)-1]])
		b.follow(st, t, day, midnight, ledger.Expr{})
		if day[0] == b.Calendar.Runs[b.Calendar.Order[0]][0] {
			t.Start = midnight
		}
	}
	b.fixLevels(st, t)
}

// passOnce runs through chronological steps, from the given start or else from where they end.
func (b *block) passOnce(st *store, t *ledger.Trajectory, cycle model.Cycle, start ledger.Expr) (end ledger.Expr) {
	end = ledger.Var(t.Levels[len(t.Levels)-1])
	if t.Start = start; cycle == model.YearlyCycle {
		t.Start = end
	}
	b.follow(st, t, b.Calendar.Runs[0], t.Start, ledger.Expr{})
	return end
}

// passInRuns follows a level through runs of steps that recur: typical days in their sequence, or
// the years of a period. A run's steps carry the lowest path u that keeps to the floor, and each
// occurrence d adds a base B_d, which only decays within the run:
//
//	L_ds = u_s + kept_s B_d,   0 ≤ B_d ≤ room,   u_s + kept_s room ≤ E,   L at the end of d = u_0 + B_d+1
//
// This bounds every step of the year exactly, with two rows for each occurrence.
// It returns the level after so many years.
func (b *block) passInRuns(st *store, t *ledger.Trajectory, cycle model.Cycle, start ledger.Expr, years float64) ledger.Expr {
	p, c := t.Period, b.Calendar
	t.Kept = make([]float64, c.Slices)
	opening, room := make([]ledger.Expr, len(c.Runs)), make([]ledger.Expr, len(c.Runs))
	for r, steps := range c.Runs {
		opening[r] = ledger.Var(b.Column(st.subject.In("opening").At(p, steps[0])))
		if st.energy != nil {
			room[r] = ledger.Var(b.Column(st.subject.In("room").At(p, steps[0])))
		}
		b.follow(st, t, steps, opening[r], room[r])
	}
	fits := func(subject *ledger.Subject, base ledger.Expr, run int) {
		if st.energy != nil {
			b.Row(subject.In(subject.Variant+" room").At(p, ledger.Year), base.Plus(-1, room[run]), -ledger.Inf, 0)
		}
	}
	// keptBefore[d] is the share of the year's first stock that is left when occurrence d begins.
	level, keptBefore, subjects := ledger.Expr{}, []float64{1}, make([]*ledger.Subject, len(c.Order))
	for d, r := range c.Order {
		subjects[d] = st.subject.In("run " + strconv.Itoa(d+1))
		t.Bases = append(t.Bases, b.Column(subjects[d].At(p, ledger.Year)))
		base, last := ledger.Var(t.Bases[d]), c.Runs[r][len(c.Runs[r])-1]
		fits(subjects[d], base, r)
		if d == 0 {
			t.Start = base.Plus(1, opening[r])
		} else {
			b.Row(subjects[d].At(p, ledger.Year), base.Plus(1, opening[r]).Plus(-1, level), 0, 0)
		}
		level, keptBefore = ledger.Var(t.Levels[last]).Plus(t.Kept[last], base), append(keptBefore, significant(keptBefore[d]*t.Kept[last]))
	}
	gain := level.Plus(-1, t.Start)
	if cycle == model.YearlyCycle {
		b.Row(st.subject.Limit("cycle").At(p, ledger.Year), gain, 0, 0)
		return level
	}
	b.Row(st.subject.Limit("initial_level").At(p, ledger.Year), t.Start.Plus(-1, start), 0, 0)
	if years == 1 {
		return level
	}
	// The level moves one way from year to year, so it is enough to check the last year too.
	keptInYear := keptBefore[len(c.Order)]
	for d, r := range c.Order {
		subject := subjects[d].In(subjects[d].Variant + " of the last year")
		base := ledger.Var(t.Bases[d]).Plus(keptBefore[d]*geometricSum(keptInYear, years-1), gain)
		fits(subject, b.Define(subject.At(p, ledger.Year), base, 0), r)
	}
	return t.Start.Plus(geometricSum(keptInYear, years), gain)
}

// fixLevels holds the level at the end of some chronological steps, in a period's first year.
func (b *block) fixLevels(st *store, t *ledger.Trajectory) {
	subject := st.subject.Limit("fixed_levels")
	for _, fixed := range st.FixedLevels {
		s, want := b.Calendar.Index(fixed.Name), fixed.Value.At(t.Period)
		level := ledger.Var(t.Levels[s])
		if t.Bases != nil {
			level.AddTerm(t.Bases[0], t.Kept[s])
		}
		b.Row(subject.At(t.Period, s), level, want, want)
	}
}
