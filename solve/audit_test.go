package solve_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"intertie/model"
	"intertie/model/lp"
)

// audit checks a result's tables against the scenario's equations, without the ledger or the LP.
type audit struct {
	*testing.T
	s *model.Scenario
	r *model.Result
	// sums holds the tables, added up under keys such as "output", region, commodity, year, slice.
	sums map[string]float64
}

func auditResult(t *testing.T, s *model.Scenario, r *model.Result) {
	t.Helper()
	a := &audit{T: t, s: s, r: r, sums: map[string]float64{}}
	if a.index(); s.Weather != nil {
		a.weather()
		return
	}
	a.money()
	for _, region := range s.Regions {
		for p := range s.Periods {
			a.balances(region, p)
			a.peaks(region, p)
			a.emissionCaps(region, p)
		}
		for _, tech := range region.Technologies {
			a.technology(region.Name, tech)
		}
		for _, storage := range region.Storages {
			a.storage(region, storage)
		}
	}
	for _, trade := range s.Trades {
		a.trade(trade)
	}
	for _, pool := range s.Pools {
		a.pool(pool)
	}
	a.powerFlow()
	a.shares()
}

func (a *audit) emissionCaps(region model.Region, p int) {
	year := a.s.Periods[p].Start
	for _, limit := range region.EmissionCaps {
		a.atMost("cap", a.get("emitted", region.Name, limit.Name, year)-a.get("permits", region.Name, limit.Name, year), limit.Value.Max(p))
	}
}

func (a *audit) add(value float64, key ...any) { a.sums[fmt.Sprintln(key...)] += value }
func (a *audit) get(key ...any) float64        { return a.sums[fmt.Sprintln(key...)] }

func (a *audit) atMost(what string, value, limit float64) {
	a.Helper()
	if !(value <= limit+1e-6*max(1, math.Abs(value))) {
		a.Errorf("%s: %g exceeds %g", what, value, limit)
	}
}

func (a *audit) equal(what string, got, want, scale float64) {
	a.Helper()
	if !(math.Abs(got-want) <= 1e-6*max(1, math.Abs(want), scale)) {
		a.Errorf("%s is %g, want %g", what, got, want)
	}
}

func (a *audit) k(own float64) float64 {
	for _, k := range []float64{own, a.s.CapacityToActivity} {
		if k != 0 {
			return k
		}
	}
	return 1
}

