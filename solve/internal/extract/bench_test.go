package extract

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"intertie/model"
	"intertie/solve/internal/formulate"
)

// hourly returns three regions in a loop of lines, each with a battery and so many plants, half of them on the weather.
func hourly(steps, plants int) *model.Scenario {
	s := &model.Scenario{
		Periods: []model.Period{{Start: 2030, Years: 1}}, CapacityToActivity: 8760, Chronological: true,
		Commodities: []model.Commodity{{Name: "power"}},
	}
	wave := func(phase int) (values model.Sliced) {
		for i := range steps {
			values = append(values, model.Series{0.5 + 0.4*math.Sin(float64(i+phase)/4)})
		}
		return values
	}
	for i := range steps {
		s.Slices = append(s.Slices, model.Slice{Name: fmt.Sprint("h", i), Share: model.Series{1 / float64(steps)}})
	}
	buildable, names := model.Capacity{InvestCost: model.Series{100}, Life: 20}, []string{"A", "B", "C"}
	for r, name := range names {
		region := model.Region{
			Name: name, Demands: []model.Demand{{Commodity: "power", Load: wave(r)}}, Peaks: []model.Peak{{Commodity: "power"}},
			Storages: []model.Storage{{Name: "battery", Commodity: "power", Power: buildable, Hours: model.Series{4}}},
		}
		for j := range plants {
			plant := model.Technology{Name: fmt.Sprint("plant", j), Capacity: buildable,
				Modes: []model.Mode{{Outputs: []model.Named{{Name: "power", Value: model.Series{1}}}, VariableCost: model.Series{float64(j)}}}}
			if j%2 == 0 {
				plant.CapacityFactor = wave(j)
			}
			region.Technologies = append(region.Technologies, plant)
		}
		s.Regions = append(s.Regions, region)
		s.Trades = append(s.Trades, model.Trade{
			Name: name + " line", From: name, To: names[(r+1)%3], TwoWay: true, Commodity: "power", Capacity: buildable, Reactance: model.Series{1},
		})
	}
	return s
}

// BenchmarkRoundTrip times all that the model does around a solve. The plan has every column at 1, so no table is short.
func BenchmarkRoundTrip(b *testing.B) {
	for _, size := range [][2]int{{8760, 12}, {24, 80}, {24, 800}, {24, 8000}} {
		s := hourly(size[0], size[1])
		l := formulate.Build(s)
		x, dual := slices.Repeat([]float64{1}, len(l.Cols)), slices.Repeat([]float64{1}, len(l.Rows))
		for _, stage := range []struct {
			name string
			run  func()
		}{
			{"check", func() { _ = s.Validate() }},
			{"build", func() { formulate.Build(s) }},
			{"extract", func() { Outline(l); Read(l, x, dual).Plan() }},
		} {
			b.Run(fmt.Sprintf("steps=%d/plants=%d/rows=%d/%s", size[0], size[1], len(l.Rows), stage.name), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					stage.run()
				}
			})
		}
	}
}
