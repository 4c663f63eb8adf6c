package scenarios

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"intertie/internal/shared"
	"intertie/solve"
)

const (
	annualInYAML  = "{2030: 100, 2040: 120}"
	factorInYAML  = "{winter: 0.4, summer: 0.3}"
	ontariosTechs = `
      wind: {capacity_factor: {winter: 0.4, summer: 0.3}}
      well: {outputs: {gas: 1}, variable_cost: 10}
      turbine: {inputs: {gas: 2}, outputs: {electricity: 1}, emissions: {co2: 0.4}, residual_capacity: 100}`
	tieInYAML = "\n  tie: {between: [Québec, Ontario], commodity: electricity, efficiency: 0.95, residual_capacity: 30}"
)

// tableForms are ways to move a part of twoRegions into t.csv.
var tableForms = []struct{ name, replaced, reference, table string }{
	{"series, long", annualInYAML, "{table: t.csv}", "year,value\n2030,100\n2040,120\n"},
	{"series, years as columns", annualInYAML, "{table: t.csv}", "2030,2040\n100,120\n"},
	{"series, any header", annualInYAML, "{table: t.csv}", "Year,Demand (TWh),Source\n2040,120,guess\n2030,100,\n"},
	{"series, chosen rows", annualInYAML, "{table: t.csv, where: {region: Québec, growth: low}, partial: true}",
		"region,growth,2030,2035,2040\nQuébec,high,1,2,3\nQuébec,low,100,,120\nOntario,low,4,5,6\n"},
	{"series, chosen column", annualInYAML, "{table: t.csv, column: québec}", "year,Ontario,Québec\n2030,1,100\n2040,2,120\n"},
	{"series, ignored column", annualInYAML, "{table: t.csv, ignore: checked by}", "year,value,checked by\n2030,100,me\n2040,120,me\n"},
	{"titles, gaps, case and spaces", annualInYAML, "{table: t.csv}", "Demand\nAs of,2024\n,\n\n YEAR , Value \n\n2030.0, 1e2\n,\n# revised\n2040,\"120\"\n"},
	{"a row of units", annualInYAML, "{table: t.csv}", "year,value,remarks\n,TWh\n2030,100,low\n2040,120\n"},
	{"pandas' index", annualInYAML, "{table: t.csv}", "Unnamed: 0,year,value\n7,2030,100\n9,2040,120\n"},
	{"years as the index", annualInYAML, "{table: t.csv}", ",demand\n2030,100\n2040,120\n"},
	{"R's years, and a total", annualInYAML, "{table: t.csv}", ",X2030,X2040,Total\n1,100,120,220\n"},
	{"full-width letters", annualInYAML, "{table: t.csv, where: {region: QC}}", "ｒｅｇｉｏｎ,year,value\nQC,2030,100\nＱＣ,2040,１２０\n"},
	{"two rows of headers", annualInYAML, "{table: t.csv, where: {region: QC}}", "region,Demand,\n,2030,2040\nQC,100,120\n"},
	{"two rows of headers, from pandas", annualInYAML, "{table: t.csv, where: {region: QC}}", ",2030,2040\nregion,,\nQC,100,120\n"},
	{"one of two spanning headers", annualInYAML, "{table: t.csv, column: low}", "high,,low,\n2030,2040,2030,2040\n1,2,100,120\n"},
	{"keys spanning their years", "\n  wind: {outputs: {electricity: 1}, invest_cost: 1000, life: 25, max_capacity: 90}", " {table: t.csv}",
		"technology,invest_cost,,max_capacity,,life,outputs\n,2030,2040,2030,2040,,electricity\nwind,1000,1000,90,90,25,1\n"},
	{"slices and their total", factorInYAML, "{table: t.csv}", "winter,summer,Total\n0.4,0.3,0.7\n"},
	{"slices in capitals", factorInYAML, "{table: t.csv}", "WINTER,SUMMER\n0.4,0.3\n"},
	{"a header in capitals", "\n  wind: {outputs: {electricity: 1}, invest_cost: 1000, life: 25, max_capacity: 90}", " {table: t.csv}",
		"TECHNOLOGY,OUTPUTS.ELECTRICITY,INVEST_COST,LIFE,MAX_CAPACITY\nwind,1,1000,25,90\n"},
	{"semicolons and decimal commas", factorInYAML, "{table: t.csv}", "slice;value\r\nwinter;0,4\r\nsummer;30 %\r\n"},
	{"sliced, slices as columns", factorInYAML, "{table: t.csv}", "year,winter,summer\n2030,0.4,0.3\n"},
	{"sliced, years as columns", factorInYAML, "{table: t.csv}", ",2030,2040\nwinter,0.4,0.4\nsummer,0.3,0.3\n"},
	{"sliced, long", factorInYAML, "{table: t.csv, where: {technology: wind}}", "technology\ttime slice\tyear\tfactor\nwind\twinter\t\t0.4\nwind\tsummer\t2030\t0.3\n"},
	{"one number", "0.05", "{table: t.csv, where: {name: rate}, partial: true}", "name,value\nrate,5%\nother,7\n"},
	{"a list", "[2030, 2040]", "{table: t.csv, column: year}", "year\n2030\n2040\n"},
	{"slices", "{winter: 0.4, summer: 0.6}", "{table: t.csv}", "slice,share\nwinter,0.4\nsummer,0.6\n"},
	{"technologies, keys as columns", ontariosTechs, " {table: t.csv}",
		"Name,capacity_factor.winter,capacity_factor.summer,inputs.gas,outputs.gas,outputs.electricity,emissions.co2,Variable cost [$/MWh],Residual capacity (GW)\n" +
			"wind,0.4,0.3\nwell,,,,1,,,10\nturbine,,,2,,1,0.4,,100\n"},
	{"technologies, long", ontariosTechs, " {table: t.csv}", "technology,parameter,commodity,slice,value,unit\n" +
		"wind,capacity_factor,,winter,0.4\nwind,capacity_factor,,summer,0.3\nwell,outputs,gas,,1\nwell,variable_cost,,,10,$\n" +
		"turbine,inputs,gas,,2\nturbine,outputs.electricity,,,1\nturbine,emissions.co2,,,0.4\nturbine,residual_capacity,,,100\n"},
	{"templates, years as columns", "\n  wind: {outputs: {electricity: 1}, invest_cost: 1000, life: 25, max_capacity: 90}", " {table: t.csv}",
		"technology,parameter,2030,2040\nwind,outputs.electricity,1,\nwind,invest_cost,1000,1000\nwind,life,25,25\nwind,max_capacity,90,\n"},
	{"trades", tieInYAML, " {table: t.csv}", "trade,between,commodity,efficiency,residual_capacity\ntie,\"Québec, Ontario\",electricity,95%,30\n"},
	{"demand", "{electricity: {annual: 80}}", "{table: t.csv, where: {region: Ontario}}", "region,commodity,2030\nOntario,electricity,80\n"},
	{"included", "    emission_caps: {co2: {2040: 20}}\n    technologies:", "    technologies:", "region,emission,commodity,parameter,2040\n" +
		"Québec,,,peak.electricity.reserve_margin,0.15\nOntario,co2,,emission_caps,20\nOntario,,electricity,demand,80\n"},
}

