package osemosys_test

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"intertie/internal/shared"
	"intertie/scenarios/osemosys"
)

// wantOptima imports each file that a list names, with its flags.
func wantOptima(t *testing.T, list string, slow bool) {
	t.Helper()
	var cases map[string]struct {
		Cost  float64 `json:"total_cost"`
		Flags []string
	}
	text, err := os.ReadFile(list)
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatalf("no optima: %v", err)
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			options := osemosys.Options{Formulation: strings.TrimPrefix(strings.Join(c.Flags, " "), "--formulation ")}
			m := importFile(t, filepath.Join(filepath.Dir(list), name), options)
			if name == "muio_nothing_lost.txt" && len(m.Warnings) > 0 {
				t.Errorf("the warnings are %q", m.Warnings)
			}
			if m.scenario(t, ""); slow {
				skipUnlessSlow(t)
			}
			wantCost(t, m.cost(t), c.Cost)
		})
	}
}

func TestEachFeatureOfAnotherFormulationHasItsOptimum(t *testing.T) {
	wantOptima(t, "../../testdata/cases/dialects/expected.json", false)
}

func TestPublishedModelsOfOtherFormulationsHaveTheirOptima(t *testing.T) {
	wantOptima(t, shared.Path(t, "osemosys", "expected-dialects.json"), true)
}

func TestTheFormulationIsToldFromTheData(t *testing.T) {
	for changes, want := range map[string]string{
		"":                                 "standard",
		"set MODEperTECHNOLOGY[WELL] := 1": "standard",
		"set UDC := ":                      "muio",
		"set STORAGEINTRADAY := ; param ReserveMargin default 0": "muio-5.3",
		"param DiscountRateIdv := [R,PLANT,*] 2030 0.1":          "muio-5.3",
		"param TechnologyActivityByModeUpperLimit default 99":    "clews",
		twoRegions + "param CapitalCostTrade := R Q ELC 2030 1":  "tz-osemosys",
	} {
		if got := importFile(t, dataFile(t, variant(changes)), osemosys.Options{}); got.Formulation != want || got.Reason == "" {
			t.Errorf("%q gives %s, because %s", changes, got.Formulation, got.Reason)
		}
	}
}

// Q makes its 1 a year at 9, or takes it from R, where it costs 2. Without trade the cost is 58.
const route = twoRegions + "param TradeRoute := [R,Q,ELC,*] 2030 1 2031 1; param DiscountRateTrade default 0;"

func TestTradeAndGroupsOfTZWorkedOutOnPaper(t *testing.T) {
	const group = `set REGIONGROUP := G; param RegionGroupTagRegion default 1;`
	for name, c := range map[string]struct {
		changes string
		cost    float64
	}{
		"one way":   {route, 44},
		"a loss":    {route + "param TradeLossBetweenRegions default 0.5", 40 + 2*4},
		"a limit":   {route + "param TradeLossBetweenRegions default 0.5; param TotalTradeAnnualActivityUpperLimit default 1", 40 + 2*(2+4.5)},
		"a minimum": {route + "param TotalTradeAnnualActivityLowerLimit := R Q ELC 2031 3", 40 + 2 + 6},
		"a line": {route + `param CapitalCostTrade default 3; param OperationalLifeTrade default 2;
			param TradeCapacityToActivityUnit default 2; param ResidualTradeCapacity default 0.25`, 44 + 3*0.25},
		"its salvage value is added": {route + "param CapitalCostTrade default 3; param OperationalLifeTrade default 4", 44 + 3*1.5},
		"a line that cannot grow": {route + `param TotalAnnualMaxTradeInvestment default 0; param ResidualTradeCapacity default 1;
			param AvailabilityFactorTrade default 0.5`, 40 + 2*(1+4.5)},
		"a line that must be used":  {route + "param ResidualTradeCapacity default 4; param TotalAnnualMinCapacityFactorTrade default 0.5", 40 + 2*4},
		"a plant that must be used": {"param ResidualCapacity := R PLANT 2030 40; param TotalAnnualMinCapacityFactor := R PLANT 2030 0.5", 60},
		"a cap on a group": {route + group + `param EmissionActivityRatio := R PLANT CO2 1 2030 1 Q PLANT CO2 1 2030 0.5;
			param AnnualEmissionLimitRegionGroup := G CO2 2030 11.75; param AnnualExogenousEmissionRegionGroup default 1`, 44 + 0.5*7},
		"a region that has left the group": {route + `set REGIONGROUP := G; param RegionGroupTagRegion := G R 2030 1 G Q 2031 1;
			param EmissionActivityRatio := R PLANT CO2 1 2030 1 Q PLANT CO2 1 2030 1; param AnnualEmissionLimitRegionGroup := G CO2 2030 10`, 44 + 7},
		"a target for a group": {route + group + `param RETagFuel := [*,ELC,2030] R 1 Q 1; param RETagTechnology := Q PLANT 2030 1;
			param RegionGroupREMinProductionTarget default 0.05`, 44 + 0.55*7},
	} {
		t.Run(name, func(t *testing.T) {
			wantCost(t, importFile(t, dataFile(t, variant(c.changes)), osemosys.Options{Formulation: "tz-osemosys"}).cost(t), c.cost)
		})
	}
}

