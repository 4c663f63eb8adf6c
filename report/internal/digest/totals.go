package digest

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

func (c *Case) sumTechnologies() {
	for _, x := range c.Plan.Storage {
		key := item{x.Region, x.Storage}
		c.inflows[key] = c.inflows[key] || x.Inflow > 0
	}
	c.Given, c.Taken = yearly(c.Plan.Outputs), yearly(c.Plan.Inputs)
	c.Generation = c.generation()
	c.findFamily()
	add := func(to *Groups, x model.Throughput) {
		if c.makesMain(x) {
			to.add(x.Region, c.Group(x.Technology), c.Period(x.Period), x.Value)
		}
	}
	// The power of a store that has a commodity of its own is that of the technology that draws on it.
	stored := map[item]bool{}
	for _, x := range c.Given {
		if c.IsStorage(x) && x.Commodity != c.Outline.MainCommodity && c.InFamily(x.Commodity) {
			stored[item{x.Region, x.Commodity}] = true
		}
	}
	for _, x := range c.Plan.Capacities {
		if from, passes := c.grid[item{x.Region, x.Technology}]; c.InFamily(x.Commodity) && (!passes || stored[item{x.Region, from}]) {
			c.Capacity.add(x.Region, c.Group(x.Technology), c.Period(x.Period), x.Total)
		}
	}
	for _, x := range c.Generation {
		add(c.Output, x)
	}
	c.Unused = yearly(c.Plan.Curtailed)
	for _, x := range c.Unused {
		add(c.Curtailed, x)
	}
}

func (c *Case) sumRegions() {
	for _, x := range c.Plan.Costs {
		payer, p := cmp.Or(x.Region, Exchange), c.Period(x.Period)
		c.Costs.add(payer, string(x.Kind), p, x.Discounted)
		c.YearlyCosts.add(payer, string(x.Kind), p, x.Undiscounted/float64(max(c.Outline.Periods[p].Years, 1)))
	}
	for _, x := range c.Plan.Emissions {
		c.Emissions.add(x.Emission, x.Region, c.Period(x.Period), x.Value)
	}
	for _, x := range c.Plan.Demands {
		if x.Unserved != 0 {
			c.Unserved.add(x.Commodity, x.Region, c.Period(x.Period), x.Unserved)
		}
		if x.GivenUp != 0 {
			c.GivenUp.add(x.Commodity, x.Region, c.Period(x.Period), x.GivenUp)
		}
	}
	for _, x := range c.Plan.Surplus {
		c.Surplus.add(x.Commodity, cmp.Or(x.Region, x.Pool), c.Period(x.Period), x.Value)
	}
	for _, x := range c.Plan.Prices {
		if x.Kind == model.EnergyPrice && x.Item == c.Outline.MainCommodity {
			c.Price.Add(x.Region, c.Period(x.Period), x.Value*c.PriceRate.Factor*c.TimeShare(x.Slice, x.Period))
		}
	}
}

func (c *Case) sumTrade() {
	c.NetExports, c.Traded = NewSums(len(c.Years), c.Regions...), make([]float64, len(c.Years))
	for _, f := range c.Plan.Flows {
		if f.Contract == PermitContract {
			c.permitPools[f.Trade] = true
		}
		if CarriesEnergy(f) && f.From != "" && c.InFamily(f.Commodity) {
			c.NetExports.Add(f.From, c.Period(f.Period), f.Sent)
		}
		if CarriesEnergy(f) && f.To != "" && c.InFamily(Delivered(f)) {
			c.NetExports.Add(f.To, c.Period(f.Period), -f.Received)
			c.Traded[c.Period(f.Period)] += f.Received
		}
	}
}

// Charges returns the discounted emission charges of a region, or of all for none. They are paid
// to governments, and use up no resources.
func (c *Case) Charges(region string) float64 {
	costs := c.Costs.Of(region)
	if region == "" {
		costs = c.Costs.Merged()
	}
	return lists.Sum(costs.Row(string(model.EmissionCost)))
}

// ResourceCost is the total cost without emission charges. The case must have a plan.
func (c *Case) ResourceCost() float64 { return *c.Result.TotalCost - c.Charges("") }

// LargestFirst sorts regions by their supply of the main commodity.
func (c *Case) LargestFirst(regions []string) []string {
	supply := func(region string) float64 {
		terms := c.MainBalance.Of(region)
		return c.Mean(terms.Row(Produced)) + c.Mean(terms.Row(Imports))
	}
	return slices.SortedStableFunc(slices.Values(regions), func(a, b string) int { return cmp.Compare(supply(b), supply(a)) })
}
