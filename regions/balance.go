package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// balance adds the thesis's A¹ rows, in each slice or over the year:
//
//	output + received + unserved + given up = input + sent + demand + surplus
func (b *block) balance(c model.Commodity) {
	quantities := b.byDetail[c.Name]
	if len(quantities) == 0 {
		return
	}
	subject := b.subject(ledger.Balance, "demand", c.Name).Of(c.Name)
	settle := b.disposal(c)
	for p := range b.Calendar.Periods {
		var anytime ledger.Expr
		for _, q := range quantities {
			if q.IsAnytime() {
				anytime.Add(ledger.Supply[q.Kind], q.Periods[p].Total())
			}
		}
		sum := b.sum(c.Name, p, b.Sliced(c.Name), ledger.Supply)
		if anytime.IsZero() {
			for cell, excess := range sum.Cells {
				settle(subject.At(p, sum.Slice(cell)), excess)
			}
			continue
		}
		// Demand that may be met at any time takes what the slices leave over.
		for cell, excess := range sum.Cells {
			b.requireSurplus(subject.At(p, sum.Slice(cell)), excess)
			anytime.Add(1, excess)
		}
		settle(subject.In(ledger.Anytime).At(p, ledger.Year), anytime)
	}
}

// disposal returns the function that closes a balance of the commodity, given the excess of supply.
func (b *block) disposal(c model.Commodity) func(label ledger.Label, excess ledger.Expr) {
	if !b.CountsSurplus(c.Name) {
		return b.requireSurplus
	}
	dumped := b.Record(&ledger.Subject{Kind: ledger.Dumped, Region: b.Owner, Item: c.Name, Key: []string{"commodities", c.Name}})
	ban := dumped.As(ledger.NoSurplus, "surplus")
	return func(label ledger.Label, excess ledger.Expr) {
		if c.Surplus != model.NoDisposal || b.KeepIdle {
			surplus := ledger.Var(b.Column(dumped.At(label.Period, label.Slice)))
			excess = excess.Plus(-1, surplus)
			dumped.AddExpr(label.Period, label.Slice, surplus)
			if c.Surplus == model.NoDisposal {
				b.AtMost(ban.At(label.Period, label.Slice), surplus, 0)
			} else if c.SurplusCost != nil {
				b.Pay(ledger.Entry{Item: c.Name, Kind: model.SurplusCost, Period: label.Period}, c.SurplusCost.At(label.Period), surplus)
			}
		}
		b.Row(label, excess, 0, 0)
	}
}

// requireSurplus adds excess ≥ 0, unless nothing can make it negative.
func (b *block) requireSurplus(label ledger.Label, excess ledger.Expr) {
	if excess.Constant < 0 || !excess.OnlyGrows() {
		b.Row(label, excess, 0, ledger.Inf)
	}
}
