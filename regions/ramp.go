package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// limitRamps bounds the change in a technology's rate R_s = ACT_s / (k h_s) from the step before:
//
//	-ramp down × hours_s × CAP ≤ R_s - R_before ≤ ramp up × hours_s × CAP
//
// A limit that the capacity factors already imply is left out.
func (b *block) limitRamps(pl *plant) {
	if len(pl.RampUp)+len(pl.RampDown) == 0 || !pl.sliced {
		return
	}
	rising, falling := pl.subject.As(ledger.Ramp, "ramp_up").In("up"), pl.subject.As(ledger.Ramp, "ramp_down").In("down")
	for p, capacity := range pl.capacity {
		activity, share := b.Calendar.Sum(p, true), b.Calendar.Share[p]
		activity.Add(1, pl.activity[p])
		for s, before := range b.Calendar.Before {
			if before == ledger.NoStep {
				continue
			}
			// most is the greatest rise in h_s R from one step to another, per unit of capacity.
			most := func(ramp model.Sliced, from, to int) float64 {
				step := ramp.Or(p, s, ledger.Inf) * b.Calendar.Hours[p][s]
				if step >= pl.CapacityFactor.Or(p, to, 1)-pl.MinCapacityFactor.Or(p, from, 0) {
					return ledger.Inf
				}
				return step * pl.k * share[s]
			}
			up, down := most(pl.RampUp, before, s), most(pl.RampDown, s, before)
			rise := activity.Cells[s].Plus(-share[s]/share[before], activity.Cells[before])
			if len(rise.Terms) == 0 {
				continue
			}
			if size := capacity.Constant; len(capacity.Terms) == 0 && size > 0 && !b.KeepIdle {
				b.Limit(rising.At(p, s), rise, -down*size, up*size) // one row serves both
				continue
			}
			if up < ledger.Inf {
				b.AtMost(rising.At(p, s), rise.Plus(-up, capacity), 0)
			}
			if down < ledger.Inf {
				b.AtLeast(falling.At(p, s), rise.Plus(down, capacity), 0)
			}
		}
	}
}
