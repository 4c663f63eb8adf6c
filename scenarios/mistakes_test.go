package scenarios

import (
	"strings"
	"testing"
)

type list = []string

// mistakes each change twoRegions so that it has one mistake, or one warning, whose line has the wanted parts.
var mistakes = []struct {
	name        string
	edits, want list
}{
	{"key", list{"variable_cost: 1.5", "varible_cost: 1.5"}, list{"study.yaml:13:66", `unknown key "varible_cost"`, `did you mean "variable_cost"?`}},
	{"key of a block", list{"commodities:", "comodities:"}, list{":5:1", `did you mean "commodities"`}},
	{"another model's key", list{"life: 25", "lifetime: 25"}, list{`did you mean "life"`}},
	{"misplaced key", list{"annual: 80", "annual: 80, reserve_margin: 0.1"}, list{"it is a key of: peak"}},
	{"region", list{"[Québec, Ontario]", "[Quebec, Ontario]"}, list{":22:19", `no region "Quebec"`, `did you mean "Québec"`}},
	{"commodity", list{"inputs: {gas", "inputs: {gaz"}, list{":20:26", `did you mean "gas"`}},
	{"technology", list{"wind: {capacity_factor", "wnid: {capacity_factor"}, list{":18:7", `did you mean "wind"`}},
	{"technology alone", list{"      well:", "      solar: {}\n      well:"}, list{`no template "solar"`, "choose from wind"}},
	{"slice", list{"summer: 0.3", "sumer: 0.3"}, list{":18:45", `did you mean "summer"`}},
	{"slice in a list", list{"0.15}", "0.15, slices: [Winter]}"}, list{`did you mean "winter"`}},
	{"choice", list{"balance: annual", "balance: annal"}, list{`did you mean "annual"`}},
	{"deletion", list{"wind: {capacity_factor", "wind: {outputs: {electrcity: null}, capacity_factor"}, list{"warning", `did you mean "electricity"`}},
	{"emission", list{"co2: 0.4", "CO2: 0.4, co2: 0"}, list{"warning", `did you mean "co2"`}},

	{"case: key", list{"", "cases: {a: {discount_rat: 0.1}}"}, list{":23:13", `did you mean "discount_rate"`}},
	{"case: region", list{"", "cases: {a: {regions: {Ontaro: {demand: {electricity: {annual: 9}}}}}}"}, list{":23:23", "in case a", `did you mean "Ontario"`}},
	{"case: region with a template", list{"", "cases: {a: {regions: {Ontaro: {demand: {electricity: 9}, technologies: {wind: {}}}}}}"}, list{`did you mean "Ontario"`}},
	{"case: technology", list{"", "cases: {a: {regions: {Ontario: {technologies: {turbin: {variable_cost: 9}}}}}}"}, list{`did you mean "turbine"`}},
	{"case: technology's capacity", list{"", "cases: {a: {regions: {Ontario: {technologies: {turbin: {max_capacity: 9}}}}}}"}, list{`did you mean "turbine"`}},
	{"case: template", list{"", "cases: {a: {technologies: {wnd: {life: 9}}}}"}, list{`did you mean "wind"`}},
	{"case: commodity", list{"", "cases: {a: {commodities: {gaz: {balance: slice}}}}"}, list{`did you mean "gas"`}},
	{"case: demand", list{"", "cases: {a: {regions: {Ontario: {demand: {electrcity: {annual: 9}}}}}}"}, list{`did you mean "electricity"`}},
	{"case: slice", list{"", "cases: {a: {regions: {Ontario: {technologies: {wind: {capacity_factor: {wintr: 0.1}}}}}}}"}, list{`did you mean "winter"`}},
	{"case: trade", list{"", "cases: {a: {trades: {tei: {residual_capacity: 9}}}}"}, list{`did you mean "tie"`}},
	{"case: deletion", list{"", "cases: {a: {trades: {tei: null}}}"}, list{"null to delete", `did you mean "tie"`}},
	{"case: deletion of a cap", list{"", "cases: {a: {regions: {Ontario: {emission_caps: {c02: null}}}}}"}, list{`did you mean "co2"`}},
	{"case: cap", list{"", "cases: {a: {regions: {Ontario: {emission_caps: {c02: 5}}}}}"}, list{`did you mean "co2"`}},
	{"case: empty key", list{"", "cases:\n  a:\n    trades:\n      tie:"}, list{"warning", "the case deletes it"}},
	{"case: base", list{"", "cases: {base: {}}"}, list{"another name"}},
	{"case: value", list{"", "cases: {a: {trades: {tie: {efficiency: 2}}}, b: {}}"}, list{":23:28", "in case a"}},
	{"base, told once", list{"efficiency: 0.95", "efficiency: 2", "", "cases: {a: {}, b: {}}"}, list{":22:"}},
	{"template, told once", list{"life: 25", "life: -1", "      hydro:", "      wind: {}\n      hydro:"}, list{":7:56", "above 0"}},

	{"key twice", list{"", "discount_rate: 0.1"}, list{":23:1", "on line 3 and on line 23"}},
	{"year twice", list{"2040: 120", "\n      \"2030\": 120"}, list{"on line 10 and on line 11"}},
	{"name twice by its accents", list{"trades:", "  Que\u0301bec: {}\ntrades:"}, list{"on line 9 and on line 21"}},
	{"decimal comma in a table", list{"2030: 100,", "2030: 1,5,"}, list{":10:43", `"1,5"`, "write 1.5"}},
	{"decimal comma among keys", list{"variable_cost: 1.5", "variable_cost: 1,5"}, list{`"1,5"`, "write 1.5"}},
	{"decimal comma and a space", list{"2030: 100,", "2030: 1, 5,"}, list{`"1,5"`}},
	{"decimal comma alone", list{"0.05", "0,05"}, list{`"0,05"`, "write 0.05"}},
	{"decimal comma in a list", list{"annual: 80", "annual: [1,5]"}, list{"one number or two"}},
	{"thousands", list{"1000", "1,000,000"}, list{`"1,000"`, "thousands separator 1000"}},
	{"no space", list{"life: 25", "life:25"}, list{"write life: 25"}},
	{"unit", list{"life: 25", "life: 25 winters"}, list{"the number alone, or with a unit"}},
	{"percent of nothing", list{"life: 25", "life: 25%"}, list{"not a rate or a share"}},
	{"no value", list{"0.05", ""}, list{"value is missing"}},
	{"list of the wrong length", list{"annual: 80", "annual: [1, 2, 3]"}, list{"3 numbers", "2 periods"}},
	{"far year", list{"2030: 100", "203: 100"}, list{"warning", "203"}},
	{"late limit", list{"{2040: 20}", "{2045: 20}"}, list{"warning", "never applies"}},
	{"tab", list{"    peak:", "\tpeak:"}, list{":11:1", "tab"}},
	{"syntax", list{"end: 2049}", "end: 2049"}, list{"study.yaml:", "not valid YAML", `"}"`}},
	{"second document", list{"trades:", "---\ntrades:"}, list{":21:1", "second YAML document"}},
	{"tag", list{"0.05", "!include rate.yaml"}, list{"!include"}},

	{"trade to itself", list{"[Québec, Ontario]", "[Ontario, Ontario]"}, list{"to itself"}},
	{"trade of three", list{"[Québec, Ontario]", "[Québec, Ontario, Maine]"}, list{"exactly two"}},
	{"trade with both forms", list{"efficiency", "from: Ontario, efficiency"}, list{"both between and from"}},
	{"efficiency 0", list{"0.95", "0"}, list{"above 0 and at most 1"}},
	{"efficiency 95", list{"0.95", "95"}, list{"write 0.95"}},
	{"life 0", list{"life: 25", "life: 0"}, list{"above 0"}},
	{"negative demand", list{"2040: 120", "2040: -120"}, list{"-120 in 2040"}},
	{"negative capacity", list{"150", "-150"}, list{"0 or more"}},
	{"NaN", list{"150", ".nan"}, list{`".nan"`}},
	{"infinity", list{"max_capacity: 90", "max_capacity: .inf"}, list{"write none"}},
	{"huge", list{"150", "1e300"}, list{"1e+20"}},
	{"slices' sum", list{"summer: 0.6", "summer: 0.602"}, list{":4:1", "sum to 1.002"}},
	{"slices' sum, nearly", list{"summer: 0.6", "summer: 0.5998"}, list{"warning", "0.9998"}},
	{"profile's sum", list{"winter: 0.5, summer: 0.5", "winter: 50, summer: 50"}, list{"sum to 100", "25%"}},
	{"periods' order", list{"[2030, 2040]", "[2040, 2030]"}, list{"2030 comes after 2040"}},
	{"periods' end", list{"2049", "2039"}, list{"ends in 2039"}},
	{"no end", list{", end: 2049", ""}, list{"starts and end"}},
	{"slice omitted", list{", summer: 0.3", ""}, list{"omits summer"}},
	{"no life", list{" life: 25,", ""}, list{"invest_cost needs life"}},
	{"no capacity", list{"variable_cost: 10", "variable_cost: 10, max_capacity: 5"}, list{"max_capacity", "there is no capacity"}},
	{"no capacity to factor", list{"variable_cost: 10", "variable_cost: 10, capacity_factor: 0.5"}, list{"there is no capacity"}},
	{"minimum above maximum", list{"max_capacity: 90", "max_capacity: 90, min_capacity: {2040: 95}"}, list{"95 is above max_capacity, 90, in 2040"}},
	{"discount rate 5", list{"0.05", "5"}, list{"warning", ":3:1", "did you mean 0.05?"}},
	{"margin 15", list{"0.15", "15"}, list{"warning", "did you mean 0.15?"}},
	{"margin 1.15", list{"0.15", "1.15"}, list{"warning", "did you mean 0.15?"}},
	{"factor 40", list{"{winter: 0.4, summer: 0.3}", "40"}, list{"warning", "write 0.4"}},
	{"demand without supply", list{"demand: {electricity: {annual: {", "demand: {gas: 5, electricity: {annual: {"}, list{"warning", `nothing can supply "gas" to Québec`}},
	{"input without supply", list{"      well: {outputs: {gas: 1}, variable_cost: 10}\n", ""}, list{"warning", `nothing makes "gas" in Ontario`}},
	{"cap on nothing", list{"{co2: {2040", "{so2: {2040"}, list{"warning", `nothing emits "so2"`}},
	{"credit above charge", list{"efficiency", "contracts: {firm: {peak_charge: 0.5}}, efficiency"}, list{"warning", "loop would create peak capacity"}},
	{"newer format", list{"format: 1", "format: 2\nnovelty: 1"}, list{":1:9", "upgrade"}},
	{"no format", list{"format: 1\n", ""}, list{"format is missing"}},

	{"peak of an annual commodity", list{"peak: {electricity", "peak: {gas"}, list{`"gas" is annual`}},
	{"anytime", list{"annual: 80", "annual: 80, anytime: 1"}, list{"balance: both"}},
	{"reserve with energy", list{"emission_caps", "peak: {electricity: {}}\n    emission_caps", "efficiency", "contracts: {reserve: {max_energy: 1}}, efficiency"},
		list{`unknown key "max_energy"`, "spot contract"}},
	{"reserve without peaks", list{"efficiency", "contracts: {reserve: {}}, efficiency"}, list{"warning", "can never act"}},
	{"no contract", list{"efficiency", "contracts: {}, efficiency"}, list{"no contract"}},
	{"rent", list{"efficiency", "rent_shares: {Ontario: 0.7}, efficiency"}, list{"sum to 0.7"}},
	{"permits without a cap", list{"", "pools: {p: {emission: co2, members: [Québec, Ontario]}}"}, list{`Québec has no cap on "co2"`}},
	{"peak in an annual pool", list{"", "pools: {p: {commodity: gas, members: {Québec: {peak_credit: 1}, Ontario: {}}}}"}, list{"warning", "has no peak"}},
	{"term of nothing", list{"", "constraints: {c: {max: 1, terms: [{quantity: capacity, technology: well}]}}"}, list{"constraints.c.terms.1", "matches nothing"}},
	{"term's idle key", list{"", "constraints: {c: {max: 1, terms: [{quantity: activity, commodity: gas}]}}"}, list{"does not narrow activity"}},
	{"annual term by slice", list{"", "constraints: {c: {per: slice, max: 1, terms: [{quantity: input, commodity: gas}]}}"}, list{`"gas" is annual`}},
	{"region's own constraint", list{"    peak:", "    constraints: {c: {max: 1, terms: [{quantity: activity, technology: hydo}]}}\n    peak:"},
		list{":11:72", "regions.Québec.constraints.c.terms.1", `did you mean "hydro"`}},
	{"season omits a slice", list{"", "seasons: {cold: [winter]}"}, list{"omit summer"}},
	{"storage without seasons", list{"    peak:", "    storages: {s: {commodity: electricity}}\n    peak:"}, list{"warning", "without seasons"}},
	{"storages without seasons, told once", list{"    peak:", "    storages: {s: {commodity: electricity}, r: {commodity: electricity}}\n    peak:"}, list{"warning", "seasons: {year: [winter, summer]}"}},
	{"units without their factor", list{"", "units: {energy: TWh, capacity: GW}"}, list{"warning", ":23:1", "capacity_to_activity: 8.76 "}},
	{"joules without their factor", list{"", "units: {energy: PJ, capacity: GW}"}, list{"warning", "capacity_to_activity: 31.536 "}},
	{"a line indented too little", list{"    emission_caps:", "   emission_caps:"}, list{":16:4", "not indented like any key above"}},
	{"another model's key for storage", list{"slices: {winter: 0.4, summer: 0.6}", "slices: {winter: 0.4, summer: 0.6}\nstorages: {s: {duration: 4}}"}, list{`did you mean "hours"`}},
	{"names without brackets", list{"    peak:", "    storages: dam, battery\n    peak:"}, list{"[dam, battery]"}},
	{"periods as a list", list{"{starts: [2030, 2040], end: 2049}", "[2030, 2040]"}, list{"write {starts: ..., end: ...}"}},
	{"a Windows path in double quotes", list{"annual: 80", `annual: {table: "data\new.csv"}`}, list{`data\new.csv"`, "in single quotes"}},
	{"a file without its extension", list{"", "include: study"}, list{`did you mean "study.yaml"`}},
	{"storage's idle key", list{"    peak:", "    storages: {s: {commodity: electricity, final_level: 1}}\n    peak:"}, list{"cycle: horizon"}},
	{"unused template", list{"regions:", "  solar: {}\nregions:"}, list{"warning", ":8:3", "no region names this template"}},
}

