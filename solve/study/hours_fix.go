package study

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"

	"intertie/model"
)

// asset is something with a capacity. A trade has no region.
type asset struct {
	region, name string
	// energy marks the energy capacity of a storage.
	energy bool
}

func (a asset) String() string {
	switch {
	case a.region == "":
		return "the trade " + a.name
	case a.energy:
		return fmt.Sprintf("the energy of %s in %s", a.name, a.region)
	}
	return a.name + " in " + a.region
}

// decided yields the capacities that a plan chooses: those that can be built or closed.
func decided(s *model.Scenario) iter.Seq2[asset, *model.Capacity] {
	return func(yield func(asset, *model.Capacity) bool) {
		more := true
		offer := func(a asset, c *model.Capacity) {
			more = more && (len(c.InvestCost) == 0 && !c.CanRetire || yield(a, c))
		}
		for _, r := range s.Regions {
			for i, t := range r.Technologies {
				offer(asset{region: r.Name, name: t.Name}, &r.Technologies[i].Capacity)
			}
			for i, st := range r.Storages {
				offer(asset{region: r.Name, name: st.Name}, &r.Storages[i].Power)
				offer(asset{r.Name, st.Name, true}, &r.Storages[i].Energy)
			}
		}
		for i, t := range s.Trades {
			offer(asset{name: t.Name}, &s.Trades[i].Capacity)
		}
	}
}

// sameSystem reports whether two scenarios decide on the same capacities in the same periods and units.
func sameSystem(planned, full *model.Scenario) error {
	if !slices.Equal(planned.Periods, full.Periods) {
		return errors.New("the periods differ")
	}
	if planned.Units != full.Units {
		return errors.New("the units differ")
	}
	for i, pair := range [][2]*model.Scenario{{planned, full}, {full, planned}} {
		known := map[asset]bool{}
		for a := range decided(pair[1]) {
			known[a] = true
		}
		for a := range decided(pair[0]) {
			if !known[a] {
				return fmt.Errorf("%s can be built or closed only %s", a, []string{"in the plan", "there"}[i])
			}
		}
	}
	return nil
}

// heldTo changes a scenario, in each of its weather years, so that it runs the capacities of a plan. It also returns
// the regions and commodities whose demand had no shortage cost of its own.
func heldTo(s *model.Scenario, plan *model.Plan) (*model.Scenario, map[[2]string]bool) {
	penalised := map[[2]string]bool{}
	return s.InEachWeather(func(_ int, year *model.Scenario) *model.Scenario {
		fixCapacities(year, plan)
		maps.Copy(penalised, allowShortage(year, plan))
		return year
	}), penalised
}

// fixCapacities holds what is built and closed to a plan. The limits that only shape that
// choice go, the peak rows among them: every hour now speaks for itself.
func fixCapacities(s *model.Scenario, plan *model.Plan) {
	type when struct {
		asset
		period int
	}
	built, total := map[when]float64{}, map[when]float64{}
	for _, row := range plan.Capacities {
		at := when{asset{region: row.Region, name: row.Technology}, row.Period}
		built[at], total[at] = row.New, row.Total
	}
	for _, row := range plan.Storage {
		at := when{asset{row.Region, row.Storage, true}, row.Period}
		built[at], total[at] = row.NewEnergyCapacity, row.EnergyCapacity
	}
	for _, row := range plan.Lines {
		if at := (when{asset{name: row.Trade}, row.Period}); row.Capacity != nil {
			built[at], total[at] = row.NewCapacity, *row.Capacity
		}
	}
	for a, c := range decided(s) {
		var builds, totals model.Series
		for _, period := range s.Periods {
			builds, totals = append(builds, built[when{a, period.Start}]), append(totals, max(0, total[when{a, period.Start}]))
		}
		c.Min, c.Max, c.Growth, c.UnitSize = nil, nil, nil, nil
		if len(c.InvestCost) > 0 {
			c.MinNew, c.MaxNew = builds, builds
		}
		if c.CanRetire {
			c.Min, c.Max = totals, totals
		}
	}
	for i := range s.Regions {
		s.Regions[i].Peaks = nil
	}
}

// allowShortage lets any demand go unserved, as a last resort, so that too little capacity is measured and does
// not make the run infeasible. It returns the regions and commodities whose demand had no shortage cost of its own.
func allowShortage(s *model.Scenario, plan *model.Plan) map[[2]string]bool {
	const lastResort = 100 // times the dearest energy known, to leave room for poor efficiencies and fuel chains
	dearest, penalised := 0.0, map[[2]string]bool{}
	note := func(costs model.Sliced) {
		for _, series := range costs {
			for _, cost := range series {
				dearest = max(dearest, math.Abs(cost))
			}
		}
	}
	for _, price := range plan.Prices {
		if price.Kind == model.EnergyPrice {
			dearest = max(dearest, math.Abs(price.Value))
		}
	}
	for _, r := range s.Regions {
		for _, t := range r.Technologies {
			for _, m := range t.Modes {
				note(m.VariableCostBySlice.Else(m.VariableCost))
			}
		}
		for _, d := range r.Demands {
			note(model.Sliced{d.ShortageCost})
		}
	}
	for _, r := range s.Regions {
		for i, d := range r.Demands {
			if len(d.ShortageCost) == 0 {
				r.Demands[i].ShortageCost, penalised[[2]string{r.Name, d.Commodity}] = model.Series{lastResort * cmp.Or(dearest, 1)}, true
			}
		}
	}
	return penalised
}
