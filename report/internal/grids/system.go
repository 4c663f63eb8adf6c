package grids

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// These bound grids whose whole data is in a long table.
const (
	mostRows         = 60
	mostTechnologies = 30
)

func byPeriod(c *digest.Case, title, note, heading string, sums *digest.Sums) table.Grid {
	g := table.Grid{Title: title, Note: note, Header: append([]string{heading}, c.Years...)}
	for _, name := range sums.Names {
		g.Add(table.Body, name, sums.Row(name))
	}
	g.Fit()
	return g
}

func totalled(g table.Grid) table.Grid {
	if len(g.Rows) > 1 {
		g.AddTotal("Total")
	}
	g.Fit()
	return g
}

// Costs splits the total cost by region, kind and period.
func Costs(c *digest.Case) []table.Grid {
	if !c.Solved {
		return nil
	}
	all := c.Costs.Merged()
	own := table.Grid{Title: "Costs by region", Note: "Before payments between regions; " + c.Discounted(), Header: []string{"Region"}}
	periods := table.Grid{Title: "Costs by period", Note: c.Discounted(), Header: slices.Concat([]string{"Kind"}, c.Years, []string{"Total"})}
	yearly := table.Grid{
		Title: "What is spent in a year", Header: append([]string{"Kind"}, c.Years...),
		Note: "Undiscounted, with each period's investment spread over its years; " + digest.Yearly(c.Units.Money),
	}
	for _, kind := range c.CostKinds() {
		yearly.Add(table.Body, digest.CostLabel(kind), c.YearlyCosts.Merged().Row(kind))
		own.Header = append(own.Header, digest.CostLabel(kind))
		periods.Add(table.Body, digest.CostLabel(kind), all.Row(kind), lists.Sum(all.Row(kind)))
	}
	own.Header = append(own.Header, "Total")
	for _, region := range c.Payers() {
		costs := lists.Map(c.CostKinds(), func(kind string) float64 { return lists.Sum(c.Costs.Of(region).Row(kind)) })
		own.Add(table.Body, region, costs, lists.Sum(costs))
	}
	accounts := table.Grid{
		Title: "Accounts at marginal prices", Note: "Net cost is own costs and purchases, less sales and line rent; " + c.Discounted(),
		Header: []string{"Region", "Investment", "Running costs", "Emission charges", "Shortage", "Purchases", "Sales", "Line rent", "Net cost"},
	}
	for _, a := range c.Result.Accounts {
		if len(c.Regions) > 1 {
			accounts.Add(table.Body, a.Region, a.Investment, a.Running-c.Charges(a.Region), c.Charges(a.Region), a.Shortage, a.Purchases, a.Sales, a.Rent, a.NetCost)
		}
	}
	return filled(totalled(own), totalled(accounts), totalled(periods), totalled(yearly))
}

// Mix gives the capacity and output of all regions together, by technology.
func Mix(c *digest.Case) []table.Grid {
	all := func(title, unit string, groups *digest.Groups) table.Grid {
		return totalled(byPeriod(c, title+", all regions", unit, "Technology", groups.Merged().Lumped(mostTechnologies, "other technology")))
	}
	output := all("Output of "+c.Main(), digest.Yearly(c.Units.Energy), c.Output)
	if len(output.Rows) > 0 && len(c.Plan.Storage) > 0 {
		output.Remarks = []string{"A storage counts for what it generates from its inflow, and not for what it was charged with."}
	}
	output.Remarks = append(output.Remarks, c.Family()...)
	return filled(all("Capacity for "+c.Main(), c.Units.Capacity, c.Capacity), output)
}

// Prices gives the main commodity's marginal price.
func Prices(c *digest.Case) []table.Grid {
	return filled(byPeriod(c, "Marginal price of "+c.Main(), "Mean over the hours of the year, undiscounted; "+c.PriceRate.Unit, "Region", c.Price))
}

// Emissions gives each emission by region.
func Emissions(c *digest.Case) []table.Grid {
	return byRegion(c, "Emissions", "of ", digest.Yearly(c.Units.Emissions), c.Emissions, c.MainEmission())
}

