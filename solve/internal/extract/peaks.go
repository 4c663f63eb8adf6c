package extract

import (
	"cmp"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// addPeak adds the two sides of a peak's rows, in units of capacity.
func (r *regionReader) addPeak(peak *model.Peak) {
	applies, k := r.Calendar.Among(peak.Slices), r.CapacityToActivity(0)
	for p := range r.Calendar.Periods {
		rows := make([]model.PeakBalance, r.Calendar.Slices)
		for _, q := range r.Quantities(r.region.Name) {
			sign := ledger.Load[q.Kind]
			if q.Detail != peak.Commodity || q.IsAnytime() || sign == 0 && q.Kind != ledger.Dependable && q.Kind != ledger.PeakTraded {
				continue
			}
			for s, value := range r.byCell(p, true, q) {
				switch row := &rows[s]; {
				case sign != 0:
					row.Load += sign * value * peak.PeakFactor.Or(p, 1) / (k * r.Calendar.Share[p][s])
				case q.Kind == ledger.PeakTraded:
					row.Imported, row.Exported = row.Imported+max(0, value/k), row.Exported+max(0, -value/k)
				case r.find(ledger.Level, q.Item, q.Item) != nil:
					row.Storage += value / k
				default:
					row.Plants += value / k
				}
			}
		}
		var listed []model.PeakBalance
		for s, row := range rows {
			if applies[s] {
				row.Region, row.Commodity, row.Period, row.Slice = r.region.Name, peak.Commodity, r.year(p), r.sliceName(s)
				row.Required = (1 + peak.ReserveMargin.At(p)) * row.Load
				listed = append(listed, row)
			}
		}
		if r.Scenario.Chronological {
			listed = tightest(listed)
		}
		r.plan.Peaks = append(r.plan.Peaks, listed...)
	}
}

// tightest keeps the rows with the least to spare. Any row with a price is among them.
func tightest(rows []model.PeakBalance) []model.PeakBalance {
	const bindingTolerance = 1e-6
	spare := func(row model.PeakBalance) float64 {
		return row.Plants + row.Storage + row.Imported - row.Exported - row.Required
	}
	least := spare(slices.MinFunc(rows, func(a, b model.PeakBalance) int { return cmp.Compare(spare(a), spare(b)) }))
	return slices.DeleteFunc(rows, func(row model.PeakBalance) bool { return spare(row) > least+bindingTolerance*math.Abs(row.Required) })
}

// emissionCaps lists the yearly caps, the regions' own and the shared ones.
func (s *Solution) emissionCaps() []model.EmissionCap {
	var table []model.EmissionCap
	var everywhere []string
	add := func(name, emission string, regions []string, limit model.Series) {
		for p := range s.Calendar.Periods {
			if limit.Max(p) < ledger.Inf {
				table = append(table, model.EmissionCap{Name: name, Emission: emission, Regions: regions, Period: s.year(p), Limit: limit.Max(p)})
			}
		}
	}
	for _, region := range s.Scenario.Regions {
		everywhere = append(everywhere, region.Name)
		for _, limit := range region.EmissionCaps {
			add("", limit.Name, []string{region.Name}, limit.Value)
		}
	}
	for _, shared := range s.Scenario.SharedCaps {
		if len(shared.Regions) == 0 {
			shared.Regions = everywhere
		}
		add(shared.Name, shared.Emission, shared.Regions, shared.Cap)
	}
	return table
}