func TestTablesGiveTheSameAsYAML(t *testing.T) {
	want := mustLoad(t, twoRegions)
	for _, form := range tableForms {
		t.Run(form.name, func(t *testing.T) {
			scenario := edit(t, form.replaced, form.reference)
			if form.name == "included" {
				scenario += "include: [{table: t.csv}]\n"
			}
			wantSame(t, want, mustLoad(t, scenario, "t.csv", form.table))
			if !strings.ContainsAny(form.table, ";\t\"") {
				scenario = strings.Replace(scenario, "t.csv", "t.xlsx", 1)
				wantSame(t, want, mustLoad(t, scenario, "t.xlsx", workbookOf(t, form.table, nil)))
			}
		})
	}
}

// workbookOf returns a workbook with a table's cells as text in a sheet named Data.
func workbookOf(t testing.TB, table string, change func(*excelize.File) error) string {
	t.Helper()
	check := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	check(book.SetSheetName("Sheet1", "Data"))
	for i, line := range strings.Split(table, "\n") {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		check(book.SetSheetRow("Data", cell, new(strings.Split(line, ","))))
	}
	if change != nil {
		check(change(book))
	}
	data, err := book.WriteToBuffer()
	check(err)
	return data.String()
}

func TestATableMakesAListOfRecordsAndBareNames(t *testing.T) {
	want := mustLoad(t, edit(t, "annual: 80", "annual: 80, steps: [{share: 0.1, price: 50}, {share: 0.2, price: 90}]",
		"variable_cost: 1.5}", "variable_cost: 1.5}\n      wind: {}"))
	wantSame(t, want, mustLoad(t,
		edit(t, "annual: 80", "annual: 80, steps: {table: steps.csv}",
			"\n      hydro: {outputs: {electricity: 1}, residual_capacity: 150, variable_cost: 1.5}", " {table: data/plants.csv}"),
		"steps.csv", "share,price\n10%,50\n20%,90\n",
		"data/plants.csv", "technology,outputs.electricity,residual_capacity,variable_cost\nhydro,1,150,1.5\nwind,,,\n"))
}

