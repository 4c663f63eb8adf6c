package solve_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

var drawnAverages = []string{"emission_caps", "emission_budgets", "shared_caps", "shares", "constraints", "max_activity", "max_energy"}

// drawRoughWeather adds to drawWeather years that change the shape of the LP, and any limits on average.
func drawRoughWeather(seed int) keys {
	k, d := drawWeather(seed), &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 2))}
	year := k["weather_years"].(keys)["year1"].(keys)
	for _, name := range slices.Sorted(maps.Keys(k["regions"].(keys))) {
		plant := k["regions"].(keys)[name].(keys)["technologies"].(keys)["plant"].(keys)
		changed := year["regions"].(keys)[name].(keys)["technologies"].(keys)
		if plant["emissions"] != nil && d.IntN(2) == 0 {
			changed["plant"] = keys{"emissions": keys{"co2": 0}}
		} else if plant["min_capacity_factor"] == nil && plant["min_utilisation"] == nil && d.IntN(4) == 0 {
			changed["plant"] = keys{"availability": 0}
		}
	}
	trades := keys{}
	for _, name := range slices.Sorted(maps.Keys(k["trades"].(keys))) {
		trades[name] = d.some(0.4, keys{}, keys{"cost": d.sliced(0, 9), "efficiency": d.series(0.8, 1)})
	}
	year["trades"] = trades
	if d.IntN(2) == 0 {
		k["on_average"] = slices.DeleteFunc(slices.Clone(drawnAverages), func(string) bool { return d.IntN(3) == 0 })
	}
	return k
}

// forDrawnWeather is forDrawn with weather years, on the scenarios that have an optimum.
func forDrawnWeather(t *testing.T, seeds int, test func(t *testing.T, seed int, s *model.Scenario) (checked bool)) {
	t.Helper()
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds *= 25
	}
	ran, checked := 0, 0
	for seed := range seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			ran++
			s := loadDrawn(t, drawRoughWeather(seed))
			if r := solved(t, s, solve.Options{}); r.Status != lp.Optimal {
				checkAgainst(t, s, r, r)
			} else if test(t, seed, s) {
				checked++
			}
		})
	}
	if ran == seeds && checked < seeds/8 {
		t.Errorf("only %d of %d scenarios were checked", checked, seeds)
	}
}

func TestEachRandomWeatherYearMeetsItsOwnEquations(t *testing.T) {
	forDrawnWeather(t, 24, func(t *testing.T, seed int, s *model.Scenario) bool {
		auditEachYear(t, s, []string{"region", "region", "time"}[seed%3])
		return true
	})
}

func isMeshed(s *model.Scenario) bool {
	return slices.ContainsFunc(s.Trades, func(t model.Trade) bool { return len(t.Reactance) > 0 })
}

func TestRandomWeatherHasDividendsThatAddUp(t *testing.T) {
	forDrawnWeather(t, 24, func(t *testing.T, seed int, s *model.Scenario) bool {
		result, d := dividendsOf(t, s, solve.Sharing{Baseline: []string{model.Autarky, model.Autarky, model.StatusQuo}[seed%3]})
		if d.Shapley == nil {
			return false
		}
		checkGame(t, result, d, !isMeshed(s))
		for _, year := range d.Weather.Years {
			for _, dividend := range year.Market {
				year.Gain -= dividend
			}
			near(t, result, "what is not shared out in "+year.Name, year.Gain, 0)
		}
		for player, expected := range d.Weather.Expected {
			if near(t, result, "an expected dividend, brought into its range,", within(d.Weather.Range[player], expected), expected); s.Weather.Worst == nil {
				near(t, result, "the expected dividend of "+player, expected, d.Market[player])
			}
		}
		if mean := d.Weather.MeanYear; mean != nil && mean.Cost != nil {
			near(t, result, "the cost of the plan for the mean year", *mean.Cost, *result.TotalCost+*mean.Extra)
		}
		return true
	})
}

