package ledger

import (
	"math"

	"intertie/model"
)

// Stock is a capacity in each period: its total, and what is built.
type Stock struct {
	Total, New []Expr
}

// StockOptions adapt a stock to what it belongs to.
type StockOptions struct {
	// Energy marks the energy capacity of a storage.
	Energy bool
	// UsedOnce says that one row at most uses the total, which then needs no column of its own.
	UsedOnce bool
	// Line marks a trade. Its fixed cost falls on new capacity only, and it keeps
	// its columns when nothing may be built, so that the exchange keeps its shape.
	Line bool
}

// Stock adds a capacity with its limits and costs, or returns nil if none is given:
//
//	CAP_p = residual_p + Σ_{q ≤ p} clamp((y_q + life - y_p) / n_p, 0, 1) NEW_q
func (b *Block) Stock(subject *Subject, c *model.Capacity, options StockOptions) *Stock {
	if !c.Given() {
		return nil
	}
	totalKind, newKind := Capacity, NewCapacity
	if options.Energy {
		totalKind, newKind = EnergyCapacity, NewEnergy
	}
	totals, builds := b.Record(subject.As(totalKind)), b.Record(subject.As(newKind))
	stock := &Stock{Total: make([]Expr, b.Calendar.Periods), New: b.investments(subject, builds.Subject, c, options)}
	inline := options.UsedOnce && len(c.Min) == 0 && len(c.Max) == 0 && c.Growth == nil
	for p := range stock.Total {
		total := b.surviving(stock.New, c.Life, p)
		total.Constant = c.Residual.At(p)
		if len(total.Terms) > 0 && !inline {
			total = b.Define(totals.At(p, Year), total, 0)
		}
		stock.Total[p] = total
		totals.AddExpr(p, Year, total)
		builds.AddExpr(p, Year, stock.New[p])
		if options.Line {
			total = b.surviving(stock.New, c.Life, p)
		}
		b.Pay(Entry{Item: subject.Item, Kind: model.FixedCost, Period: p}, c.FixedCost.At(p), total)
	}
	b.limitTotals(subject, c, stock)
	return stock
}

// investments adds NEW_p wherever something may be built, within its limits and at its cost.
func (b *Block) investments(owner, subject *Subject, c *model.Capacity, options StockOptions) []Expr {
	built := make([]Expr, b.Calendar.Periods)
	least, most := owner.Limit("min_new_capacity"), owner.Limit("max_new_capacity")
	for p := range built {
		closed := c.MaxNew.Max(p) == 0 || c.Max.Max(p) == c.Residual.At(p)
		if len(c.InvestCost) > 0 && (!closed || b.KeepIdle || options.Line) {
			built[p] = Var(b.Column(subject.At(p, Year)))
			entry := Entry{Item: owner.Item, Kind: model.InvestmentCost, Period: p, Weight: b.Discounting.Investment(p, c)}
			b.enter(entry, c.InvestCost.At(p), built[p])
		}
		b.AtLeast(least.At(p, Year), built[p], c.MinNew.Min(p))
		b.AtMost(most.At(p, Year), built[p], c.MaxNew.Max(p))
	}
	return built
}

// surviving returns the new capacity that stands in a period, averaged over its years.
func (b *Block) surviving(built []Expr, life float64, period int) Expr {
	periods := b.Scenario.Periods
	var sum Expr
	for q := range period + 1 {
		left := float64(periods[q].Start-periods[period].Start) + life
		sum.Add(min(1, max(0, left/float64(periods[period].Years))), built[q])
	}
	return sum
}

// limitTotals adds min ≤ CAP_p ≤ max and CAP_p ≤ (1 + rate)^n CAP_p-1 + n seed.
func (b *Block) limitTotals(owner *Subject, c *model.Capacity, stock *Stock) {
	least, most, growth := owner.Limit("min_capacity"), owner.Limit("max_capacity"), owner.Limit("max_growth")
	for p, total := range stock.Total {
		b.AtLeast(least.At(p, Year), total, c.Min.Min(p))
		b.AtMost(most.At(p, Year), total, c.Max.Max(p))
		if c.Growth != nil && p > 0 {
			years := float64(b.Scenario.Periods[p-1].Years)
			if factor := math.Pow(1+c.Growth.Rate.At(p), years); factor < Inf {
				b.AtMost(growth.At(p, Year), total.Plus(-factor, stock.Total[p-1]), years*c.Growth.Seed.At(p))
			}
		}
	}
}
