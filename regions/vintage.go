package regions

import (
	"strconv"

	"intertie/internal/ledger"
)

// addVintages writes each vintage as a plant of its own, and sums their activity in the whole.
func (b *block) addVintages(whole *plant, vintages []ledger.Vintage) {
	whole.activity = make([]ledger.Profile, b.Calendar.Periods)
	for _, v := range vintages {
		pl := *whole
		pl.Technology, pl.capacity = ledger.AsBuilt(whole.Technology, v.Built), v.Standing
		pl.subject = whole.subject.Of(strconv.Itoa(b.Scenario.Periods[v.Built].Start))
		b.addPlant(&pl)
		b.Record(pl.subject.As(ledger.VintageActivity)).Periods = pl.activity
		standing := b.Record(pl.subject.As(ledger.VintageCapacity))
		for p, activity := range pl.activity {
			standing.AddExpr(p, ledger.Year, v.Standing[p])
			whole.activity[p] = append(whole.activity[p], activity...)
		}
	}
}
