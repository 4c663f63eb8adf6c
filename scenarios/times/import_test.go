package times_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/scenarios/times"
	"intertie/solve"
)

// refusal returns the error of importing a text that is included after the base, as more.dd. Nothing may be written.
func refusal(t *testing.T, text string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "model.yaml")
	_, err := times.Import(withBase(t, text), out, times.Options{})
	if _, missing := os.Stat(out); err == nil || missing == nil {
		t.Fatalf("%q is imported", text)
	}
	return err.Error()
}

func withBase(t *testing.T, text string) string {
	return saved(t, "model.run", "$BATINCLUDE base.dd\n$BATINCLUDE more.dd\n", "base.dd", base, "more.dd", text)
}

func TestWhatIsNotSupportedIsRefusedOrSaidToBeLeftOut(t *testing.T) {
	const tank = "SET TOP / R.TANK.HEAT.OUT /\nSET PRC_MAP / R.STG.TANK /\n"
	for text, wants := range map[string][]string{
		"\nPARAMETER ACT_UPS /\nR.2020.CHEAP.ANNUAL.UP 0.5\nR.2020.DEAR.ANNUAL.UP 0.5\n/": {"ACT_UPS", "2 records", "more.dd:3"},
		"\n$SET TIMESED YES": {"TIMESED YES", "more.dd:2"},
		"SET TOP / R.CHEAP.GAS.IN /\nSET COM_LIM / R.GAS.FX /": {"nothing ties to the activity", "R.CHEAP"},
		"$SET OBJ LIN":                                                          {"OBJ LIN", "more.dd:1"},
		"ACT_COST(R,T,P,CUR) = 2;":                                              {"GAMS code", "more.dd:1"},
		"$CALL touch marker":                                                    {"GAMS code", "$CALL", "more.dd:1"},
		"PARAMETER ACT_COST / R.2020.DEAR.USD 5 /":                              {"2 currencies"},
		"PARAMETER G_DRATE / R.2030.EUR 0.1 /":                                  {"G_DRATE that changes"},
		"PARAMETER COM_TAXNET / R.2020.HEAT.ANNUAL.EUR 1 /":                     {"COM_TAXNET", "1 item", "more.dd:1"},
		"PARAMETER IRE_XBND / IMPEXP.2022.HEAT.ANNUAL.EXP.UP 1 /":               {"IRE_XBND", "1 item", "more.dd:1"},
		"PARAMETER FLO_MARK / R.2022.CHEAP.HEAT.UP -0.5 /":                      {"negative FLO_MARK", "R.CHEAP"},
		"SET COM_PEAK / R.HEAT /\nPARAMETER NCAP_PKCNT / R.0.CHEAP.ANNUAL 10 /": {"option of NCAP_PKCNT", "R.CHEAP"},
		tank + "SET PRC_MAP / R.STK.TANK /":                                     {"storage other than", "R.TANK"},
		"SET UC_N / U /\nSET UC_ATTR / R.U.LHS.ACT.COST /":                      {"modifier COST"},
		"SET PRC_VINT / R.CHEAP /\nPARAMETER NCAP_PASTI / R.2015.CHEAP 1 /\nPARAMETER NCAP_AF / R.2015.CHEAP.ANNUAL.UP 0.5, R.2020.CHEAP.ANNUAL.UP 1 /": {"past vintage's own NCAP_AF"},
	} {
		message := refusal(t, text)
		c, _ := imported(t, withBase(t, text), times.Options{LeaveOut: true})
		for _, want := range wants {
			if !strings.Contains(message, want) || !strings.Contains(strings.Join(c.Scenario.Caveats, "\n"), want) {
				t.Errorf("%q is missing from the refusal %q, or from the caveats %q", want, message, c.Scenario.Caveats)
			}
		}
	}
}

func TestMistakesNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"PARAMETER ACT_COST / R.2020.CHEAP 1 /":                     "ACT_COST takes 4 labels, not 3",
		"PARAMETER ACT_COST / R.CHEAP.2020.EUR 1 /":                 `ACT_COST takes a year where it has "CHEAP"`,
		"PARAMETER ACT_COST / R.2020.CHEAP.EUR INF /":               "ACT_COST must be finite",
		"PARAMETER NCAP_BND / R.2020.CHEAP.MAX 1 /":                 `NCAP_BND takes UP, LO, FX or N where it has "MAX"`,
		"PARAMETER G_DRATE / R.2020.EUR 5 /":                        "R needs a G_DRATE from 0 to below 1",
		"PARAMETER B / 2027 2024 /\n$SET OBJ STD":                   "the period of 2027, from B = 2024 to E = 2029",
		"SET MILESTONYR / soon /":                                   `the milestone "SOON" is not a year`,
		"SET TS_GROUP / R.HOURLY.H1 /":                              `TS_GROUP takes ANNUAL, SEASON, WEEKLY or DAYNITE where it has "HOURLY"`,
		"PARAMETER G_YRFR / R.F 0.1 /; SET TS_GROUP / R.SEASON.F /": "the tree of slices must be equally deep",
		"SET TOP / R.CHEAP.GAS.INPUT /":                             `TOP takes IN or OUT where it has "INPUT"`,
		"SET PRC_TSL / R.CHEAP.HOURLY /":                            `PRC_TSL takes ANNUAL, SEASON, WEEKLY or DAYNITE where it has "HOURLY"`,
		"PARAMETER UC_CAP / U.LEFT.R.2020.CHEAP 1 /":                `UC_CAP takes LHS or RHS where it has "LEFT"`,
		"PARAMETER ACT_CUM / R.CHEAP.START.EOH.UP 1 /":              `ACT_CUM takes a year, BOH or EOH where it has "START"`,
		"SET ACT_BND / R.2022.CHEAP.ANNUAL.UP /":                    "ACT_BND is a parameter, and not a set",
	} {
		if message := refusal(t, text); !strings.Contains(message, "more.dd:1: "+want) {
			t.Errorf("%q gives %q, want its place and %q", text, message, want)
		}
	}
}

