package ledger

import (
	"math"

	"intertie/internal/lists"
	"intertie/model"
)

// Stock is a capacity in each period: its total, and what is built.
type Stock struct {
	Total, New []Expr
	// Existing is what stands without investment or early closure.
	Existing []float64
	// Vintages divide Total by the period of building, if the options ask for it.
	Vintages []Vintage
}

// Vintage is the capacity that was built in one period, as it stands in each.
type Vintage struct {
	Built    int
	Standing []Expr
}

// StockOptions adapt a stock to what it belongs to.
type StockOptions struct {
	// Energy marks the energy capacity of a storage.
	Energy bool
	// UsedOnce says that one row at most uses the total, which then needs no column of its own.
	UsedOnce bool
	// Vintaged keeps the periods of building apart, each with the costs of its own period.
	Vintaged bool
	// Line marks a trade. What exists of it is paid with or without trade, so it has no costs and
	// never closes early. It keeps its columns when nothing may be built, so that the exchange keeps its shape.
	Line bool
}

// stockWriter is a stock being written.
type stockWriter struct {
	*Block
	*model.Capacity
	*Stock
	StockOptions
	owner   *Subject
	periods []model.Period
}

// Stock adds a capacity with its limits and costs, or returns nil if none is given.
// With a_qp the share of period p in which what is built for q stands:
//
//	CAP_p = existing_p + Σ_q a_qp NEW_q - what has closed early
func (b *Block) Stock(subject *Subject, c *model.Capacity, options StockOptions) (stock *Stock) {
	if c.Given() {
		// How often the total is used can depend on the weather, and its columns must not.
		options.UsedOnce = options.UsedOnce && b.Weather == nil
		b.Common(func() { stock = b.stock(subject, c, options) })
	}
	return stock
}

func (b *Block) stock(subject *Subject, c *model.Capacity, options StockOptions) *Stock {
	w := &stockWriter{Block: b, Capacity: c, Stock: &Stock{}, StockOptions: options, owner: subject, periods: b.Scenario.Periods}
	w.Stock.Existing = lists.Make(len(w.periods), func(p int) float64 { return c.Existing(w.periods, p) })
	totals, builds := b.Record(w.as(Capacity, EnergyCapacity)), b.Record(w.as(NewCapacity, NewEnergy))
	w.invest(builds)
	w.countUnits()
	cohorts := w.cohorts()
	w.close(cohorts)
	inline := options.UsedOnce && len(c.Min) == 0 && len(c.Max) == 0 && c.Growth == nil
	for p, existing := range w.Stock.Existing {
		total := w.change(cohorts, p)
		total.Constant = existing
		paid := Expr{Terms: total.Terms}
		if len(total.Terms) > 0 && !inline {
			total = b.Define(totals.At(p, Year), total, 0)
		}
		w.Total = append(w.Total, total)
		totals.AddExpr(p, Year, total)
		if !options.Line {
			paid = total
		}
		if !options.Vintaged {
			w.payFixed(p, p, paid)
		}
	}
	if options.Vintaged {
		w.divide(cohorts)
	}
	w.limitTotals()
	return w.Stock
}

// as returns the subject of a kind, or of its twin for a storage's energy.
func (w *stockWriter) as(kind, ofEnergy Kind) *Subject {
	if w.Energy {
		kind = ofEnergy
	}
	return w.owner.As(kind)
}

func (w *stockWriter) payFixed(period, atPricesOf int, capacity Expr) {
	w.Pay(Entry{Item: w.owner.Item, Kind: model.FixedCost, Period: period}, w.FixedCost.At(atPricesOf), capacity)
}

