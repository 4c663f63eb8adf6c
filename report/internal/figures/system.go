package figures

import (
	"slices"

	"intertie/internal/lists"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// mostPanels is how many regions get a panel each.
const mostPanels = 6

// Costs shows the total cost by region and by period.
func (d *Designer) Costs(c *digest.Case) []chart.Figure {
	if len(c.Years) == 1 {
		return d.costByRegion(c)
	}
	return slices.Concat(d.costByRegion(c),
		d.costByPeriod(c, "costs-by-period", "Costs by period", "By kind; "+c.Discounted(), c.Costs), d.yearlyCosts(c))
}

func costSeries(kind string, values []float64) chart.Series {
	return chart.Series{Name: digest.CostLabel(kind), Color: costColors.Of(kind), Values: values}
}

func (d *Designer) yearlyCosts(c *digest.Case) []chart.Figure {
	return d.costByPeriod(c, "costs-by-year", "What is spent in a year",
		"Undiscounted, with each period's investment spread over its years; "+digest.Yearly(c.Units.Money), c.YearlyCosts)
}

func (d *Designer) costByPeriod(c *digest.Case, name, title, subtitle string, costs *digest.Groups) []chart.Figure {
	data, all := chart.Data{Categories: c.Years}, costs.Merged()
	data.Series = lists.Map(c.CostKinds(), func(kind string) chart.Series { return costSeries(kind, all.Row(kind)) })
	return unless(data, d.figure(c, name, title, subtitle, chart.Columns{Data: data}))
}

func (d *Designer) costByRegion(c *digest.Case) []chart.Figure {
	data := chart.Data{Categories: c.Payers()}
	for _, kind := range c.CostKinds() {
		paid := lists.Map(data.Categories, func(payer string) float64 { return lists.Sum(c.Costs.Of(payer).Row(kind)) })
		data.Series = append(data.Series, costSeries(kind, paid))
	}
	return unless(data, d.figure(c, "costs-by-region", "Costs by region", "Before payments between regions; "+c.Discounted(),
		chart.Bars{Data: fewRegions(data)}))
}

// Mix shows capacity and output by technology.
func (d *Designer) Mix(c *digest.Case) []chart.Figure {
	main := c.Main()
	return slices.Concat(
		d.mix(c, "capacity", "Capacity for "+main, c.Units.Capacity, c.Capacity),
		d.mix(c, "output", "Output of "+main, digest.Yearly(c.Units.Energy), c.Output),
		d.totalMix(c, "curtailment", "Curtailment: available and not used", digest.Yearly(c.Units.Energy), c.Curtailed))
}

// mix gives a few regions a panel each. Many get one panel together, and a bar each for the last period.
func (d *Designer) mix(c *digest.Case, name, title, unit string, groups *digest.Groups) []chart.Figure {
	if len(c.Regions) == 1 {
		return d.totalMix(c, name+"-mix", title, unit, groups)
	}
	if len(c.Regions) <= mostPanels && len(c.Years) > 1 {
		f := d.figure(c, name+"-mix", title+" by region", "Each region on its own scale; "+unit)
		f.Across = 2
		return d.byRegion(c, f, func(region string) chart.Panel {
			if data := lumped(c.Years, d.stacking, groups.Of(region), d.technologies); data.Largest() > zeroTol {
				return chart.Columns{Data: data}
			}
			return nil
		})
	}
	byRegion := digest.NewSums(len(c.Regions))
	for i, region := range c.Regions {
		for _, technology := range groups.Of(region).Names {
			byRegion.Add(technology, i, groups.Of(region).Row(technology)[c.Shown])
		}
	}
	data := fewRegions(lumped(c.Regions, d.stacking, byRegion, d.technologies))
	found := unless(data, d.figure(c, name+"-by-region", title+" by region in "+c.Years[c.Shown], "By technology; "+unit, chart.Bars{Data: data}))
	if len(c.Years) > 1 {
		found = append(d.totalMix(c, name+"-mix", title, unit, groups), found...)
	}
	return found
}

func (d *Designer) totalMix(c *digest.Case, name, title, unit string, groups *digest.Groups) []chart.Figure {
	scope := "By technology; "
	if len(c.Regions) > 1 {
		scope = "All regions, by technology; "
	}
	data := lumped(c.Years, d.stacking, groups.Merged(), d.technologies)
	return unless(data, d.figure(c, name, title, scope+unit, stacked(data)))
}

// Levelised sets what each kind of plant costs beside what its output fetches. Plants that hardly
// run are left to the table, since their cost per unit would flatten the rest.
func (d *Designer) Levelised(c *digest.Case) []chart.Figure {
	const leastShare, most = 0.005, 16
	groups := c.LevelisedGroups()
	total := lists.SumOf(groups, func(l digest.Levelised) float64 { return l.Output })
	data := chart.Data{Series: []chart.Series{{Name: "Levelised cost", Color: chart.Navy}, {Name: "Market value", Color: chart.Orange}}}
	for _, l := range groups[:min(len(groups), most)] {
		if parts, value := l.PerUnit(c.PriceRate.Factor); l.Output >= leastShare*total {
			data.Add(l.Technology, lists.Sum(parts), value)
		}
	}
	return unless(data, d.figure(c, "levelised-cost", "What "+c.Main()+" costs to make, and what it fetches",
		"The largest producers over "+c.Horizon()+". Plants that already stand bear no investment; "+c.PriceRate.Unit, chart.Bars{Data: data, Grouped: true}))
}

// Summary returns the four simple figures that say most of the base case, for native charts.
func (d *Designer) Summary() []chart.Figure {
	const most, mostBars = 4, 8
	c := d.study.Base
	if !c.Solved {
		return nil
	}
	costs := d.costByRegion(c)
	if len(c.Regions) == 1 || len(c.Regions) > mostBars {
		costs = nil
	}
	if costs == nil && len(c.Years) > 1 {
		costs = d.yearlyCosts(c)
	}
	found := slices.Concat(plainly(c, d.byRule(c)), d.costDifferences(mostBars), d.netTrade(c),
		d.totalMix(c, "capacity", "Capacity for "+c.Main(), c.Units.Capacity, c.Capacity),
		costs, d.priceByPeriod(c), d.Emissions(c),
		d.totalMix(c, "output", "Output of "+c.Main(), digest.Yearly(c.Units.Energy), c.Output))
	found = slices.DeleteFunc(found, func(f chart.Figure) bool {
		_, shaded := f.Panels[0].(chart.Heat)
		return shaded
	})
	return found[:min(len(found), most)]
}

// plainly renames the rules of sharing in their figure, for a reader who knows none of them.
func plainly(c *digest.Case, figures []chart.Figure) []chart.Figure {
	for _, f := range figures {
		for i, rule := range c.Rules() {
			f.Panels[0].(chart.Bars).Series[i].Name = rule.Plain()
		}
	}
	return figures
}
