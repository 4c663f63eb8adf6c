package regions

import (
	"slices"
	"strconv"

	"intertie/internal/ledger"
	"intertie/model"
)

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
		opening[r] = ledger.Var(b.levelColumn(st, st.subject.In("opening").At(p, steps[0])))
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
		if slices.Index(c.Order, r) == d {
			b.recordBase(st, t, c.Runs[r], base)
		}
		if d > 0 {
			b.Row(subjects[d].At(p, ledger.Year), base.Plus(1, opening[r]).Plus(-1, level), 0, 0)
		}
		level, keptBefore = ledger.Var(t.Levels[last]).Plus(t.Kept[last], base), append(keptBefore, significant(keptBefore[d]*t.Kept[last]))
	}
	first := opening[c.Order[0]].Plus(1, ledger.Var(t.Bases[0]))
	gain := level.Plus(-1, first)
	if cycle == model.YearlyCycle {
		b.Row(st.subject.Limit("cycle").At(p, ledger.Year), gain, 0, 0)
		return level
	}
	b.Row(st.subject.Limit("initial_level").At(p, ledger.Year), first.Plus(-1, start), 0, 0)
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
	return first.Plus(geometricSum(keptInYear, years), gain)
}

// recordBase adds a run's base to the level at which a season opens within it.
func (b *block) recordBase(st *store, t *ledger.Trajectory, steps []int, base ledger.Expr) {
	kept := 1.0
	for _, s := range steps {
		if b.Calendar.OpensSeason[s] {
			st.levels.AddExpr(t.Period, s, base.Times(kept))
		}
		kept = t.Kept[s]
	}
}