func (a *audit) index() {
	plan := a.r.Plan
	for _, o := range plan.Outputs {
		a.add(o.Value, "surplus", o.Region, o.Commodity, o.Period, o.Slice)
		a.add(o.Value, "made", o.Commodity, o.Period)
		a.add(o.Value, "output", o.Region, o.Technology, o.Commodity, o.Period, o.Slice)
	}
	for _, i := range plan.Inputs {
		a.add(-i.Value, "surplus", i.Region, i.Commodity, i.Period, i.Slice)
		a.add(i.Value, "input", i.Region, i.Technology, i.Commodity, i.Period, i.Slice)
	}
	for _, d := range plan.Demands {
		a.atMost("unmet demand", d.Unserved+d.GivenUp, d.Demand)
		a.add(d.Unserved+d.GivenUp, "unmet", d.Region, d.Commodity, d.Period, d.Slice)
	}
	for _, c := range plan.Capacities {
		a.add(c.Total, "capacity", c.Region, c.Technology, c.Period)
		a.add(c.New, "new", c.Region, c.Technology, c.Period)
	}
	for _, l := range plan.Lines {
		if a.add(l.NewCapacity, "new", "", l.Trade, l.Period); l.Capacity != nil {
			a.add(*l.Capacity, "capacity", "", l.Trade, l.Period)
		}
	}
	for _, act := range plan.Activities {
		a.add(act.Value, "activity", act.Region, act.Technology, act.Period)
	}
	for _, e := range plan.Emissions {
		a.add(e.Value, "emitted", e.Region, e.Emission, e.Period)
	}
	for _, c := range plan.Costs {
		if c.Kind == model.SurplusCost {
			a.add(c.Undiscounted, "surplus cost", c.Region, c.Item, c.Period)
		}
	}
	for _, row := range plan.Surplus {
		a.add(row.Value, "dumped", row.Region+row.Pool, row.Commodity, row.Period, row.Slice)
	}
	for _, row := range plan.Levels {
		a.add(row.Level, "level", row.Region, row.Storage, row.Period, row.Day, row.Slice)
	}
	for _, use := range plan.Storage {
		a.sums[fmt.Sprintln("size", use.Region, use.Storage, use.Period)] = use.EnergyCapacity
	}
	for _, f := range plan.Flows {
		a.atMost("received", f.Received, f.Sent)
		if f.Contract == "permit" {
			a.add(f.Received, "permits", f.To, f.Commodity, f.Period)
			a.add(-f.Sent, "permits", f.From, f.Commodity, f.Period)
		}
		a.add(f.Received, "surplus", f.To, cmp.Or(f.Delivers, f.Commodity), f.Period, f.Slice)
		a.add(-f.Sent, "surplus", f.From, f.Commodity, f.Period, f.Slice)
		a.add(f.Received+f.Reserve, "flow", f.Trade, f.Contract, f.To, f.Period, f.Slice)
		a.add(f.Sent, "sent", f.Trade, f.Contract, f.From, f.Period, f.Slice)
		if f.To == "" {
			a.add(f.Received, "to pool", f.Trade, f.Period, f.Slice)
		} else if f.From == "" {
			a.add(f.Sent, "from pool", f.Trade, f.Period, f.Slice)
		}
	}
}

// money checks that costs add up to the regions' totals and to the objective, and that payments net to zero.
func (a *audit) money() {
	total, net, transfers := 0.0, 0.0, 0.0
	for _, c := range a.r.Plan.Costs {
		a.add(c.Discounted, "cost", c.Region)
		total += c.Discounted
	}
	for _, p := range a.r.Plan.Payments {
		a.add(p.Purchases-p.Sales, "paid", p.Region)
	}
	for _, account := range a.r.Accounts {
		wantNear(a.T, "own cost of "+account.Region, account.Investment+account.Running+account.Shortage, a.get("cost", account.Region))
		wantNear(a.T, "payments of "+account.Region, account.Purchases-account.Sales, a.get("paid", account.Region))
		net += account.NetCost
		transfers += account.Purchases - account.Sales - account.Rent
	}
	wantNear(a.T, "sum of costs", total, *a.r.TotalCost)
	wantNear(a.T, "sum of net costs", net, *a.r.TotalCost)
	wantNear(a.T, "payments less rents", transfers, a.get("cost", ""))
	if a.r.Status == lp.Optimal || a.r.LowerBound != nil {
		a.atMost("lower bound", *a.r.LowerBound, *a.r.TotalCost)
	}
}

// divided returns the part of a demand or an inflow that falls in a slice.
func (a *audit) divided(annual model.Series, profile, power model.Sliced, p, s int) float64 {
	part := func(s int) float64 { return power.Or(p, s, 1) * a.s.Slices[s].Share.At(p) }
	switch {
	case len(power) == 0 && (len(profile) > 0 || !a.s.Stepped()):
		return annual.At(p) * profile.Or(p, s, part(s))
	case len(power) > 0 && len(annual) == 0:
		return a.k(0) * part(s)
	case annual.At(p) == 0:
		return 0
	}
	total := 0.0
	for other := range a.s.Slices {
		total += part(other)
	}
	return annual.At(p) * part(s) / total
}

func (a *audit) demand(region model.Region, commodity string, p, s int) float64 {
	for _, d := range region.Demands {
		if d.Commodity == commodity {
			return a.divided(d.Annual, d.Profile, d.Load, p, s) - a.get("unmet", region.Name, commodity, a.s.Periods[p].Start, a.s.Slices[s].Name)
		}
	}
	return 0
}

