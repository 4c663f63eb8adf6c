package solve_test

import (
	"math"
	"slices"

	"intertie/model"
)

func (a *audit) region(name string) *model.Region {
	return &a.s.Regions[slices.IndexFunc(a.s.Regions, func(r model.Region) bool { return r.Name == name })]
}

// steady checks, by its first output, that in each stretch one activity with the shape that a
// technology follows explains all slices, whichever of its modes and vintages ran.
func (a *audit) steady(region string, t model.Technology, p int) {
	first, year := t.Modes[0], a.s.Periods[p].Start
	if len(first.Outputs) == 0 || slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return m.Follows != first.Follows }) {
		return
	}
	output := first.Outputs[0].Name
	if a.get("output", region, t.Name, output, year, "") != 0 {
		return // known only as a yearly sum
	}
	var follows model.Demand
	for _, d := range a.region(region).Demands {
		if d.Commodity == first.Follows {
			follows = d
		}
	}
	least, most := map[string]float64{}, map[string]float64{}
	for s, slice := range a.s.Slices {
		lowest, highest := math.Inf(1), 0.0
		for _, f := range a.fleets(region, t, p) {
			for _, m := range t.Modes {
				ratio := ratioOf(m.Outputs, output).Or(f.values, s, 0)
				lowest, highest = min(lowest, ratio), max(highest, ratio)
			}
		}
		made, shape := a.get("output", region, t.Name, output, year, slice.Name), a.divided(model.Series{1}, follows.Profile, follows.Load, p, s)
		if shape == 0 || highest == 0 {
			a.equal("steady output of "+t.Name, made, 0, 1)
			continue
		}
		stretch := a.stretchOf(t.Steady, slice.Name)
		if _, known := most[stretch]; !known {
			most[stretch] = math.Inf(1)
		}
		if least[stretch] = max(least[stretch], made/shape/highest); lowest > 0 {
			most[stretch] = min(most[stretch], made/shape/lowest)
		}
		a.atMost("steady activity of "+t.Name, least[stretch], most[stretch])
	}
}

func (a *audit) stretchOf(steady model.Stretch, slice string) string {
	for _, season := range a.s.Seasons {
		for _, day := range season.DayTypes {
			if slices.Contains(day.Slices, slice) {
				return map[model.Stretch]string{model.OverSeason: season.Name, model.OverDayType: season.Name + " " + day.Name}[steady]
			}
		}
	}
	return ""
}

// runningCosts checks that a technology's are of the right kind, and discounted from the middle of each year.
func (a *audit) runningCosts(region string, t model.Technology, p int) {
	rate, origin, period := a.s.DiscountRate, float64(a.s.Periods[0].Start), a.s.Periods[p]
	if own := a.region(region).DiscountRate; own != nil {
		rate = *own
	}
	if a.s.DiscountYear != 0 {
		origin = float64(a.s.DiscountYear) + 0.5
	}
	mean := 0.0
	for year := range period.Years {
		mean += math.Pow(1+rate, origin-float64(period.Start+year)-0.5) / float64(period.Years)
	}
	for _, c := range a.r.Plan.Costs {
		if c.Region != region || c.Item != t.Name || c.Period != period.Start || c.Kind != model.VariableCost && c.Kind != model.ShortageCost {
			continue
		}
		a.equal("discounted running cost of "+t.Name, c.Discounted, mean*c.Undiscounted, 1)
		if (c.Kind == model.ShortageCost) != t.Shortage {
			a.Errorf("%s has a cost of the kind %s", t.Name, c.Kind)
		}
	}
}
