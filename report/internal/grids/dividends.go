package grids

import (
	"math"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Dividends says who gains what under each rule, why, and whether the sharing would hold.
func Dividends(c *digest.Case) []table.Grid {
	if !c.Solved {
		return nil
	}
	if len(c.Players()) < 2 {
		return filled(unrecovered(c))
	}
	return filled(players(c), shares(c), welfare(c), consumerPrices(c), effects(c), unrecovered(c), core(c), paths(c), welfareItems(c),
		table.Grid{Title: "Notes on the dividends", Remarks: c.Dividends.Notes})
}

func players(c *digest.Case) table.Grid {
	g := table.Grid{Title: "The players", Note: "Each shares in the gain as one, and keeps its own lines in every baseline"}
	for _, player := range c.Dividends.Players {
		if len(player.Members) > 1 || player.Members[0] != player.Name {
			g.Remarks = append(g.Remarks, player.Name+": "+words.Some(player.Members, 12)+".")
		}
	}
	return g
}

func shares(c *digest.Case) table.Grid {
	g := table.Grid{Title: "Dividends by rule", Note: "Gain against " + c.Against() + "; " + c.Discounted(), Header: []string{digest.Label(c.Player())}}
	var columns []map[string]float64
	add := func(name string, values map[string]float64) {
		if len(values) > 0 {
			g.Header, columns = append(g.Header, name), append(columns, values)
		}
	}
	for _, rule := range c.Rules() {
		add(rule.Name, rule.Shares)
	}
	if len(columns) == 0 {
		add("Cost alone", c.Dividends.AutarkyCost)
		g.Title, g.Note = "Cost of each "+c.Player()+" alone", c.Discounted()
	}
	for _, rule := range c.Rules() {
		if rule.Key != "market" && len(rule.Verdict.SidePayments) > 0 {
			add("Side payment for "+rule.Name, rule.Verdict.SidePayments)
			g.Remarks = []string{"A side payment is what a " + c.Player() + " receives on top of its market dividend; a negative one it pays."}
		}
	}
	summed := len(columns)
	for _, rule := range c.Rules() {
		if rule.Errors != nil {
			add("Shapley ± (95%)", rule.Errors)
			g.Remarks = append(g.Remarks, "The Shapley value is an estimate from "+words.Count(c.Dividends.Sampling.Orders, "random order")+" of joining.")
		}
	}
	if c.Dividends.WidestRange() != "" {
		least, greatest := map[string]float64{}, map[string]float64{}
		for player, r := range c.Dividends.MarketRange {
			least[player], greatest[player] = r.Ends()
		}
		add("Market, least", least)
		add("Market, greatest", greatest)
		g.Remarks = append(g.Remarks, "Other prices fit the plan as well. Least and greatest are the ends of each market dividend over all of them; not all can be reached at once.")
	}
	if len(columns) == 0 {
		return table.Grid{}
	}
	for _, region := range c.Players() {
		cells := []any{region}
		for _, column := range columns {
			if math.IsInf(column[region], 0) {
				cells = append(cells, "no limit")
			} else {
				cells = append(cells, digest.Lookup(column, region))
			}
		}
		g.Add(table.Body, cells...)
	}
	if len(c.Rules()) > 0 {
		g.AddTotal("All " + c.Player() + "s")
		clear(g.Rows[len(g.Rows)-1].Cells[1+summed:])
	}
	g.Fit()
	return g
}

func core(c *digest.Case) table.Grid {
	g := table.Grid{Title: "Would any group of " + c.Player() + "s leave?", Note: "A sharing is in the core if no group would gain more on its own"}
	for _, rule := range c.Rules() {
		var verdict string
		switch v := rule.Verdict; {
		case v.InCore == nil:
			verdict = "not known, since not every coalition was solved."
		case *v.InCore:
			verdict = "no, it is in the core."
		default:
			verdict = "yes, it is outside the core. On its own, the coalition of " + words.Some(v.Objectors, 32) +
				" would gain " + c.Money(v.Excess) + " more."
		}
		g.Remarks = append(g.Remarks, rule.Name+": "+verdict)
	}
	return g
}

func paths(c *digest.Case) table.Grid {
	g := table.Grid{
		Title: "From baseline to market dividend", Note: "A saving or an income is positive; " + c.Discounted(),
		Header: append(append([]string{digest.Label(c.Player()), "Baseline cost"}, digest.PathLabels...), "Dividend", "Net cost"),
	}
	for _, p := range c.Paths() {
		g.Add(table.Body, p.Region, p.BaselineCost, lists.Map(digest.PathSteps(p), signed), p.Dividend, p.NetCost)
	}
	if len(g.Rows) > 1 {
		g.AddTotal("All " + c.Player() + "s")
	}
	g.Fit()
	g.Fit(2, 3, 4, 5, 6, 7, 8, 9) // the steps can be far smaller than the costs
	return g
}

// LineWorth says what each line is worth as a whole and at the margin.
func LineWorth(c *digest.Case) []table.Grid {
	closed := table.Grid{Title: "What each line is worth", Note: "The rise in total cost if it alone is closed; " + c.Discounted(),
		Header: []string{"Line or pool", "Loss if closed", "In the worst year, " + c.Weather().WorstYear}}
	for _, line := range c.Dividends.Lines {
		if line.LossIfClosed == nil {
			closed.Add(table.Body, line.Trade, table.Cell{Value: "no plan left", Alert: true}, nil)
		} else {
			closed.Add(table.Body, line.Trade, line.LossIfClosed, line.LossInWorstYear)
		}
	}
	closed.Fit()
	closed.DropEmptyColumns()
	return filled(closed, marginalValues(c))
}