// invest adds NEW_p wherever something may be built, within its limits and at its cost.
func (w *stockWriter) invest(builds *Quantity) {
	w.New = make([]Expr, len(w.periods))
	least, most, lead := w.owner.Limit("min_new_capacity"), w.owner.Limit("max_new_capacity"), w.owner.Limit("lead_time")
	for p := range w.periods {
		tooSoon := w.tooSoon(p)
		closed := tooSoon || w.MaxNew.Max(p) == 0 || w.Max.Max(p) == w.Stock.Existing[p] && !w.CanRetire
		if len(w.InvestCost) > 0 && (!closed || w.KeepIdle || w.Line) {
			w.New[p] = Var(w.Column(builds.At(p, Year)))
			entry := Entry{Item: w.owner.Item, Kind: model.InvestmentCost, Period: p, Weight: w.Discounting.Investment(p, w.Capacity)}
			w.enter(entry, w.InvestCost.At(p), w.New[p])
		}
		builds.AddExpr(p, Year, w.New[p])
		w.AtLeast(least.At(p, Year), w.New[p], w.MinNew.Min(p))
		w.AtMost(most.At(p, Year), w.New[p], w.MaxNew.Max(p))
		if tooSoon {
			w.AtMost(lead.At(p, Year), w.New[p], 0)
		}
	}
}

// tooSoon reports whether the lead time outlasts a period.
func (w *stockWriter) tooSoon(p int) bool {
	return float64(w.periods[0].Start)+w.LeadTime >= float64(w.periods[p].Start+w.periods[p].Years)
}

// countUnits adds NEW_p = unit size × (N_p - N_p-1), where the whole number N_p counts the units
// built so far. "Built by 2035 or not" splits a search more evenly than "built in 2035".
func (w *stockWriter) countUnits() {
	if len(w.UnitSize) == 0 {
		return
	}
	units := w.owner.As(Units, "unit_size")
	var before Expr
	most := 0.0
	for p, built := range w.New {
		size := w.UnitSize.At(p)
		if size == 0 || built.IsZero() {
			continue
		}
		most += w.mostBuilt(p) / size
		count := w.wholeNumber(units.At(p, Year), most)
		w.Row(units.At(p, Year), built.Plus(-size, count).Plus(size, before), 0, 0)
		before = count
	}
}

// mostBuilt returns a bound on NEW_p that the other limits imply.
func (w *stockWriter) mostBuilt(p int) float64 {
	most, room := w.LP.Problem.ColUpper[w.New[p].Terms[0].Col], w.Max.Max(p)
	if w.Line || !w.CanRetire {
		room -= w.Stock.Existing[p]
	}
	if share := w.Service(w.periods, p).ShareOf(w.periods[p]); share > 0 {
		most = min(most, max(0, room)/share)
	}
	return most
}

// wholeNumber adds an integer column. Its bound follows from other limits, so a diagnosis,
// which lifts those, goes without it.
func (b *Block) wholeNumber(label Label, most float64) Expr {
	p, col := b.LP.Problem, b.Column(label)
	if p.Integers = append(p.Integers, col); !b.KeepIdle {
		p.ColUpper[col] = most
	}
	return Var(col)
}

// limitTotals adds max(0, min) ≤ CAP_p ≤ max and CAP_p ≤ (1 + rate)^n CAP_p-1 + n seed.
func (w *stockWriter) limitTotals() {
	least, most, growth := w.owner.Limit("min_capacity"), w.owner.Limit("max_capacity"), w.owner.Limit("max_growth")
	for p, total := range w.Total {
		if total.Constant < 0 {
			w.AtLeast(w.owner.Limit("residual_capacity").At(p, Year), total, 0)
		}
		w.AtLeast(least.At(p, Year), total, w.Min.Min(p))
		w.AtMost(most.At(p, Year), total, w.Max.Max(p))
		if w.Growth == nil || p == 0 && w.Growth.Start == nil {
			continue
		}
		years, before := w.periodBefore(p)
		if factor := math.Pow(1+w.Growth.Rate.At(p), years); factor < Inf {
			w.AtMost(growth.At(p, Year), total.Plus(-factor, before), years*w.Growth.Seed.At(p))
		}
	}
}

// periodBefore returns the years since the period before started, and the capacity then.
// Before the first lies one as long as the first.
func (w *stockWriter) periodBefore(p int) (years float64, capacity Expr) {
	if p > 0 {
		return float64(w.periods[p].Start - w.periods[p-1].Start), w.Total[p-1]
	}
	years = float64(w.periods[0].Years)
	if len(w.periods) > 1 {
		years = float64(w.periods[1].Start - w.periods[0].Start)
	}
	return years, Expr{Constant: *w.Growth.Start}
}
