package extract

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"intertie/internal/ledger"
	"intertie/model"
)

// Curtailed lists what could have been made and was not, of the main output of each technology that
// has no inputs and a capacity factor that differs by slice: wind, sun and run of river.
func (s *Solution) Curtailed() []model.Throughput {
	var table []model.Throughput
	for _, region := range s.Scenario.Regions {
		// A fleet is a technology's whole capacity, or that of one vintage, whose first year is the detail.
		var fleets tally[family, fleet]
		for _, q := range s.Quantities(region.Name) {
			switch q.Kind {
			case ledger.Capacity, ledger.VintageCapacity:
				fleets.at(family{item: q.Item, detail: q.Detail}, fleet{}).capacity = q
			case ledger.Activity:
				f := fleets.at(family{item: q.Item, detail: q.Detail}, fleet{})
				f.activity = append(f.activity, q)
			}
		}
		for i := range region.Technologies {
			if t := &region.Technologies[i]; t.Capacity.Given() && followsWeather(t) {
				table = s.appendCurtailed(table, region.Name, t, &fleets)
			}
		}
	}
	return table
}

type fleet struct {
	capacity *ledger.Quantity
	activity []*ledger.Quantity
}

func followsWeather(t *model.Technology) bool {
	m := t.Modes[0]
	differs := func(factor model.Series) bool { return !slices.Equal(factor, t.CapacityFactor[0]) }
	return len(t.Modes) == 1 && len(m.Inputs)+len(m.Discharges) == 0 && len(m.Outputs) > 0 && slices.ContainsFunc(t.CapacityFactor, differs)
}

func (s *Solution) appendCurtailed(table []model.Throughput, region string, t *model.Technology, fleets *tally[family, fleet]) []model.Throughput {
	commodity := t.Modes[0].Outputs[0].Name
	sliced := s.Sliced(commodity)
	for p := range s.Calendar.Periods {
		curtailed := s.byCell(p, sliced)
		if !t.Vintaged {
			s.addUnused(curtailed, p, t, *fleets.at(family{item: t.Name}, fleet{}))
		}
		for built := 0; t.Vintaged && built < s.Calendar.Periods; built++ {
			if f := *fleets.at(family{item: t.Name, detail: strconv.Itoa(s.year(built))}, fleet{}); f.capacity != nil {
				s.addUnused(curtailed, p, ledger.AsBuilt(t, built), f)
			}
		}
		for cell, value := range curtailed {
			if value > 0 {
				table = append(table, model.Throughput{Region: region, Technology: t.Name, Commodity: commodity, Period: s.year(p), Slice: s.cellName(sliced, cell), Value: value})
			}
		}
	}
	return table
}

// addUnused adds the output that a fleet forgoes, to each slice or to the one cell of the year.
func (s *Solution) addUnused(curtailed []float64, period int, t *model.Technology, f fleet) {
	output := t.Modes[0].Outputs[0]
	rated := s.CapacityToActivity(t.CapacityToActivity) * f.capacity.Periods[period].Value(s.X)
	unused, available := s.byCell(period, true, f.activity...), 0.0
	for slice, share := range s.Calendar.Share[period] {
		possible := t.CapacityFactor.Or(period, slice, 1) * share * rated
		unused[slice], available = possible-unused[slice], available+possible
	}
	total := floats.Sum(unused)
	if total <= balanceTolerance*available {
		return
	}
	// What a yearly availability rules out is no curtailment, and is taken from all slices alike.
	counted := 1 - max(0, 1-t.Availability.Or(period, 1))*available/total
	for slice, activity := range unused {
		if len(curtailed) == 1 || activity > balanceTolerance*rated*s.Calendar.Share[period][slice] {
			curtailed[min(slice, len(curtailed)-1)] += max(0, counted) * activity * output.ValueBySlice.Else(output.Value).Or(period, slice, 0)
		}
	}
}
