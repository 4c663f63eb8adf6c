package regions

import (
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
		years := 1.0
		if cycle == model.NoCycle {
			years = float64(period.Years)
		}
		var end ledger.Expr
		switch {
		case cycle == model.DailyCycle:
			end = b.closeDays(st, t)
		case b.Scenario.Chronological && years == 1:
			end = b.passOnce(st, t, cycle, carried)
		default:
			end = b.passInRuns(st, t, cycle, carried, years)
		}
		st.ends.AddExpr(p, ledger.Year, end)
		b.fixLevels(st, t)
		b.payForHolding(st, t)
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
		t.Levels[s] = b.levelColumn(st, st.subject.At(period, s))
		b.keepAbove(st, period, s, ledger.Var(t.Levels[s]))
	}
	b.Trajectories = append(b.Trajectories, t)
	return &b.Trajectories[len(b.Trajectories)-1]
}

func (b *block) levelColumn(st *store, label ledger.Label) int {
	if st.overdrawn {
		return b.ColumnFrom(label, -ledger.Inf)
	}
	return b.Column(label)
}

// follow ties the level of each step to the one before, from a start. The ceiling leaves
// room for a further stock at the start, as far as that is kept.
func (b *block) follow(st *store, t *ledger.Trajectory, steps []int, level, room ledger.Expr) {
	p, keptSoFar := t.Period, 1.0
	for _, s := range steps {
		next, kept := ledger.Var(t.Levels[s]), b.kept(st, p, s)
		if b.Calendar.OpensSeason[s] {
			st.levels.AddExpr(p, s, level)
		}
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
func (b *block) closeDays(st *store, t *ledger.Trajectory) (end ledger.Expr) {
	for _, day := range b.Calendar.Days(t.Period) {
		b.follow(st, t, day, ledger.Var(t.Levels[day[len(day)-1]]), ledger.Expr{})
	}
	last := b.Calendar.Runs[b.Calendar.Order[len(b.Calendar.Order)-1]]
	return ledger.Var(t.Levels[last[len(last)-1]])
}

// passOnce runs through chronological steps, from the given start or else from where they end.
func (b *block) passOnce(st *store, t *ledger.Trajectory, cycle model.Cycle, start ledger.Expr) (end ledger.Expr) {
	end = ledger.Var(t.Levels[len(t.Levels)-1])
	if cycle == model.YearlyCycle {
		start = end
	}
	b.follow(st, t, b.Calendar.Runs[0], start, ledger.Expr{})
	return end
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

// payForHolding charges the level at the end of each step for the hours that the step stands for.
func (b *block) payForHolding(st *store, t *ledger.Trajectory) {
	if len(st.HoldingCost) == 0 {
		return
	}
	occurrences := make([]float64, len(b.Calendar.Runs))
	for _, run := range b.Calendar.Order {
		occurrences[run]++
	}
	var held ledger.Profile
	for d, run := range b.Calendar.Order {
		for _, s := range b.Calendar.Runs[run] {
			hours := ledger.HoursPerYear * b.Calendar.Share[t.Period][s] / occurrences[run]
			if held = append(held, ledger.Part{Slice: s, Col: t.Levels[s], Coef: hours}); t.Bases != nil {
				held = append(held, ledger.Part{Slice: s, Col: t.Bases[d], Coef: hours * t.Kept[s]})
			}
		}
	}
	b.PayBySlice(ledger.Entry{Item: st.Name, Kind: model.VariableCost, Period: t.Period}, st.HoldingCost, held)
}