// byRegion gives one name's rows by region, and each other name a row for all regions together.
func byRegion(c *digest.Case, title, of, unit string, groups *digest.Groups, main string) []table.Grid {
	others := digest.NewSums(len(c.Years))
	for _, name := range groups.Names {
		if name != main {
			others.AddRow(c.Commodity(name), groups.Of(name).Total())
		}
	}
	rest := byPeriod(c, title+", all regions", unit, "Of", others)
	rest.FitRows()
	return filled(totalled(byPeriod(c, title+" "+of+c.Commodity(main), unit, "Region", groups.Of(main))), rest)
}

// Limits gives the demand that is not met, the supply that is thrown away, and the shared constraints that cost something.
func Limits(c *digest.Case) []table.Grid {
	energy := digest.Yearly(c.Units.Energy)
	main := c.Outline.MainCommodity
	found := slices.Concat(byRegion(c, "Unserved demand", "for ", energy, c.Unserved, main),
		byRegion(c, "Demand given up for its price", "for ", energy, c.GivenUp, main), byRegion(c, "Surplus", "of ", energy, c.Surplus, main))
	g := table.Grid{
		Title: "Constraints that bind", Note: "The price is what easing a limit by one unit would save",
		Header: []string{"Constraint", "Period", "Slice", "Value", "Least", "Most", "Price", "Unit of price"},
	}
	binding := slices.DeleteFunc(slices.Clone(c.Plan.Constraints), func(x model.ConstraintValue) bool { return words.Number(x.Price) == "0" })
	shown, rest := digest.Largest(binding, mostRows, func(x model.ConstraintValue) float64 { return math.Abs(x.Price) })
	limit := func(v *float64) any {
		if v == nil {
			return nil
		}
		return number(*v)
	}
	for _, x := range shown {
		var period any = "all"
		if x.Period != 0 {
			period = x.Period
		}
		rate := c.Units.Rate(digest.ConstraintPrice(x.Kind))
		g.Add(table.Body, x.Name, period, cmp.Or(x.Slice, "whole year"), number(x.Value), limit(x.Min), limit(x.Max), number(x.Price*rate.Factor), rate.Unit)
	}
	g.DropEmptyColumns()
	if len(rest) > 0 {
		g.Remarks = []string{"These have the highest prices; the constraint data has " + words.Count(len(rest), "other") + "."}
	}
	return append(found, filled(g)...)
}

// Storage gives each storage's size and yearly use.
func Storage(c *digest.Case) []table.Grid {
	size, discharged, spilled := digest.NewSums(len(c.Years)), digest.NewSums(len(c.Years)), digest.NewSums(len(c.Years))
	for _, x := range c.Plan.Storage {
		name, p := c.Item(x.Region, x.Storage), c.Period(x.Period)
		size.Add(name, p, x.EnergyCapacity-size.Row(name)[p]) // every season repeats it
		discharged.Add(name, p, x.Discharged)
		if x.Spilled > 0 {
			spilled.Add(name, p, x.Spilled)
		}
	}
	sizes := byPeriod(c, "Storage size", c.Units.Energy, "Storage", size)
	use := byPeriod(c, "Energy drawn from storage", digest.Yearly(c.Units.Energy), "Storage", discharged)
	sizes.FitRows()
	use.FitRows()
	return filled(sizes, use, byPeriod(c, "Inflow spilled", digest.Yearly(c.Units.Energy), "Storage", spilled))
}

// Stock gives the capacity that is closed before its life ends, and that of each year of building.
func Stock(c *digest.Case) []table.Grid {
	closed, vintages := digest.NewSums(len(c.Years)), digest.NewSums(len(c.Years))
	for _, x := range c.Plan.Closures {
		name := c.Item(x.Region, x.Item)
		if x.Energy {
			name += " (" + c.Units.Energy + ")"
		}
		closed.Add(name, c.Period(x.Period), x.Value)
	}
	for _, x := range c.Plan.Vintages {
		vintages.Add(fmt.Sprintf("%s of %d", c.Item(x.Region, x.Technology), x.Built), c.Period(x.Period), x.Capacity)
	}
	return filled(byPeriod(c, "Capacity closed early", "At the start of the period; "+c.Units.Capacity, "Technology or line", closed),
		byPeriod(c, "Capacity by year of building", "Of technologies that keep that year's performance; what existed counts as of the first; "+c.Units.Capacity, "Technology", vintages))
}
