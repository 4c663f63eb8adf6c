package solve_test

import "intertie/model"

// stock checks a capacity against what was built and against its limits, and returns it.
func (a *audit) stock(region, name string, c model.Capacity, p int) float64 {
	period, want := a.s.Periods[p], c.Residual.At(p)
	for _, q := range a.s.Periods[:p+1] {
		want += min(1, max(0, (float64(q.Start-period.Start)+c.Life)/float64(period.Years))) * a.get("new", region, name, q.Start)
	}
	total, built := a.get("capacity", region, name, period.Start), a.get("new", region, name, period.Start)
	wantNear(a.T, "capacity of "+name, total, want)
	a.atMost("min_capacity", c.Min.Min(p), total)
	a.atMost("max_capacity", total, c.Max.Max(p))
	a.atMost("min_new_capacity", c.MinNew.Min(p), built)
	a.atMost("max_new_capacity", built, c.MaxNew.Max(p))
	return total
}

func (a *audit) technology(region string, t model.Technology) {
	overall := 0.0
	for p, period := range a.s.Periods {
		activity := a.get("activity", region, t.Name, period.Start)
		overall += float64(period.Years) * activity
		a.atMost("min_activity", t.MinActivity.Min(p), activity)
		a.atMost("max_activity", activity, t.MaxActivity.Max(p))
		if !t.Capacity.Given() {
			continue
		}
		rated, allowed := a.k(t.CapacityToActivity)*a.stock(region, t.Name, t.Capacity, p), 0.0
		for s, slice := range a.s.Slices {
			most := t.CapacityFactor.Or(p, s, 1) * slice.Share.At(p) * rated
			allowed += most
			if t.BaseLoad {
				a.atMost("base-load rate of "+t.Name, activity*slice.Share.At(p), most)
			}
			for _, output := range t.Modes[0].Outputs {
				if len(t.Modes) == 1 {
					a.atMost("rate of "+t.Name, a.get("output", region, t.Name, output.Name, period.Start, slice.Name), output.Value.At(p)*most)
				}
			}
		}
		a.atMost("availability of "+t.Name, activity, t.Availability.Or(p, 1)*allowed)
	}
	a.atMost("max_total_activity", overall, t.MaxTotalActivity.Max(0))
}

// dependable returns the yearly rate that a technology counts for in a peak row.
func (a *audit) dependable(region string, t model.Technology, commodity string, p, s int) float64 {
	ratio := 0.0
	for _, mode := range t.Modes {
		ratio = max(ratio, model.Lookup(mode.Outputs, commodity).At(p))
	}
	return t.PeakContribution.Or(p, t.CapacityFactor.Or(p, s, 1)) * ratio * a.k(t.CapacityToActivity) * a.get("capacity", region, t.Name, a.s.Periods[p].Start)
}
