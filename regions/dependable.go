package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// addDependable adds the rate that the region's technologies can be counted on for.
func (b *block) addDependable(sum *ledger.Expr, commodity string, period, slice int) {
	for _, pl := range b.plants {
		ratio := 0.0 // of the mode that gives most
		for _, m := range pl.Modes {
			ratio = max(ratio, model.Lookup(m.Outputs, commodity).At(period))
		}
		if pl.stock != nil && ratio > 0 {
			contribution := pl.PeakContribution.Or(period, pl.CapacityFactor.Or(period, slice, 1))
			sum.Add(contribution*ratio*pl.k, pl.stock.Total[period])
		}
	}
}
