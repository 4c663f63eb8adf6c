package figures

import (
	"slices"
	"strconv"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// Comparison sets the cases beside each other.
func (d *Designer) Comparison() []chart.Figure {
	base := d.study.Base
	if !base.Solved {
		return nil
	}
	main, emission := base.Outline.MainCommodity, base.MainEmission()
	return slices.Concat(d.costDifferences(mostRows), d.dividendsByCase(), d.capacityByCase(),
		d.byCase("trade", "Trade in "+base.Main()+" by case", "Energy received by all regions; "+digest.Yearly(base.Units.Energy),
			func(c *digest.Case) bool {
				return c.Units.Energy == base.Units.Energy && c.Outline.MainCommodity == main
			},
			func(c *digest.Case) []float64 { return c.Traded }),
		d.byCase("emissions", "Emissions of "+emission+" by case", "All regions; "+digest.Yearly(base.Units.Emissions),
			func(c *digest.Case) bool { return c.Units.Emissions == base.Units.Emissions },
			func(c *digest.Case) []float64 { return c.Emissions.Of(emission).Total() }))
}

// alike returns the cases that can share a plot, the base first, with their labels and the
// small print that names the others.
func (d *Designer) alike(fits func(*digest.Case) bool) (cases []*digest.Case, labels []string, source string) {
	var left []string
	for _, c := range d.study.BaseFirst() {
		switch {
		case !c.Solved:
			left = append(left, c.Name+" ("+string(c.Result.Status)+")")
		case !fits(c):
			left = append(left, c.Name+" (not comparable)")
		case len(cases) == mostRows:
			left = append(left, c.Name)
		case c.Optimal():
			cases, labels = append(cases, c), append(labels, c.Name)
		default:
			cases, labels = append(cases, c), append(labels, c.Name+" ("+string(c.Result.Status)+")")
		}
	}
	source = d.study.Title()
	if len(left) > 0 {
		source += " · not shown: " + words.Some(left, 4)
	}
	return cases, labels, source
}

// sameMoney says whether a case's discounted sums mean what the base's do.
func (d *Designer) sameMoney(c *digest.Case) bool {
	return c.Discounted() == d.study.Base.Discounted()
}

func compared(cases int, data chart.Data, f chart.Figure) []chart.Figure {
	if cases < 2 {
		return nil
	}
	return unless(data, f)
}

func (d *Designer) costDifferences(most int) []chart.Figure {
	cases, labels, source := d.alike(d.sameMoney)
	if len(cases) > most+1 {
		cases, labels = cases[:most+1], labels[:most+1]
	}
	base := d.study.Base
	data := chart.Data{Categories: labels[1:]}
	for _, kind := range digest.CostKinds {
		cost := func(c *digest.Case) float64 { return lists.Sum(c.Costs.Merged().Row(string(kind))) }
		data.Series = append(data.Series, costSeries(string(kind), lists.Map(cases[1:], func(c *digest.Case) float64 { return cost(c) - cost(base) })))
	}
	return compared(len(cases), data, chart.Figure{
		Name: "costs", Title: "What each case costs against " + base.Name, Subtitle: "Difference by kind of cost. Emission charges go to governments and use no resources; " + base.Discounted(),
		Source: source, Panels: []chart.Panel{chart.Bars{Data: data, Net: "Net difference"}},
	})
}

func (d *Designer) dividendsByCase() []chart.Figure {
	base := d.study.Base
	if len(base.Dividends.Market) == 0 {
		return nil
	}
	cases, labels, source := d.alike(func(c *digest.Case) bool {
		return d.sameMoney(c) && len(c.Dividends.Market) > 0 && c.Dividends.Baseline == base.Dividends.Baseline
	})
	sums := digest.NewSums(len(cases))
	for i, c := range cases {
		for _, region := range c.Players() {
			sums.Add(region, i, c.Dividends.Market[region])
		}
	}
	data := lumped(labels, sums.Names, sums, d.players)
	return compared(len(cases), data, chart.Figure{
		Name: "dividends", Title: "The gain from trade in each case", Subtitle: "Market dividends against " + base.Against() + "; " + base.Discounted(),
		Source: source, Panels: []chart.Panel{chart.Bars{Data: data}},
	})
}

func (d *Designer) capacityByCase() []chart.Figure {
	base := d.study.Base
	last := base.Outline.Periods[base.Shown].Start
	cases, labels, source := d.alike(func(c *digest.Case) bool {
		return c.Units.Capacity == base.Units.Capacity && c.Outline.MainCommodity == base.Outline.MainCommodity &&
			slices.ContainsFunc(c.Outline.Periods, func(p model.Period) bool { return p.Start == last })
	})
	sums := digest.NewSums(len(cases))
	for i, c := range cases {
		capacity := c.Capacity.Merged()
		for _, technology := range capacity.Names {
			sums.Add(technology, i, capacity.Row(technology)[c.Period(last)])
		}
	}
	data := lumped(labels, d.stacking, sums, d.technologies)
	return compared(len(cases), data, chart.Figure{
		Name: "capacity", Title: "Capacity for " + base.Main() + " in " + strconv.Itoa(last) + " by case",
		Subtitle: "All regions; " + base.Units.Capacity, Source: source, Panels: []chart.Panel{chart.Bars{Data: data}},
	})
}

// byCase draws a line for each case over the periods of all.
func (d *Designer) byCase(name, title, subtitle string, fits func(*digest.Case) bool, values func(*digest.Case) []float64) []chart.Figure {
	cases, labels, source := d.alike(fits)
	var years []float64
	for _, c := range cases {
		years = lists.Include(years, starts(c)...)
	}
	slices.Sort(years)
	data := chart.Data{Categories: lists.Map(years, func(year float64) string { return strconv.Itoa(int(year)) })}
	for i, c := range cases {
		s := chart.Series{Name: labels[i], Color: d.cases.Of(c.Name), Values: missing(len(years))}
		for p, v := range values(c) {
			s.Values[slices.Index(years, float64(c.Outline.Periods[p].Start))] = v
		}
		data.Series = append(data.Series, s)
	}
	panel, cut := overTime(data, years)
	return compared(len(cases), data, chart.Figure{Name: name, Title: title, Subtitle: subtitle + cut, Source: source, Panels: []chart.Panel{panel}})
}
