package osemosys_test

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios/osemosys"
)

// Over two years without discounting, a plant burns 2 of gas at 1 for each of the 10 needed,
// which costs 40. Statements given later replace these.
var onePlant = map[string]string{
	"set REGION": ":= R", "set YEAR": ":= 2030 2031", "set TIMESLICE": ":= DAY NIGHT", "set MODE_OF_OPERATION": ":= 1 2",
	"set TECHNOLOGY": ":= WELL PLANT", "set FUEL": ":= GAS ELC", "set EMISSION": ":= CO2",
	"param DiscountRate":           "default 0",
	"param YearSplit":              "default 0.5",
	"param SpecifiedAnnualDemand":  ":= [R,ELC,*] 2030 10 2031 10",
	"param SpecifiedDemandProfile": ":= [R,ELC,*,*]: 2030 2031 := DAY 0.75 0.75 NIGHT 0.25 0.25",
	"param VariableCost":           ":= [R,WELL,1,*] 2030 1 2031 1",
	"param InputActivityRatio":     ":= [R,PLANT,GAS,1,*] 2030 2 2031 2",
	"param OutputActivityRatio":    ":= [R,WELL,GAS,1,*] 2030 1 2031 1 [R,PLANT,ELC,1,*] 2030 1 2031 1",
}

// variant returns onePlant with some statements added or replaced.
func variant(changes string) string {
	statements := maps.Clone(onePlant)
	for statement := range strings.SplitSeq(changes, ";") {
		if words := strings.Fields(statement); len(words) > 1 {
			statements[words[0]+" "+words[1]] = strings.Join(words[2:], " ")
		}
	}
	var text string
	for _, head := range slices.Sorted(maps.Keys(statements)) {
		text += head + " " + statements[head] + ";\n"
	}
	return text
}

const (
	// The day's rate is 15, so that is the capacity needed.
	costlyPlant = "param CapitalCost := [R,PLANT,*] 2030 4 2031 4;"
	twoRegions  = `set REGION := R Q; param SpecifiedDemandProfile default 0.5;
		param SpecifiedAnnualDemand := [R,ELC,*] 2030 10 2031 10 [Q,ELC,*] 2030 1 2031 1;
		param VariableCost := [R,WELL,1,*] 2030 1 2031 1 [Q,PLANT,1,*] 2030 9 2031 9;
		param OutputActivityRatio := [R,WELL,GAS,1,*] 2030 1 2031 1 [*,PLANT,ELC,1,*]: 2030 2031 := R 1 1 Q 1 1;`
)

