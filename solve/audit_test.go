package solve_test

import (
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
	a.index()
	a.money()
	for _, region := range s.Regions {
		for p := range s.Periods {
			a.balances(region, p)
			a.peaks(region, p)
			for _, limit := range region.EmissionCaps {
				year := s.Periods[p].Start
				a.atMost("cap", a.get("emitted", region.Name, limit.Name, year)-a.get("permits", region.Name, limit.Name, year), limit.Value.Max(p))
			}
		}
		for _, tech := range region.Technologies {
			a.technology(region.Name, tech)
		}
	}
	for _, trade := range s.Trades {
		a.trade(trade)
	}
	for _, pool := range s.Pools {
		for _, period := range s.Periods {
			for _, slice := range append(s.Slices, model.Slice{}) {
				a.atMost("pool "+pool.Name, a.get("from pool", pool.Name, period.Start, slice.Name), a.get("to pool", pool.Name, period.Start, slice.Name))
			}
		}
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
	for _, f := range plan.Flows {
		a.atMost("received", f.Received, f.Sent)
		if f.Contract == "permit" {
			a.add(f.Received, "permits", f.To, f.Commodity, f.Period)
			a.add(-f.Sent, "permits", f.From, f.Commodity, f.Period)
		}
		a.add(f.Received, "surplus", f.To, f.Commodity, f.Period, f.Slice)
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

func (a *audit) demand(region model.Region, commodity string, p, s int) float64 {
	for _, d := range region.Demands {
		if d.Commodity == commodity {
			served := d.Annual.At(p) * d.Profile.Or(p, s, a.s.Slices[s].Share.At(p))
			return served - a.get("unmet", region.Name, commodity, a.s.Periods[p].Start, a.s.Slices[s].Name)
		}
	}
	return 0
}

func (a *audit) balances(region model.Region, p int) {
	year := a.s.Periods[p].Start
	for _, c := range a.s.Commodities {
		yearly := a.get("surplus", region.Name, c.Name, year, "") + a.get("unmet", region.Name, c.Name, year, "")
		for s, slice := range a.s.Slices {
			supply, demand := a.get("surplus", region.Name, c.Name, year, slice.Name), a.demand(region, c.Name, p, s)
			if yearly += supply - demand; c.Balance != model.Annual {
				a.atMost(fmt.Sprint("balance ", region.Name, c.Name, year, slice.Name), demand, supply)
			}
		}
		for _, d := range region.Demands {
			if d.Commodity == c.Name {
				yearly -= d.Anytime.At(p)
			}
		}
		a.atMost(fmt.Sprint("yearly balance ", region.Name, c.Name, year), 0, yearly)
	}
}

func (a *audit) peaks(region model.Region, p int) {
	year := a.s.Periods[p].Start
	for _, peak := range region.Peaks {
		for s, slice := range a.s.Slices {
			if len(peak.Slices) > 0 && !slices.Contains(peak.Slices, slice.Name) {
				continue
			}
			load, firm := a.demand(region, peak.Commodity, p, s), a.tradedPeak(region.Name, peak.Commodity, p, slice)
			for _, tech := range region.Technologies {
				load += a.get("input", region.Name, tech.Name, peak.Commodity, year, slice.Name)
				firm += a.dependable(region.Name, tech, peak.Commodity, p, s)
			}
			for _, storage := range region.Storages {
				if storage.Commodity == peak.Commodity {
					firm += storage.PeakContribution.Or(p, 1) * a.k(0) * a.get("capacity", region.Name, storage.Name, year)
				}
			}
			a.atMost(fmt.Sprint("peak ", region.Name, year, slice.Name), (1+peak.ReserveMargin.At(p))*peak.PeakFactor.Or(p, 1)*load/slice.Share.At(p), firm)
		}
	}
}

func (a *audit) tradedPeak(region, commodity string, p int, slice model.Slice) (rate float64) {
	year, share := a.s.Periods[p].Start, slice.Share.At(p)
	for _, t := range a.s.Trades {
		if t.Commodity != commodity || t.From != region && t.To != region {
			continue
		}
		other := map[string]string{t.From: t.To, t.To: t.From}[region]
		for _, c := range t.Contracts {
			usual, perFlow := map[model.ContractKind]float64{model.Firm: 1, model.Reserve: 1}[c.Kind], 1/share
			if c.Kind == model.Reserve {
				perFlow = a.k(t.CapacityToActivity)
			}
			rate += perFlow * c.PeakCredit.Or(p, usual) * a.get("flow", t.Name, string(c.Kind), region, year, slice.Name)
			rate -= perFlow * c.PeakCharge.Or(p, usual) * a.get("flow", t.Name, string(c.Kind), other, year, slice.Name) / t.Efficiency.Or(p, 1)
		}
	}
	for _, pool := range a.s.Pools {
		for _, m := range pool.Members {
			if m.Region == region && pool.Commodity == commodity {
				rate += m.PeakCredit.At(p) * a.get("flow", pool.Name, "pool", region, year, slice.Name) / share
				rate -= m.PeakCharge.At(p) * a.get("sent", pool.Name, "pool", region, year, slice.Name) / share
			}
		}
	}
	return rate
}

func (a *audit) trade(t model.Trade) {
	for p, period := range a.s.Periods {
		rated := math.Inf(1)
		if t.Capacity.Given() {
			rated = a.k(t.CapacityToActivity) * a.stock("", t.Name, t.Capacity, p)
		}
		for _, to := range []string{t.From, t.To} {
			yearly := map[string]float64{}
			for _, slice := range append(a.s.Slices, model.Slice{Share: model.Series{1}}) {
				flow := func(contract string) float64 { return a.get("flow", t.Name, contract, to, period.Start, slice.Name) }
				share := slice.Share.At(p)
				a.atMost("line "+t.Name, flow("spot")+flow("firm"), share*rated)
				a.atMost("reserve on "+t.Name, flow("firm")+a.k(t.CapacityToActivity)*share*flow("reserve"), share*rated)
				yearly["spot"] += flow("spot")
				yearly["firm"] += flow("firm")
			}
			for _, c := range t.Contracts {
				a.atMost("max_energy", yearly[string(c.Kind)], c.MaxEnergy.Max(p))
			}
			if to == t.From && !t.TwoWay {
				a.atMost("flow against "+t.Name, yearly["spot"]+yearly["firm"], 0)
			}
		}
	}
}
