package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// dependable returns the yearly rate of a commodity that a technology can be counted on for in a slice.
func (pl *plant) dependable(commodity string, period, slice int) ledger.Expr {
	ratio := 0.0 // of the mode that gives most
	for _, m := range pl.Modes {
		ratio = max(ratio, model.Lookup(m.Outputs, commodity).At(period))
	}
	if pl.stock == nil || ratio == 0 {
		return ledger.Expr{}
	}
	contribution := pl.PeakContribution.Or(period, pl.CapacityFactor.Or(period, slice, 1))
	return pl.stock.Total[period].Times(contribution * ratio * pl.k)
}
