package digest

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// The terms of an energy balance. Supply is positive and use negative, so they add up to zero.
const (
	Produced    = "Output"
	Imports     = "Imports"
	FromStorage = "From storage"
	NotServed   = "Demand not served"
	Demand      = "Demand"
	OwnUse      = "Used by technologies"
	IntoStorage = "Into storage"
	Exports     = "Exports"
	LineLosses  = "Lost on exports"
	GridLosses  = "Lost in the grid"
	Surplus     = "Surplus"
	// NotItemised closes the balance of a study that was saved before surplus was recorded.
	NotItemised = "Not itemised"
)

// BalanceTerms are in the order in which reports list them.
var BalanceTerms = []string{Produced, Imports, FromStorage, NotServed, Demand, OwnUse, IntoStorage, Exports, LineLosses, GridLosses, Surplus, NotItemised}

// item is a technology or a storage in its region.
type item struct{ region, name string }

// yearly adds up the slices of each technology, commodity and period.
func yearly(rows []model.Throughput) (sums []model.Throughput) {
	index, at := map[model.Throughput]int{}, 0
	var last model.Throughput
	for i, x := range rows {
		value := x.Value
		if x.Slice, x.Value = "", 0; i == 0 || x != last {
			var known bool
			if at, known = index[x]; !known {
				at, index[x], sums = len(sums), len(sums), append(sums, x)
			}
			last = x
		}
		sums[at].Value += value
	}
	return sums
}

// IsStorage says whether a row of outputs or inputs is a storage's.
func (c *Case) IsStorage(x model.Throughput) bool {
	_, is := c.inflows[item{x.Region, x.Technology}]
	return is
}

// generation returns the yearly outputs without what storages only gave back.
func (c *Case) generation() (rows []model.Throughput) {
	taken := map[model.Throughput]float64{}
	key := func(x model.Throughput) model.Throughput { x.Value = 0; return x }
	for _, x := range c.Taken {
		taken[key(x)] = x.Value
	}
	for _, x := range c.Given {
		if !c.IsStorage(x) {
			rows = append(rows, x)
		} else if x.Value -= taken[key(x)]; x.Value > 0 && c.inflows[item{x.Region, x.Technology}] && len(c.Plan.Generated) == 0 {
			rows = append(rows, x) // an earlier release did not record it, but this much cannot have been charged
		}
	}
	return append(rows, c.Plan.Generated...)
}

// Balance returns a commodity's terms by region. They are empty if nothing makes or uses it.
func (c *Case) Balance(commodity string) *Groups {
	return cmp.Or(c.balances[commodity], newGroups(len(c.Years)))
}

func (c *Case) book(commodity, region, term string, year int, value float64) {
	if region == "" || value == 0 {
		return
	}
	if c.balances[commodity] == nil {
		c.balances[commodity], c.Commodities = newGroups(len(c.Years)), append(c.Commodities, commodity)
	}
	c.balances[commodity].add(region, term, c.Period(year), value)
	if c.InFamily(commodity) {
		c.MainBalance.add(region, term, c.Period(year), value)
	}
}

// pass turns a term of the family's balance into a loss in the grid, if it is one.
func (c *Case) pass(x model.Throughput, term string, value float64) {
	if c.isGrid(x) {
		c.MainBalance.add(x.Region, term, c.Period(x.Period), -value)
		c.MainBalance.add(x.Region, GridLosses, c.Period(x.Period), value)
	}
}

func (c *Case) sumBalances() {
	for _, x := range c.Generation {
		c.book(x.Commodity, x.Region, Produced, x.Period, x.Value)
		c.pass(x, Produced, x.Value)
		if c.IsStorage(x) {
			c.book(x.Commodity, x.Region, FromStorage, x.Period, -x.Value)
		}
	}
	for _, x := range c.Given {
		if c.IsStorage(x) {
			c.book(x.Commodity, x.Region, FromStorage, x.Period, x.Value)
		}
	}
	for _, x := range c.Taken {
		term := OwnUse
		if c.IsStorage(x) {
			term = IntoStorage
		}
		c.book(x.Commodity, x.Region, term, x.Period, -x.Value)
		c.pass(x, term, -x.Value)
	}
	for _, x := range c.Plan.Demands {
		c.book(x.Commodity, x.Region, Demand, x.Period, -x.Demand)
		c.book(x.Commodity, x.Region, NotServed, x.Period, x.Unserved+x.GivenUp)
	}
	for _, f := range c.Plan.Flows {
		if CarriesEnergy(f) {
			c.book(Delivered(f), f.To, Imports, f.Period, f.Received)
			c.book(f.Commodity, f.From, Exports, f.Period, -f.Received)
			c.book(f.Commodity, f.From, LineLosses, f.Period, f.Received-f.Sent)
		}
	}
	for _, x := range c.Plan.Surplus {
		c.book(x.Commodity, x.Region, Surplus, x.Period, -x.Value)
	}
	for _, balance := range append(slices.Collect(maps.Values(c.balances)), c.MainBalance) {
		for _, region := range balance.Names {
			balance.Of(region).close()
		}
	}
}

// close clears what is only rounding, and books what is missing for the terms to add up to zero.
func (s *Sums) close() {
	const (
		roundingTol = 1e-12 // of a period's terms together
		balanceTol  = 1e-6  // wider than the solver's own, so that only a missing table shows
	)
	for p, rest := range s.Total() {
		size := lists.SumOf(s.Names, func(name string) float64 { return math.Abs(s.rows[name][p]) })
		for _, row := range s.rows {
			if math.Abs(row[p]) < roundingTol*size {
				row[p] = 0
			}
		}
		if math.Abs(rest) > balanceTol*max(size, 1) {
			s.Add(NotItemised, p, -rest)
		}
	}
}
