package figures

import (
	"cmp"
	"math"
	"slices"

	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// limit is a cap on some regions, by period.
type limit struct {
	name    string
	regions []string
	values  []float64
	// fullest is the most that is emitted in any period, as a share of the cap.
	fullest float64
}

// limits returns the caps on an emission, the tightest first. A value far above all that is
// emitted stands for no limit, and would flatten the plot.
func limits(c *digest.Case, emission string) (found []limit) {
	const farAbove = 3
	emitted := c.Emissions.Of(emission)
	for _, x := range c.Plan.EmissionCaps {
		under := emitted.Only(x.Regions).Total()
		if x.Emission != emission || len(x.Regions) == 0 || x.Limit > farAbove*max(slices.Max(under), 0) {
			continue
		}
		name := x.Regions[0] + ", under its own cap"
		if x.Name != "" {
			name = "Under the cap “" + x.Name + "”"
		}
		i, p := slices.IndexFunc(found, func(l limit) bool { return l.name == name }), c.Period(x.Period)
		if i < 0 {
			i, found = len(found), append(found, limit{name, x.Regions, missing(len(c.Years)), 0})
		}
		found[i].values[p], found[i].fullest = x.Limit, max(found[i].fullest, math.Round(100*(under[p]+zeroTol)/(x.Limit+zeroTol)))
	}
	slices.SortStableFunc(found, func(a, b limit) int { return cmp.Compare(b.fullest, a.fullest) })
	return found
}

// Emissions shows the main emission by region. A cap on all who emit is a line over the stacks,
// and any other has a panel of its own.
func (d *Designer) Emissions(c *digest.Case) []chart.Figure {
	name := c.MainEmission()
	emitted := c.Emissions.Of(name)
	all := chart.Columns{Data: lumped(c.Years, c.Regions, emitted, d.regions)}
	f := d.figure(c, "emissions", "Emissions of "+name, "By region; "+digest.Yearly(c.Units.Emissions), nil)
	f.Headings = []string{"All regions"}
	for _, l := range limits(c, name) {
		line := []chart.Series{{Name: "Cap", Color: chart.Ink, Values: l.values}}
		if all.Levels == nil && !slices.ContainsFunc(emitted.Names, func(region string) bool { return !slices.Contains(l.regions, region) }) {
			all.Levels = line
		} else if len(f.Panels) == mostPanels {
			f.Subtitle = "By region, with the tightest caps; " + digest.Yearly(c.Units.Emissions)
		} else {
			f.Headings = append(f.Headings, l.name)
			f.Panels = append(f.Panels, chart.Columns{Data: lumped(c.Years, c.Regions, emitted.Only(l.regions), d.regions), Levels: line})
		}
	}
	if f.Panels[0], f.Across = all, 2; len(f.Panels) == 1 {
		f.Headings, f.Across = nil, 1
	}
	if len(c.Years) == 1 && len(f.Panels) == 1 && all.Levels == nil {
		f.Panels[0] = stacked(series(c.Years, emitted, nil))
		return unless(all.Data, f)
	}
	if len(c.Regions) <= len(chart.Colors)+1 {
		return unless(all.Data, f)
	}
	panel, cut := heat(series(c.Years, emitted, nil))
	return unless(all.Data, f, d.figure(c, "emissions-by-region", f.Title, "By region; "+digest.Yearly(c.Units.Emissions)+cut, panel))
}
