package grids

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// mostParties is how many rows and columns a matrix can have and still be read.
const mostParties = 64

// Trade says who sells to whom in an average year, and how full the lines are.
func Trade(c *digest.Case) []table.Grid {
	networks := c.Networks()
	if len(networks) == 0 {
		return nil
	}
	var found []table.Grid
	for _, n := range networks {
		if len(n.Parties) > mostParties {
			found = append(found, links(c, n))
		} else {
			found = append(found, matrix(c, n, c.MeanYear(), c.Mean))
		}
	}
	net := byPeriod(c, "Net exports of "+c.Main(), "Sent less received; "+digest.Yearly(c.Units.Energy), "Region", c.NetExports)
	net.AddTotal("Lost on the way")
	net.Fit()
	capacity := byLine(c, "Line capacity", c.Units.Capacity, func(l model.LineUse) table.Cell { return table.Plain(table.Optional(l.Capacity)) })
	found = append(found, net, capacity, byLine(c, "Line use: energy", "Carried, net within each slice, over what the line could carry in a year",
		func(l model.LineUse) table.Cell { return percent(l.Use) }))
	if reserve := c.ReserveShares(); slices.ContainsFunc(c.Plan.Lines, func(l model.LineUse) bool { return reserve(l) > 0 }) {
		found = append(found, byLine(c, "Line use: reserve", "The share lent as reserve, in the slice that needs most. Spot trade can use that share too",
			func(l model.LineUse) table.Cell { return percent(reserve(l)) }))
	}
	if slices.ContainsFunc(c.Plan.Lines, func(l model.LineUse) bool { return l.PeakUse > 0 }) {
		found = append(found, byLine(c, "Line use at its fullest", "For energy or reserve, in the slice and direction that need most",
			func(l model.LineUse) table.Cell { return percent(l.PeakUse) }))
	}
	return filled(found...)
}

// Matrices says who sells to whom in each period.
func Matrices(c *digest.Case) []table.Grid {
	var found []table.Grid
	for _, n := range c.Networks() {
		if len(n.Parties) > mostParties {
			continue // Trade lists its links by period
		}
		for p, year := range c.Years {
			found = append(found, matrix(c, n, year, func(byPeriod []float64) float64 { return byPeriod[p] }))
		}
	}
	return found
}

// links stands in for matrices that would be too large.
func links(c *digest.Case, n *digest.Network) table.Grid {
	g := table.Grid{Title: n.Title(), Note: "Received; " + c.FlowUnit(n.Permits), Header: append([]string{"From and to"}, c.Years...)}
	for _, l := range digest.SortedLinks(n.Received) {
		g.Add(table.Body, n.Parties[l.From].Name+" to "+n.Parties[l.To].Name, n.Received[l])
	}
	g.Fit()
	return g
}

func matrix(c *digest.Case, n *digest.Network, when string, pick func(byPeriod []float64) float64) table.Grid {
	g := table.Grid{
		Title: n.Title() + " in " + when, Header: []string{"From \\ to"},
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
func byLine(c *digest.Case, title, note string, value func(model.LineUse) table.Cell) table.Grid {
	g := table.Grid{Title: title, Note: note, Header: append([]string{"Line"}, c.Years...)}
	for _, line := range c.Lines() {
		if slices.ContainsFunc(line.Periods, func(l model.LineUse) bool { return l.Capacity != nil }) {
			g.Add(table.Body, line.Name, lists.Map(line.Periods, value))
		}
	}
	g.Fit()
	return g
}

func marginalValues(c *digest.Case) table.Grid {
	rate := c.Units.Rate(model.PeakPrice)
	return byLine(c, "Marginal value of line capacity", "What one more unit would save, undiscounted; "+rate.Unit,
		func(l model.LineUse) table.Cell { return table.Plain(l.MarginalValue * rate.Factor) })
}
