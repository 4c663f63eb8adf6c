package study_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"intertie/internal/shared"
	"intertie/scenarios/aggregate"
	"intertie/scenarios/pypsa"
	"intertie/solve/study"
)

// overAllHours plans in one file and runs the plan in another.
func overAllHours(t *testing.T, planned, full string) (cost float64, check study.HoursCheck) {
	t.Helper()
	s, err := study.Open(planned, study.Options{Dir: t.TempDir(), Overrides: study.Overrides{SkipCoalitions: true}})
	if err != nil {
		t.Fatal(err)
	}
	hours, err := s.OpenHours(full, "")
	if err != nil {
		t.Fatal(err)
	}
	results, err := s.Run(t.Context(), "base")
	if err != nil {
		t.Fatal(err)
	}
	checks, err := hours.Check(t.Context(), results)
	if err != nil || len(checks) != 1 || checks[0].Cost == nil {
		t.Fatal(checks, err)
	}
	return *results.Cases[0].Result.TotalCost, checks[0]
}

// A plan that is run in its own scenario must cost what it did, whatever it builds, closes or keeps by vintage.
func TestAPlanCostsTheSameInItsOwnScenario(t *testing.T) {
	for _, name := range []string{"early-retirement", "vintage", "growth-from-history", "whole-line-built", "whole-line-not-built", "storage-in-peak", "target-by-dumping"} {
		path := shared.Cases("studies", name+".yaml")
		if want, check := overAllHours(t, path, path); math.Abs(*check.Cost-want) > 1e-6*want || check.Unserved != 0 {
			t.Errorf("%s costs %g, but: %s", name, want, check.Summary)
		}
	}
}

func TestTwentyFourDaysPlanAYearWithinTwoPerCent(t *testing.T) {
	if os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("slow; set INTERTIE_SLOW=1")
	}
	const optimum = 117171898129.68 // over all the hours, as published with the network
	year, days := filepath.Join(t.TempDir(), "year.yaml"), filepath.Join(t.TempDir(), "days.yaml")
	if _, err := pypsa.Import(shared.Path(t, "pypsa", "eraa-3", "2010"), year, pypsa.Options{}); err != nil {
		t.Fatal(err)
	}
	if _, err := aggregate.Write(year, days, aggregate.Options{Days: 24}); err != nil {
		t.Fatal(err)
	}
	if _, check := overAllHours(t, days, year); *check.Cost < optimum*(1-1e-6) || *check.Cost > 1.02*optimum || check.Unserved > 0 {
		t.Errorf("the optimum is %.0f. %s", optimum, check.Summary)
	}
}
