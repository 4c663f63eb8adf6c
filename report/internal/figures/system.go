package figures

import (
	"slices"

	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// mostPanels is how many regions get a panel each.
const mostPanels = 6

// Costs shows the total cost by region and by period.
func (d *Designer) Costs(c *digest.Case) []chart.Figure {
	if !c.Solved {
		return nil
	}
	if len(c.Years) == 1 {
		return d.costByRegion(c)
	}
	return append(d.costByRegion(c), d.costByPeriod(c)...)
}

func (d *Designer) costByPeriod(c *digest.Case) []chart.Figure {
	data, all := chart.Data{Categories: c.Years}, c.Costs.Merged()
	for _, kind := range c.CostKinds() {
		data.Series = append(data.Series, chart.Series{Name: digest.Label(kind), Color: costColors.Of(kind), Values: all.Row(kind)})
	}
	return unless(data, d.figure(c, "costs-by-period", "Costs by period", "By kind; "+c.Discounted(), chart.Columns{Data: data}))
}

func (d *Designer) costByRegion(c *digest.Case) []chart.Figure {
	data := chart.Data{Categories: c.Payers()}
	for _, kind := range c.CostKinds() {
		s := chart.Series{Name: digest.Label(kind), Color: costColors.Of(kind)}
		for _, region := range data.Categories {
			s.Values = append(s.Values, digest.Sum(c.Costs.Of(region).Row(kind)))
		}
		data.Series = append(data.Series, s)
	}
	return unless(data, d.figure(c, "costs-by-region", "Costs by region", "Before payments between regions; "+c.Discounted(),
		chart.Bars{Data: fewRegions(data)}))
}

// Mix shows capacity and output by technology.
func (d *Designer) Mix(c *digest.Case) []chart.Figure {
	if !c.Solved {
		return nil
	}
	main := c.Outline.MainCommodity
	return append(
		d.mix(c, "capacity", "Capacity for "+main, c.Units.Capacity, c.Capacity),
		d.mix(c, "output", "Output of "+main, digest.Yearly(c.Units.Energy), c.Output)...)
}

// mix gives a few regions a panel each. Many get one panel together, and a bar each for the last period.
func (d *Designer) mix(c *digest.Case, name, title, unit string, groups *digest.Groups) []chart.Figure {
	last := len(c.Years) - 1
	if len(c.Regions) == 1 {
		return d.totalMix(c, name, title, unit, groups)
	}
	if len(c.Regions) <= mostPanels && last > 0 {
		f := d.figure(c, name+"-mix", title+" by region", "Each region on its own scale; "+unit)
		f.Across = 2
		for _, region := range c.Regions {
			if data := lumped(c.Years, d.stacking, groups.Of(region), d.technologies); data.Largest() > noise {
				f.Headings, f.Panels = append(f.Headings, region), append(f.Panels, chart.Columns{Data: data})
			}
		}
		return unless(series(c.Years, groups.Merged(), nil), f)
	}
	byRegion := digest.NewSums(len(c.Regions))
	for i, region := range c.Regions {
		for _, technology := range groups.Of(region).Names {
			byRegion.Add(technology, i, groups.Of(region).Row(technology)[last])
		}
	}
	data := fewRegions(lumped(c.Regions, d.stacking, byRegion, d.technologies))
	found := unless(data, d.figure(c, name+"-by-region", title+" by region in "+c.Years[last], "By technology; "+unit, chart.Bars{Data: data}))
	if last > 0 {
		found = append(d.totalMix(c, name, title, unit, groups), found...)
	}
	return found
}

func (d *Designer) totalMix(c *digest.Case, name, title, unit string, groups *digest.Groups) []chart.Figure {
	scope := "By technology; "
	if len(c.Regions) > 1 {
		scope = "All regions, by technology; "
	}
	data := lumped(c.Years, d.stacking, groups.Merged(), d.technologies)
	return unless(data, d.figure(c, name+"-mix", title, scope+unit, chart.Columns{Data: data}))
}

// Emissions shows the main emission by region.
func (d *Designer) Emissions(c *digest.Case) []chart.Figure {
	name := c.MainEmission()
	title, subtitle := "Emissions of "+name, "By region; "+digest.Yearly(c.Units.Emissions)
	if len(c.Regions) > len(chart.Colors)+1 {
		panel, cut := heat(series(c.Years, c.Emissions.Of(name), nil))
		return unless(panel.Data, d.figure(c, "emissions", title, subtitle+cut, panel))
	}
	data := lumped(c.Years, c.Regions, c.Emissions.Of(name), d.regions)
	return unless(data, d.figure(c, "emissions", title, subtitle, chart.Columns{Data: data}))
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
		costs = d.costByPeriod(c)
	}
	found := slices.Concat(d.byRule(c), d.costDifferences(mostBars), d.netTrade(c),
		d.totalMix(c, "capacity", "Capacity for "+c.Outline.MainCommodity, c.Units.Capacity, c.Capacity),
		costs, d.priceByPeriod(c), d.Emissions(c),
		d.totalMix(c, "output", "Output of "+c.Outline.MainCommodity, digest.Yearly(c.Units.Energy), c.Output))
	found = slices.DeleteFunc(found, func(f chart.Figure) bool {
		_, shaded := f.Panels[0].(chart.Heat)
		return shaded
	})
	return found[:min(len(found), most)]
}
