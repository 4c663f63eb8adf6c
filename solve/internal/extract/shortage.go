package extract

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// shortageTolerance is the share of the mean load below which a slice does not count as short.
// A plan that is proved to a gap, and is no vertex, misses the hours that decide its capacity by a hair.
const shortageTolerance = 1e-4

// IsShortage reports whether a quantity is unserved demand, or the output of a technology that stands for it.
func IsShortage(region *model.Region, q *ledger.Quantity) bool {
	return q.Kind == ledger.Unserved ||
		q.Kind == ledger.Output && slices.ContainsFunc(region.Technologies, func(t model.Technology) bool { return t.Shortage && t.Name == q.Item })
}

// Shortages lists what is short in each period, for the groups into which groupOf puts the regions.
// An hour counts once, however many regions of a group are short in it.
func (s *Solution) Shortages(groupOf func(region string) string) (table []model.Shortage) {
	type need struct {
		group, commodity string
		short            []*ledger.Quantity
	}
	var needs tally[[2]string, need]
	loads := map[[2]string][]*ledger.Quantity{}
	for i, region := range s.Scenario.Regions {
		for _, q := range s.Quantities(region.Name) {
			if key := [2]string{groupOf(region.Name), q.Detail}; IsShortage(&s.Scenario.Regions[i], q) {
				n := needs.at(key, need{group: key[0], commodity: key[1]})
				n.short = append(n.short, q)
			} else if ledger.Load[q.Kind] > 0 {
				loads[key] = append(loads[key], q)
			}
		}
	}
	for _, n := range needs.rows {
		timed := slices.DeleteFunc(slices.Clone(n.short), func(q *ledger.Quantity) bool { return q.IsAnytime() || !s.Sliced(n.commodity) })
		for p := range s.Calendar.Periods {
			row := model.Shortage{Region: n.group, Commodity: n.commodity, Period: s.year(p), Energy: s.byCell(p, false, n.short...)[0]}
			if row.Energy == 0 {
				continue
			}
			load := max(row.Energy, s.byCell(p, false, loads[[2]string{n.group, n.commodity}]...)[0])
			for slice, short := range s.byCell(p, true, timed...) {
				if share := s.Calendar.Share[p][slice]; short > shortageTolerance*load*share {
					row.Hours += ledger.HoursPerYear * share
				}
			}
			table = append(table, row)
		}
	}
	return table
}
