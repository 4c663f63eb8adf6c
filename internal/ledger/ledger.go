// Package ledger is where a scenario's linear program is written down. Every row and
// column carries a label, every cost is an entry that feeds both the objective and the
// reports, and every physical quantity is recorded once, for the constraints that use it
// and the tables that show it.
package ledger

import (
	"slices"

	"intertie/model"
	"intertie/model/lp"
)

// Ledger is a scenario's LP under construction, and afterwards the key to its solution.
type Ledger struct {
	Scenario *model.Scenario
	Calendar *Calendar
	// KeepIdle keeps the columns that their limits hold at zero, so that a diagnosis can name those limits.
	KeepIdle bool
	// Weather is set if the scenario is one of these years.
	Weather *model.Weather

	// LP is complete once the ledger is closed.
	LP         *lp.Blocks
	Rows, Cols []Label
	// LowerReason and UpperReason name, by column, the limit that set its bound, if one did.
	// Unless KeepIdle is set they cover only the columns of trades and pools, which come first.
	LowerReason, UpperReason []Label
	Entries                  []Entry
	Lines                    []LineLimit
	Rules                    []Rule
	Trajectories             []Trajectory
	// CommonCols and CommonRows say what is built and closed. They are the same, and in the same order, in every weather year.
	CommonCols, CommonRows []int
	// Allowances are free columns, one for each limit that holds on average, in the same order in every weather year.
	// Each shifts its limit in this year, and its mean over the years must be zero.
	Allowances []int

	quantities      map[string][]*Quantity // by region; "" for the exchange
	commodities     map[string]model.Commodity
	regions, trades map[string]int
	inCommon        bool
	byRows          lp.Matrix
	slot            []int32 // by column: its place in byRows when it was last written
}

// New returns an empty ledger with one block for each region of a valid scenario.
func New(s *model.Scenario) *Ledger {
	l := &Ledger{
		Scenario: s, Calendar: newCalendar(s),
		quantities: map[string][]*Quantity{}, commodities: map[string]model.Commodity{}, regions: map[string]int{}, trades: map[string]int{},
		LP:     &lp.Blocks{Problem: &lp.Problem{Name: s.Name}},
		byRows: lp.Matrix{Start: []int32{0}},
	}
	for _, c := range s.Commodities {
		l.commodities[c.Name] = c
	}
	for i, t := range s.Trades {
		l.trades[t.Name] = i
	}
	for i, r := range s.Regions {
		l.regions[r.Name] = i
		l.LP.Names = append(l.LP.Names, r.Name)
	}
	return l
}

// Region returns the region of that name.
func (l *Ledger) Region(name string) *model.Region { return &l.Scenario.Regions[l.regions[name]] }

// Trade returns the trade of that name.
func (l *Ledger) Trade(name string) *model.Trade { return &l.Scenario.Trades[l.trades[name]] }

// Commodity returns the commodity of that name.
func (l *Ledger) Commodity(name string) model.Commodity { return l.commodities[name] }

// Sliced reports whether a commodity is balanced in each slice.
func (l *Ledger) Sliced(commodity string) bool {
	return l.commodities[commodity].Balance != model.Annual
}

// CapacityToActivity returns own, or else the scenario's value, or else 1.
func (l *Ledger) CapacityToActivity(own float64) float64 {
	switch {
	case own != 0:
		return own
	case l.Scenario.CapacityToActivity != 0:
		return l.Scenario.CapacityToActivity
	}
	return 1
}

// PeakSlices says, for each slice, whether a region has a peak row there for a commodity.
func (l *Ledger) PeakSlices(region, commodity string) []bool {
	peaks := l.Region(region).Peaks
	i := slices.IndexFunc(peaks, func(p model.Peak) bool { return p.Commodity == commodity })
	if i < 0 {
		return make([]bool, l.Calendar.Slices)
	}
	return l.Calendar.Among(peaks[i].Slices)
}

// Close completes the LP. The ledger can still be read, but no longer written.
func (l *Ledger) Close() {
	p := l.LP.Problem
	p.A = l.byRows.Transpose(len(l.Cols))
	p.Cost = make([]float64, len(l.Cols))
	for _, e := range l.Entries {
		p.Offset += e.Weight * e.Amount.Constant
		for _, t := range e.Amount.Terms {
			p.Cost[t.Col] += e.Weight * t.Coef
		}
	}
	l.byRows, l.slot = lp.Matrix{}, nil
	for _, list := range []*[]float64{&p.RowLower, &p.RowUpper, &p.ColLower, &p.ColUpper} {
		trim(list)
	}
	trim(&l.Rows)
	trim(&l.Cols)
	trim(&l.LP.RowBlock)
	trim(&l.LP.ColBlock)
	trim(&l.Entries)
}

// Entry is one cost. Amount is money per year, or an outlay; Weight discounts it.
type Entry struct {
	// Region is empty in the exchange, where Member names the region for a pool's costs.
	Region, Item, Member string
	Kind                 model.CostKind
	Period               int
	Amount               Expr
	Weight               float64
}

// LineLimit is a limit that eases by PerCapacity with each unit of a trade's capacity.
type LineLimit struct {
	Trade       string
	Period      int
	Limit       Limit
	PerCapacity float64
}
