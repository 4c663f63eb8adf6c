package grids

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

func percent(share any) table.Cell {
	return table.Cell{Value: share, Format: table.Format{Kind: table.Percent}}
}

// Balance gives each region's supply and use of the main commodity. It always shows the surplus.
func Balance(c *digest.Case) []table.Grid {
	balance := c.MainBalance
	all := balance.Merged()
	terms := slices.DeleteFunc(slices.Clone(digest.BalanceTerms), func(term string) bool {
		return c.Mean(all.Row(term)) == 0 && (term != digest.Surplus || slices.Contains(all.Names, digest.NotItemised))
	})
	g := table.Grid{
		Title: "Balance of " + c.Main() + " in " + c.MeanYear(), Header: append([]string{"Region"}, terms...),
		Note: "Supply is positive and use negative, so each row adds up to zero; " + digest.Yearly(c.Units.Energy),
	}
	for _, region := range c.Regions {
		if slices.Contains(balance.Names, region) {
			g.Add(table.Body, region, lists.Map(terms, func(term string) float64 { return c.Mean(balance.Of(region).Row(term)) }))
		}
	}
	if g.Remarks = c.Family(); slices.Contains(terms, digest.NotItemised) {
		g.Remarks = append(g.Remarks, "This study was saved without its surplus, which is among what is not itemised.")
	}
	return filled(totalled(g))
}

// Curtailment gives what wind, sun and rivers could have made and did not, the most first.
func Curtailment(c *digest.Case) []table.Grid {
	byName := func(rows []model.Throughput) *digest.Sums {
		sums := digest.NewSums(len(c.Years))
		for _, x := range rows {
			sums.Add(c.Item(x.Region, x.Technology), c.Period(x.Period), x.Value)
		}
		return sums
	}
	curtailed, output := byName(c.Unused), byName(c.Given)
	slices.SortStableFunc(curtailed.Names, func(a, b string) int { return cmp.Compare(c.Mean(curtailed.Row(b)), c.Mean(curtailed.Row(a))) })
	share := table.Grid{Title: "Share curtailed", Note: "Of what was available", Header: append([]string{"Technology"}, c.Years...)}
	for _, name := range curtailed.Names {
		cells := []any{name}
		for p, v := range curtailed.Row(name) {
			cells = append(cells, percent(v/max(v+output.Row(name)[p], digest.Precision)))
		}
		share.Add(table.Body, cells...)
	}
	return filled(totalled(byPeriod(c, "Curtailment", "Available and not used; "+digest.Yearly(c.Units.Energy), "Technology", curtailed)), share)
}

// Levelised gives what each kind of plant's output costs and fetches, in all regions together.
func Levelised(c *digest.Case) []table.Grid {
	g := table.Grid{
		Title: "Levelised cost and market value of " + c.Main(), Note: "Discounted sums over " + c.Horizon() + ", per unit of output; " + c.PriceRate.Unit,
		Header: slices.Concat([]string{"Technology", "Output (" + digest.Yearly(c.Units.Energy) + ")"}, digest.LevelisedParts[:], []string{"Levelised cost", "Market value"}),
	}
	groups := c.LevelisedGroups()
	for _, l := range groups[:min(len(groups), mostTechnologies)] {
		parts, value := l.PerUnit(c.PriceRate.Factor)
		row := table.Grid{}
		row.Add(table.Body, parts, lists.Sum(parts), value)
		row.Fit()
		g.Add(table.Body, l.Technology, number(l.Output), row.Rows[0].Cells)
		g.Remarks = []string{"Fuel, charging and emissions are valued at marginal prices, and plants that already stand bear no investment. " +
			"The market value is that of energy alone: a plant may also earn from the peak and from targets. The sheet Levelised has every technology in each region."}
	}
	return filled(g)
}

// Peak gives each region's balance of capacity in the period shown, the reserve that it lends, and the price of capacity.
func Peak(c *digest.Case) []table.Grid {
	if !c.Solved {
		return nil
	}
	rate := c.Units.Rate(model.PeakPrice)
	g := table.Grid{
		Title: "Capacity at the peak in " + c.Years[c.Shown], Note: "What counts in each region's tightest slice; " + c.Units.Capacity,
		Header: []string{"Region", "Slice", "Load", "Required", "Plants", "Storage", "Imports", "Exports", "Margin required", "Margin held"},
	}
	for _, x := range c.Peaks() {
		name := x.Region
		if x.Commodity != c.Outline.MainCommodity {
			name += ": " + c.Commodity(x.Commodity)
		}
		if c.Period(x.Period) == c.Shown {
			g.Add(table.Body, name, x.Slice, x.Load, x.Required, x.Plants, x.Storage, x.Imported, -x.Exported,
				percent(digest.Margin(x.Required, x.Load)), percent(digest.Margin(digest.Firm(x.PeakBalance), x.Load)))
		}
	}
	g.Fit()
	return filled(g, byPeriod(c, "Price of peak capacity", "What one more unit would save, undiscounted; "+rate.Unit, "Region", c.PeakPrices()),
		byPeriod(c, "Reserve lent", "The most in any slice, for which the borrower pays its own price of peak capacity; "+c.Units.Capacity, "From and to", c.ReserveLent()))
}