func TestEachCoalitionCostsInRandomWeatherWhatItsOwnScenarioDoes(t *testing.T) {
	forDrawnWeather(t, 20, func(t *testing.T, seed int, s *model.Scenario) bool {
		s = s.InEachWeather(func(_ int, year *model.Scenario) *model.Scenario {
			year.Pools, year.SharedCaps, year.Shares, year.Constraints = nil, nil, nil, nil
			return year
		})
		if slices.ContainsFunc(s.Trades, func(t model.Trade) bool { return t.Natural }) {
			return false
		}
		result, d, err := solve.Dividends(t.Context(), s, solve.Options{Split: []string{"region", "time"}[seed%2], Gap: 1e-9}, solve.Sharing{SkipDetails: true})
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range d.Coalitions {
			alone := 0.0
			for _, member := range c.Members {
				alone += d.AutarkyCost[member]
			}
			near(t, result, "a coalition's cost", alone-c.Gain, coldCost(t, *s, c.Members, func(string) bool { return true }))
		}
		return len(d.Coalitions) > 1
	})
}

func TestLikeWeatherYearsChangeNothing(t *testing.T) {
	forDrawn(t, 16, func(t *testing.T, seed int, s *model.Scenario) bool {
		sharing := solve.Sharing{Baseline: []string{model.Autarky, model.StatusQuo}[seed%2]}
		plain, want := dividendsOf(t, s, sharing)
		if want.TotalGain == nil {
			return false
		}
		s.Weather = &model.Weather{
			Years: []model.WeatherYear{{Name: "a", Probability: 0.3}, {Name: "b", Probability: 0.7}}, OnAverage: drawnAverages[:seed%len(drawnAverages)],
		}
		if seed%3 == 0 {
			s.Weather.Worst = &model.WorstYears{Share: 0.4, Weight: 0.5}
		}
		result, got := dividendsOf(t, s, sharing)
		near(t, plain, "the cost", *result.TotalCost, *plain.TotalCost)
		near(t, plain, "the gain", *got.TotalGain, *want.TotalGain)
		near(t, plain, "the cost planned for the mean year", got.Weather.MeanYear.PlannedCost, *plain.TotalCost)
		near(t, plain, "what that costs more", *got.Weather.MeanYear.Extra, 0)
		for k, line := range want.Lines {
			if line.LossIfClosed != nil {
				near(t, plain, "the worth of "+line.Trade, *got.Lines[k].LossIfClosed, *line.LossIfClosed)
			}
		}
		return true
	})
}

// A has 40 of hydro at 10 in a dry year and 140 in a wet one, and is otherwise short at 80. B burns gas at 50.
// In the dry year the line is full and earns 50 × 30, which they share. In the wet one A sells 40 at B's price, and gains 1600.
const dryAndWet = `
regions:
  A: {demand: {e: {annual: 100, shortage_cost: 80}}, technologies: {hydro: {outputs: {e: 1}, variable_cost: 10, max_activity: 140}}}
  B: {demand: {e: 100}, technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}
trades: {AB: {between: [A, B], commodity: e, residual_capacity: 50}}
weather_years:
  dry: {regions: {A: {technologies: {hydro: {max_activity: 40}}}}}
  wet: {}
cases:
  cautious: {worst_years: {share: 0.5, weight: 0.5}}
  opposed:
    worst_years: {share: 0.5, weight: 0.5}
    weather_years: {wet: {regions: {B: {demand: {e: 200}}}}}
`

