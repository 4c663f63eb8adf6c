package solve_test

import (
	"math"
	"slices"

	"intertie/model"
)

func (a *audit) tradedPeak(region, commodity string, p, s int) (rate float64) {
	slice := a.s.Slices[s]
	year, share := a.s.Periods[p].Start, slice.Share.At(p)
	for _, t := range a.s.Trades {
		if t.Commodity != commodity || t.From != region && t.To != region {
			continue
		}
		other := map[string]string{t.From: t.To, t.To: t.From}[region]
		efficiency := 1.0
		for _, way := range t.Directions() {
			if way.From == region {
				efficiency = way.EfficiencyBySlice.Or(p, s, 1)
			}
		}
		for _, c := range t.Contracts {
			usual, perFlow := map[model.ContractKind]float64{model.Firm: 1, model.Reserve: 1}[c.Kind], 1/share
			if c.Kind == model.Reserve {
				perFlow = a.k(t.CapacityToActivity)
			}
			rate += perFlow * c.PeakCredit.Or(p, usual) * a.get("flow", t.Name, string(c.Kind), region, year, slice.Name)
			rate -= perFlow * c.PeakCharge.Or(p, usual) * a.get("flow", t.Name, string(c.Kind), other, year, slice.Name) / efficiency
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
		capacity := math.Inf(1)
		if t.Capacity.Given() {
			capacity = a.stock("", t.Name, t.Capacity, p)
		}
		for _, way := range t.Directions() {
			yearly, rating := map[string]float64{}, capacity
			if way.From == t.To && t.Reverse != nil && len(t.Reverse.Residual) > 0 {
				rating += t.Reverse.Residual.At(p) - t.Capacity.Residual.At(p)
			}
			for s, slice := range append(a.s.Slices, model.Slice{Share: model.Series{1}}) {
				flow := func(contract string) float64 {
					return a.get("flow", t.Name, contract, way.To, period.Start, slice.Name)
				}
				full, factor := a.k(t.CapacityToActivity)*slice.Share.At(p), 1.0
				if s < len(a.s.Slices) {
					factor = way.CapacityFactor.Or(p, s, 1)
					sent := a.get("sent", t.Name, "spot", way.From, period.Start, slice.Name) + a.get("sent", t.Name, "firm", way.From, period.Start, slice.Name)
					a.equal("received over "+t.Name, flow("spot")+flow("firm"), sent*way.EfficiencyBySlice.Or(p, s, 1), 0)
				}
				a.atMost("line "+t.Name, flow("spot")+flow("firm"), factor*full*rating)
				a.atMost("reserve on "+t.Name, flow("firm")+full*flow("reserve"), factor*full*rating)
				yearly["spot"] += flow("spot")
				yearly["firm"] += flow("firm")
			}
			for _, c := range t.Contracts {
				a.atMost("max_energy", yearly[string(c.Kind)], c.MaxEnergy.Max(p))
			}
		}
	}
	for _, f := range a.r.Plan.Flows {
		if f.Trade == t.Name && f.To == t.From && !t.TwoWay {
			a.Errorf("%+v goes against the trade", f)
		}
	}
	for _, line := range a.r.Plan.Lines {
		if line.Trade == t.Name {
			a.atMost("peak use of "+t.Name, line.PeakUse, 1)
		}
	}
}

func (a *audit) pool(pool model.Pool) {
	for _, period := range a.s.Periods {
		for _, slice := range append(a.s.Slices, model.Slice{}) {
			out, in := a.get("from pool", pool.Name, period.Start, slice.Name), a.get("to pool", pool.Name, period.Start, slice.Name)
			if a.atMost("pool "+pool.Name, out, in); pool.Commodity != "" {
				a.equal("left in "+pool.Name, a.get("dumped", pool.Name, pool.Commodity, period.Start, slice.Name), in-out, in)
			}
		}
	}
}

// powerFlow checks that angles exist whose differences are reactance times flow, on every line that carries anything or has capacity.
func (a *audit) powerFlow() {
	for p, period := range a.s.Periods {
		open := slices.DeleteFunc(slices.Clone(a.s.Trades), func(t model.Trade) bool {
			return len(t.Reactance) == 0 || t.MaxActivity.Max(p) == 0 || t.Capacity.Given() && a.get("capacity", "", t.Name, period.Start) == 0
		})
		for _, slice := range a.s.Slices {
			angle := map[string]float64{}
			for lines := slices.Clone(open); len(lines) > 0; {
				i := max(0, slices.IndexFunc(lines, func(t model.Trade) bool {
					_, from := angle[t.From]
					_, to := angle[t.To]
					return from || to
				}))
				t, drop := lines[i], 0.0
				for _, contract := range []string{"spot", "firm"} {
					drop += t.Reactance.At(p) * (a.get("flow", t.Name, contract, t.To, period.Start, slice.Name) - a.get("flow", t.Name, contract, t.From, period.Start, slice.Name))
				}
				if _, known := angle[t.From]; !known {
					angle[t.From] = angle[t.To] + drop
				}
				if _, known := angle[t.To]; !known {
					angle[t.To] = angle[t.From] - drop
				}
				a.equal("the angle across "+t.Name, angle[t.From]-angle[t.To], drop, math.Abs(angle[t.From]))
				lines = slices.Delete(lines, i, i+1)
			}
		}
	}
}
