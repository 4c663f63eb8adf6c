package scenarios

import (
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"intertie/model"
)

func hashOf(t *testing.T, f *File, name string) string {
	t.Helper()
	c, err := f.Case(name)
	if err != nil {
		t.Fatal(err)
	}
	return c.InputHash
}

func TestOrdinaryFilesGiveTheSameScenarioAndHash(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(twoRegions)
	windows, _ := charmap.Windows1252.NewEncoder().String(twoRegions)
	want := mustLoad(t, twoRegions)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + twoRegions,
		"UTF-16":          utf16,
		"Windows-1252":    windows,
		"CRLF":            strings.ReplaceAll(twoRegions, "\n", "\r\n"),
		"mixed accents":   edit(t, "Québec", norm.NFD.String("Québec")),
		"no-break spaces": edit(t, "  Ontario:\n    demand: {", "\u00a0\u00a0Ontario:\n    demand:\u00a0{"),
		"comments":        "---\n# A study\n" + edit(t, "0.05", "0.05   # real") + "...\n",
		"numbers":         edit(t, "1000", "1e3", "0.05", "5%", "0.95", `"95 %"`, "2030: 100", `"2030": '100.0'`, "life: 25", "life: 025"),
		"order of keys":   edit(t, "invest_cost: 1000, life: 25", "life: 25, invest_cost: 1000", "{2030: 100, 2040: 120}", "{2040: 120, 2030: 100}"),
		"anchors":         edit(t, "format: 1", "format: 1\nanchors: [&plant {outputs: {electricity: 1}, life: 1}]", "outputs: {electricity: 1}, invest", "<<: *plant, invest"),
		"short forms":     edit(t, "{annual: 80}", "80", "{balance: annual}", "annual", "electricity: {},", "electricity: ,"),
	} {
		t.Run(name, func(t *testing.T) {
			got := mustLoad(t, text)
			if wantSame(t, want, got); hashOf(t, got, Base) != hashOf(t, want, Base) {
				t.Error("the hash differs")
			}
		})
	}
}

func TestNamesAreTextWhateverTheyLookLike(t *testing.T) {
	for _, name := range []string{"NO", "ON", "true", "NULL", "007", "1e3", "2030", "AUT.1_1", "São Tomé", "table", "2030-01-01"} {
		s := caseOf(t, mustLoad(t, strings.ReplaceAll(twoRegions, "Ontario", name)), Base)
		if s.Regions[1].Name != name || s.Trades[0].To != name {
			t.Errorf("%s was read as %s and %s", name, s.Regions[1].Name, s.Trades[0].To)
		}
	}
}

