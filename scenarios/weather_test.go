package scenarios

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"intertie/model"
)

// inEachYear lists one number of a scenario for each of its weather years.
func inEachYear(s *model.Scenario, number func(*model.Scenario) float64) (numbers []float64) {
	for w := range s.Probabilities() {
		numbers = append(numbers, number(s.InWeather(w)))
	}
	return numbers
}

func ontariosDemand(s *model.Scenario) float64 { return s.Regions[1].Demands[0].Annual.At(0) }

func wantNumbers(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestWeatherYearsOverrideSeriesAndShareWhatProbabilityIsLeft(t *testing.T) {
	f := mustLoad(t, edit(t, "", `weather_years:
  cold: {regions: {Ontario: {demand: {electricity: {annual: 90}}}}}
  mild: 0.5
  warm: {}
cases:
  certain: {weather_years: null}
  two: {weather_years: {warm: null}}`))
	s := caseOf(t, f, Base)
	wantNumbers(t, "probabilities", s.Probabilities(), 0.25, 0.5, 0.25)
	wantNumbers(t, "demands", inEachYear(s, ontariosDemand), 90, 80, 80)
	wantNumbers(t, "without the years", inEachYear(caseOf(t, f, "certain"), ontariosDemand), 80)
	wantNumbers(t, "without one", caseOf(t, f, "two").Probabilities(), 0.5, 0.5)
}

func TestWeatherYearsPickTheirRowsOfATable(t *testing.T) {
	const table = "weather year,period,value\ndry,2030,70\nwet,2030,60\n,2030,65\n"
	text := edit(t, "annual: 80", "annual: {table: demand.csv}", "", "weather_years: {wet: {}, dry: {}, other: {}}")
	wantNumbers(t, "demands", inEachYear(caseOf(t, mustLoad(t, text, "demand.csv", table), Base), ontariosDemand), 60, 70, 65)
	wantIssue(t, issuesOf(t, text, "demand.csv", strings.TrimSuffix(table, ",2030,65\n")), "no such value for weather year other")
}

func TestRowsForAnUnlistedWeatherYearAreNotDroppedSilently(t *testing.T) {
	text := edit(t, "annual: 80", "annual: {table: demand.csv}", "", "weather_years: {wet: {}, dry: {}}")
	wantIssue(t, issuesOf(t, text, "demand.csv", "weather year,value\nDry,70\nwet,60\n,65\n"), "warning", "demand.csv:2", `no weather year "Dry"`, `did you mean "dry"?`)
	wantIssue(t, issuesOf(t, text, "demand.csv", "weather year,period,value\ndrought,2030,70\n,2030,65\n"), "warning", `no weather year "drought"`, "wet and dry")
	if f := mustLoad(t, text, "demand.csv", "weather year,value\ndry,70\nwet,60\nmild,62\n,65\n"); len(f.Warnings) > 0 {
		t.Errorf("each year has its own rows, and yet: %v", f.Warnings)
	}
}

func TestWeatherYearsInAPivotTable(t *testing.T) {
	text := edit(t, "annual: 80", "annual: {table: demand.csv, where: {region: Ontario}}", "", "weather_years: {wet: {}, dry: {}}")
	f := mustLoad(t, text, "demand.csv", "region,weather year,year,value\nOntario,dry,2020,60\n,,2040,80\n,wet,2020,50\n,,2040,70\n")
	plain := mustLoad(t, text, "demand.csv", "region,weather year,year,value\nOntario,dry,2020,60\nOntario,dry,2040,80\nOntario,wet,2020,50\nOntario,wet,2040,70\n")
	wantNumbers(t, "demands", inEachYear(caseOf(t, f, Base), ontariosDemand), inEachYear(caseOf(t, plain, Base), ontariosDemand)...)
	wantIssue(t, f.Warnings[1:], "warning", `"weather year"`, "pivot table")
}

func TestWeatherYearsOfTheCalendarPickTheirHours(t *testing.T) {
	table := "time,load\n"
	for day := time.Date(2019, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2022; day = day.AddDate(0, 0, 1) {
		table += fmt.Sprintf("%s,%d\n", day.Format("2006-01-02 15:04"), day.Year()-2000)
	}
	f := mustLoad(t, `format: 1
periods: {starts: [2030], end: 2030}
time: {table: days.csv}
commodities: [power]
regions:
  A: {demand: {power: {load: {table: days.csv, column: load}}}, technologies: {gas: {outputs: {power: 1}}}}
weather_years: {2021: {}, 2020: {}, 2019: {}}`, "days.csv", table)
	s := caseOf(t, f, Base)
	wantNumbers(t, "last loads", inEachYear(s, func(s *model.Scenario) float64 { return s.Regions[0].Demands[0].Load.Or(0, 364, 0) }), 21, 20, 19)
	if len(s.Slices) != 365 || !strings.Contains(f.Warnings.Error(), "2020-12-31") {
		t.Errorf("%d steps, and the warnings %v", len(s.Slices), f.Warnings)
	}
}

func TestMistakesInWeatherYears(t *testing.T) {
	const ontario = "weather_years: {a: {}, b: {regions: {Ontario: "
	for text, want := range map[string][]string{
		"weather_years: {a: 0.5, b: 0.4}":                                             {"sum to 0.9"},
		"weather_years: {a: 1, b: {}}":                                                {"no probability"},
		ontario + "{technologies: {wind: {invest_cost: 5}}}}}}":                       {"invest_cost cannot differ", "in b"},
		ontario + "{technologies: {wnd: {outputs: {electricity: 1}}}}}}}":             {"must all have this"},
		ontario + "{emission_caps: {co2: 5}}}}}\non_average: emission_caps":           {"holds on average cannot differ"},
		"weather_years: {a: {}, b: {}}\non_average: [emission_cap]":                   {"no limit that can hold on average", "emission_caps"},
		"weather_years: {a: {}, b: {}}\nworst_years: {share: 0.1, weight: 1}":         {"below 1"},
		"weather_years: {a: {}, b: {}}\nworst_years: {share: 0.1}":                    {"both share and weight"},
		"worst_years: {share: 0.1, weight: 0.5}":                                      {"warning", "no effect"},
		ontario + "{demand: {electricity: {profile: {winter: 0.9, summer: 0.9}}}}}}}": {"in weather year b"},
	} {
		t.Run(want[0], func(t *testing.T) { wantIssue(t, issuesOf(t, edit(t, "", text)), want...) })
	}
}

func TestASweepChangesAnInputInEveryWeatherYear(t *testing.T) {
	const years = `weather_years:
  cold: {regions: {Ontario: {demand: {electricity: {annual: 90}}}}, technologies: {wind: {availability: 0.25}}}
  mild: {}
sweeps: {s: {inputs: {x: `
	wind := func(s *model.Scenario) float64 { return s.Regions[1].Technologies[0].Availability.At(0) }
	for input, c := range map[string]struct {
		number func(*model.Scenario) float64
		want   []float64
	}{
		"path: regions.Ontario.demand.electricity.annual, scale":                    {ontariosDemand, []float64{45, 40}},
		"path: regions.Ontario.demand.electricity.annual, set":                      {ontariosDemand, []float64{0.5, 0.5}},
		"path: weather_years.cold.regions.Ontario.demand.electricity.annual, scale": {ontariosDemand, []float64{45, 80}},
		"path: regions.Ontario.technologies.wind.availability, scale":               {wind, []float64{0.125, 0.25}},
		"path: technologies.wind.availability, scale":                               {wind, []float64{0.125, 0.25}},
	} {
		sweep, err := mustLoad(t, edit(t, "life: 25", "life: 25, availability: 0.5", "", years+"{"+input+": [0.5, 1]}}}}")).Sweep("s")
		if err != nil {
			t.Fatal(err)
		}
		s, err := sweep.Scenario(sweep.Values(0))
		if err != nil {
			t.Fatal(err)
		}
		wantNumbers(t, input, inEachYear(s, c.number), c.want...)
	}
}