func TestEachMistakeIsToldOnceWithItsPlace(t *testing.T) {
	if issues := issuesOf(t, twoRegions); len(issues) > 0 {
		t.Fatal(issues)
	}
	for _, m := range mistakes {
		t.Run(m.name, func(t *testing.T) { wantIssue(t, issuesOf(t, edit(t, m.edits...)), m.want...) })
	}
}

func TestMistakesAreToldAllAtOnceInOrder(t *testing.T) {
	issues := issuesOf(t, edit(t, "0.05", "5", "life: 25", "lief: 25", "2030: 100,", "2030: 1,5,", "inputs: {gas", "inputs: {gaz",
		"summer: 0.3", "sumer: 0.3", "0.95", "1.5", "", "cases: {a: {regions: {Ontaro: {}}}}"))
	var texts []string
	for _, issue := range issues {
		texts = append(texts, issue.Text)
		if issue.Place.Line == 0 || issue.Place.Column == 0 {
			t.Errorf("no place: %v", issue)
		}
	}
	if got, want := strings.Join(texts, " "), "lief 1,5 sumer gaz 1.5 Ontaro 5"; got != want {
		t.Errorf("got %s, want %s:\n%v", got, want, issues)
	}
}

func TestWrongNamesOfCasesFilesAndExamples(t *testing.T) {
	_, err := mustLoad(t, edit(t, "", "cases: {dry_years: {}}")).Scenario("dry-year")
	if err == nil || !strings.Contains(err.Error(), `did you mean "dry_years"`) {
		t.Error(err)
	}
	if _, err = Load("example:workbok"); err == nil || !strings.Contains(err.Error(), `did you mean "workbook"`) {
		t.Error(err)
	}
	if _, err = Load(strings.TrimSuffix(write(t, twoRegions), "aml") + "ml"); err == nil || !strings.Contains(err.Error(), `did you mean "study.yaml"`) {
		t.Error(err)
	}
	if _, err = Load(t.TempDir()); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Error(err)
	}
}
