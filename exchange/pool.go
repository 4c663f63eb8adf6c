package exchange

import (
	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// pool is a common market being written.
type pool struct {
	*ledger.Block
	spec    *model.Pool
	subject *ledger.Subject
	sliced  bool
	// surplus is, by period, what the pool receives less what it hands out.
	surplus []*ledger.Sum
}

// writePool adds (2.15): in each slice, or over the year, the pool receives at least what it hands out.
// Its columns are measured at the pool's side.
func writePool(b *ledger.Block, spec *model.Pool) {
	subject := &ledger.Subject{Kind: ledger.Flow, Item: spec.Name, Detail: spec.Commodity, Variant: "pool", Key: []string{"pools", spec.Name}}
	if spec.Emission != "" {
		subject.Detail, subject.Variant = spec.Emission, "permit"
	}
	pl := &pool{Block: b, spec: spec, subject: subject, sliced: spec.Emission == "" && b.Sliced(spec.Commodity)}
	pl.surplus = lists.Make(b.Calendar.Periods, func(p int) *ledger.Sum { return b.Calendar.Sum(p, pl.sliced) })
	for i := range spec.Members {
		pl.addMember(&spec.Members[i])
	}
	balance := subject.As(ledger.PoolBalance).In("")
	// A surplus that counts is thrown away in a region, which then answers for it.
	most := ledger.Inf
	if b.CountsSurplus(spec.Commodity) {
		most = 0
	}
	for p, sum := range pl.surplus {
		for cell, excess := range sum.Cells {
			b.Row(balance.At(p, sum.Slice(cell)), excess, 0, most)
		}
	}
}

func (pl *pool) addMember(m *model.Member) {
	exports, imports := pl.subject.As(ledger.Flow, "members", m.Region), pl.subject.As(ledger.Flow, "members", m.Region)
	exports.Region, imports.Peer = m.Region, m.Region
	sent, received := ledger.Sent, ledger.Received
	if pl.spec.Emission != "" {
		sent, received = ledger.PermitsSold, ledger.PermitsBought
	}
	seller, buyer := newTerminal(pl.Ledger, exports, sent, m.Region, ""), newTerminal(pl.Ledger, imports, received, m.Region, "")
	exportLimit, importLimit := exports.Limit("export_capacity"), imports.Limit("import_capacity")
	for p := range pl.Calendar.Periods {
		// Without a cap a region has no permits to sell and needs none.
		if pl.spec.Emission != "" && model.Lookup(pl.Region(m.Region).EmissionCaps, pl.spec.Emission).Max(p) == ledger.Inf {
			continue
		}
		given, taken := pl.columns(exports, exportLimit, p, m.ExportCapacity), pl.columns(imports, importLimit, p, m.ImportCapacity)
		seller.carry(p, given, 1/m.Efficiency.Or(p, 1), -m.PeakCharge.At(p))
		buyer.carry(p, taken, 1, m.PeakCredit.At(p))
		pl.surplus[p].Add(1, given)
		pl.surplus[p].Add(-1, taken)
		entry := ledger.Entry{Item: pl.spec.Name, Member: m.Region, Kind: model.VariableCost, Period: p}
		pl.Pay(entry, m.ExportCost.At(p), given.Total())
		pl.Pay(entry, m.ImportCost.At(p), taken.Total())
	}
}

// columns adds one direction of a member's link: flow ≤ k h_s capacity, or permits ≤ capacity.
func (pl *pool) columns(flow, limit *ledger.Subject, period int, capacity model.Series) ledger.Profile {
	var profile ledger.Profile
	for _, s := range pl.Calendar.Cells(pl.sliced) {
		column, most := pl.Column(flow.At(period, s)), capacity.Max(period)
		if pl.spec.Emission == "" {
			most *= pl.CapacityToActivity(0) * pl.Calendar.Span(period, s)
		}
		pl.AtMost(limit.At(period, s), ledger.Var(column), most)
		profile = append(profile, ledger.Part{Slice: s, Col: column, Coef: 1})
	}
	return profile
}