func TestMistakesInTables(t *testing.T) {
	for _, c := range []struct {
		replaced, reference, table string
		want                       []string
	}{
		{annualInYAML, "{table: tt.csv}", "", []string{"study.yaml:10:", "no file", `did you mean "t.csv"`}},
		{annualInYAML, "{table: t.csv}", "", []string{"is empty"}},
		{annualInYAML, "{table: t.csv}", "year,value\n", []string{"t.csv:1:1", "no rows"}},
		{annualInYAML, "{table: t.csv, shet: A}", "", []string{`did you mean "sheet"`}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,100\n2040,lots\n", []string{"t.csv:3:2", `"lots"`}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,100\nTotal,90\n", []string{"t.csv:3:1", `expected a year, found "Total"`}},
		{annualInYAML, "{table: t.csv, where: {region: A}}", "region,value\nA,1\nB,2\nC,\nD,3\n", []string{"warning", "t.csv:3:1", `2 rows`, `"B" and "D"`, "partial"}},
		{annualInYAML, "{table: t.csv, where: {region: A}}", "region,value\nA,1\n,2\n", []string{"warning", "t.csv:3:1", "nothing takes 1 row"}},
		{annualInYAML, "{table: t.csv, where: {region: A}}", "model,scenario,region,variable,2030,2040\nM,S,A,Demand,1,\nM,S,A,Price,,2\n",
			[]string{"t.csv:3:4", `both "Demand" and "Price"`}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,a\n2031,b\n2032,c\n2033,d\n", []string{"t.csv:2:2", "and 3 more like it, on lines 3, 4 and 5"}},
		{ontariosTechs, " {table: t.csv}", "technology,max_capacity\nwind,-\n", []string{"t.csv:2:2", "zero or no limit"}},
		{ontariosTechs, " {table: t.csv}", "technology,outputs.electricity,emissions.co2\nwind,1,\nb,1,6\nTotal,1,9\n", []string{"warning", "t.csv:4:1", "read as a name"}},
		{"  Ontario:", "  NA: {}\n  Ontario:", "", []string{"warning", "pandas"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,100\n2030,100\n", []string{"twice, on line 2 and on line 3"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,100\n2030.0,100\n", []string{"twice, on line 2 and on line 3"}},
		{annualInYAML, "{table: t.csv}", "year,value\n,100\n2030,100\n", []string{"twice"}},
		{annualInYAML, "{table: t.csv}", "2030,#REF!,# old\n1,2,3\n", []string{"t.csv:1:2", "#REF!", "has failed"}},
		{annualInYAML, "{table: t.csv}", "2030,2030\n1,2\n", []string{"twice, in columns 1 and 2"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,1,5\n", []string{"t.csv:2:3", "if 1,5 is one number"}},
		{annualInYAML, "{table: t.csv}", "year,value,notes\n2030,1,5\n", []string{`"1,5" could be one number or two`}},
		{annualInYAML, "{table: t.csv, where: {n: a}}", "n,2030,2040\na,1,5,\nb,1,\n", []string{`"1,5" could be one number or two`}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,\"1,500\"\n", []string{"ambiguous", "1500"}},
		{annualInYAML, "{table: t.csv}", "year;value\n2030;1.500\n2040;2,5\n", []string{"ambiguous", "1500"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,\"100\n2040,120\n", []string{"t.csv:2", "quote"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,-100\n", []string{"0 or more"}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,100\n2040,\n", []string{"warning", "t.csv:3:2", "no value"}},
		{annualInYAML, "{table: t.csv}", "year,value,checked by\n2030,1,me\n", []string{"warning", `"checked by" is left out`}},
		{annualInYAML, "{table: t.csv}", "year,value\n2030,1\nQuébec,co\xfbt\n", []string{"t.csv:3", "mixes UTF-8"}},
		{"trades:", "include: t.csv\ntrades:", "technology,life\nwnid,9\n", []string{"t.csv:2:1", `did you mean "wind"`}},
		{"trades:", "include: t.csv\ntrades:", "region,technology,variable_cost\nQuebec,wind,9\n", []string{"t.csv:2:1", `did you mean "Québec"`}},
		{"trades:", "include: t.csv\ntrades:", "region,technology,variable_cost\nQuébec,Hydro,9\n", []string{"t.csv:2:2", `did you mean "hydro"`}},
		{"trades:", "include: t.csv\ntrades:", "region,technology,variable_cost\nQuébec,hydo,9\n", []string{"warning", `did you mean "hydro"`}},
		{annualInYAML, "{table: t.csv}", "year,low,high\n2030,1,2\n", nil},
		{annualInYAML, "{table: t.csv}", "region,year,value\nQuébec,2030,1\n", []string{"not clear where", `region "Québec"`}},
		{annualInYAML, "{table: t.csv, where: {regoin: A}}", "region,value\nA,1\n", []string{`no column "regoin"`, `did you mean "region"`}},
		{annualInYAML, "{table: t.csv, where: {region: Quebec}}", "region,value\nQuébec,1\n", []string{"no row", `did you mean "Québec"`}},
		{annualInYAML, "{table: t.csv, where: {region: Québec}, partial: true}", "region,year,value\nQuébec,2030,1\nQuebec,2040,2\nOntario,2040,2\n",
			[]string{"warning", "t.csv:3:1", `did you mean "Québec"`}},
		{factorInYAML, "{table: t.csv}", "slice,value\nwinter,0.4\nsumer,0.3\n", []string{"t.csv:3:1", `did you mean "summer"`}},
		{factorInYAML, "{table: t.csv}", "slice,value (%)\nwinter,40\nsummer,30\n", []string{"5% or 0.05"}},
		{ontariosTechs, " {table: t.csv}", "technology,outputs.gas,varible_cost\nwell,1,10\n", []string{"t.csv:1:3", `did you mean "variable_cost"`}},
		{ontariosTechs, " {table: t.csv}", "technology,parameter,value\nwind,lief,10\n", []string{"t.csv:2:2", `did you mean "life"`}},
		{ontariosTechs, " {table: t.csv}", "technology,parameter,2030,2040\nwind,hurdle_rate,0.1,0.2\n", []string{"t.csv:2:4", "twice"}},
		{ontariosTechs, " {table: t.csv}", "technology,life\nwind,20\n,25\n", []string{"t.csv:3:2", "no technology"}},
		{ontariosTechs, " {table: t.csv}", "technology,commodity,value\nwind,gas,1\n", []string{"inputs or outputs"}},
	} {
		t.Run(c.table, func(t *testing.T) {
			issues := issuesOf(t, edit(t, c.replaced, c.reference), "t.csv", c.table)
			if c.want == nil { // each of the two columns is in question
				issues, c.want = issues[1:], []string{`"high" has no meaning`, "choose one column"}
			}
			wantIssue(t, issues, c.want...)
		})
	}
}

func TestMistakesInWorkbooksNameTheSheetAndCell(t *testing.T) {
	set := func(value any) func(*excelize.File) error {
		return func(book *excelize.File) error { return book.SetCellValue("Data", "B3", value) }
	}
	for name, c := range map[string]struct {
		change func(*excelize.File) error
		want   []string
	}{
		"text":    {set("n/a"), []string{"t.xlsx:Data!B3", `"n/a"`}},
		"boolean": {set(true), []string{"Data!B3", `"TRUE"`}},
		"formula": {func(book *excelize.File) error {
			_ = book.SetCellValue("Data", "B3", nil)
			return book.SetCellFormula("Data", "B3", "B2*1.2")
		}, []string{"Data!B3", "=B2*1.2", "save it again"}},
		"date": {func(book *excelize.File) error {
			style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: new("d-mmm")})
			_ = book.SetCellValue("Data", "B3", 45413)
			return book.SetCellStyle("Data", "B3", "B3", style)
		}, []string{"Data!B3", "2024-05-01", "format the cell"}},
		"two sheets": {func(book *excelize.File) error {
			_, _ = book.NewSheet("High")
			return book.CopySheet(0, 1)
		}, []string{"sheet is needed", "Data, High"}},
	} {
		t.Run(name, func(t *testing.T) {
			book := workbookOf(t, "year,value\n2030,100\n2040,120", c.change)
			wantIssue(t, issuesOf(t, edit(t, annualInYAML, "{table: t.xlsx}"), "t.xlsx", book), c.want...)
		})
	}
	book := workbookOf(t, "year,value\n2030,100", nil)
	wantIssue(t, issuesOf(t, edit(t, annualInYAML, "{table: t.xlsx, sheet: Dta}"), "t.xlsx", book), `did you mean "Data"`)
	wantIssue(t, issuesOf(t, edit(t, annualInYAML, "{table: t.xlsx}"), "t.xlsx", book[:len(book)/2]), "damaged")
}

func TestMergedCellsHoldTheirValue(t *testing.T) {
	book := workbookOf(t, "Demand\nregion,year,value\nQuébec,2030,100\n,2040,120", func(book *excelize.File) error {
		_ = book.MergeCell("Data", "A1", "C1")
		return book.MergeCell("Data", "A3", "A4")
	})
	wantSame(t, mustLoad(t, twoRegions), mustLoad(t, edit(t, annualInYAML, "{table: t.xlsx, sheet: data, where: {region: Québec}}"), "t.xlsx", book))
}

func TestASheetOfNotesNeedsNoName(t *testing.T) {
	book := workbookOf(t, "year,value\n2030,100\n2040,120", func(book *excelize.File) error {
		_, _ = book.NewSheet("Notes")
		return book.SetSheetCol("Notes", "A1", &[]string{"Read me", "From the utility's report of 2024"})
	})
	wantSame(t, mustLoad(t, twoRegions), mustLoad(t, edit(t, annualInYAML, "{table: t.xlsx}"), "t.xlsx", book))
}

func TestAPivotTableIsReadWithAWarning(t *testing.T) {
	pivot := "technology,parameter,value\nwind,capacity_factor.winter,0.4\n,capacity_factor.summer,0.3\nwell,outputs.gas,1\n,variable_cost,10\nwell Total,,11\n" +
		"turbine,inputs.gas,2\n,outputs.electricity,1\n,emissions.co2,0.4\n,residual_capacity,100\nGrand Total,,115.1\n"
	got := mustLoad(t, edit(t, ontariosTechs, " {table: t.csv}"), "t.csv", pivot)
	if said := got.Warnings.Error(); len(got.Warnings) != 3 || !strings.Contains(said, "pivot table") || !strings.Contains(said, "is a total") {
		t.Errorf("the warnings are:\n%s", said)
	}
	got.Warnings = nil
	wantSame(t, mustLoad(t, twoRegions), got)
}

// A blank label that some reference asks for keeps its meaning.
func TestABlankLabelThatIsTakenIsNoPivot(t *testing.T) {
	scenario := edit(t, annualInYAML, "{table: t.csv, where: {region: QC}}", "annual: 80", `annual: {table: t.csv, where: {region: ""}}`)
	wantSame(t, mustLoad(t, twoRegions), mustLoad(t, scenario, "t.csv", "region,year,value\nQC,2030,100\nQC,2040,120\n,2035,80\n"))
}

func TestOrdinaryTablesGiveTheirCosts(t *testing.T) {
	var cases map[string]struct {
		TotalCost float64 `json:"total_cost"`
		OrRefused string  `json:"or_refused"`
	}
	text, err := os.ReadFile(shared.Cases("tables", "expected.json"))
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	for name, want := range cases {
		f, err := Load(shared.Cases("tables", name))
		if err != nil {
			if want.OrRefused == "" || !strings.Contains(err.Error(), want.OrRefused) {
				t.Errorf("%s: %v", name, err)
			}
			continue
		}
		result, err := solve.Scenario(t.Context(), caseOf(t, f, Base), solve.Options{})
		if err != nil || math.Abs(*result.TotalCost/want.TotalCost-1) > 1e-9 {
			t.Errorf("%s: want %v, got %+v, %v", name, want.TotalCost, result, err)
		}
	}
}

func TestATableOfPlants(t *testing.T) {
	want := mustLoad(t, edit(t, "residual_capacity: 150", "plants: {Old: {capacity: 100, closes: 2040}, New: {capacity: 50, commissioned: 2035}}"))
	wantSame(t, want, mustLoad(t, edit(t, "residual_capacity: 150, ", "", "", "include: t.csv"),
		"t.csv", "region,technology,plant,capacity,commissioned,closes\nQuébec,hydro,Old,100,,2040\nQuébec,hydro,New,50,2035,\n"))
	wantSame(t, want, mustLoad(t, edit(t, "residual_capacity: 150", "plants: {table: t.csv}"), "t.csv", "name,capacity,commissioned,closes\nOld,100,,2040\nNew,50,2035,\n"))
	wantIssue(t, issuesOf(t, edit(t, "", "include: t.csv"), "t.csv", "region,technology,plant,fixed_cost\nQuébec,hydro,Manic-5,2\n"), "warning", `"plant" is left out`)
}

func TestNumberedSlicesLeaveAYearTableAsItIs(t *testing.T) {
	scenario := strings.NewReplacer("winter", "1", "summer", "2030", "variable_cost: 10", "variable_cost: {2030: 10, 2040: 20}",
		"variable_cost: 1.5", "variable_cost: {1: 3, 2030: 4}", "gas: {balance: annual}", "gas: {}").Replace(twoRegions)
	s := caseOf(t, mustLoad(t, scenario), Base)
	if byYear, bySlice := s.Regions[1].Technologies[1].Modes[0], s.Regions[0].Technologies[0].Modes[0]; byYear.VariableCost.At(1) != 20 || bySlice.VariableCostBySlice.Or(0, 1, 0) != 4 {
		t.Errorf("got %+v and %+v", byYear, bySlice)
	}
}