func TestWhatCannotBeCarriedOverIsRefusedOrDeclared(t *testing.T) {
	for changes, name := range map[string]string{
		"param Growth default 0 := R PLANT 2030 0.1":                                                         "Growth",
		"param Growth default 1 := [R,*,*]: 2030 2031 := PLANT 1 0":                                          "Growth",
		"set PEAKERS := PLANT":                                                                               "PEAKERS",
		"set UDC := ; param RETagFuel := R ELC 2030 1":                                                       "RETagFuel",
		"set UDC := ; param InputToNewCapacityRatio := R PLANT GAS 2030 -1; param OperationalLife default 2": "PLANT",
	} {
		source, out := dataFile(t, variant(changes)), filepath.Join(t.TempDir(), "m.yaml")
		_, err := osemosys.Import(source, out, osemosys.Options{})
		if _, missing := os.Stat(out); err == nil || missing == nil || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), "--leave-out") {
			t.Errorf("%q gives %v", changes, err)
		}
		if caveats := importFile(t, source, osemosys.Options{LeaveOut: true}).solve(t).Outline.Caveats; len(caveats) != 1 || !strings.Contains(caveats[0], name) {
			t.Errorf("%q gives results with the caveats %q", changes, caveats)
		}
	}
}

func TestDefaultsAndIndexSetsDrawNoWarning(t *testing.T) {
	plain := importFile(t, dataFile(t, variant("")), osemosys.Options{})
	m := importFile(t, dataFile(t, variant(`param Growth default 99999; param Tag default 1 := R PLANT 2030 1; set Unused := ;
		param Share default 0 := [R,*,*]: 2030 2031 := PLANT 0 0; set MODExTECHNOLOGYperFUELout[ELC] := (1, PLANT)`)), osemosys.Options{})
	if len(m.Warnings) != len(plain.Warnings) {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func TestAModelFileNamesItsOwnConstraints(t *testing.T) {
	model := writeFile(t, filepath.Join(t.TempDir(), "model.txt"), `set YEAR; param FixedCost{y in YEAR}; # s.t. Gone: 1;
		minimize cost: sum{y in YEAR} RateOfActivity[y] * YearSplit[y] * SpecifiedAnnualDemand[y] * SpecifiedDemandProfile[y];
		s.t. LU1_TechnologyActivityByModeUL: InputActivityRatio * OutputActivityRatio * VariableCost <= DiscountRate;
		subject to S39_StorageIntraday: 1 = 1; /* s.t. Hidden: 1; */ Mine{y in YEAR}: RateOfActivity[y] <= 1;
		solve; printf "s.t. After: 1;"; end;`)
	source := dataFile(t, variant("param FixedCost default 7"))
	_, err := osemosys.Import(source, filepath.Join(t.TempDir(), "m.yaml"), osemosys.Options{Model: model})
	if err == nil || !strings.Contains(err.Error(), "that the formulation muio does not have: Mine\n") {
		t.Errorf("got %v", err)
	}
	m := importFile(t, source, osemosys.Options{Model: model, LeaveOut: true})
	if wantCost(t, m.cost(t), 40); !m.warns("no effect here either: FixedCost") || !m.warns("words these equations otherwise") || !m.warns("lacks these") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func TestAMUIOFolderOrZipLeadsToItsDataFiles(t *testing.T) {
	const model = "WebAPP/DataStorage/demo/"
	files := fstest.MapFS{
		model + "genData.json":      {},
		model + "res/base/data.txt": {Data: []byte(variant("set UDC := "))},
		model + "res/dear/data.txt": {Data: []byte(variant("set UDC := ;" + costlyPlant))},
	}
	folder, archive := t.TempDir(), filepath.Join(t.TempDir(), "demo.zip")
	file, err := os.Create(archive)
	if err != nil {
		t.Fatal(err)
	}
	w := zip.NewWriter(file)
	if err := errors.Join(os.CopyFS(folder, files), w.AddFS(files), w.Close(), file.Close()); err != nil {
		t.Fatal(err)
	}
	for _, source := range []string{archive, folder, filepath.Join(folder, model)} {
		wantCost(t, importFile(t, source, osemosys.Options{Case: "dear"}).cost(t), 160)
		for _, name := range []string{"", "cheap"} {
			_, err := osemosys.Import(source, filepath.Join(t.TempDir(), "m.yaml"), osemosys.Options{Case: name})
			if err == nil || !strings.Contains(err.Error(), "choose base or dear") {
				t.Errorf("the case %q gives %v", name, err)
			}
		}
	}
	wantCost(t, importFile(t, filepath.Join(folder, model, "res", "base"), osemosys.Options{}).cost(t), 40)
}

func TestWholeUnitsAreKeptIfAsked(t *testing.T) {
	source := dataFile(t, variant(costlyPlant+"param CapacityOfOneTechnologyUnit := R PLANT 2030 4"))
	wantCost(t, importFile(t, source, osemosys.Options{WholeUnits: true}).cost(t), 40+4*16+4*15)
}

func TestStepsAreExactWhereNothingChangesAndSayThatTheyApproximate(t *testing.T) {
	// Seven years of 10, from a plant of 10 that lasts, and that may be built at 2 a year.
	source := dataFile(t, variant(`set YEAR := 2030 2031 2032 2033 2034 2035 2036; set FUEL := ELC; set TECHNOLOGY := PLANT;
		set MODE_OF_OPERATION := 1; param DiscountRate default 0.1; param SpecifiedAnnualDemand default 10; param SpecifiedDemandProfile default 0.5;
		param InputActivityRatio default 0; param OutputActivityRatio default 1; param VariableCost default 2;
		param CapitalCost default 30; param OperationalLife default 20; param FixedCost default 1`))
	m := importFile(t, source, osemosys.Options{Step: 5})
	wantCost(t, m.cost(t), importFile(t, source, osemosys.Options{}).cost(t))
	if s := m.scenario(t, ""); len(s.Periods) != 2 || s.Periods[1].Years != 2 || !strings.Contains(strings.Join(s.Caveats, ""), "approximation") {
		t.Errorf("the periods are %v, with the caveats %q", s.Periods, s.Caveats)
	}
}

func TestNamesGetLabels(t *testing.T) {
	source := dataFile(t, strings.NewReplacer("WELL", "DKNG00I00", "PLANT", "DKNGCCPN2", "GAS", "DKNG", "ELC", "DKE2").Replace(variant("")))
	labels := writeFile(t, filepath.Join(t.TempDir(), "labels.csv"), "pattern,label,colour\n*00I00,LNG,\n*CC*,,teal\nnothing,x,\n")
	m := importFile(t, source, osemosys.Options{Split: []string{"DK"}, Labels: labels})
	technologies, commodities := m.scenario(t, "").Appearances()
	if plant := technologies["NGCCPN2"]; plant.Label != "Gas, combined cycle, new, size 2" || plant.Group != "Gas" || plant.Colour != "#008080" ||
		technologies["NG00I00"].Label != "LNG" || commodities["E2"].Label != "delivered electricity" || !m.warns(`"nothing" matches nothing`) {
		t.Errorf("the labels are %v and %v", technologies, commodities)
	}
	if s := importFile(t, dataFile(t, variant("")), osemosys.Options{}).scenario(t, ""); len(s.Labels.Technologies)+len(s.Labels.Commodities) > 0 {
		t.Errorf("names of no convention got %v", s.Labels)
	}
}
