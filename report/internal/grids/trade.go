package grids

import (
	"slices"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Trade says who sells to whom in an average year, and how full the lines are.
func Trade(c *digest.Case) []table.Grid {
	networks := c.Networks()
	if len(networks) == 0 {
		return nil
	}
	var found []table.Grid
	for _, n := range networks {
		found = append(found, matrix(c, n, "mean of "+c.Horizon(), c.Mean))
	}
	net := byPeriod(c, "Net exports of "+c.Outline.MainCommodity, "Sent less received; "+digest.Yearly(c.Units.Energy), "Region", c.NetExports)
	net.AddTotal("Lost on the way")
	net.Fit()
	capacity := byLine(c, "Line capacity", c.Units.Capacity, func(l model.LineUse) any { return l.Capacity })
	use := byLine(c, "Line use", "Energy received, both ways, over what the line could carry one way", func(l model.LineUse) any {
		return table.Cell{Value: l.Use, Format: table.Format{Kind: table.Percent}}
	})
	return filled(append(found, net, capacity, use)...)
}

// Matrices says who sells to whom in each period.
func Matrices(c *digest.Case) []table.Grid {
	var found []table.Grid
	for _, n := range c.Networks() {
		for p, year := range c.Years {
			found = append(found, matrix(c, n, year, func(byPeriod []float64) float64 { return byPeriod[p] }))
		}
	}
	return found
}

func matrix(c *digest.Case, n *digest.Network, when string, pick func(byPeriod []float64) float64) table.Grid {
	what := table.Capital(n.Commodity)
	if n.Permits {
		what += " permits"
	}
	g := table.Grid{
		Title: what + " from and to, " + when, Header: []string{"From \\ to"},
		Note: "Received by each column from each row; " + c.FlowUnit(n.Permits),
	}
	for from, party := range n.Parties {
		cells, total := []any{party.Name}, 0.0
		for to := range n.Parties {
			var cell any
			if received, linked := n.Received[digest.Link{From: from, To: to}]; linked {
				cell, total = pick(received), total+pick(received)
			}
			cells = append(cells, cell)
		}
		g.Header = append(g.Header, party.Name)
		g.Add(table.Body, append(cells, total)...)
	}
	g.Header = append(g.Header, "To all")
	g.AddTotal("From all")
	g.Fit()
	return g
}

// byLine has a row for each line that has a capacity.
func byLine(c *digest.Case, title, note string, value func(model.LineUse) any) table.Grid {
	g := table.Grid{Title: title, Note: note, Header: append([]string{"Line"}, c.Years...)}
	for _, line := range c.Lines() {
		if slices.ContainsFunc(line.Periods, func(l model.LineUse) bool { return l.Capacity != nil }) {
			cells := []any{line.Name}
			for _, l := range line.Periods {
				cells = append(cells, value(l))
			}
			g.Add(table.Body, cells...)
		}
	}
	g.Fit()
	return g
}

func marginalValues(c *digest.Case) table.Grid {
	return byLine(c, "Marginal value of line capacity", "What one more unit would save, undiscounted; "+c.Units.Price(model.PeakPrice),
		func(l model.LineUse) any { return l.MarginalValue })
}
