package regions

import (
	"strconv"

	"intertie/internal/ledger"
	"intertie/model"
)

// addDemand records a demand and the ways in which it may be left unmet.
func (b *block) addDemand(d *model.Demand) {
	subject := b.subject(ledger.Demand, "demand", d.Commodity).Of(d.Commodity)
	demand := b.Record(subject)
	for p := range b.Calendar.Periods {
		if len(d.Profile)+len(d.Load) == 0 && !b.Sliced(d.Commodity) {
			demand.AddExpr(p, ledger.Year, ledger.Expr{Constant: d.Annual.At(p)})
			continue
		}
		demand.Periods[p] = b.divide(p, d.Annual, d.Profile, d.Load)
		if !b.Sliced(d.Commodity) && len(demand.Periods[p]) > 0 {
			demand.Periods[p] = ledger.Profile{{Slice: ledger.Year, Col: ledger.NoColumn, Coef: demand.Periods[p].Total().Constant}}
		}
	}
	b.relieve(d, demand)
	if len(d.Anytime) > 0 {
		anytime := b.Record(subject.In(ledger.Anytime))
		for p := range b.Calendar.Periods {
			anytime.AddExpr(p, ledger.Year, ledger.Expr{Constant: d.Anytime.At(p)})
		}
		b.relieve(d, anytime)
	}
}

// divide returns the energy per year in each slice, of a demand or an inflow:
// annual × profile_s, or power_s × k × h_s, which is scaled to annual if both are given.
func (b *block) divide(period int, annual model.Series, profile, power model.Sliced) ledger.Profile {
	parts, total := make(ledger.Profile, 0, b.Calendar.Slices), 0.0
	for s, share := range b.Calendar.Share[period] {
		energy := annual.At(period) * profile.Or(period, s, share/b.Calendar.Whole[period])
		if len(power) > 0 {
			energy = power.Or(period, s, 0) * b.CapacityToActivity(0) * share
		}
		if total += energy; energy != 0 {
			parts = append(parts, ledger.Part{Slice: s, Col: ledger.NoColumn, Coef: energy})
		}
	}
	if len(power) > 0 && len(annual) > 0 {
		if annual.At(period) == 0 {
			return nil
		}
		for i := range parts {
			parts[i].Coef *= annual.At(period) / total
		}
	}
	return parts
}

// relieve lets demand be given up in steps or go unserved, each at its price:
//
//	given up_j ≤ share_j × demand,   unserved + Σ_j given up_j ≤ demand
func (b *block) relieve(d *model.Demand, demand *ledger.Quantity) {
	if len(d.ShortageCost) == 0 && len(d.Steps) == 0 {
		return
	}
	unserved, givenUp := b.Record(demand.As(ledger.Unserved, "shortage_cost")), b.Record(demand.As(ledger.GivenUp, "steps"))
	most := demand.As(ledger.UnmetDemand)
	steps := make([]*ledger.Subject, len(d.Steps))
	for j := range steps {
		steps[j] = givenUp.As(ledger.GivenUp)
		steps[j].Item = "step " + strconv.Itoa(j+1)
	}
	for p, profile := range demand.Periods {
		for _, part := range profile {
			if part.Coef <= 0 {
				continue // a negative load has nothing to give up
			}
			var unmet ledger.Expr
			shares := 0.0
			for j, step := range d.Steps {
				label := steps[j].At(p, part.Slice)
				column := ledger.Var(b.Column(label))
				b.AtMost(label, column, step.Share.At(p)*part.Coef)
				b.Pay(ledger.Entry{Item: d.Commodity, Kind: model.ResponseCost, Period: p}, step.Price.At(p), column)
				givenUp.AddExpr(p, part.Slice, column)
				unmet.Add(1, column)
				shares += step.Share.At(p)
			}
			if len(d.ShortageCost) > 0 {
				column := ledger.Var(b.Column(unserved.At(p, part.Slice)))
				b.Pay(ledger.Entry{Item: d.Commodity, Kind: model.ShortageCost, Period: p}, d.ShortageCost.At(p), column)
				unserved.AddExpr(p, part.Slice, column)
				unmet.Add(1, column)
			}
			if len(d.ShortageCost) > 0 || shares > 1 {
				b.AtMost(most.At(p, part.Slice), unmet, part.Coef)
			}
		}
	}
}
