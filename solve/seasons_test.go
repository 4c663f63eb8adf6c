package solve_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// weeksScenario has two seasons of 13 weeks, each of 5 weekdays and 2 days of weekend, in two slices a day.
// A day lasts 8760 / 182 hours, so that its seasons fill the year. Prices, losses and limits are drawn.
func weeksScenario(r *rand.Rand) *model.Scenario {
	s := &model.Scenario{
		Periods:     []model.Period{{Start: 2030, Years: 3}, {Start: 2033, Years: 2}},
		Commodities: []model.Commodity{{Name: "power"}},
	}
	store := model.Storage{
		Name: "store", Commodity: "power", Cycle: []model.Cycle{model.YearlyCycle, model.NoCycle}[r.IntN(2)], VariableCost: model.Series{0.01},
		Power: model.Capacity{Residual: model.Series{30}}, Energy: model.Capacity{InvestCost: model.Series{5 + 30*r.Float64()}, Life: 50},
	}
	cheap := model.Technology{Name: "cheap", Capacity: model.Capacity{Residual: model.Series{200}}, Modes: []model.Mode{{Outputs: []model.Named{{Name: "power", Value: model.Series{1}}}}}}
	dear := model.Technology{Name: "dear", Modes: []model.Mode{{Outputs: cheap.Modes[0].Outputs, VariableCost: model.Series{100}}}}
	loss, ruleCurve := []float64{0, 1e-4, 5e-3}[r.IntN(3)], r.IntN(2) == 0
	ruleCurve = ruleCurve || loss == 0 // with neither, two days go unchecked, as in OSeMOSYS
	for _, name := range []string{"cold", "warm"} {
		season := model.Season{Name: name}
		for _, days := range []float64{5, 2} {
			day := model.DayType{Name: fmt.Sprint(days), Days: model.Series{days}}
			for _, part := range []float64{0.25, 0.75} {
				slice := model.Slice{Name: fmt.Sprint(name, days, "_", part), Share: model.Series{part * days / 14}, Hours: model.Series{part * 8760 / 182}}
				s.Slices, day.Slices = append(s.Slices, slice), append(day.Slices, slice.Name)
				cheap.CapacityFactor, store.SelfDischarge = append(cheap.CapacityFactor, model.Series{r.Float64(), r.Float64()}), append(store.SelfDischarge, model.Series{loss * r.Float64()})
				if ruleCurve {
					store.MinLevelBySlice, store.MaxLevel = append(store.MinLevelBySlice, model.Series{0.2 * r.Float64()}), append(store.MaxLevel, model.Series{1 - 0.3*r.Float64()})
				}
			}
			season.DayTypes = append(season.DayTypes, day)
		}
		s.Seasons = append(s.Seasons, season)
	}
	if store.Cycle == model.NoCycle && ruleCurve {
		store.InitialLevel = 0.5
	}
	s.Regions = []model.Region{{Name: "R", Technologies: []model.Technology{cheap, dear}, Storages: []model.Storage{store},
		Demands: []model.Demand{{Commodity: "power", Annual: model.Series{100}}}}}
	return s
}

// A seasonal store is checked at a few points only. Run day by day through every year, the plan must keep
// to the limits all the same, meet the levels reported, and at some point need all the capacity that was built.
func TestASeasonalPlanHoldsOnEveryDay(t *testing.T) {
	used := 0
	for seed := range 40 {
		s := weeksScenario(rand.New(rand.NewPCG(uint64(seed), 1)))
		result := solved(t, s, solve.Options{Method: "direct"})
		if result.Status != lp.Optimal {
			t.Fatalf("seed %d is %s", seed, result.Status)
		}
		a := &audit{T: t, s: s, r: result, sums: map[string]float64{}}
		a.index()
		if fullest := a.runDayByDay(s.Regions[0].Storages[0]); a.get("size", "R", "store", 2033) > 0 {
			used++
			wantNear(t, fmt.Sprint("the highest level over its limit, for seed ", seed), fullest, 1)
		}
	}
	if used < 30 {
		t.Errorf("only %d plans build the store", used)
	}
}

func (a *audit) runDayByDay(st model.Storage) (fullest float64) {
	level := st.InitialLevel
	for p, period := range a.s.Periods {
		size, opening := a.size("R", st, p), map[string]float64{}
		for _, use := range a.r.Plan.Storage {
			if use.Period == period.Start {
				opening[use.Season] = use.Level
			}
		}
		if st.Cycle == model.YearlyCycle {
			level = opening["cold"]
		}
		within := func(s int) {
			a.atMost("min_level", st.MinLevelBySlice.Or(p, s, 0)*size, level)
			a.atMost("max_level", level, st.MaxLevel.Or(p, s, 1)*size)
			if size > 0 {
				fullest = max(fullest, level/(st.MaxLevel.Or(p, s, 1)*size))
			}
		}
		for year := range period.Years {
			for i, season := range a.s.Seasons {
				if year == 0 || st.Cycle == model.YearlyCycle {
					a.equal("the level when "+season.Name+" opens", level, opening[season.Name], size)
				}
				for day := range 7 * 13 {
					first := 4*i + 2*(day%7/5)
					for _, s := range []int{first, first + 1} {
						in, out := a.storageFlows("R", st, p, s)
						hours := a.s.Slices[s].Hours.At(p)
						within(s)
						level = level*math.Pow(1-st.SelfDischarge.Or(p, s, 0), hours) + (in-out)*hours/8760/a.s.Slices[s].Share.At(p)
						within(s)
					}
				}
			}
		}
	}
	return fullest
}
