package figures

import (
	"maps"
	"math"
	"slices"

	"intertie/internal/outdir"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

const (
	// mostTwoWay is how many links a map can draw in both directions.
	mostTwoWay = 7
	// mostMapped is how many nodes fit on a map at all.
	mostMapped = 150
)

// Trade shows where energy flows, when, and how full the lines are.
func (d *Designer) Trade(c *digest.Case) []chart.Figure {
	main, bySlice := c.Main(), []chart.Figure(nil)
	if len(c.Slices) > 1 {
		bySlice = d.balance(c, "net-trade-by-slice", "Net exports of "+main+" by time of year",
			"Mean rate over "+c.Horizon()+", imports negative; "+c.Units.Capacity, d.overTheYear(c, digest.NetImports, -1))
	}
	return slices.Concat(d.flowMaps(c), d.netTrade(c), bySlice, d.lineUse(c), d.flowDurations(c),
		d.byHourAndDay(c, "net-trade-by-hour", "Net exports of "+main, "imports negative; "+c.Units.Capacity, operation(c, digest.NetImports, -1)))
}

// overTheYear gives a row of each region's operation by slice, or for hourly time by month.
func (d *Designer) overTheYear(c *digest.Case, row string, factor float64) chart.Data {
	data := series(c.Slices, c.MeanBySlice(row, factor), d.regions)
	if c.Timeline != nil {
		return byStretch(c.Timeline, data)
	}
	return data
}

// netTrade is by player, since trade between the regions of one country is no export.
func (d *Designer) netTrade(c *digest.Case) []chart.Figure {
	exports := digest.NewSums(len(c.Years))
	for _, region := range c.Regions {
		exports.AddRow(c.PlayerOf(region), c.NetExports.Row(region))
	}
	return d.balance(c, "net-trade-by-period", "Net exports of "+c.Main()+" by period",
		"Sent less received, imports negative; "+digest.Yearly(c.Units.Energy), series(c.Years, exports, d.players))
}

func (d *Designer) balance(c *digest.Case, name, title, subtitle string, data chart.Data) []chart.Figure {
	if inColour(data) || len(data.Categories) == 1 {
		return unless(data, d.figure(c, name, title, subtitle, stacked(data)))
	}
	panel, cut := heat(data)
	return unless(data, d.figure(c, name, title, subtitle+cut, panel))
}

// flowMaps shows the main commodity, and a few others if anything flows of them.
func (d *Designer) flowMaps(c *digest.Case) (found []chart.Figure) {
	const mostMaps = 4
	var names outdir.Names
	for _, n := range c.Networks() {
		flowing := slices.ContainsFunc(slices.Collect(maps.Values(n.Received)), func(v []float64) bool { return size(v) > zeroTol })
		if len(found) == mostMaps || len(n.Parties) > mostMapped || !flowing && !c.IsMain(n) {
			continue
		}
		f := d.flowMap(c, n)
		if !c.IsMain(n) {
			f.Name += "-" + names.Add(n.Commodity)
		}
		found = append(found, f)
	}
	return found
}

func (d *Designer) nodes(c *digest.Case, n *digest.Network) (nodes []chart.Node) {
	millions := slices.ContainsFunc(c.Regions, func(region string) bool { return math.Abs(c.Mean(c.NetExports.Row(region))) >= table.Many })
	for i, party := range n.Parties {
		node := chart.Node{Name: party.Name, Hub: party.Pool, Color: d.regions.Of(party.Name)}
		if party.Pool {
			node.Note = "pool"
		} else if c.IsMain(n) {
			node.Note = position(c.Mean(c.NetExports.Row(party.Name)), millions)
		}
		if i < len(c.Regions) && c.Outline.Regions[i].Location != nil {
			at := c.Outline.Regions[i].Location
			node.Located, node.Latitude, node.Longitude = true, at.Latitude, at.Longitude
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func (d *Designer) flowMap(c *digest.Case, n *digest.Network) chart.Figure {
	m := chart.FlowMap{Nodes: d.nodes(c, n), Unit: c.FlowUnit(n.Permits)}
	pairs := map[digest.Link]bool{}
	for l := range n.Received {
		pairs[digest.Link{From: min(l.From, l.To), To: max(l.From, l.To)}] = true
	}
	subtitle := "Received"
	if len(pairs) > mostTwoWay {
		subtitle = "Received, less what flows back,"
	}
	for _, l := range digest.SortedLinks(pairs) {
		out, back := c.Mean(n.Received[l]), c.Mean(n.Received[digest.Link{From: l.To, To: l.From}])
		if len(pairs) > mostTwoWay {
			out, back = out-back, back-out
		}
		if out > zeroTol {
			m.Arrows = append(m.Arrows, chart.Arrow{From: l.From, To: l.To, Value: out})
		}
		if back > zeroTol {
			m.Arrows = append(m.Arrows, chart.Arrow{From: l.To, To: l.From, Value: back})
		}
		if max(out, back) <= zeroTol {
			m.Arrows = append(m.Arrows, chart.Arrow{From: l.From, To: l.To})
		}
	}
	return d.figure(c, "flow-map", n.Title(), subtitle+" in "+c.MeanYear()+"; "+m.Unit, m)
}

func position(netExports float64, millions bool) string {
	amount := words.Number(math.Abs(netExports))
	if millions && amount != "0" {
		amount = words.Number(math.Abs(netExports)/1e6) + "M"
	}
	switch {
	case amount == "0":
		return "in balance"
	case netExports < 0:
		return "net imports " + amount
	}
	return "net exports " + amount
}

// lineUse shows the energy that each line carries, and the reserve. A line that carries
// little can still be needed whole, to lend reserve.
func (d *Designer) lineUse(c *digest.Case) []chart.Figure {
	shares := func(share func(model.LineUse) float64) (data chart.Data) {
		data.Categories = c.Years
		for _, line := range c.Lines() {
			use, built := missing(len(c.Years)), false
			for p, l := range line.Periods {
				if l.Capacity != nil && *l.Capacity > zeroTol {
					use[p], built = share(l), true
				}
			}
			if built {
				data.Series = append(data.Series, chart.Series{Name: line.Name, Values: use})
			}
		}
		return data
	}
	energy, cut := heat(shares(func(l model.LineUse) float64 { return l.Use }))
	energy.Percent = true
	f := d.figure(c, "line-use", "Use of each line", "As a share of what the line could carry"+cut, energy)
	f.Headings = []string{"For energy, over the year"}
	reserve := chart.Heat{Data: shares(c.ReserveShares()), Percent: true}
	reserve.Series = slices.DeleteFunc(reserve.Series, func(s chart.Series) bool { return size(s.Values) < zeroTol })
	if len(reserve.Series) == 0 {
		return unless(energy.Data, f)
	}
	reserve.Series = reserve.Series[:min(len(reserve.Series), mostRows)]
	f.Headings, f.Panels = append(f.Headings, "For reserve, in the slice that needs most"), append(f.Panels, reserve)
	return []chart.Figure{f}
}

// Prices shows the main commodity's marginal price over the horizon and over the year.
func (d *Designer) Prices(c *digest.Case) []chart.Figure {
	found := d.priceByPeriod(c)
	if len(c.Slices) > 1 {
		panel, cut := heat(d.overTheYear(c, digest.Price, 1))
		found = append(found, unless(panel.Data, d.figure(c, "prices-by-slice", "Marginal price of "+c.Main()+" by time of year",
			"Mean over "+c.Horizon()+", undiscounted; "+c.PriceRate.Unit+cut, panel))...)
	}
	prices := func() *digest.Sums { return operation(c, digest.Price, 1) }
	return slices.Concat(found, d.durations(c, "price-duration", "Duration curve of the price of "+c.Main(), c.PriceRate.Unit, prices(), d.regions),
		d.byHourAndDay(c, "prices-by-hour", "Marginal price of "+c.Main(), c.PriceRate.Unit, prices()))
}

func (d *Designer) priceByPeriod(c *digest.Case) []chart.Figure {
	data := series(c.Years, c.Price, d.regions)
	panel, cut := overTime(data, starts(c))
	return unless(data, d.figure(c, "prices-by-period", "Marginal price of "+c.Main(),
		"Mean over the hours of the year, undiscounted; "+c.PriceRate.Unit+cut, panel))
}

// overTime draws lines, or bars if there is one period, or a heat map if there are many series.
func overTime(data chart.Data, years []float64) (chart.Panel, string) {
	switch {
	case len(years) == 1 && len(data.Series) <= mostRows:
		return stacked(data), ""
	case !inColour(data):
		return heat(data)
	}
	return chart.Lines{X: years, Series: data.Series}, ""
}
