package regions

import "intertie/internal/ledger"

// dependable returns the yearly rate of a commodity that a technology can be counted on for in a slice.
func (pl *plant) dependable(commodity string, period, slice int) ledger.Expr {
	ratio := 0.0 // of the mode that gives most
	for _, m := range pl.Modes {
		ratio = max(ratio, ledger.Ratio(m.Outputs, commodity).Or(period, slice, 0))
	}
	if pl.capacity == nil || ratio == 0 {
		return ledger.Expr{}
	}
	contribution := pl.PeakContribution.Or(period, pl.CapacityFactor.Or(period, slice, 1))
	return pl.capacity[period].Times(contribution * ratio * pl.k)
}
