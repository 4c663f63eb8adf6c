package solve_test

import (
	"cmp"
	"math"
	"slices"

	"intertie/model"
)

// overlap returns the share of a period that lies between two years.
func overlap(period model.Period, from, until float64) float64 {
	return max(0, min(until, float64(period.Start+period.Years))-max(from, float64(period.Start))) / float64(period.Years)
}

// closedBy returns how much of what was built in a year, or 0 for what exists, has closed early by a period.
func (a *audit) closedBy(region, name string, built, p int) (closed float64) {
	for _, c := range a.r.Plan.Closures {
		if c.Region == region && c.Item == name && !c.Energy && c.Built == built && c.Period <= a.s.Periods[p].Start {
			closed += c.Value
		}
	}
	return closed
}

// standing returns how much of what was built for period q stands in period p.
func (a *audit) standing(region, name string, c model.Capacity, q, p int) float64 {
	year := a.s.Periods[q].Start
	from := max(float64(year)+c.Delay.At(q), float64(a.s.Periods[0].Start)+c.LeadTime)
	left := a.get("new", region, name, year) - a.closedBy(region, name, year, p)
	a.atMost("closures of "+name, 0, left)
	if size := c.UnitSize.At(q); size > 0 {
		a.equal("units of "+name, left/size, math.Round(left/size), 1)
	}
	if overlap(a.s.Periods[q], float64(a.s.Periods[0].Start)+c.LeadTime, math.Inf(1)) == 0 {
		a.equal("what is built of "+name+" within its lead time", left, 0, 1)
	}
	return left * overlap(a.s.Periods[p], from, from+c.LifeByPeriod.Or(q, c.Life))
}

// existing returns the residual capacity and the plants that stand in a period.
func (a *audit) existing(c model.Capacity, p int) float64 {
	sum := c.Residual.At(p)
	for _, plant := range c.Plants {
		until := float64(cmp.Or(plant.Closes, math.MaxInt32))
		later := slices.IndexFunc(a.s.Periods, func(q model.Period) bool { return q.Start > plant.Commissioned })
		if later < 0 {
			later = len(a.s.Periods)
		}
		if life := c.LifeByPeriod.Or(max(0, later-1), c.Life); plant.Closes == 0 && plant.Commissioned != 0 && life > 0 {
			until = float64(plant.Commissioned) + life
		}
		sum += plant.Capacity * overlap(a.s.Periods[p], float64(plant.Commissioned), until)
	}
	return sum
}

// stock checks a capacity against what was built and closed and against its limits, and returns it.
func (a *audit) stock(region, name string, c model.Capacity, p int) float64 {
	year, want := a.s.Periods[p].Start, a.existing(c, p)
	for q := range p + 1 {
		want += a.standing(region, name, c, q, p)
	}
	total, built := a.get("capacity", region, name, year), a.get("new", region, name, year)
	// What closed early may since have reached its own end, so it is missing only in part.
	closed := a.closedBy(region, name, 0, p)
	a.atMost("capacity of "+name, total, want)
	a.atMost("capacity of "+name, want-min(closed, max(0, a.existing(c, p))), total)
	if !c.CanRetire {
		a.equal("closures of "+name, closed+a.closedBy(region, name, year, len(a.s.Periods)-1), 0, 1)
	}
	a.atMost("min_capacity", max(0, c.Min.Min(p)), total)
	a.atMost("max_capacity", total, c.Max.Max(p))
	a.atMost("min_new_capacity", c.MinNew.Min(p), built)
	a.atMost("max_new_capacity", built, c.MaxNew.Max(p))
	if g := c.Growth; g != nil && (p > 0 || g.Start != nil) {
		years, before := a.s.Periods[max(0, p-1)].Years, cmp.Or(g.Start, new(float64))
		if p > 0 {
			before = new(a.get("capacity", region, name, a.s.Periods[p-1].Start))
		}
		a.atMost("max_growth", total, math.Pow(1+g.Rate.At(p), float64(years))**before+float64(years)*g.Seed.At(p))
	}
	return total
}

// fleet is some capacity of a technology, its activity, and the period whose values it has.
type fleet struct {
	values             int
	capacity, activity float64
	// period is the present one, which the keys in current follow.
	period  int
	current []string
}