// balances checks that supply is use and the surplus reported, and that the surplus is allowed and paid for.
func (a *audit) balances(region model.Region, p int) {
	year := a.s.Periods[p].Start
	for _, c := range a.s.Commodities {
		yearly := a.get("surplus", region.Name, c.Name, year, "") + a.get("unmet", region.Name, c.Name, year, "")
		dumped, scale := a.get("dumped", region.Name, c.Name, year, ""), a.get("made", c.Name, year)
		for s, slice := range a.s.Slices {
			supply, demand := a.get("surplus", region.Name, c.Name, year, slice.Name), a.demand(region, c.Name, p, s)
			inSlice, what := a.get("dumped", region.Name, c.Name, year, slice.Name), fmt.Sprint("balance ", region.Name, c.Name, year, slice.Name)
			if yearly, dumped = yearly+supply-demand, dumped+inSlice; c.Balance != model.Annual {
				a.atMost(what, demand+inSlice, supply)
			}
		}
		for _, d := range region.Demands {
			if d.Commodity == c.Name {
				yearly -= d.Anytime.At(p)
			}
		}
		what := fmt.Sprint("surplus ", region.Name, c.Name, year)
		if a.equal(what, dumped, yearly, scale); c.Surplus == model.NoDisposal {
			a.equal(what, dumped, 0, scale)
		}
		if c.SurplusCost != nil {
			a.equal("cost of "+what, a.get("surplus cost", region.Name, c.Name, year), c.SurplusCost.At(p)*dumped*float64(a.s.Periods[p].Years), scale)
		}
	}
}

func (a *audit) peaks(region model.Region, p int) {
	year := a.s.Periods[p].Start
	for _, peak := range region.Peaks {
		for s, slice := range a.s.Slices {
			if len(peak.Slices) > 0 && !slices.Contains(peak.Slices, slice.Name) {
				continue
			}
			load, firm := a.demand(region, peak.Commodity, p, s), a.tradedPeak(region.Name, peak.Commodity, p, s)
			for _, tech := range region.Technologies {
				load += a.get("input", region.Name, tech.Name, peak.Commodity, year, slice.Name)
				firm += a.dependable(region.Name, tech, peak.Commodity, p, s)
			}
			for _, storage := range region.Storages {
				if storage.Commodity == peak.Commodity {
					firm += a.sustained(region.Name, storage, peak, p, s)
				}
			}
			a.atMost(fmt.Sprint("peak ", region.Name, year, slice.Name), (1+peak.ReserveMargin.At(p))*peak.PeakFactor.Or(p, 1)*load/slice.Share.At(p), firm)
			a.peakRow(model.PeakBalance{Region: region.Name, Commodity: peak.Commodity, Period: year, Slice: slice.Name},
				(1+peak.ReserveMargin.At(p))*peak.PeakFactor.Or(p, 1)*load/slice.Share.At(p), firm)
		}
	}
}

// peakRow checks the table of peaks against the two sides of a row, as yearly rates.
func (a *audit) peakRow(key model.PeakBalance, required, firm float64) {
	i := slices.IndexFunc(a.r.Plan.Peaks, func(row model.PeakBalance) bool {
		return key == model.PeakBalance{Region: row.Region, Commodity: row.Commodity, Period: row.Period, Slice: row.Slice}
	})
	if i < 0 {
		if !a.s.Chronological {
			a.Errorf("the table of peaks has no %+v", key)
		}
		return
	}
	row := a.r.Plan.Peaks[i]
	a.equal(fmt.Sprintf("required in %+v", row), a.k(0)*row.Required, required, firm)
	a.equal(fmt.Sprintf("available in %+v", row), a.k(0)*(row.Plants+row.Storage+row.Imported-row.Exported), firm, a.k(0)*row.Plants)
}
