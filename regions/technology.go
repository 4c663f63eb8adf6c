package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// plant is a technology being written, or one vintage of it.
type plant struct {
	*model.Technology
	subject *ledger.Subject
	k       float64 // capacity to activity
	// capacity is by period; nil if nothing limits its rate.
	capacity []ledger.Expr
	// sliced says that activity is chosen in each slice, not once for the year.
	sliced bool
	// stretches are the runs of slices for which a sliced, steady technology chooses once; else nil.
	stretches [][]int
	// activity is that of all modes together, by period.
	activity []ledger.Profile
}

func (b *block) addTechnology(t *model.Technology) {
	subject := b.subject(ledger.Activity, "technologies", t.Name)
	subject.Item = t.Name
	whole := &plant{Technology: t, subject: subject, k: b.CapacityToActivity(t.CapacityToActivity), sliced: !t.BaseLoad && b.timingMatters(t)}
	if whole.sliced {
		whole.stretches = b.stretches(t.Steady)
	}
	usedOnce := t.Vintaged || !whole.sliced && !b.servesPeak(t) && len(t.MinCapacityFactor)+len(t.MinUtilisation) == 0
	stock := b.Stock(subject, &t.Capacity, ledger.StockOptions{UsedOnce: usedOnce, Vintaged: t.Vintaged})
	if stock != nil {
		whole.capacity = stock.Total
	}
	if t.Vintaged {
		b.addVintages(whole, stock.Vintages)
	} else {
		b.addPlant(whole)
	}
	b.limitActivity(whole)
}

func (b *block) addPlant(pl *plant) {
	pl.activity = make([]ledger.Profile, b.Calendar.Periods)
	modes := lists.Make(len(pl.Modes), func(i int) *ledger.Quantity { return b.addMode(pl, &pl.Modes[i]) })
	b.keepShape(pl, modes)
	if pl.capacity != nil {
		b.limitRate(pl)
		b.requireRate(pl)
		b.requireUse(pl)
		b.limitRamps(pl)
	}
	b.plants = append(b.plants, pl)
}

// timingMatters reports whether anything tells a technology's slices apart. If nothing does,
// one activity a period gives the same optimum.
func (b *block) timingMatters(t *model.Technology) bool {
	varies := func(flow model.Named) bool { return len(flow.ValueBySlice) > 1 }
	sliced := func(flow model.Named) bool { return b.Sliced(flow.Name) || varies(flow) }
	for _, m := range t.Modes {
		if slices.ContainsFunc(m.Inputs, sliced) || slices.ContainsFunc(m.Outputs, sliced) || slices.ContainsFunc(m.Emissions, varies) ||
			len(m.Charges)+len(m.Discharges) > 0 || len(m.VariableCostBySlice) > 1 {
			return true
		}
	}
	for _, c := range b.Scenario.Constraints {
		for i := range c.Terms {
			if term := &c.Terms[i]; (c.Per == model.PerSlice || len(term.Slices) > 0) && b.timesActivity(term, t) {
				return true
			}
		}
	}
	return t.Steady != "" && t.Steady != model.OverYear && len(t.CapacityFactor)+len(t.MinCapacityFactor) > 1 ||
		len(t.SeasonAvailability)+len(t.RampUp)+len(t.RampDown) > 0
}

// timesActivity reports whether a term can see when a technology runs.
func (b *block) timesActivity(term *model.Term, t *model.Technology) bool {
	switch term.Quantity {
	case model.OfActivity, model.OfEmissions:
	case model.OfInput, model.OfOutput:
		if term.Commodity != "" && b.Sliced(term.Commodity) {
			return false // a technology with such a flow is sliced already
		}
	default:
		return false
	}
	return ledger.Among(term.Regions, b.Owner) && ledger.Among(term.Technologies, t.Name)
}

func (b *block) servesPeak(t *model.Technology) bool {
	for _, peak := range b.region.Peaks {
		for _, m := range t.Modes {
			if ledger.Ratio(m.Outputs, peak.Commodity) != nil {
				return true
			}
		}
	}
	return false
}

// addMode adds ACT, in energy per year, and records all that is proportional to it.
func (b *block) addMode(pl *plant, m *model.Mode) *ledger.Quantity {
	subject := pl.subject.In(m.Name)
	activity := b.Record(subject.Of(""))
	cells, cost := b.Calendar.Cells(pl.sliced), m.VariableCostBySlice.Else(m.VariableCost)
	kind, isShaped := model.VariableCost, pl.stretches != nil && !pl.mixes(m)
	if pl.Shortage {
		kind = model.ShortageCost
	}
	for p := range b.Calendar.Periods {
		profile := make(ledger.Profile, 0, len(cells))
		if isShaped {
			profile = b.shaped(pl, subject, m.Follows, p)
		}
		for _, s := range cells {
			if !isShaped && (b.KeepIdle || !pl.idle(p, s)) {
				profile = append(profile, ledger.Part{Slice: s, Col: b.Column(subject.At(p, s)), Coef: 1})
			}
		}
		activity.Periods[p] = profile
		pl.activity[p] = append(pl.activity[p], profile...)
		b.PayBySlice(ledger.Entry{Item: pl.Name, Kind: kind, Period: p}, cost, profile)
	}
	b.recordRatios(activity, ledger.Input, m.Inputs)
	b.recordRatios(activity, ledger.Output, m.Outputs)
	b.recordRatios(activity, ledger.Emissions, m.Emissions)
	b.recordRatios(activity, ledger.Charged, m.Charges)
	b.recordRatios(activity, ledger.Discharged, m.Discharges)
	return activity
}

// idle reports whether a technology cannot run in a slice, or in the year.
func (pl *plant) idle(period, slice int) bool {
	if pl.MaxActivity.Max(period) == 0 {
		return true
	}
	return pl.capacity != nil && (pl.capacity[period].IsZero() || slice != ledger.Year && pl.Steady == "" && pl.CapacityFactor.Or(period, slice, 1) == 0)
}

func (b *block) recordRatios(activity *ledger.Quantity, kind ledger.Kind, ratios []model.Named) {
	for _, ratio := range ratios {
		q, values := b.Record(activity.As(kind).Of(ratio.Name)), ratio.ValueBySlice.Else(ratio.Value)
		for p, profile := range activity.Periods {
			q.Periods[p] = b.Calendar.Times(p, profile, values, 0)
		}
	}
}

// limitActivity adds min ≤ Σ_s ACT_ps ≤ max, and the same on Σ_p n_p Σ_s ACT_ps.
func (b *block) limitActivity(pl *plant) {
	if len(pl.MinActivity)+len(pl.MaxActivity)+len(pl.MinTotalActivity)+len(pl.MaxTotalActivity) == 0 {
		return
	}
	least, most := pl.subject.Limit("min_activity"), pl.subject.Limit("max_activity")
	var overall ledger.Expr
	for p, profile := range pl.activity {
		yearly := profile.Total()
		if minimum := pl.MinActivity.Min(p); minimum > 0 {
			b.AtLeast(least.At(p, ledger.Year), yearly, minimum)
		}
		b.AtMost(most.At(p, ledger.Year), yearly, pl.MaxActivity.Max(p))
		overall.Add(float64(b.Scenario.Periods[p].Years), yearly)
	}
	if minimum := pl.MinTotalActivity.Min(0); minimum > 0 {
		b.AtLeast(pl.subject.Limit("min_total_activity").At(ledger.Horizon, ledger.Year), overall, minimum)
	}
	b.AtMost(pl.subject.Limit("max_total_activity").At(ledger.Horizon, ledger.Year), overall, pl.MaxTotalActivity.Max(0))
}