// of returns the period whose value of a key the fleet has.
func (f fleet) of(key string) int {
	if slices.Contains(f.current, key) {
		return f.period
	}
	return f.values
}

// fleets returns a technology's vintages in a period, or else the whole as one.
func (a *audit) fleets(region string, t model.Technology, p int) (fleets []fleet) {
	year := a.s.Periods[p].Start
	if !t.Vintaged {
		return []fleet{{p, a.get("capacity", region, t.Name, year), a.get("activity", region, t.Name, year), p, nil}}
	}
	for _, v := range a.r.Plan.Vintages {
		if v.Region == region && v.Technology == t.Name && v.Period == year {
			fleets = append(fleets, fleet{slices.IndexFunc(a.s.Periods, func(q model.Period) bool { return q.Start == v.Built }), v.Capacity, v.Activity, p, t.NotVintaged})
		}
	}
	return fleets
}

func ratioOf(ratios []model.Named, name string) model.Sliced {
	if i := slices.IndexFunc(ratios, func(n model.Named) bool { return n.Name == name }); i >= 0 {
		return ratios[i].ValueBySlice.Else(ratios[i].Value)
	}
	return nil
}

func (a *audit) technology(region string, t model.Technology) {
	overall := 0.0
	for p, period := range a.s.Periods {
		activity := a.get("activity", region, t.Name, period.Start)
		overall += float64(period.Years) * activity
		a.atMost("min_activity", t.MinActivity.Min(p), activity)
		a.atMost("max_activity", activity, t.MaxActivity.Max(p))
		a.runningCosts(region, t, p)
		if t.Steady != "" {
			a.steady(region, t, p)
		}
		if !t.Capacity.Given() {
			continue
		}
		capacity, fixedCost := a.stock(region, t.Name, t.Capacity, p), 0.0
		for _, f := range a.fleets(region, t, p) {
			capacity, activity, fixedCost = capacity-f.capacity, activity-f.activity, fixedCost+f.capacity*t.Capacity.FixedCost.At(f.values)
			a.yearlyUse(t, f, p)
		}
		a.equal("capacity of "+t.Name+" in no vintage", capacity, 0, 100)
		a.equal("activity of "+t.Name+" in no vintage", activity, 0, 100)
		a.equal("fixed cost of "+t.Name, a.paid(region, t.Name, model.FixedCost, p), fixedCost*float64(period.Years), 1)
		if t.Steady == "" && len(t.Modes) == 1 {
			a.rates(region, t, p)
		}
	}
	a.atMost("max_total_activity", overall, t.MaxTotalActivity.Max(0))
}

func (a *audit) paid(region, item string, kind model.CostKind, p int) (sum float64) {
	for _, c := range a.r.Plan.Costs {
		if c.Region == region && c.Item == item && c.Kind == kind && c.Period == a.s.Periods[p].Start {
			sum += c.Undiscounted
		}
	}
	return sum
}

func (a *audit) yearlyUse(t model.Technology, f fleet, p int) {
	rated, allowed, required, year := a.k(t.CapacityToActivity)*f.capacity, 0.0, 0.0, 0.0
	for s, slice := range a.s.Slices {
		allowed += t.CapacityFactor.Or(f.of("capacity_factor"), s, 1) * slice.Share.At(p) * rated
		required += t.MinCapacityFactor.Or(f.of("min_capacity_factor"), s, 0) * slice.Share.At(p) * rated
		year += slice.Share.At(p)
	}
	for s := 0; t.BaseLoad && s < len(a.s.Slices); s++ {
		a.atMost("base-load rate of "+t.Name, f.activity/year, t.CapacityFactor.Or(f.of("capacity_factor"), s, 1)*rated)
		a.atMost("least base-load rate of "+t.Name, t.MinCapacityFactor.Or(f.of("min_capacity_factor"), s, 0)*rated, f.activity/year)
	}
	a.atMost("availability of "+t.Name, f.activity, t.Availability.Or(f.of("availability"), 1)*allowed)
	a.atMost("min_capacity_factor of "+t.Name, required, f.activity)
	a.atMost("min_utilisation of "+t.Name, t.MinUtilisation.Or(f.of("min_utilisation"), 0)*year*rated, f.activity)
}

