package exchange

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// line is a trade being written.
type line struct {
	*ledger.Block
	trade   *model.Trade
	subject *ledger.Subject
	k       float64       // capacity to activity
	stock   *ledger.Stock // nil if unlimited
	ways    []*direction
	// powerFlow labels the rows that its reactance sets.
	powerFlow *ledger.Subject
}

// direction is one way along a line.
type direction struct {
	*line
	model.Direction
	// carried holds, by contract and period, the energy received; for a reserve contract, k h_s g.
	carried map[model.ContractKind][]ledger.Profile
}

func writeTrade(b *ledger.Block, t *model.Trade) *line {
	subject := &ledger.Subject{Kind: ledger.Flow, Item: t.Name, Key: []string{"trades", t.Name}}
	ln := &line{Block: b, trade: t, subject: subject.Of(t.Commodity), k: b.CapacityToActivity(t.CapacityToActivity)}
	ln.stock = b.Stock(subject, &t.Capacity, ledger.StockOptions{Line: true})
	for _, way := range t.Directions() {
		d := ln.writeDirection(way)
		if ln.ways = append(ln.ways, d); !t.SharedCapacity {
			ln.limitToCapacity(d)
		}
	}
	if t.SharedCapacity {
		ln.limitToCapacity(ln.ways...)
	}
	ln.limitActivity(ln.ways)
	return ln
}

func (ln *line) writeDirection(way model.Direction) *direction {
	d := &direction{line: ln, Direction: way, carried: map[model.ContractKind][]ledger.Profile{}}
	contracts := ln.trade.Contracts
	if len(contracts) == 0 {
		contracts = []model.Contract{{Kind: model.Spot}}
	}
	for i := range contracts {
		if c := &contracts[i]; c.Kind == model.Reserve {
			d.lendReserve(c)
		} else {
			d.carryEnergy(c)
		}
	}
	return d
}

// flow starts the labels of one contract in this direction.
func (d *direction) flow(kind ledger.Kind, c *model.Contract) *ledger.Subject {
	subject := d.subject.Of(d.Commodity).As(kind, "contracts", string(c.Kind)).In(string(c.Kind))
	subject.Region, subject.Peer = d.From, d.To
	return subject
}

// carryEnergy adds a spot or firm contract. Its columns are energy received per year,
// and sent = received / efficiency.
func (d *direction) carryEnergy(c *model.Contract) {
	subject := d.flow(ledger.Flow, c)
	buyer := newTerminal(d.Ledger, subject.Of(d.Delivers), ledger.Received, d.To, d.From)
	seller := newTerminal(d.Ledger, subject, ledger.Sent, d.From, d.To)
	most := subject.Limit("max_energy")
	peakShare, cost := 0.0, d.CostBySlice
	if len(c.Cost) > 0 {
		cost = model.Sliced{c.Cost}
	}
	if c.Kind == model.Firm {
		peakShare = 1
	}
	for p := range d.Calendar.Periods {
		received := d.energyColumns(subject, c, p)
		d.carried[c.Kind] = append(d.carried[c.Kind], received)
		buyer.carry(p, received, 1, c.PeakCredit.Or(p, peakShare))
		seller.carry(p, d.Calendar.Over(p, received, d.EfficiencyBySlice), 1, -c.PeakCharge.Or(p, peakShare))
		d.PayBySlice(ledger.Entry{Item: d.trade.Name, Kind: model.VariableCost, Period: p}, cost, received)
		if limit := c.MaxEnergy.Max(p); limit < ledger.Inf {
			d.AtMost(most.At(p, ledger.Year), received.Total(), limit)
		}
	}
}

// energyColumns adds what a contract chooses in a period: an amount for each slice,
// each season or the year.
func (d *direction) energyColumns(subject *ledger.Subject, c *model.Contract, period int) ledger.Profile {
	var profile ledger.Profile
	if len(c.Seasons) == 0 {
		for _, s := range d.Calendar.Cells(c.Kind == model.Spot && d.timingMatters()) {
			profile = append(profile, ledger.Part{Slice: s, Col: d.Column(subject.At(period, s)), Coef: 1})
		}
		return profile
	}
	for _, season := range d.Calendar.Seasons {
		if slices.Contains(c.Seasons, season.Name) {
			column, length := d.Column(subject.At(period, season.Slices[0])), d.Calendar.ShareOf(period, season.Slices)
			for _, s := range season.Slices {
				profile = append(profile, ledger.Part{Slice: s, Col: column, Coef: d.Calendar.Share[period][s] / length})
			}
		}
	}
	return profile
}

// timingMatters reports whether anything tells the line's slices apart.
func (ln *line) timingMatters() bool {
	sliced := func(way model.Direction) bool {
		return ln.Sliced(way.Commodity) || ln.Sliced(way.Delivers) || max(len(way.CapacityFactor), len(way.EfficiencyBySlice), len(way.CostBySlice)) > 1
	}
	return slices.ContainsFunc(ln.trade.Directions(), sliced) ||
		slices.ContainsFunc(ln.trade.Contracts, func(c model.Contract) bool { return len(c.Seasons) > 0 })
}

// lendReserve adds g in each slice where both ends have a peak row. The buyer's row gains
// credit × k × g and the seller's loses charge × k × g / efficiency.
func (d *direction) lendReserve(c *model.Contract) {
	subject := d.flow(ledger.Lent, c)
	lent := d.Record(subject)
	buyer := newTerminal(d.Ledger, subject.Of(d.Delivers), ledger.Received, d.To, d.From)
	seller := newTerminal(d.Ledger, subject, ledger.Sent, d.From, d.To)
	for p := range d.Calendar.Periods {
		var held ledger.Profile
		for s, share := range d.Calendar.Share[p] {
			if !buyer.peakSlices[s] || !seller.peakSlices[s] {
				continue
			}
			column := d.Column(subject.At(p, s))
			g := ledger.Var(column)
			lent.AddExpr(p, s, g)
			buyer.peak.AddExpr(p, s, g.Times(c.PeakCredit.Or(p, 1)*d.k))
			seller.peak.AddExpr(p, s, g.Times(-c.PeakCharge.Or(p, 1)*d.k/d.EfficiencyBySlice.Or(p, s, 1)))
			held = append(held, ledger.Part{Slice: s, Col: column, Coef: d.k * share})
		}
		d.carried[model.Reserve] = append(d.carried[model.Reserve], held)
	}
}