func TestAMisspeltLabelIsWarnedOf(t *testing.T) {
	c, result := imported(t, withBase(t, "PARAMETER ACT_BND / R.2022.Chepa.ANNUAL.UP 4 /"), times.Options{})
	if warnings := strings.Join(result.Warnings, "\n"); !strings.Contains(warnings, "Chepa at ") || !strings.Contains(warnings, "more.dd:1") || !near(cost(solved(t, c)), 100) {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestAFolderWithoutARunFileIsReadInOrder(t *testing.T) {
	first := saved(t, "b.dd", base, "a.dd", "PARAMETER COM_PROJ / R.2022.HEAT 1 /", "c.DD", "PARAMETER ACT_COST / R.2020.CHEAP.EUR 2 /")
	c, _ := imported(t, filepath.Dir(first), times.Options{})
	if got := cost(solved(t, c)); !near(got, 200) || len(c.Scenario.Caveats) != 1 {
		t.Errorf("the cost is %v, want 200; caveats %q", got, c.Scenario.Caveats)
	}
}

// CHEAP and DEAR are held to 4 and 5 a year, so 1 is short, at 1000.
func TestDummyImportsAreShortage(t *testing.T) {
	c, _ := imported(t, withBase(t, `SET TOP_IRE / IMPEXP.HEAT.R.HEAT.IMPDEMZ /
SET PRC_ACTUNT / R.IMPDEMZ.DEM.PJ /
PARAMETER ACT_COST / R.2020.IMPDEMZ.EUR 1000 /
PARAMETER ACT_BND / R.0.CHEAP.ANNUAL.UP 3, R.2022.CHEAP.ANNUAL.UP 4, R.0.DEAR.ANNUAL.UP 3, R.2022.DEAR.ANNUAL.UP 5 /`), times.Options{})
	r := solved(t, c)
	if a := r.Accounts[0]; !near(a.Shortage, 10000) || !near(a.Running, 290) || !strings.Contains(strings.Join(r.Plan.Warnings, "\n"), "IMPDEMZ") {
		t.Errorf("the account is %+v, and the warnings are %q", a, r.Plan.Warnings)
	}
}

func TestNamesDescriptionsAndUnits(t *testing.T) {
	c, _ := imported(t, withBase(t, `SET TOP / R.Well.GAS.OUT, R.CHEAP.CO2.OUT /
SET PRC_DESC / R.CHEAP 'Boiler: "old", 80 %' /
SET COM_DESC / R.HEAT 'Space heating', R.GAS 'Natural gas' /
SET NRG_TMAP / R.ELC.GAS /
SET COM_UNIT / R.HEAT.Mm2, R.GAS.PJ, R.CO2.kt /`), times.Options{})
	s := c.Scenario
	var labels []string
	for _, rule := range slices.Concat(s.Labels.Technologies, s.Labels.Commodities) {
		labels = append(labels, rule.Pattern+"="+rule.Appearance.Label+rule.Appearance.Group)
	}
	if want := []string{`CHEAP=Boiler: "old", 80 %`, "HEAT=Space heating, in Mm2", "GAS=Natural gas" + "electricity"}; !slices.Equal(labels, want) {
		t.Errorf("the labels are %q, want %q", labels, want)
	}
	if want := (model.Units{Energy: "PJ", Money: "EUR", Emissions: "kt"}); s.Units != want || s.Regions[0].Technologies[2].Name != "Well" {
		t.Errorf("the units are %+v, and the third technology is %s", s.Units, s.Regions[0].Technologies[2].Name)
	}
}

// Without the pipe, R pays 500 for DEAR in place of 200.
func TestTradeHasItsDividends(t *testing.T) {
	cases := paperCases()
	pipe := cases[slices.IndexFunc(cases, func(p paperCase) bool { return p.name == "trade/a pipe" })]
	c, _ := imported(t, saved(t, "case.dd", pipe.text), times.Options{})
	_, d, err := solve.Dividends(t.Context(), c.Scenario, c.Options, solve.Sharing{})
	if err != nil || !near(*d.TotalGain, 300) || !near(d.Market["R"], 300) || !near(d.Shapley["Q"], 150) {
		t.Errorf("error %v, dividends %+v", err, d)
	}
}

// Q's gas at 1 serves R's 10 a year through a grid. R's own supply, at 3, can first be built for 2025, and the link closes then.
func TestTheBaselineClosesAGridsLinkOnceItsEndsCanDoWithout(t *testing.T) {
	cases := paperCases()
	grid := cases[slices.IndexFunc(cases, func(p paperCase) bool { return p.name == "trade/a pipe" })].text + `
SET COM_TSL / R.GAS.DAYNITE, Q.GAS.DAYNITE /
SET PRC_TSL / R.PIPE.DAYNITE, Q.PIPE.DAYNITE /
SET TOP / R.OWN.GAS.OUT /
PARAMETER ACT_COST / R.2020.OWN.EUR 3 /
PARAMETER NCAP_START / R.OWN 2027 /
`
	c, _ := imported(t, saved(t, "case.dd", grid), times.Options{})
	_, d, err := solve.Dividends(t.Context(), c.Scenario, c.Options, c.Sharing)
	if err != nil || d.Baseline != "closed" || !near(*d.TotalGain, 5*10*(3-1)) {
		t.Errorf("error %v, dividends %+v", err, d)
	}
	c, _ = imported(t, saved(t, "case.dd", grid+"SET TOP_IRE / IMPEXP.GAS.R.GAS.IMPNRGZ /"), times.Options{})
	if c.Sharing.Case != nil {
		t.Errorf("with a dummy import the baseline is %s, want autarky", c.Sharing.Baseline)
	}
}
