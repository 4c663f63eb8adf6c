// Package regions writes one region's block of the linear program: problem (2.6) of
// Berger's thesis, or (2.12) with peak rows, or (2.16) beside a pool.
package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// block is a region being written.
type block struct {
	*ledger.Block
	region *model.Region
	plants []*plant
	stores []*store
	// byDetail holds the region's quantities by commodity or emission.
	byDetail map[string][]*ledger.Quantity
}

// Write adds a region to the ledger. The exchange must have been written first: what it
// recorded as received, sent or lent makes the region's balance and peak rows its linking rows.
func Write(l *ledger.Ledger, region *model.Region) {
	b := &block{Block: l.Block(region.Name), region: region, byDetail: map[string][]*ledger.Quantity{}}
	for i := range region.Technologies {
		b.addTechnology(&region.Technologies[i])
	}
	for i := range region.Storages {
		b.addStorage(&region.Storages[i])
	}
	for i := range region.Demands {
		b.addDemand(&region.Demands[i])
	}
	for _, q := range l.Quantities(region.Name) {
		b.byDetail[q.Detail] = append(b.byDetail[q.Detail], q)
	}
	for _, commodity := range l.Scenario.Commodities {
		b.balance(commodity)
	}
	for i := range region.Peaks {
		b.peak(&region.Peaks[i])
	}
	for i := range region.BaseLoadLimits {
		b.limitBaseLoad(&region.BaseLoadLimits[i])
	}
	b.priceEmissions()
	b.capEmissions()
	b.budgetEmissions()
}

// subject starts the labels of what a key of the region gives.
func (b *block) subject(kind ledger.Kind, key ...string) *ledger.Subject {
	return &ledger.Subject{Kind: kind, Region: b.Owner, Key: append([]string{"regions", b.Owner}, key...)}
}

type signs = ledger.Signs

// sum adds up the region's quantities of one commodity or emission, without the demand
// that may be met at any time.
func (b *block) sum(detail string, period int, sliced bool, weights signs) *ledger.Sum {
	sum := b.Calendar.Sum(period, sliced)
	for _, q := range b.byDetail[detail] {
		if sign := weights[q.Kind]; sign != 0 && !q.IsAnytime() {
			sum.Add(sign, q.Periods[period])
		}
	}
	return sum
}
