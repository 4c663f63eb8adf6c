package aggregate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model"
)

// buildableShare is the part of a region's demand that new wind and sun are taken to supply, in equal parts.
// No plan is known yet, and the guess only decides which days count as alike and as extreme.
const buildableShare = 0.7

// load is a region's demand for a commodity, or that of all regions, by step and in units of capacity.
type load struct {
	region, commodity string
	// net is gross less what the weather gives.
	gross, net []float64
}

// features are what days are compared by: curves by step, all in units of capacity.
type features struct {
	curves [][]float64
	// loads are the whole system's, and then each region's, from the largest.
	loads []*load
}

// weigh puts the series of the last period on one scale. Loads, inflows and what the weather gives
// count with their size. Any other series counts by its relative swing, as much as an average load would.
func (y *year) weigh(all []*series) *features {
	f, p := &features{}, len(y.Periods)-1
	unweighed := map[*model.Sliced][]float64{}
	for _, one := range all {
		unweighed[one.field] = one.values[p]
	}
	take := func(field *model.Sliced, mean, size float64) []float64 {
		curve := slices.Clone(unweighed[field])
		delete(unweighed, field)
		if sum := floats.Sum(curve); mean >= 0 && sum > 0 {
			size = mean * float64(len(curve)) / sum
		}
		if floats.Scale(size, curve); curve != nil {
			f.curves = append(f.curves, curve)
		}
		return curve
	}
	for r := range y.Regions {
		y.weighRegion(f, &y.Regions[r], take)
	}
	usual := 1.0
	if len(f.loads) > 0 {
		usual = 0
		for _, l := range f.loads {
			usual += meanSize(l.gross) / float64(len(f.loads))
		}
	}
	for _, one := range all {
		if size := meanSize(unweighed[one.field]); size > 0 && !math.IsInf(size, 0) {
			take(one.field, asGiven, usual/size)
		}
	}
	f.addTotals()
	return f
}

// asGiven stands for no mean to scale a series to.
const asGiven = -1

func meanSize(curve []float64) float64 { return floats.Norm(curve, 1) / float64(max(1, len(curve))) }

// weighRegion takes a region's loads, inflows and weather. The function take adds a series as a curve, scaled
// to a mean or else by a size, and returns it; or nil if the field is the same in every step.
func (y *year) weighRegion(f *features, r *model.Region, take func(field *model.Sliced, mean, size float64) []float64) {
	p, k := len(y.Periods)-1, cmp.Or(y.CapacityToActivity, 1)
	shaped := func(annual model.Series, profile, power *model.Sliced) []float64 {
		mean := annual.Or(p, asGiven*k) / k
		if len(*power) > 1 {
			return take(power, mean, 1)
		}
		if len(*profile) > 1 {
			return take(profile, mean, 0)
		}
		return slices.Repeat([]float64{annual.Or(p, k*power.Or(p, 0, 0)) / k}, len(y.Slices))
	}
	for i := range r.Storages {
		st := &r.Storages[i]
		shaped(st.Inflow, &st.InflowProfile, &st.InflowPower)
	}
	for i := range r.Demands {
		d := &r.Demands[i]
		l := &load{region: r.Name, commodity: d.Commodity, gross: shaped(d.Annual, &d.Profile, &d.Load)}
		l.net = slices.Clone(l.gross)
		var weather []*model.Technology
		buildable := 0.0
		for j := range r.Technologies {
			t := &r.Technologies[j]
			if m := t.Modes[0]; len(t.CapacityFactor) > 1 && len(m.Inputs) == 0 && len(m.Outputs) > 0 && m.Outputs[0].Name == d.Commodity {
				if weather = append(weather, t); len(t.Capacity.InvestCost) > 0 {
					buildable++
				}
			}
		}
		for _, t := range weather {
			capacity, meanFactor := t.Capacity.Existing(y.Periods, p), 0.0
			for s := range t.CapacityFactor {
				meanFactor += t.CapacityFactor.Or(p, s, 1) / float64(len(y.Slices))
			}
			if len(t.Capacity.InvestCost) > 0 && meanFactor > 0 {
				capacity = min(t.Capacity.Max.Max(p), capacity+buildableShare*meanSize(l.gross)/(buildable*meanFactor))
			}
			floats.Sub(l.net, take(&t.CapacityFactor, asGiven, capacity))
		}
		if slices.Min(l.net) < slices.Max(l.net) {
			f.loads = append(f.loads, l)
		}
	}
}

// addTotals adds each commodity's load over all regions. Its net load is a curve too, since that is what trade cannot smooth.
func (f *features) addTotals() {
	bySize := func(a, b *load) int { return cmp.Compare(meanSize(b.gross), meanSize(a.gross)) }
	var totals []*load
	for _, l := range f.loads {
		i := slices.IndexFunc(totals, func(total *load) bool { return total.commodity == l.commodity })
		if i < 0 {
			i, totals = len(totals), append(totals, &load{commodity: l.commodity, gross: make([]float64, len(l.gross)), net: make([]float64, len(l.net))})
		}
		floats.Add(totals[i].gross, l.gross)
		floats.Add(totals[i].net, l.net)
	}
	for _, total := range totals {
		f.curves = append(f.curves, total.net)
	}
	slices.SortStableFunc(totals, bySize)
	slices.SortStableFunc(f.loads, bySize)
	f.loads = append(totals, f.loads...)
}
