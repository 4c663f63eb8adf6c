package solve_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"intertie/model/lp"
	"intertie/solve"
)

// drawWeather is drawScenario with two or three weather years, which differ in demand, costs, availability and inflow.
func drawWeather(seed int) keys {
	k, d := drawScenario(seed), &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
	regions, years := k["regions"].(keys), keys{}
	for i, probability := range d.oneOf([]float64{0.5, 0.5}, []float64{0.125, 0.25, 0.625}).([]float64) {
		changed := keys{}
		for _, name := range slices.Sorted(maps.Keys(regions)) {
			changed[name] = d.weatherOf(regions[name].(keys))
		}
		years["year"+strconv.Itoa(i)] = keys{"probability": probability, "regions": changed}
	}
	k["weather_years"] = years
	return d.some(0.4, k, keys{
		"worst_years": keys{"share": d.number(0.1, 0.9), "weight": d.number(0.1, 0.9)},
		"on_average":  []string{"emission_caps"},
	})
}

func (d *draw) weatherOf(region keys) keys {
	demand := keys{"annual": d.series(0, 80)}
	if region["demand"].(keys)["power"].(keys)["load"] != nil {
		demand = keys{"load": d.sliced(1, 9)}
	}
	technologies := keys{"backup": keys{"variable_cost": d.number(60, 140)}}
	if region["technologies"].(keys)["plant"].(keys)["capacity_factor"] != nil {
		technologies["plant"] = keys{"capacity_factor": d.sliced(0, 1)}
	}
	k := keys{"demand": keys{"power": demand}, "technologies": technologies}
	if storages, _ := region["storages"].(keys); storages != nil && storages["store"].(keys)["inflow"] != nil {
		k["storages"] = keys{"store": keys{"inflow": d.series(0, 30)}}
	}
	return k
}

func TestEverySplitGivesTheSameCost(t *testing.T) {
	seeds := 16
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds = 1000
	}
	ran, optimal, byBundle := 0, 0, 0
	for seed := range seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			ran++
			drawn := drawWeather(seed)
			if seed%4 == 3 {
				drawn = drawScenario(seed)
			}
			s := loadDrawn(t, drawn)
			want := solved(t, s, solve.Options{Method: "direct"})
			for _, split := range []string{"region", "time", "week"} {
				got := solved(t, s, solve.Options{Split: split, Threads: 1})
				if got.Status != want.Status {
					t.Fatalf("by %s it is %s, but whole %s", split, got.Status, want.Status)
				} else if got.Status != lp.Optimal {
					continue
				}
				wantNear(t, "the cost by "+split, *got.TotalCost, *want.TotalCost)
				auditResult(t, s, got)
				if split == "region" {
					continue
				}
				if optimal++; got.SolvedBy == "bundle" && got.Split == "time" {
					byBundle++
				} else {
					t.Logf("by %s it took the whole LP", split)
				}
			}
		})
	}
	if ran == seeds && (optimal < seeds || byBundle < optimal*19/20) {
		t.Errorf("of %d optima, the split in time proved %d by itself", optimal, byBundle)
	}
}
