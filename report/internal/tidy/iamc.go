package tidy

import (
	"cmp"
	"strings"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// world is IAMC's region for what belongs to no one region.
const world = "World"

// variable joins the levels of an IAMC variable. A bar in a name becomes its look-alike "¦".
func variable(levels ...string) string {
	for i := range levels {
		levels[i] = strings.ReplaceAll(levels[i], "|", "¦")
	}
	return strings.Join(levels, "|")
}

// IAMC returns yearly results in the wide format that pyam reads.
func IAMC(s *study) table.Table {
	t := table.Table{Name: "iamc", Columns: []string{"Model", "Scenario", "Region", "Variable", "Unit"}}
	return wide(s, t, func(c *one) row { return row{"intertie", c.Name} }, func(c *one, add adder) {
		// part adds to a variable and to the one above it.
		part := func(region, unit string, year int, value float64, levels ...string) {
			add(labels{region, variable(levels[:len(levels)-1]...), unit}, year, value)
			add(labels{region, variable(levels...), unit}, year, value)
		}
		energy := digest.Yearly(c.Units.Energy)
		for _, x := range c.Plan.Capacities {
			commodity := cmp.Or(x.Commodity, "Other")
			part(x.Region, c.Units.Capacity, x.Period, x.Total, "Capacity", commodity, x.Technology)
			part(x.Region, digest.Yearly(c.Units.Capacity), x.Period, x.New/years(c, x.Period), "Capacity Additions", commodity, x.Technology)
		}
		for _, x := range c.Given {
			part(x.Region, energy, x.Period, x.Value, "Output", x.Commodity, x.Technology)
		}
		for _, x := range c.Taken {
			part(x.Region, energy, x.Period, x.Value, "Input", x.Commodity, x.Technology)
		}
		for _, x := range c.Plan.Emissions {
			part(x.Region, digest.Yearly(c.Units.Emissions), x.Period, x.Value, "Emissions", x.Emission, x.Technology)
		}
		for _, x := range c.Plan.Costs {
			part(cmp.Or(x.Region, world), digest.Yearly(c.Units.Money), x.Period, x.Undiscounted/years(c, x.Period), "Cost", digest.Label(x.Kind))
		}
		for _, x := range c.Plan.Demands {
			add(labels{x.Region, variable("Demand", x.Commodity), energy}, x.Period, x.Demand)
			add(labels{x.Region, variable("Unserved Demand", x.Commodity), energy}, x.Period, x.Unserved)
		}
		for _, x := range yearlyPrices(c) {
			add(labels{cmp.Or(x.Region, world), variable("Price", digest.Label(x.Kind), x.Item), c.Units.Price(c.PriceKind(x))}, x.Period, x.Value)
		}
		for _, x := range c.Plan.Flows {
			addTrade(c, x, add)
		}
	})
}

func years(c *one, start int) float64 {
	return float64(max(c.Outline.Periods[c.Period(start)].Years, 1))
}

func addTrade(c *one, f model.Flow, add adder) {
	if f.Contract == digest.ReserveContract {
		return
	}
	permits, head := f.Contract == digest.PermitContract, "Trade"
	if permits {
		head = "Permit Trade"
	}
	if f.From != "" {
		add(labels{f.From, variable(head, f.Commodity, "Exports"), c.FlowUnit(permits)}, f.Period, f.Sent)
	}
	if f.To != "" {
		add(labels{f.To, variable(head, f.Commodity, "Imports"), c.FlowUnit(permits)}, f.Period, f.Received)
	}
}
