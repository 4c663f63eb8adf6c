package grids

import (
	"cmp"
	"fmt"
	"strings"

	"intertie/internal/solved"
	"intertie/internal/words"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Scope says what the model of a case covers.
func Scope(c *digest.Case) string {
	return fmt.Sprintf("%s with %s; %s over %s, %s, discounted at %.4g%% a year.", words.Count(len(c.Regions), "region"), solved.Exchange(c.Result.Problems),
		words.Count(len(c.Years), "period"), c.Horizon(), words.Count(len(c.Slices), "slice"), 100*c.Outline.DiscountRate)
}

// Origin says where a study came from.
func Origin(s *digest.Study) string {
	return strings.TrimSpace("Made by intertie "+s.Version) + " from " + cmp.Or(s.Source, "a scenario built in code") + "."
}

// Method says how a case was solved.
func Method(c *digest.Case) table.Grid {
	r := c.Result
	g := table.Grid{Title: "How it was solved", Header: []string{"Phase", "Iterations", "Pivots", "Seconds", "Gap proved", "Gap measured afterwards"}}
	count := func(n int) table.Cell { return table.Cell{Value: float64(n)} }
	for _, p := range solved.Phases(r) {
		g.Add(table.Body, digest.Label(p.Name), count(p.Iterations), count(p.Pivots), table.Cell{Value: p.Seconds, Format: table.Format{Decimals: 3}}, gap(p.Gap), gap(p.GapAfterwards))
	}
	g.DropEmptyColumns()
	outcome := solved.How(r) + fmt.Sprintf(" It took %.2f s on the %s engine.", r.Seconds, r.Engine)
	if r.LowerBound != nil {
		outcome += " It is proved that no plan can cost less than " + c.Money(*r.LowerBound) + "."
	}
	g.Remarks = []string{
		outcome, Scope(c),
		fmt.Sprintf("The linear program has %s, %s and %s, with %s.", words.Count(r.Size.Rows, "row"),
			words.Count(r.Size.Columns, "column"), words.Count(r.Size.Nonzeros, "nonzero"), words.Count(r.Size.LinkingRows, "linking row")),
		"Settings: " + cmp.Or(c.Settings, "the defaults"),
		"SHA-256 of the input: " + c.InputHash,
	}
	return g
}

// About says how a case was solved, after all its warnings.
func About(s *digest.Study, c *digest.Case) []table.Grid {
	warnings := table.Grid{Title: "Warnings", Remarks: Warnings(s, c)}
	warnings.Shorten(mostRows, "summary.json lists all "+words.Count(len(warnings.Remarks), "warning")+".")
	return filled(warnings, Method(c))
}

// Conventions says how to read the numbers.
func Conventions() table.Grid {
	return table.Grid{Title: "Conventions", Remarks: []string{
		"A period is named by its first year. Energy and emissions are per year; a mean weighs each period by its years.",
		"An M after a number is a million of its unit. The cells of the workbook hold every digit.",
		"A slice is a part of the year, such as winter nights or one hour.",
		"Prices are shown per MWh, kW-year and tonne where the scenario's units allow it. The data sheets and CSV files keep the scenario's own units.",
		"Emission charges count in the total cost, but they go to governments. The resource cost leaves them out.",
		"Costs and dividends are discounted to the start of the first period, unless the scenario gives a discount_year. Yearly costs fall in mid-year. An investment counts only for the part of its life that lies within the horizon.",
		"Prices are marginal costs, undiscounted. They need not be unique: another optimal solution can have the same total cost but other prices, and so other market dividends.",
		"A flow and a line's capacity are measured where the energy arrives. Net exports are what a region sends less what it receives, so they add up to the losses.",
		"Market dividend (the gain at market prices): each region pays for its own system, settles its trade at marginal prices, and takes its share of each line's rent less the line's cost.",
		"Shapley dividend (the gain by contribution): what a region adds to the gain, averaged over every order in which the regions could join.",
		"Nucleolus dividend (the most stable split): the sharing under which the least content group of regions is as content as it can be.",
		"The gap is the distance from the plan's cost down to a proved lower bound, as a share of the cost. One measured afterwards is taken from the optimum that a later phase found.",
	}}
}