func TestWeatherDividendsWorkedOutOnPaper(t *testing.T) {
	for name, c := range map[string]struct {
		a, b, alone, pooling, line, lineInWorst float64
		worst                                   string
	}{
		"base": {a: 1175, b: 375, alone: 3100, line: 1550, lineInWorst: 1500, worst: "dry"},
		// The dry year counts for 0.75.
		"cautious": {a: 962.5, b: 562.5, alone: 4150, line: 1525, lineInWorst: 1500, worst: "dry"},
		// Alone, B gives 0.75 to the wet year and bears 8750. Together and without trade they bear 0.25 × 10200 + 0.75 × 11000.
		// With it A pays 0.25 × 4450 - 0.75 × 600, and B 0.25 × 4250 + 0.75 × 10000.
		"opposed": {a: 3487.5, b: 187.5, alone: 4150, pooling: 2100, line: 1575, lineInWorst: 1600, worst: "wet"},
	} {
		for _, split := range []string{"region", "time"} {
			t.Run(name+" by "+split, func(t *testing.T) {
				result, d, err := solve.Dividends(t.Context(), caseOf(t, oneYear(t, dryAndWet), name), solve.Options{Split: split}, solve.Sharing{})
				if err != nil {
					t.Fatal(err)
				}
				if split == "region" {
					checkDividendIdentities(t, result, d)
					wantRange(t, "A over all prices", d.MarketRange["A"], c.a, c.a)
				}
				w := d.Weather
				wantAmounts(t, "market dividend", d.Market, map[string]float64{"A": c.a, "B": c.b}, 1e-6)
				wantAmounts(t, "Shapley value", d.Shapley, map[string]float64{"A": (c.a + c.b) / 2, "B": (c.a + c.b) / 2}, 1e-6)
				wantAmounts(t, "expected dividend", w.Expected, map[string]float64{"A": 1175, "B": 375}, 1e-6)
				wantRange(t, "A over the years", w.Range["A"], 750, 1600)
				wantRange(t, "B over the years", w.Range["B"], 0, 750)
				wantNear(t, "A's cost alone", d.AutarkyCost["A"], c.alone)
				wantNear(t, "the worth of the line", *d.Lines[0].LossIfClosed, c.line)
				wantNear(t, "its worth in the worst year", *d.Lines[0].LossInWorstYear, c.lineInWorst)
				wantNear(t, "its worth if put in", d.Appraisals[0].PutIn.NPV, c.line)
				if name != "base" {
					wantNear(t, "the gain from pooling risk", *w.RiskPooling, c.pooling)
				}
				short := model.ShortageChange{Player: "A", Commodity: "e", Period: 2030, EnergyBefore: 30, EnergyAfter: 5, HoursBefore: 4380, HoursAfter: 4380}
				if w.WorstYear != c.worst || !slices.Equal(w.Shortages, []model.ShortageChange{short}) {
					t.Errorf("the worst year is %s, and the shortages are %+v", w.WorstYear, w.Shortages)
				}
			})
		}
	}
}

func TestPlanningForTheMeanYear(t *testing.T) {
	// For a demand of 11.5 as much is built, at 20 + 30. In the real years that costs 230 + 0.75 × 300 + 0.25 × (345 + 450).
	s := baseOf(t, "testdata/paper/weather-years.yaml")
	_, d := dividendsOf(t, s, solve.Sharing{})
	mean := d.Weather.MeanYear
	wantNear(t, "the planned cost", mean.PlannedCost, 575)
	wantNear(t, "the cost", *mean.Cost, 653.75)
	wantNear(t, "the extra cost", *mean.Extra, 3.75)
	wantNear(t, "the shortage", mean.Shortages[0].Energy, 0.25*4.5)

	const plant = "regions: {A: {demand: {e: 10}, technologies: {gas: {outputs: {e: 1}, invest_cost: 20, life: 1}}}}\n"
	// Where availability is not given it is 1, so its mean is 0.8.
	_, d = dividendsOf(t, caseOf(t, oneYear(t, plant+"weather_years: {calm: {}, hot: {regions: {A: {technologies: {gas: {availability: 0.6}}}}}}"), ""), solve.Sharing{})
	if mean = d.Weather.MeanYear; math.Abs(mean.PlannedCost-250) > 1e-9 || mean.Cost != nil || !slices.Equal(mean.FailsIn, []string{"hot"}) {
		t.Errorf("got %+v", mean)
	}
	_, d = dividendsOf(t, caseOf(t, oneYear(t, plant+"weather_years: {calm: {}, hot: {regions: {A: {demand: {e: {annual: 10, shortage_cost: 5}}}}}}"), ""), solve.Sharing{})
	wantNote(t, d, "mean year", "regions.A.demand.e.shortage_cost", "some years only")
}

func TestABaselineWithoutWeatherYearsStandsAgainstEach(t *testing.T) {
	path := oneYear(t, dryAndWet+"  plain: {weather_years: null}\n  other: {weather_years: {dry: 0.1}}")
	_, d := dividendsOf(t, caseOf(t, path, ""), sharingOf(t, path, "plain"))
	// A pays 5200 - 750 in the dry year, and 1000 - 1600 in the wet one, which is the baseline.
	wantRange(t, "A over the years", d.Weather.Range["A"], -5050, 0)
	if _, d = dividendsOf(t, caseOf(t, path, ""), sharingOf(t, path, "other")); d.Weather.Years != nil {
		t.Errorf("years of other probabilities are compared: %+v", d.Weather.Years)
	}
	wantNote(t, d, "other weather years")
}

