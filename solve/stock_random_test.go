package solve_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"intertie/solve"
)

var stockYears = []int{2030, 2032, 2037}

const stockEnd = 2040

// costWith returns the least cost of serving one region with some technologies and a backstop.
func costWith(t *testing.T, seed int, rate float64, technologies, constraints keys) float64 {
	t.Helper()
	d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 2))}
	technologies["backstop"] = keys{"outputs": keys{"power": 1}, "variable_cost": 60, "invest_cost": 90, "life": 4}
	technologies["mine"] = keys{"outputs": keys{"fuel": 1}, "variable_cost": d.series(1, 9)}
	s := loadDrawn(t, keys{
		"format": 1, "periods": keys{"starts": stockYears, "end": stockEnd}, "discount_rate": rate,
		"slices": keys{"day": 0.4, "night": 0.6}, "commodities": keys{"power": keys{}, "fuel": "annual"}, "constraints": constraints,
		"regions": keys{"R": keys{"technologies": technologies, "demand": keys{"power": d.each(0, 50)}, "peak": keys{"power": keys{}}}},
	})
	result := solved(t, s, solve.Options{Method: "direct"})
	auditResult(t, s, result)
	return *result.TotalCost
}

// each draws a value for each of stockYears.
func (d *draw) each(least, most float64) []float64 {
	return []float64{d.number(least, most), d.number(least, most), d.number(least, most)}
}

// onlyIn limits new capacity to one period.
func onlyIn(period int) []float64 {
	most := make([]float64, len(stockYears))
	most[period] = 1000
	return most
}

func TestVintagesCostTheSameAsATechnologyForEachPeriod(t *testing.T) {
	for seed := range 30 {
		d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
		values := map[string][]float64{
			"invest_cost": d.each(20, 200), "life": d.each(1, 12), "fixed_cost": d.each(0, 20), "variable_cost": d.each(0, 20),
			"availability": d.each(0.5, 1), "capacity_factor": d.each(0.5, 1), "min_capacity_factor": d.each(0, 0.4),
			"ramp_up": d.each(0, 0.05), "decommissioning_cost": d.each(0, 40), "fuel": d.each(1, 3), "power": d.each(0.5, 1),
		}
		common, residual := keys{"can_retire": d.IntN(2) == 0, "lead_time": d.oneOf(0, 1, 3)}, d.number(0, 20)
		plant := func(pick func([]float64) any, more keys) keys {
			k := keys{}
			for name, list := range values {
				k[name] = pick(list)
			}
			k["inputs"], k["outputs"] = keys{"fuel": k["fuel"]}, keys{"power": k["power"]}
			delete(k, "fuel")
			delete(k, "power")
			maps.Copy(k, common)
			maps.Copy(k, more)
			return k
		}
		apart := keys{}
		for p, year := range stockYears {
			apart[fmt.Sprint("plant", year)] = plant(func(list []float64) any { return list[p] }, keys{"max_new_capacity": onlyIn(p), "residual_capacity": residual * float64(max(0, 1-p))})
		}
		whole := keys{"plant": plant(func(list []float64) any { return list }, keys{"vintaged": true, "residual_capacity": residual})}
		wantNear(t, fmt.Sprint("seed ", seed), costWith(t, seed, 0.06, whole, nil), costWith(t, seed, 0.06, apart, nil))
	}
}

// Capacity that can close is the same as a choice, made at the start, of how long each unit shall last.
func TestClosingEarlyCostsTheSameAsChoosingALife(t *testing.T) {
	for seed := range 30 {
		d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
		fixed, closing := d.each(0, 90), d.each(0, 60)
		// The residual capacity is two layers, of which the first ends with the second period.
		brief, lasting := d.number(1, 20), d.number(1, 20)
		whole := keys{"plant": keys{
			"outputs": keys{"power": 1}, "fixed_cost": fixed, "can_retire": true, "closing_cost": closing,
			"residual_capacity": []float64{brief + lasting, brief + lasting, lasting},
		}}
		choices, constraints := keys{}, keys{}
		for last, size := range map[int]float64{2: brief, 3: lasting} {
			var names []string
			for p := range last + 1 {
				// Each choice is built in the first period, at the cost of closing at the start of p.
				k := keys{"max_new_capacity": onlyIn(0), "invest_cost": append(closing[:last:last], 0)[p], "life": 1}
				if p > 0 {
					k["outputs"], k["fixed_cost"], k["life"] = keys{"power": 1}, fixed, append(stockYears, stockEnd+1)[p]-stockYears[0]
				}
				names = append(names, fmt.Sprint("until", p, "of", last))
				choices[names[p]] = k
			}
			constraints[fmt.Sprint("layer", last)] = keys{"per": "horizon", "min": size, "max": size, "terms": keys{"quantity": "new_capacity", "technologies": names}}
		}
		wantNear(t, fmt.Sprint("seed ", seed), costWith(t, seed, 0, whole, nil), costWith(t, seed, 0, choices, constraints))
	}
}