// rates checks, by its outputs, the rate of a technology with one mode in each slice, and its ramps.
func (a *audit) rates(region string, t model.Technology, p int) {
	k, fleets := a.k(t.CapacityToActivity), a.fleets(region, t, p)
	for _, output := range t.Modes[0].Outputs {
		if c := slices.IndexFunc(a.s.Commodities, func(c model.Commodity) bool { return c.Name == output.Name }); a.s.Commodities[c].Balance == model.Annual {
			continue
		}
		ratio, before := ratioOf(t.Modes[0].Outputs, output.Name), math.NaN()
		for s, slice := range a.s.Slices {
			rate := a.get("output", region, t.Name, output.Name, a.s.Periods[p].Start, slice.Name) / (k * slice.Share.At(p))
			least, most := 0.0, 0.0
			for _, f := range fleets {
				least += ratio.Or(f.values, s, 0) * t.MinCapacityFactor.Or(f.of("min_capacity_factor"), s, 0) * f.capacity
				most += ratio.Or(f.values, s, 0) * t.CapacityFactor.Or(f.of("capacity_factor"), s, 1) * f.capacity
			}
			a.atMost("rate of "+t.Name, rate, most)
			a.atMost("least rate of "+t.Name, least, rate)
			if rate /= ratio.Or(p, s, 0); a.s.Chronological && !t.Vintaged && !math.IsNaN(rate-before) && fleets[0].capacity > 0 {
				room := slice.Hours.Or(p, 8760*slice.Share.At(p)) * fleets[0].capacity
				a.atMost("ramp_up of "+t.Name, rate, before+t.RampUp.Or(p, s, math.Inf(1))*room)
				a.atMost("ramp_down of "+t.Name, before, rate+t.RampDown.Or(p, s, math.Inf(1))*room)
			}
			before = rate
		}
	}
}

// dependable returns the yearly rate that a technology counts for in a peak row.
func (a *audit) dependable(region string, t model.Technology, commodity string, p, s int) (rate float64) {
	for _, f := range a.fleets(region, t, p) {
		ratio := 0.0
		for _, mode := range t.Modes {
			ratio = max(ratio, ratioOf(mode.Outputs, commodity).Or(f.values, s, 0))
		}
		rate += t.PeakContribution.Or(f.values, t.CapacityFactor.Or(f.of("capacity_factor"), s, 1)) * ratio * a.k(t.CapacityToActivity) * f.capacity
	}
	return rate
}

// shares checks that each share would hold if its technologies had thrown nothing away, and that it
// is reported so. Scenarios in which technologies draw from storage are left to the cases on paper.
func (a *audit) shares() {
	for _, share := range a.s.Shares {
		for p, period := range a.s.Periods {
			part, whole, known := a.shareOf(share, period.Start)
			if !known {
				continue
			}
			used := whole
			for _, row := range a.r.Plan.Surplus {
				if row.Commodity == share.Commodity && row.Period == period.Start && (len(share.Regions) == 0 || slices.Contains(share.Regions, row.Region)) {
					used -= row.Value
				}
			}
			a.atMost("min_share of "+share.Name, max(0, share.Min.Min(p))*used, part)
			if !math.IsInf(share.Max.Max(p), 1) {
				a.atMost("max_share of "+share.Name, (1-share.Max.Max(p))*used, whole-part)
			}
		}
	}
}

// shareOf returns the output of a share's technologies and that of all, with what reservoirs generate.
func (a *audit) shareOf(share model.Share, year int) (part, whole float64, known bool) {
	for _, region := range a.s.Regions {
		if len(share.Regions) > 0 && !slices.Contains(share.Regions, region.Name) {
			continue
		}
		isStorage := func(o model.Throughput) bool {
			return slices.ContainsFunc(region.Storages, func(s model.Storage) bool { return s.Name == o.Technology })
		}
		for _, o := range append(slices.DeleteFunc(slices.Clone(a.r.Plan.Outputs), isStorage), a.r.Plan.Generated...) {
			if o.Region == region.Name && o.Commodity == share.Commodity && o.Period == year {
				if whole += o.Value; slices.Contains(share.Technologies, o.Technology) {
					part += o.Value
				}
			}
		}
		for _, t := range region.Technologies {
			if slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return len(m.Discharges) > 0 }) {
				return 0, 0, false
			}
		}
	}
	return part, whole, !share.NetOfLosses
}