func TestTheDiagnosisNamesTheWeatherYear(t *testing.T) {
	const text = `
regions: {A: {demand: {e: 100}, technologies: {hydro: {outputs: {e: 1}, residual_capacity: 100}}}}
weather_years: {wet: {}, dry: {regions: {A: {technologies: {hydro: {availability: 0.7}}}}}}`
	for _, split := range []string{"region", "time"} {
		d := solved(t, caseOf(t, oneYear(t, text), ""), solve.Options{Split: split}).Diagnosis
		if len(d.Shortfalls) != 1 || d.Shortfalls[0].WeatherYear != "dry" || math.Abs(d.Shortfalls[0].Amount-30) > 1e-6 {
			t.Errorf("by %s: %+v", split, d)
		}
	}
}

func TestTheDiagnosisOfYearsThatConflictNamesEach(t *testing.T) {
	const text = `
regions:
  A:
    demand: {e: 100}
    emission_caps: {co2: 20}
    technologies: {hydro: {outputs: {e: 1}, max_activity: 140}, oil: {outputs: {e: 1}, emissions: {co2: 1}}}
on_average: emission_caps
worst_years: {share: 0.5, weight: 0.5}
weather_years: {wet: {}, dry: {regions: {A: {technologies: {hydro: {max_activity: 40}}}}}}
cases: {subsidy: {on_average: null, weather_years: {wet: {regions: {A: {technologies: {hydro: {max_activity: none, variable_cost: -1}}}}}},
  regions: {A: {emission_caps: null}}}}`
	path := oneYear(t, text)
	d := solved(t, caseOf(t, path, ""), solve.Options{}).Diagnosis
	if want := "A is 20 short of e in 2030 in weather year dry, held back by the cap on co2 in A on average and the max_activity of hydro in A in weather year dry. " +
		"Each weather year has a plan by itself, but none serves them all."; d.Summary != want {
		t.Errorf("got %q", d.Summary)
	}
	if d = solved(t, caseOf(t, path, "subsidy"), solve.Options{}).Diagnosis; !strings.Contains(d.Summary, ": running hydro in A in weather year wet makes money") {
		t.Errorf("got %q", d.Summary)
	}
}

func TestATechnologyThatStandsForShortageCountsAsUnserved(t *testing.T) {
	const text = `
regions:
  A: {demand: {e: 100}, technologies: {blackout: {outputs: {e: 1}, variable_cost: 900, shortage: true}}}
  B: {technologies: {gas: {outputs: {e: 1}, variable_cost: 50}}}
trades: {BA: {from: B, to: A, commodity: e, residual_capacity: 70}}`
	result, d := dividendsOf(t, caseOf(t, oneYear(t, text), ""), solve.Sharing{})
	wantNear(t, "the plan's shortage", result.Plan.Shortages[0].Energy, 30)
	want := []model.Change{{Player: "A", Item: "e", Before: 100, After: 30}}
	if !slices.Equal(d.Effects.Unserved, want) || !slices.Equal(d.Appraisals[0].TakenOut.Unserved, want) {
		t.Errorf("unserved are %+v and, in the appraisal, %+v", d.Effects.Unserved, d.Appraisals[0].TakenOut.Unserved)
	}
}

// A line comes in units of 60 at 25 each. It saves 30 × 60 in the dry year and 40 × 40 in the wet one: 1700 for 1500.
// Only in the dry year is it full, and then A's price is still 80, so it earns 0.5 × 30 × 60. In the mean year A lacks only 15, and builds none.
func TestAWholeProjectIsCommonToAllWeatherYears(t *testing.T) {
	text := strings.NewReplacer("residual_capacity: 50", "invest_cost: 25, life: 1, unit_size: 60, max_capacity: 120", "max_activity: 40", "max_activity: 30").Replace(dryAndWet)
	result, d := dividendsOf(t, caseOf(t, oneYear(t, text), ""), solve.Sharing{})
	checkGame(t, result, d, false)
	wantNear(t, "the capacity", *result.Plan.Lines[0].Capacity, 60)
	wantNear(t, "the gain", *d.TotalGain, 200)
	wantNear(t, "what the line fails to earn", d.Unrecovered[0].Amount, 600)
	wantNear(t, "what a plan for the mean year costs more", *d.Weather.MeanYear.Extra, 200)
}
