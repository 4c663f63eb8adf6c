package grids

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// mostItems is how many of the sources of gains and losses a grid lists.
const mostItems = 24

func signed[T any](v T) table.Cell { return table.Cell{Value: v, Format: table.Format{Signed: true}} }

var partyHeaders = lists.Map(model.Parties(), digest.Label)

func welfare(c *digest.Case) table.Grid {
	if c.Welfare() == nil {
		return table.Grid{}
	}
	g := table.Grid{
		Title: "Who gains inside each " + c.Player(), Note: "The market dividend by party; " + c.Discounted(),
		Header:  slices.Concat([]string{digest.Label(c.Player())}, partyHeaders, []string{"Dividend"}),
		Remarks: []string{"Consumers pay for energy and for capacity at the peak. The government has the worth of permits, targets and other limits."},
	}
	for _, player := range c.Players() {
		g.Add(table.Body, player, lists.Map(c.Welfare()[player].Gains(), signed), c.Dividends.Market[player])
	}
	g.AddTotal("All " + c.Player() + "s")
	g.Fit()
	if c.Dividends.Effects.ChargesAvoided != 0 {
		g.Remarks = append(g.Remarks, "The government also receives the emission charges. The total cost counts them as the harm that they stand for, "+
			"so what it loses in charges the public gains in harm avoided, and the two cancel here. They are listed on their own below.")
	}
	return g
}

func consumerPrices(c *digest.Case) table.Grid {
	commodity, rate, prices := c.ConsumerPrices()
	g := table.Grid{
		Title: "What consumers pay for " + c.Commodity(commodity), Header: []string{digest.Label(c.Player()), "Baseline", "This case", "Change", "Change (%)"},
		Note: "The mean price of a unit of demand, its share of the peak included; " + rate.Unit,
	}
	for _, player := range c.Players() {
		if p, known := prices[player]; known {
			relative := table.Cell{Format: table.Format{Kind: table.Percent, Decimals: 1}}
			if p.Before > 0 {
				relative.Value = p.After/p.Before - 1
			}
			g.Add(table.Body, player, p.Before, p.After, signed(p.After-p.Before), relative)
		}
	}
	g.Fit()
	return g
}

// effects sets the saving of resources apart from charges, which only change hands.
func effects(c *digest.Case) table.Grid {
	if c.Welfare() == nil {
		return table.Grid{}
	}
	e := c.Dividends.Effects
	g := table.Grid{
		Title: "Resources, charges and emissions", Note: "Against " + c.Against() + "; money is " + c.Discounted(),
		Header: append([]string{digest.Label(c.Player()), "Dividend", "Gain before charges", "Emission charges avoided"}, effectHeaders(c)...),
	}
	for _, p := range c.Paths() {
		var before, avoided any
		if slices.ContainsFunc(c.Paths(), func(p model.Path) bool { return p.Charges != 0 }) {
			before, avoided = p.Dividend-p.Charges, p.Charges
		}
		g.Add(table.Body, p.Region, p.Dividend, before, avoided, effectCells(c, e, p.Region))
	}
	g.AddTotal("All " + c.Player() + "s")
	g.Fit(1, 2, 3)
	g.Fit(4)
	g.Fit(5, 6)
	if g.DropEmptyColumns(); len(g.Header) == 2 {
		return table.Grid{}
	}
	if e.ChargesAvoided != 0 {
		g.Remarks = []string{"Over all " + c.Player() + "s, the gain before charges is the saving in resources."}
	}
	return g
}

// shownEmission is the main one, or one that only the baseline has.
func shownEmission(c *digest.Case) string {
	if e := c.Dividends.Effects; c.MainEmission() == "" && e != nil && len(e.Emissions) > 0 {
		return e.Emissions[0].Item
	}
	return c.MainEmission()
}

func effectHeaders(c *digest.Case) []string {
	return []string{
		fmt.Sprintf("Change in %s (%s)", shownEmission(c), c.Units.Emissions),
		"Change in curtailment (" + c.Units.Energy + ")", "Change in unserved demand (" + c.Units.Energy + ")",
	}
}

// effectCells gives one player's changes, or everyone's for "". Curtailment is of the main commodity, and
// unserved demand of that whose price is shown.
func effectCells(c *digest.Case, e *model.Effects, player string) []table.Cell {
	rise := func(changes []model.Change, counts func(item string) bool) table.Cell {
		return signed(table.Optional(model.Rise(changes, func(x model.Change) bool { return counts(x.Item) && (player == "" || x.Player == player) })))
	}
	emission, priced := shownEmission(c), c.Dividends.PricedCommodity(c.Outline.MainCommodity)
	return []table.Cell{
		rise(e.Emissions, func(item string) bool { return item == emission }), rise(e.Curtailed, c.InFamily),
		rise(e.Unserved, func(item string) bool { return item == priced || c.InFamily(item) }),
	}
}

func welfareItems(c *digest.Case) table.Grid {
	if c.Welfare() == nil {
		return table.Grid{}
	}
	g := table.Grid{Title: "The largest gains and losses", Note: c.Discounted(), Header: []string{"Party and source", "Gain"}}
	shown, rest := digest.Largest(c.Dividends.WelfareItems, mostItems+1, func(x model.WelfareItem) float64 { return math.Abs(x.Gain) })
	player := ""
	for _, x := range c.Dividends.WelfareItems {
		if !slices.Contains(shown, x) {
			continue
		}
		if x.Player != player {
			player = x.Player
			g.Add(table.Section, player)
		}
		g.Add(table.Body, digest.Label(x.Party)+": "+c.ItemName(x), signed(x.Gain))
	}
	if g.Fit(); len(rest) > 0 {
		g.Remarks = []string{"The table welfare_items has the other " + words.Fixed(float64(len(rest)), 0) + "."}
	}
	return g
}

func unrecovered(c *digest.Case) table.Grid {
	g := table.Grid{
		Title: "What whole projects fail to earn", Note: "At market prices; " + c.Discounted(),
		Header: []string{"Project", "Region", "Investment", "Not earned"},
	}
	for _, x := range c.Dividends.Unrecovered {
		cells := []any{x.Project, nil, x.Investment, table.Cell{Value: x.Amount, Alert: x.Amount > 0}}
		if x.Region != "" {
			cells[0], cells[1] = c.Technology(x.Project), x.Region
		}
		g.Add(table.Body, cells...)
	}
	if g.Fit(); len(g.Rows) > 0 {
		g.DropEmptyColumns()
		g.Remarks = []string{"A project that comes in whole units can be worth building and yet lower the prices from which it earns. Its owners bear that loss in the market dividends."}
	}
	return g
}