func TestSlicesNamedByNumbersAreNotYears(t *testing.T) {
	numbered := strings.NewReplacer("winter", "1", "summer", "2").Replace(edit(t, "slices: {winter: 0.4, summer: 0.6}\n", "", "", "include: slices.yaml",
		"", "cases: {a: {regions: {Ontario: {technologies: {wind: {capacity_factor: {2: 0.1}}}}}}}",
		"residual_capacity: 150", "residual_capacity: 150, capacity_factor: {2030: 0.5, 2040: 0.6}"))
	s := caseOf(t, mustLoad(t, numbered, "slices.yaml", "slices: {1: 0.4, 2: 0.6}"), "a")
	got := []model.Sliced{s.Regions[0].Technologies[0].CapacityFactor, s.Regions[1].Technologies[0].CapacityFactor}
	if want := []model.Sliced{{{0.5, 0.6}}, {{0.4}, {0.1}}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSeriesAndLimitsInEachPeriod(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		key, value string
		want       model.Series
	}{
		{"invest_cost", "{2035: 10, 2045: 30}", model.Series{10, 20, 30}},
		{"invest_cost", "{2020: 0, 2060: 40}", model.Series{10, 20, 30}},
		{"invest_cost", "[3, 1, 2]", model.Series{3, 1, 2}},
		{"invest_cost", "{2040: 7}", model.Series{7}},
		{"max_capacity", "{2035: 10, 2045: 30}", model.Series{inf, 20, 30}},
		{"max_capacity", "{2030: 5, 2045: none}", model.Series{5, 5, inf}},
		{"max_capacity", "{2025: 5, 2030: None, 2045: 8}", model.Series{inf, inf, 8}},
		{"max_capacity", "[none, 2, none]", model.Series{inf, 2, inf}},
		{"min_capacity", "{2040: 1, 2050: none}", model.Series{-inf, 1, -inf}},
	} {
		scenario := edit(t, "[2030, 2040], end: 2049", "[2030, 2040, 2050], end: 2052", "wind: {capacity", "wind: {"+c.key+": "+c.value+", capacity")
		s := caseOf(t, mustLoad(t, scenario), Base)
		v := s.Regions[1].Technologies[0].Capacity
		if got := map[string]model.Series{"invest_cost": v.InvestCost, "max_capacity": v.Max, "min_capacity": v.Min}[c.key]; !slices.Equal(got, c.want) {
			t.Errorf("%s: %s gives %v, want %v", c.key, c.value, got, c.want)
		}
		if s.Periods[1].Years != 10 || s.Periods[2].Years != 3 {
			t.Errorf("the periods are %v", s.Periods)
		}
	}
}

func TestACaseGivesTheSameAsEditingTheFile(t *testing.T) {
	for over, edits := range map[string][]string{
		"{regions: {Québec: {demand: {electricity: {annual: {2035: 7}}}}}}":              {annualInYAML, "{2035: 7}"},
		"{regions: {Ontario: {technologies: {wind: {capacity_factor: {summer: 0.1}}}}}}": {"summer: 0.3", "summer: 0.1"},
		"{regions: {Ontario: {technologies: {wind: {capacity_factor: {2030: 0.1}}}}}}":   {factorInYAML, "0.1"},
		"{regions: {Ontario: {technologies: {wind: {max_capacity: null}}}}}":             {", max_capacity: 90", ""},
		"{regions: {Ontario: {emission_caps: null}}}":                                    {"    emission_caps: {co2: {2040: 20}}\n", ""},
		"{technologies: {wind: {life: 9}}}":                                              {"life: 25", "life: 9"},
		"{trades: {tie: {between: null, from: Québec, to: Ontario}}}":                    {"between: [Québec, Ontario]", "from: Québec, to: Ontario"},
		"{trades: {tie: ~, tie2: {between: [Ontario, Québec], commodity: gas}}}":         {tieInYAML, "\n  tie2: {between: [Ontario, Québec], commodity: gas}"},
		"{regions: {Ontario: {technologies: {well2: {outputs: {gas: 1}}}}}}":             {"trades:", "      well2: {outputs: {gas: 1}}\ntrades:"},
		"{regions: {Maine: {demand: {electricity: 1}, technologies: [wind]}}}":           {"trades:", "  Maine: {demand: {electricity: 1}, technologies: [wind]}\ntrades:"},
		"{include: more.yaml}": {"0.05", "0.07"},
	} {
		t.Run(over, func(t *testing.T) {
			f := mustLoad(t, edit(t, "", "cases: {a: "+over+"}"), "more.yaml", "discount_rate: 7%")
			wantSame(t, mustLoad(t, twoRegions), f)
			got, want := caseOf(t, f, "a"), caseOf(t, mustLoad(t, edit(t, edits...)), Base)
			if got.Locate, want.Locate = nil, nil; !reflect.DeepEqual(got, want) {
				t.Errorf("got\n%+v\nwant\n%+v", got, want)
			}
			if hashOf(t, f, "a") == hashOf(t, f, Base) {
				t.Error("the case has the hash of the base")
			}
		})
	}
}

func TestModesTakeTheTechnologysKeys(t *testing.T) {
	s := caseOf(t, mustLoad(t, edit(t, "emissions: {co2: 0.4}", "emissions: {co2: 0.4}, modes: {plain: {}, clean: {inputs: {gas: 3}, emissions: null}}")), Base)
	one := []model.Named{{Name: "electricity", Value: model.Series{1}}}
	want := []model.Mode{
		{Name: "plain", Inputs: []model.Named{{Name: "gas", Value: model.Series{2}}}, Outputs: one, Emissions: []model.Named{{Name: "co2", Value: model.Series{0.4}}}},
		{Name: "clean", Inputs: []model.Named{{Name: "gas", Value: model.Series{3}}}, Outputs: one},
	}
	if got := s.Regions[1].Technologies[2].Modes; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestIncludedFiles(t *testing.T) {
	head, tail, _ := strings.Cut(edit(t, annualInYAML, `{table: 'data\demand.csv'}`), "regions:")
	others := []string{"parts/regions.yaml", "format: 1\ninclude: ../rate.yaml\nregions:" + tail, "rate.yaml", "discount_rate: 0.5",
		"parts/data/demand.csv", "2030,2040\n100,120"}
	f := mustLoad(t, head+"include: [rate.yaml, parts/regions.yaml]", others...)
	wantSame(t, mustLoad(t, twoRegions), f)
	var sources []string
	for _, source := range f.Sources() {
		sources = append(sources, filepath.Base(source))
	}
	if want := []string{"study.yaml", "rate.yaml", "regions.yaml", "demand.csv"}; !slices.Equal(sources, want) {
		t.Errorf("the sources are %v", sources)
	}
	others[5] = "2030,2040\n100,121"
	if hashOf(t, f, Base) == hashOf(t, mustLoad(t, head+"include: [rate.yaml, parts/regions.yaml]", others...), Base) {
		t.Error("a change to a table leaves the hash as it was")
	}
	wantIssue(t, issuesOf(t, edit(t, "", "include: a.yaml"), "a.yaml", "include: b/b.yaml", "b/b.yaml", "\ninclude: ../a.yaml"), "b.yaml:2:10", "cycle", "a.yaml includes ")
	wantIssue(t, issuesOf(t, edit(t, "", "include: a.yaml"), "a.yaml", "\nunits: {mony: $}"), "a.yaml:2:9", `did you mean "money"`)
}

func TestLocateAndInputs(t *testing.T) {
	f := mustLoad(t, edit(t, "    peak:", "    shares: {s: {commodity: electricity, technologies: hydro, min_share: 0.1}}\n    peak:",
		"", "cases: {a: {description: Short lives, technologies: {wind: {life: 9}}}}"))
	s := caseOf(t, f, "a")
	for path, want := range map[string]string{
		"regions/Ontario/technologies/wind/max_capacity": ":7:66",
		"regions/Ontario/technologies/wind/life":         ":24:61",
		"regions/Ontario/technologies/wind/fixed_cost":   ":19:7",
		"shares/Québec: s/min_share":                     ":11:63",
	} {
		if got := s.Locate(strings.Split(path, "/")...).String(); !strings.HasSuffix(got, want) {
			t.Errorf("%s is at %s, want %s", path, got, want)
		}
	}
	c, _ := f.Case("a")
	inputs := map[string]string{}
	for _, input := range c.Inputs {
		inputs[strings.Join(input.Path, "/")] = input.Value
	}
	if c.Description != "Short lives" || inputs["technologies/wind/life"] != "9" || inputs["description"] != "" ||
		inputs["regions/Québec/demand/electricity/annual"] != annualInYAML || inputs["trades/tie/between"] != "[Québec, Ontario]" {
		t.Errorf("%+v", c)
	}
}

func TestAPathMayStartAtADriveOrAtItsRoot(t *testing.T) {
	table := filepath.Join(filepath.Dir(write(t, "", "demand.csv", "year,value\n2030,80\n")), "demand.csv")
	want := mustLoad(t, twoRegions)
	for _, path := range []string{table, filepath.ToSlash(table), strings.TrimPrefix(table, filepath.VolumeName(table))} {
		for _, spelling := range []string{path, strings.ReplaceAll(path, "/", `\`)} {
			got := mustLoad(t, edit(t, "annual: 80", "annual: {table: '"+spelling+"'}"))
			wantSame(t, want, got)
		}
	}
}