func TestCasesWorkedOutOnPaper(t *testing.T) {
	for name, c := range map[string]struct {
		changes string
		cost    float64
		warning string
	}{
		"plain":               {"", 40, "otoole's are taken: DepreciationMethod 1"},
		"discounted mid-year": {"param DiscountRate default 3", 20.0/2 + 20.0/8, ""},
		"a life of one year":  {costlyPlant, 40 + 2*60, ""},
		"salvage":             {costlyPlant + "param OperationalLife default 8", 40 + 60.0*2/8, ""},
		"a fractional life":   {costlyPlant + "param OperationalLife default 1.5", 40 + 60, ""},
		"no life": {"param OperationalLife := R PLANT 0; param ResidualCapacity default 15;" + costlyPlant, 40,
			"nothing can be built: PLANT"},
		"integer units": {costlyPlant + "param CapacityOfOneTechnologyUnit := R PLANT 2030 100", 160,
			"CapacityOfOneTechnologyUnit is left out"},
		"reserve margin": {costlyPlant + `param ReserveMargin default 1.2; param ReserveMarginTagFuel := R ELC 2030 1;
			param ReserveMarginTagTechnology := R PLANT 2030 0.5`, 40 + 4*15*1.2/0.5 + 60, ""},
		"the larger demand counts": {"param AccumulatedAnnualDemand := [R,ELC,*] 2030 4 2031 13", 20 + 26, "the larger counts"},
		"shares of 0.9998":         {"param YearSplit default 0.4999", 40, "YearSplit sums to 0.9998 in 2030, and is kept"},
		"a profile of 0.9998":      {"param SpecifiedDemandProfile default 0.4999", 40 * 0.9998, "is kept as it is: ELC"},
		"a profile of a half":      {"param SpecifiedDemandProfile default 0.25", 20, "does not sum to 1"},
		"no profile in one year":   {"param SpecifiedDemandProfile := [R,ELC,*,2030] DAY 1", 20, "does not sum to 1"},
		"an idle mode meets no limit": {"param TotalTechnologyAnnualActivityLowerLimit := R WELL 2031 25", 45,
			"to earn a negative cost: WELL (mode 2)"},
		"a negative input": {"param InputActivityRatio := [R,PLANT,GAS,1,*] 2030 2 2031 -2", 20, "a negative input is read as an output"},
		"removal earns": {"param EmissionActivityRatio := R PLANT CO2 1 2030 -0.5; param EmissionsPenalty default 2;" +
			"param AnnualExogenousEmission default 3; param AnnualEmissionLimit := R CO2 2030 -4", 40 + 4*2 - 14, "exogenous emissions"},
		"a fuel named as an emission": {"set EMISSION := GAS; param EmissionActivityRatio := R WELL GAS 1 2030 1;" +
			"param EmissionsPenalty default 2", 80, ""},
		"a storage named as a technology": {`set STORAGE := WELL; set SEASON := 1; set DAYTYPE := 1; set DAILYTIMEBRACKET := 1 2;
			param Conversionls default 1; param Conversionld default 1; param Conversionlh := DAY 1 1 NIGHT 2 1;
			param TechnologyFromStorage := R WELL WELL 1 1; param StorageLevelStart default 50; param StorageMaxDischargeRate default 99;
			param ResidualStorageCapacity default 45; param OperationalLifeStorage default 2; param CapitalCostStorage default 1;
			param DiscountRateStorage default 0`, 40 + 5, ""},
		"a storage without seasons":    {"set STORAGE := DAM; param TechnologyFromStorage := R PLANT DAM 1 1", 40, "limit nothing and are left out: DAM"},
		"rows outside the sets":        {"param FixedCost := R PLANT 2029 5 R NUKE 2030 5", 40, `(2 in all): there is no YEAR "2029" and TECHNOLOGY "NUKE"`},
		"a negative residual capacity": {costlyPlant + "param ResidualCapacity := R PLANT 2030 -1", 40 + 2*60 + 4, ""},
		"years in steps": {"set YEAR := 2030 2031 2033; param DiscountRate default 3; param AccumulatedAnnualDemand := R GAS 2033 128;" +
			"param OutputActivityRatio default 1; param VariableCost default 1; param SpecifiedAnnualDemand default 0", 1, "counts once"},
		"a misspelt name":        {"param FixedCost := R plant. 2030 1", 40, `FixedCost has TECHNOLOGY "plant." for "PLANT"`},
		"no route":               {twoRegions, 40 + 18, ""},
		"a route both ways":      {twoRegions + "param TradeRoute := [*,*,ELC,2031] R Q 1 Q R 1", 40 + 9 + 2, ""},
		"a route the useful way": {twoRegions + "param TradeRoute := [R,Q,ELC,*] 2030 1 2031 1", 44, "one way only"},
		"a route the other way":  {twoRegions + "param TradeRoute := [Q,R,ELC,*] 2030 1 2031 1", 58, "one way only"},
	} {
		t.Run(name, func(t *testing.T) {
			m := importFile(t, dataFile(t, variant(c.changes)), osemosys.Options{})
			wantCost(t, m.cost(t), c.cost)
			if c.warning != "" && !m.warns(c.warning) {
				t.Errorf("no warning says %q: %q", c.warning, m.Warnings)
			}
		})
	}
}

func TestAFuelThatNothingMakesIsNotFree(t *testing.T) {
	m := importFile(t, dataFile(t, variant("param OutputActivityRatio := [R,PLANT,ELC,1,*] 2030 1 2031 1")), osemosys.Options{})
	if status := m.solve(t).Status; status != lp.Infeasible || !m.warns("no technology produces these fuels") {
		t.Errorf("the scenario is %s, with the warnings %q", status, m.Warnings)
	}
}

