package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// plant is a technology being written.
type plant struct {
	*model.Technology
	subject *ledger.Subject
	k       float64       // capacity to activity
	stock   *ledger.Stock // nil if nothing limits its rate
	// sliced says that activity is chosen in each slice, not once for the year.
	sliced bool
	// activity is that of all modes together, by period.
	activity []ledger.Profile
}

func (b *block) addTechnology(t *model.Technology) {
	subject := b.subject(ledger.Activity, "technologies", t.Name)
	subject.Item = t.Name
	pl := &plant{
		Technology: t, subject: subject, k: b.CapacityToActivity(t.CapacityToActivity),
		sliced: !t.BaseLoad && b.timingMatters(t), activity: make([]ledger.Profile, b.Calendar.Periods),
	}
	pl.stock = b.Stock(subject, &t.Capacity, ledger.StockOptions{UsedOnce: !pl.sliced && !b.servesPeak(t)})
	for i := range t.Modes {
		b.addMode(pl, &t.Modes[i])
	}
	if pl.stock != nil {
		b.limitRate(pl)
	}
	b.limitActivity(pl)
	b.plants = append(b.plants, pl)
}

// timingMatters reports whether anything tells a technology's slices apart. If nothing does,
// one activity a period gives the same optimum.
func (b *block) timingMatters(t *model.Technology) bool {
	sliced := func(flow model.Named) bool { return b.Sliced(flow.Name) }
	for _, m := range t.Modes {
		if slices.ContainsFunc(m.Inputs, sliced) || slices.ContainsFunc(m.Outputs, sliced) || len(m.Charges)+len(m.Discharges) > 0 {
			return true
		}
	}
	for _, c := range b.Scenario.Constraints {
		if c.Per == model.PerSlice && slices.ContainsFunc(c.Terms, func(term model.Term) bool { return b.timesActivity(term, t) }) {
			return true
		}
	}
	return len(t.SeasonAvailability) > 0
}

// timesActivity reports whether a term can see when a technology runs.
func (b *block) timesActivity(term model.Term, t *model.Technology) bool {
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
			if model.Lookup(m.Outputs, peak.Commodity) != nil {
				return true
			}
		}
	}
	return false
}

// addMode adds ACT, in energy per year, and records all that is proportional to it.
func (b *block) addMode(pl *plant, m *model.Mode) {
	subject := pl.subject.In(m.Name)
	activity := b.Record(subject)
	cells := b.Calendar.Cells(pl.sliced)
	for p := range b.Calendar.Periods {
		profile := make(ledger.Profile, 0, len(cells))
		for _, s := range cells {
			if b.KeepIdle || !pl.idle(p, s) {
				profile = append(profile, ledger.Part{Slice: s, Col: b.Column(subject.At(p, s)), Coef: 1})
			}
		}
		activity.Periods[p] = profile
		pl.activity[p] = append(pl.activity[p], profile...)
		b.Pay(ledger.Entry{Item: pl.Name, Kind: model.VariableCost, Period: p}, m.VariableCost.At(p), profile.Total())
	}
	b.recordRatios(activity, ledger.Input, m.Inputs)
	b.recordRatios(activity, ledger.Output, m.Outputs)
	b.recordRatios(activity, ledger.Emissions, m.Emissions)
	b.recordRatios(activity, ledger.Charged, m.Charges)
	b.recordRatios(activity, ledger.Discharged, m.Discharges)
}

// idle reports whether a technology cannot run in a slice, or in the year.
func (pl *plant) idle(period, slice int) bool {
	if pl.MaxActivity.Max(period) == 0 {
		return true
	}
	return pl.stock != nil && (pl.stock.Total[period].IsZero() || slice != ledger.Year && pl.CapacityFactor.Or(period, slice, 1) == 0)
}

func (b *block) recordRatios(activity *ledger.Quantity, kind ledger.Kind, ratios []model.Named) {
	for _, ratio := range ratios {
		q := b.Record(activity.As(kind).Of(ratio.Name))
		for p, profile := range activity.Periods {
			q.Add(p, ratio.Value.At(p), profile)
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
