package regions_test

import (
	"math"
	"testing"

	"intertie/model"
	"intertie/solve"
)

// A pump stores power that is free in slice a, and a turbine gives it back for the 12 needed in
// slice c, which otherwise cost 1 each.
func pumpedStorage(bracket string, storage model.Storage) *model.Scenario {
	one := func(name string) []model.Named { return []model.Named{{Name: name, Value: model.Series{1}}} }
	hours := model.Series{8}
	storage.Name, storage.Cycle = "lake", model.NoCycle
	return &model.Scenario{
		Periods: []model.Period{{Start: 2030, Years: 1}},
		Slices: []model.Slice{
			{Name: "a", Share: model.Series{0.25}, Hours: hours, Bracket: bracket},
			{Name: "b", Share: model.Series{0.25}, Hours: hours, Bracket: bracket},
			{Name: "c", Share: model.Series{0.5}, Hours: hours},
		},
		Commodities: []model.Commodity{{Name: "power"}},
		Regions: []model.Region{{
			Name: "A",
			Technologies: []model.Technology{
				{Name: "sun", Modes: []model.Mode{{Outputs: one("power")}}, Capacity: model.Capacity{Residual: model.Series{16}},
					CapacityFactor: model.Sliced{{1}, {0}, {0}}},
				{Name: "gas", Modes: []model.Mode{{Outputs: one("power"), VariableCost: model.Series{1}}}},
				{Name: "pump", Modes: []model.Mode{{Inputs: one("power"), Charges: one("lake")}},
					Capacity: model.Capacity{Residual: model.Series{16}}, CapacityFactor: model.Sliced{{1}, {0}, {0}}},
				{Name: "turbine", Modes: []model.Mode{{Outputs: one("power"), Discharges: one("lake")}}},
			},
			Storages: []model.Storage{storage},
			Demands:  []model.Demand{{Commodity: "power", Annual: model.Series{12}, Profile: model.Sliced{{0}, {0}, {1}}}},
		}},
	}
}

func sunnier(s *model.Scenario) *model.Scenario {
	for _, t := range s.Regions[0].Technologies {
		if t.CapacityFactor != nil {
			t.CapacityFactor[1] = model.Series{1}
		}
	}
	return s
}

func TestStorageRatesAndBracketsGiveTheCostsWorkedOutOnPaper(t *testing.T) {
	for name, c := range map[string]struct {
		scenario *model.Scenario
		want     float64
	}{
		"the sun's rate of 16 for a quarter stores 4": {pumpedStorage("", model.Storage{}), 12 - 4},
		"a charge rate of 8 stores 2":                 {pumpedStorage("", model.Storage{MaxChargeRate: model.Series{8}}), 12 - 2},
		"a discharge rate of 2 gives back 1":          {pumpedStorage("", model.Storage{MaxDischargeRate: model.Series{2}}), 12 - 1},
		"with sun in b too, that rate stores 4":       {sunnier(pumpedStorage("", model.Storage{MaxChargeRate: model.Series{8}})), 12 - 4},
		"in one bracket a and b share it":             {sunnier(pumpedStorage("x", model.Storage{MaxChargeRate: model.Series{8}})), 12 - 2},
	} {
		result, err := solve.Scenario(t.Context(), c.scenario, solve.Options{})
		if err != nil || result.TotalCost == nil {
			t.Fatalf("%s: no plan: %v", name, err)
		}
		if math.Abs(*result.TotalCost-c.want) > 1e-6 {
			t.Errorf("%s: the cost is %v, want %v", name, *result.TotalCost, c.want)
		}
	}
}
