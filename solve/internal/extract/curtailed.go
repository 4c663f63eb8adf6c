package extract

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"intertie/internal/ledger"
	"intertie/model"
)

// Curtailed lists what could have been made and was not, of the main output of each technology that
// has no inputs and a capacity factor that differs by slice: wind, sun and run of river.
func (s *Solution) Curtailed() []model.Throughput {
	var table []model.Throughput
	for _, region := range s.Scenario.Regions {
		found := map[family][]*ledger.Quantity{}
		for _, q := range s.Quantities(region.Name) {
			if q.Kind == ledger.Capacity || q.Kind == ledger.Activity {
				key := family{kind: q.Kind, item: q.Item}
				found[key] = append(found[key], q)
			}
		}
		for i, t := range region.Technologies {
			capacity := found[family{kind: ledger.Capacity, item: t.Name}]
			if capacity != nil && followsWeather(&t) {
				table = s.appendCurtailed(table, &region.Technologies[i], capacity[0], found[family{kind: ledger.Activity, item: t.Name}])
			}
		}
	}
	return table
}

func followsWeather(t *model.Technology) bool {
	m := t.Modes[0]
	differs := func(factor model.Series) bool { return !slices.Equal(factor, t.CapacityFactor[0]) }
	return len(t.Modes) == 1 && len(m.Inputs)+len(m.Discharges) == 0 && len(m.Outputs) > 0 && slices.ContainsFunc(t.CapacityFactor, differs)
}

func (s *Solution) appendCurtailed(table []model.Throughput, t *model.Technology, capacity *ledger.Quantity, activity []*ledger.Quantity) []model.Throughput {
	output := t.Modes[0].Outputs[0]
	sliced := s.Sliced(output.Name)
	for p := range s.Calendar.Periods {
		rated := s.CapacityToActivity(t.CapacityToActivity) * capacity.Periods[p].Value(s.X)
		available := s.byCell(p, sliced)
		for slice, share := range s.Calendar.Share[p] {
			available[min(slice, len(available)-1)] += t.CapacityFactor.Or(p, slice, 1) * share * rated
		}
		used := s.byCell(p, sliced, activity...)
		// What a yearly availability rules out is no curtailment, so only this share of the unused counts.
		total, idle := floats.Sum(available), 1.0
		if unused := total - floats.Sum(used); unused > 0 {
			idle = 1 - max(0, 1-t.Availability.Or(p, 1))*total/unused
		}
		for cell := range used {
			if unused := idle * (available[cell] - used[cell]); idle > 0 && unused > balanceTolerance*available[cell] {
				table = append(table, model.Throughput{
					Region: capacity.Region, Technology: t.Name, Commodity: output.Name, Period: s.year(p), Slice: s.cellName(sliced, cell), Value: unused * output.Value.At(p),
				})
			}
		}
	}
	return table
}
