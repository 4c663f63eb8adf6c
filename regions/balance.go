package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// surplus weighs supply against use.
var surplus = signs{
	ledger.Output: 1, ledger.StorageOutput: 1, ledger.Received: 1, ledger.Unserved: 1, ledger.GivenUp: 1,
	ledger.Input: -1, ledger.StorageInput: -1, ledger.Sent: -1, ledger.Demand: -1,
}

// balance adds the thesis's A¹ rows, in each slice or over the year:
//
//	output + received + unserved + given up ≥ input + sent + demand
func (b *block) balance(c model.Commodity) {
	quantities := b.byDetail[c.Name]
	if len(quantities) == 0 {
		return
	}
	subject := b.subject(ledger.Balance, "demand", c.Name).Of(c.Name)
	for p := range b.Calendar.Periods {
		sum := b.sum(c.Name, p, b.Sliced(c.Name), surplus)
		for cell, excess := range sum.Cells {
			b.requireSurplus(subject.At(p, sum.Slice(cell)), excess)
		}
		// Demand that may be met at any time takes what the slices leave over.
		var anytime ledger.Expr
		for _, q := range quantities {
			if isAnytime(q) {
				anytime.Add(surplus[q.Kind], q.Periods[p].Total())
			}
		}
		if !anytime.IsZero() {
			for _, excess := range sum.Cells {
				anytime.Add(1, excess)
			}
			b.requireSurplus(subject.In(ledger.Anytime).At(p, ledger.Year), anytime)
		}
	}
}

// requireSurplus adds excess ≥ 0, unless nothing can make it negative.
func (b *block) requireSurplus(label ledger.Label, excess ledger.Expr) {
	if excess.Constant < 0 || !excess.OnlyGrows() {
		b.Row(label, excess, 0, ledger.Inf)
	}
}
