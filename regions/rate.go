package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// limitRate keeps a technology within its capacity:
//
//	ACT_ps ≤ cf_ps k h_s CAP_p
//	Σ_s ACT_ps ≤ availability Σ_s cf_ps k h_s CAP_p      over the year, and over a season
func (b *block) limitRate(pl *plant) {
	rate, yearly := pl.subject.As(ledger.RateLimit), pl.subject.Limit("availability")
	all := b.Calendar.Cells(true)
	for p, capacity := range pl.capacity {
		within := func(label ledger.Label, activity ledger.Expr, share float64) {
			if len(activity.Terms) > 0 {
				b.AtMost(label, activity.Plus(-share*pl.k, capacity), 0)
			}
		}
		if !pl.sliced {
			within(rate.At(p, ledger.Year), pl.activity[p].Total(), b.yearlyShare(pl, p))
			continue
		}
		bySlice := b.Calendar.Sum(p, true)
		bySlice.Add(1, pl.activity[p])
		for _, run := range pl.runs(all) {
			within(rate.At(p, run[0]), sumOver(bySlice, run), b.allowed(pl, p, run))
		}
		if availability := pl.Availability.Or(p, 1); availability < 1 {
			within(yearly.At(p, ledger.Year), pl.activity[p].Total(), availability*b.allowed(pl, p, all))
		}
		for _, season := range b.Calendar.Seasons {
			if availability := pl.availableIn(season, p); availability < 1 {
				label := pl.subject.Limit("season_availability").In(season.Name).At(p, ledger.Year)
				within(label, sumOver(bySlice, season.Slices), availability*b.allowed(pl, p, season.Slices))
			}
		}
	}
}

// requireRate adds ACT_ps ≥ min capacity factor_ps k h_s CAP_p.
func (b *block) requireRate(pl *plant) {
	if len(pl.MinCapacityFactor) == 0 {
		return
	}
	subject, all := pl.subject.Limit("min_capacity_factor"), b.Calendar.Cells(true)
	for p, capacity := range pl.capacity {
		activity := b.Calendar.Sum(p, pl.sliced)
		activity.Add(1, pl.activity[p])
		for _, run := range pl.runs(all) {
			share, label, sum := 0.0, subject.At(p, ledger.Year), activity.Cells[0]
			for _, s := range run {
				if factor := pl.MinCapacityFactor.Or(p, s, 0); pl.BaseLoad {
					share = max(share, factor*b.Calendar.Total[p])
				} else {
					share += factor * b.Calendar.Share[p][s]
				}
			}
			if pl.sliced {
				label.Slice, sum = run[0], sumOver(activity, run)
			}
			if share > 0 {
				b.AtLeast(label, sum.Plus(-share*pl.k, capacity), 0)
			}
		}
	}
}

// requireUse adds Σ_s ACT_ps ≥ min utilisation × k × CAP_p.
func (b *block) requireUse(pl *plant) {
	if len(pl.MinUtilisation) == 0 {
		return
	}
	subject := pl.subject.Limit("min_utilisation")
	for p, capacity := range pl.capacity {
		if share := pl.MinUtilisation.At(p) * b.Calendar.Total[p]; share > 0 {
			b.AtLeast(subject.At(p, ledger.Year), pl.activity[p].Total().Plus(-share*pl.k, capacity), 0)
		}
	}
}

// runs returns the sets of slices for each of which a technology has one activity.
func (pl *plant) runs(all []int) [][]int {
	switch {
	case !pl.sliced:
		return [][]int{all}
	case pl.stretches != nil:
		return pl.stretches
	}
	return slices.Collect(slices.Chunk(all, 1))
}

func sumOver(bySlice *ledger.Sum, run []int) ledger.Expr {
	if len(run) == 1 {
		return bySlice.Cells[run[0]]
	}
	var sum ledger.Expr
	for _, s := range run {
		sum.Add(1, bySlice.Cells[s])
	}
	return sum
}

func (pl *plant) availableIn(season ledger.Season, period int) float64 {
	return model.Lookup(pl.SeasonAvailability, season.Name).Or(period, 1)
}

// allowed returns Σ cf_ps h_s over some slices.
func (b *block) allowed(pl *plant, period int, run []int) float64 {
	return lists.SumOf(run, func(s int) float64 { return pl.CapacityFactor.Or(period, s, 1) * b.Calendar.Share[period][s] })
}

// yearlyShare returns the largest ACT_p / (k CAP_p) of a technology with one activity a period.
// A base-load plant keeps one rate, so its tightest slice or season binds all year.
func (b *block) yearlyShare(pl *plant, period int) float64 {
	share := min(1, pl.Availability.Or(period, 1)) * b.allowed(pl, period, b.Calendar.Cells(true))
	if !pl.BaseLoad {
		return share
	}
	year := b.Calendar.Total[period]
	for s := range b.Calendar.Slices {
		share = min(share, year*pl.CapacityFactor.Or(period, s, 1))
	}
	for _, season := range b.Calendar.Seasons {
		if availability := pl.availableIn(season, period); availability < 1 {
			meanFactor := b.allowed(pl, period, season.Slices) / b.Calendar.ShareOf(period, season.Slices)
			share = min(share, year*availability*meanFactor)
		}
	}
	return share
}
