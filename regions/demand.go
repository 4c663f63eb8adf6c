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
		annual := d.Annual.At(p)
		if len(d.Profile) == 0 && !b.Sliced(d.Commodity) {
			demand.AddExpr(p, ledger.Year, ledger.Expr{Constant: annual})
			continue
		}
		for s, share := range b.Calendar.Share[p] {
			demand.AddExpr(p, s, ledger.Expr{Constant: annual * d.Profile.Or(p, s, share)})
		}
		if !b.Sliced(d.Commodity) && annual != 0 {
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
