package osemosys_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/scenarios/osemosys"
	"intertie/solve"
)

func TestSplittingKeepsTheOptimum(t *testing.T) {
	seeds := 20
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds = 300
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			data := dataFile(t, randomModel(uint64(seed), true))
			options := osemosys.Options{Split: randomCountries}
			switch seed % 4 {
			case 2:
				options.Split = randomCountries[:2]
			case 3: // patterns that scatter things where they do not belong
				options.Patterns = writeFile(t, filepath.Join(t.TempDir(), "patterns.csv"),
					"pattern,region\nAAPUMP,BB\n??GAS,\n*CHP,CC\nBBHEAT,\nCCLAKE,AA\n")
			}
			wantCost(t, importFile(t, data, options).cost(t), importFile(t, data, osemosys.Options{}).cost(t))
		})
	}
}

// North burns the world's coal at 2 and South at 6. Each needs 10. The line takes 5 and loses a
// fifth, so that South saves 4 × 6 for North's 5 × 2: a gain of 14. The line's upkeep is 5.
const twoCountries = `
set REGION := WORLD; set YEAR := 2030; set TIMESLICE := ALL; set MODE_OF_OPERATION := 1 2;
set TECHNOLOGY := MINE PLANT_N PLANT_S LINE_N_S; set FUEL := COAL ELC_N ELC_S; set EMISSION := CO2;
param DiscountRate default 0 := ;
param YearSplit := ALL 2030 1;
param SpecifiedAnnualDemand := [WORLD,*,2030] ELC_N 10 ELC_S 10;
param SpecifiedDemandProfile default 1 := ;
param VariableCost := WORLD MINE 1 2030 1;
param InputActivityRatio := [WORLD,*,*,*,2030] PLANT_N COAL 1 2  PLANT_S COAL 1 6  LINE_N_S ELC_N 1 1  LINE_N_S ELC_S 2 1;
param OutputActivityRatio := [WORLD,*,*,*,2030] MINE COAL 1 1  PLANT_N ELC_N 1 1  PLANT_S ELC_S 1 1
  LINE_N_S ELC_S 1 0.8  LINE_N_S ELC_N 2 0.8;
param EmissionActivityRatio := WORLD MINE CO2 1 2030 1;
param AnnualEmissionLimit := WORLD CO2 2030 500;
param ResidualCapacity := WORLD LINE_N_S 2030 5;
param FixedCost := WORLD LINE_N_S 2030 1;
param TotalAnnualMaxCapacityInvestment := WORLD LINE_N_S 2030 0;
`

func TestASplitModelHasFlowsAndDividends(t *testing.T) {
	m := importFile(t, dataFile(t, twoCountries), osemosys.Options{Split: []string{"N", "S"}})
	var got []string
	for _, p := range m.Placements {
		got = append(got, fmt.Sprint(p.Name, " ", p.Fate, " ", p.Regions, " ", p.NewName))
	}
	want := []string{"MINE copied [N S] MINE", "PLANT_N moved [N] PLANT", "PLANT_S moved [S] PLANT", "LINE_N_S trade [N S] LINE_N_S",
		"COAL copied [N S] COAL", "ELC_N moved [N] ELC", "ELC_S moved [S] ELC", "CO2 shared [N S] CO2"}
	if !slices.Equal(got, want) {
		t.Errorf("the placements are\n%s", strings.Join(got, "\n"))
	}
	result, dividends, err := solve.Dividends(t.Context(), m.scenario(t, ""), solve.Options{}, solve.Sharing{})
	if err != nil {
		t.Fatal(err)
	}
	wantCost(t, *result.TotalCost, 20+60-14+5)
	wantCost(t, *dividends.TotalGain, 14)
	wantCost(t, dividends.AutarkyCost["N"], 20+2.5)
	if flows := result.Plan.Flows; len(flows) != 1 || flows[0].From != "N" || math.Abs(flows[0].Sent-5)+math.Abs(flows[0].Received-4) > 1e-6 {
		t.Errorf("want 5 sent from N and 4 received, got %+v", flows)
	}
}

func TestPatternsPlaceWhatCodesDoNot(t *testing.T) {
	data := dataFile(t, strings.NewReplacer("_N", "1", "_S", "2").Replace(twoCountries))
	patterns := writeFile(t, filepath.Join(t.TempDir(), "patterns.csv"),
		"Pattern;Region;Set\nMINE;South;TECHNOLOGY\n*1;North;\n*2;South;FUEL TECHNOLOGY\nX*;North;\n")
	m := importFile(t, data, osemosys.Options{Patterns: patterns})
	wantCost(t, m.cost(t), 71)
	if !m.warns(`patterns.csv:5: the pattern "X*" matches nothing`) || !m.warns("free trades: COAL_to_North") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
	if regions := m.scenario(t, "").Regions; len(regions) != 2 || regions[0].Name != "South" || regions[0].Technologies[0].Name != "MINE" {
		t.Errorf("want the mine in South, got %+v", regions)
	}
}

