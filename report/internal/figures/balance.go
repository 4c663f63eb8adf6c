package figures

import (
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

var termColors = chart.Palette{
	digest.Imports: chart.Mist, digest.Exports: chart.Mist, digest.NetImports: chart.Mist, digest.LineLosses: chart.Charcoal, digest.GridLosses: chart.Charcoal,
	digest.FromStorage: chart.Lilac, digest.IntoStorage: chart.Lilac, digest.NotServed: chart.Red,
	digest.Demand: chart.Slate, digest.OwnUse: chart.Slate, digest.Surplus: chart.Clay, digest.Curtailed: chart.Sand,
}

// Balance shows where each region's main commodity comes from and where it goes.
func (d *Designer) Balance(c *digest.Case) []chart.Figure {
	const (
		ownBand = 0.01 // the least share of supply for which a technology is named
		seen    = 5e-4 // and for which anything is drawn
	)
	f := d.figure(c, "energy-balance", "Where "+c.Main()+" comes from, and where it goes",
		"In "+c.MeanYear()+", each region on its own scale; "+digest.Yearly(c.Units.Energy))
	f.Across = 2
	return d.byRegion(c, f, func(region string) chart.Panel {
		var s chart.Sankey
		terms := c.MainBalance.Of(region)
		supply := lists.SumOf(terms.Names, func(term string) float64 { return max(c.Mean(terms.Row(term)), 0) })
		add := func(name string, color chart.Color, v float64) {
			if v > seen*supply {
				s.In = append(s.In, chart.Band{Name: name, Color: color, Value: v})
			} else if v < -seen*supply {
				s.Out = append(s.Out, chart.Band{Name: name, Color: color, Value: -v})
			}
		}
		other := c.Mean(terms.Row(digest.Produced))
		for _, name := range d.stacking {
			if v := c.Mean(c.Output.Of(region).Row(name)); v >= ownBand*supply {
				add(name, d.technologies.Of(name), v)
				other -= v
			}
		}
		add("Other output", chart.Grey, other)
		for _, term := range digest.BalanceTerms[1:] {
			add(term, termColors.Of(term), c.Mean(terms.Row(term)))
		}
		if supply < zeroTol || len(s.In) == 0 || len(s.Out) == 0 {
			return nil
		}
		return s
	})
}

// dispatch stacks what meets a region's load in some slices of the period shown. Exports, charging and
// surplus lie below zero, and so the stack rises above the load by as much. Curtailment lies on top.
func (d *Designer) dispatch(c *digest.Case, region string, slots []int) (panel chart.Columns, filled bool) {
	during := func(row []float64) []float64 { return lists.Pick(c.During(c.Shown, row), slots) }
	plants, operation := digest.NewSums(len(slots)), c.Operation.Of(region)
	for _, name := range c.Dispatch.Of(region).Names {
		plants.AddRow(name, during(c.Dispatch.Of(region).Row(name)))
	}
	panel.Data = lumped(lists.Pick(c.Slices, slots), d.stacking, plants, d.technologies)
	for _, term := range [][2]string{
		{digest.NetImports, "Imports, or exports below zero"}, {digest.IntoStorage, "Charging"},
		{digest.NotServed, digest.NotServed}, {digest.Surplus, "Surplus"}, {digest.Curtailed, digest.Curtailed},
	} {
		panel.Series = append(panel.Series, chart.Series{Name: term[1], Color: termColors.Of(term[0]), Values: during(operation.Row(term[0]))})
	}
	panel.Series = withoutRounding(panel.Data)
	panel.Levels = []chart.Series{{Name: "Demand", Color: chart.Ink, Values: during(operation.Row(digest.Load))}}
	return panel, panel.Largest() > zeroTol
}

// withoutRounding clears the series that are too small to be anything else, to keep them out of the legend.
func withoutRounding(data chart.Data) []chart.Series {
	largest := data.Largest()
	for _, s := range data.Series {
		if !slices.ContainsFunc(s.Values, func(v float64) bool { return math.Abs(v) > 1e-6*largest }) {
			clear(s.Values)
		}
	}
	return data.Series
}

// Dispatch shows what meets the load in each slice, or for hourly time in two weeks.
func (d *Designer) Dispatch(c *digest.Case) []chart.Figure {
	if len(c.Slices) < 2 {
		return nil
	}
	if c.Timeline != nil {
		return append(d.weeks(c), d.levels(c)...)
	}
	f := d.figure(c, "dispatch", "How demand for "+c.Main()+" is met in "+c.Years[c.Shown], "By time of year, each region on its own scale; "+c.Units.Capacity)
	if len(c.Slices) <= 24 {
		f.Across = 2
	}
	return d.byRegion(c, f, func(region string) chart.Panel {
		panel, filled := d.dispatch(c, region, lists.Indices(len(c.Slices)))
		if panel.Low = f.Across < 2 && len(c.Regions) > 1; !filled {
			return nil
		}
		return panel
	})
}

// Peak shows the capacity that each region can count on when it is tightest, against what it must have.
func (d *Designer) Peak(c *digest.Case) []chart.Figure {
	peaks := c.Peaks()
	f := d.figure(c, "peak-balance", "Capacity at the peak of "+c.Main(), "What counts in the tightest slice, each region on its own scale; "+c.Units.Capacity)
	f.Across = 2
	return d.byRegion(c, f, func(region string) chart.Panel {
		sums := digest.NewSums(len(c.Years))
		required, load := missing(len(c.Years)), missing(len(c.Years))
		for _, x := range peaks {
			if p := c.Period(x.Period); x.Region == region && c.InFamily(x.Commodity) && math.IsNaN(load[p]) {
				sums.Add("Plants", p, x.Plants)
				sums.Add("Storage", p, x.Storage)
				sums.Add("Imports, or exports below zero", p, x.Imported-x.Exported)
				required[p], load[p] = x.Required, x.Load
			}
		}
		if len(sums.Names) == 0 {
			return nil
		}
		colors := chart.Palette{sums.Names[0]: chart.Sky, sums.Names[1]: chart.Blue, sums.Names[2]: chart.Mist}
		return chart.Columns{Data: series(c.Years, sums, colors), Levels: []chart.Series{
			{Name: "Load with reserve margin", Color: chart.Ink, Values: required}, {Name: "Load", Color: chart.Ink, Values: load},
		}}
	})
}