func TestLargeLimitsAreKeptUnlessAsked(t *testing.T) {
	data := dataFile(t, variant("param TotalTechnologyAnnualActivityUpperLimit default 99999; param SpecifiedAnnualDemand := R ELC 2030 50000"))
	if status := importFile(t, data, osemosys.Options{}).solve(t).Status; status != lp.Infeasible {
		t.Errorf("100000 of gas passed a limit of 99999: %s", status)
	}
	m := importFile(t, data, osemosys.Options{Unlimited: 99999})
	if wantCost(t, m.cost(t), 100000); !m.warns("are read as none") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func TestTheFileSaysOnlyWhatIsNeeded(t *testing.T) {
	text := importFile(t, dataFile(t, variant(costlyPlant+"param TotalAnnualMaxCapacity := R PLANT 2031 20")), osemosys.Options{}).text(t)
	want := `format: 1

periods:
  starts: [2030, 2031]
  end: 2031

slices:
  DAY: 0.5
  NIGHT: 0.5

commodities:
  GAS: annual
  ELC: slice

regions:
  R:
    technologies:
      WELL:
        outputs: {GAS: 1}
        variable_cost: 1
      PLANT:
        inputs: {GAS: 2}
        outputs: {ELC: 1}
        invest_cost: 4
        life: 1
        max_capacity: {2031: 20}
    demand:
      ELC:
        annual: 10
        profile:
          DAY: 0.75
          NIGHT: 0.25
`
	if !strings.HasSuffix(text, "\n\n"+want) {
		t.Errorf("the file is\n%s", text)
	}
}

func TestNamesStayText(t *testing.T) {
	for _, name := range []string{"NO", "null", "007", "1e3", "=1+1", "a: b, {c} #d", "Québec", `say "hi"`, "*", "~", "table"} {
		text := strings.NewReplacer("GAS", "'"+name+"'", "PLANT", "'"+name+"'", "DAY", "'"+name+"'").Replace(variant(costlyPlant))
		m := importFile(t, dataFile(t, text), osemosys.Options{})
		wantCost(t, m.cost(t), 160)
		if s := m.scenario(t, ""); s.Commodities[0].Name != name || s.Slices[0].Name != name || s.Regions[0].Technologies[1].Name != name {
			t.Errorf("%q became %+v", name, s.Commodities[0])
		}
	}
}

func TestDataThatCannotBeMeantAreRefused(t *testing.T) {
	for changes, want := range map[string]string{
		"param DiscountRate := R PLANT 0.1":           "a DiscountRate by technology",
		"param FixedCost := R '' 2030 1":              "has a value but no TECHNOLOGY",
		"set YEAR := 2030 later":                      `"later" in the set YEAR is not a year`,
		"set TECHNOLOGY := ":                          "the set TECHNOLOGY is missing or empty",
		"param YearSplit default 0.4":                 "YearSplit sums to 0.8 in 2030",
		"param YearSplit := DAY 2030 1":               "YearSplit[DAY, 2031] is 0",
		"param DepreciationMethod default 3":          "DepreciationMethod[R] is 3",
		"param FixedCost := [R,WELL,*] 2030 1 2030 2": "FixedCost[R, WELL, 2030] is given twice, as 1 and as 2",
		`set STORAGE := DAM; set SEASON := 1; set DAYTYPE := 1; set DAILYTIMEBRACKET := 1 2; param Conversionls default 1;
		param Conversionld default 1; param Conversionlh default 1; param TechnologyToStorage := R PLANT DAM 1 1`: "Conversionlh puts the time slice DAY in several",
	} {
		out := filepath.Join(t.TempDir(), "m.yaml")
		_, err := osemosys.Import(dataFile(t, variant(changes)), out, osemosys.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s: a file was written", want)
		}
	}
}

func TestConflictingLimitsAreWrittenWithAWarning(t *testing.T) {
	data := dataFile(t, variant("param TotalAnnualMinCapacity := R PLANT 2030 5; param TotalAnnualMaxCapacity := R PLANT 2030 4"))
	if m := importFile(t, data, osemosys.Options{}); !m.warns("cannot be solved until") || !m.warns("PLANT.min_capacity") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func TestAnImportReplacesOnlyItsOwnFiles(t *testing.T) {
	dir := t.TempDir()
	source := writeFile(t, filepath.Join(dir, "data.yaml"), variant(""))
	mine := writeFile(t, filepath.Join(dir, "mine.yaml"), "format: 1\n")
	for _, out := range []string{source, mine} {
		before, _ := os.ReadFile(out)
		_, err := osemosys.Import(source, out, osemosys.Options{})
		if after, _ := os.ReadFile(out); err == nil || string(after) != string(before) {
			t.Errorf("%s was replaced: %v", out, err)
		}
	}
	for _, name := range []string{"a.yaml", "b.yaml", "a.yaml"} {
		if _, err := osemosys.Import(source, filepath.Join(dir, name), osemosys.Options{}); err != nil {
			t.Error(err)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, "b.yaml")); err != nil {
		t.Errorf("one import removed another: %v", err)
	}
}

func TestACommodityIsAnnualOnlyIfItsTimingIsFree(t *testing.T) {
	// A well that gives at most 20 a year cannot meet the day's rate of 30.
	m := importFile(t, dataFile(t, variant("param TotalAnnualMaxCapacity := [R,WELL,*] 2030 20 2031 20")), osemosys.Options{})
	s := m.scenario(t, "")
	if s.Commodities[0].Balance == model.Annual || m.solve(t).Status != lp.Infeasible {
		t.Errorf("gas is balanced over the year")
	}
	if limit := s.Regions[0].Technologies[1].MaxActivity.Max(0); !math.IsInf(limit, 1) {
		t.Errorf("-1 became the limit %v", limit)
	}
}