func TestATechnologyThatFollowsItsStorageStillGetsItsFuel(t *testing.T) {
	data := dataFile(t, strings.NewReplacer("MINE PLANT_N", "MINE PUMP_W PLANT_N", "PLANT_N COAL 1 2", "PLANT_N COAL 1 2 PUMP_W ELC_N 1 1").Replace(twoCountries)+`
		set STORAGE := DAM; set SEASON := 1; set DAYTYPE := 1; set DAILYTIMEBRACKET := 1;
		param Conversionls default 1; param Conversionld default 1; param Conversionlh default 1; param StorageMaxChargeRate default 99;
		param TechnologyToStorage := [WORLD,*,DAM,1] PUMP_W 1 PLANT_S 1;`)
	wantCost(t, importFile(t, data, osemosys.Options{Split: []string{"N", "S", "W"}}).cost(t), 71)
}

func TestWhatBelongsToNoCountryGetsARegionAndAWarning(t *testing.T) {
	m := importFile(t, dataFile(t, twoCountries), osemosys.Options{Split: []string{"N"}})
	wantCost(t, m.cost(t), 71)
	if !m.warns(`a region of its own, "other"`) || !m.warns("PLANT_S") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func TestASplitThatCannotBeMadeIsRefused(t *testing.T) {
	pattern := func(text string) osemosys.Options {
		return osemosys.Options{Patterns: writeFile(t, filepath.Join(t.TempDir(), "p.csv"), text)}
	}
	for want, options := range map[string]osemosys.Options{
		`no technology or fuel belongs to "DK"`: {Split: []string{"N", "DK"}},
		"the country N is listed twice":         {Split: []string{"N", "N"}},
		"needs the header pattern,region":       pattern("a,b\nc,d\n"),
		`p.csv:2: "[" is not a pattern`:         pattern("pattern,region\n[,N\n"),
		`p.csv:2: the set "YEAR" is not`:        pattern("pattern,region,set\n*,N,YEAR\n"),
	} {
		_, err := osemosys.Import(dataFile(t, twoCountries), filepath.Join(t.TempDir(), "m.yaml"), options)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
	_, err := osemosys.Import(dataFile(t, randomModel(1, false)), filepath.Join(t.TempDir(), "m.yaml"), osemosys.Options{Split: []string{"AA"}})
	if err == nil || !strings.Contains(err.Error(), "only a model of one REGION") {
		t.Errorf("a model of two regions gave %v", err)
	}
}

func TestARiverIsNoGainFromTrade(t *testing.T) {
	// AA's turbine passes its water on to BB's, which saves BB 10 at 5 with or without trade.
	m := importFile(t, dataFile(t, `set REGION := R; set YEAR := 2030; set TIMESLICE := ALL; set MODE_OF_OPERATION := 1;
		set TECHNOLOGY := AASPRING AATURBINE BBTURBINE BBDIESEL AAWELL AAPIPEBB BBBOILER;
		set FUEL := AAWATER BBWATER AAPOWER BBPOWER AAGAS BBGAS; param YearSplit default 1; param DiscountRate default 0;
		param AccumulatedAnnualDemand := R AAPOWER 2030 10 R BBPOWER 2030 12;
		param TotalTechnologyAnnualActivityUpperLimit := R AASPRING 2030 30;
		param VariableCost := [R,*,1,2030] BBDIESEL 5 AAWELL 1 AASPRING 0.00001;
		param InputActivityRatio := [R,*,*,1,2030] AATURBINE AAWATER 3 BBTURBINE BBWATER 3 AAPIPEBB AAGAS 1 BBBOILER BBGAS 1;
		param OutputActivityRatio := [R,*,*,1,2030] AASPRING AAWATER 1 AATURBINE BBWATER 3 AATURBINE AAPOWER 1
			BBTURBINE BBPOWER 1 BBDIESEL BBPOWER 1 AAWELL AAGAS 1 AAPIPEBB BBGAS 1 BBBOILER BBPOWER 1;`), osemosys.Options{Split: []string{"AA", "BB"}})
	_, dividends, err := solve.Dividends(t.Context(), m.scenario(t, ""), solve.Options{}, solve.Sharing{})
	if err != nil || dividends.TotalGain == nil || !m.warns("no gain from trade: BBWATER_from_AA") {
		t.Fatalf("%v, with the warnings %q", err, m.Warnings)
	}
	wantCost(t, *dividends.TotalGain, 2*(5-1))
}
