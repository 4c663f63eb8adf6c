package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// stretches divides the slices into the runs for which a steady technology chooses once.
func (b *block) stretches(steady model.Stretch) (runs [][]int) {
	if steady == model.OverYear {
		return [][]int{b.Calendar.Cells(true)}
	}
	for _, season := range b.Calendar.Seasons {
		switch steady {
		case model.OverSeason:
			runs = append(runs, season.Slices)
		case model.OverDayType:
			for _, day := range season.DayTypes {
				var run []int
				for _, step := range day.Slices {
					run = append(run, b.Calendar.Bracket[step]...)
				}
				runs = append(runs, run)
			}
		}
	}
	return runs
}

// mixes reports whether a mode shares its shape with another, and so is chosen in each slice.
func (pl *plant) mixes(m *model.Mode) bool {
	return pl.MixBySlice && slices.ContainsFunc(pl.Modes, func(other model.Mode) bool { return other.Name != m.Name && other.Follows == m.Follows })
}

// shaped adds one column for each stretch, and returns it spread over the slices:
//
//	ACT_s = ACT × f_s / Σ f
//
// where f is the shape of the demand that it follows, or else the slices' shares.
func (b *block) shaped(pl *plant, subject *ledger.Subject, follows string, period int) (profile ledger.Profile) {
	if !b.KeepIdle && pl.idle(period, ledger.Year) {
		return nil
	}
	shape := b.Calendar.Share[period]
	if i := slices.IndexFunc(b.region.Demands, func(d model.Demand) bool { return d.Commodity == follows }); i >= 0 {
		shape = make([]float64, b.Calendar.Slices)
		for _, part := range b.divide(period, model.Series{1}, b.region.Demands[i].Profile, b.region.Demands[i].Load) {
			shape[part.Slice] = part.Coef
		}
	}
	for _, run := range pl.stretches {
		total := lists.SumOf(run, func(s int) float64 { return shape[s] })
		if !(total > 0) {
			continue
		}
		column := b.Column(subject.At(period, run[0]))
		for _, s := range run {
			if shape[s] != 0 {
				profile = append(profile, ledger.Part{Slice: s, Col: column, Coef: shape[s] / total})
			}
		}
	}
	return profile
}

// keepShape holds the sum of the modes that mix to the shape that they follow, in each slice.
func (b *block) keepShape(pl *plant, modes []*ledger.Quantity) {
	for i := range pl.Modes {
		follows := pl.Modes[i].Follows
		isFirst := slices.IndexFunc(pl.Modes, func(m model.Mode) bool { return m.Follows == follows }) == i
		if pl.stretches == nil || !isFirst || !pl.mixes(&pl.Modes[i]) {
			continue
		}
		subject := pl.subject.As(ledger.Steady, "steady").In(follows)
		for p := range b.Calendar.Periods {
			gap := b.Calendar.Sum(p, true)
			gap.Add(-1, b.shaped(pl, subject, follows, p))
			for j, activity := range modes {
				if pl.Modes[j].Follows == follows {
					gap.Add(1, activity.Periods[p])
				}
			}
			for s, e := range gap.Cells {
				b.Row(subject.At(p, s), e, 0, 0)
			}
		}
	}
}
