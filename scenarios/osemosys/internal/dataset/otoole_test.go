package dataset

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"intertie/scenarios/internal/importer"

	"github.com/xuri/excelize/v2"
)

var someTables = map[string]string{
	"REGION": "VALUE\nR", "YEAR": "VALUE\n2030\n2031.0", "TIMESLICE": "VALUE\nALL", "MODE_OF_OPERATION": "VALUE\n1",
	"TECHNOLOGY": "VALUE\nA\nit's B", "STORAGE": "", "TradeRoute": "REGION,FUEL,YEAR,VALUE",
	"FixedCost": "REGION,TECHNOLOGY,YEAR,VALUE\nR,A,2030,1\nR,A,2031,2\nR,it's B,2030,3",
}

const someConfig = "FixedCost: {indices: [REGION,TECHNOLOGY,YEAR], type: param, default: 7}\nNewCapacity: {type: result, default: 1}\n"

// folder writes config.yaml, and someTables in a folder data, and then some other files.
func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	all := map[string]string{"config.yaml": someConfig}
	for name, text := range someTables {
		all["data/"+name+".csv"] = text
	}
	maps.Copy(all, files)
	if err := os.Mkdir(filepath.Join(dir, "data"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range all {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestEveryFolderGivesTheSameValues(t *testing.T) {
	for name, files := range map[string]map[string]string{
		"long":            nil,
		"years across":    {"data/FixedCost.csv": "REGION,TECHNOLOGY,2030,2031\nR,A,1,2\nR,it's B,3,"},
		"another order":   {"data/FixedCost.csv": ",Value,Year,Technology,Region\n0,1,2030,A,R\n1,2,2031,A,R\n2,3,2030,it's B,R"},
		"a European save": {"data/FixedCost.csv": "\ufeffCosts;;;\r\n\r\nREGION;TECHNOLOGY;YEAR;VALUE\r\nR;A;2030,0;1,0\r\nR; A ;2031;2\r\nR;it's B;2030;3\r\n;;;\r\n"},
		"default_values":  {"config.yaml": "FixedCost: {default: 8}", "data/default_values.csv": "name,default_value\nFixedCost,7.0\nPeakAT,0"},
		"a row of units":  {"data/FixedCost.csv": "REGION,TECHNOLOGY,YEAR,VALUE\n,,[a],M$/GW\nR,A,2030,1\nR,A,2031,2\nR,it's B,2030,3"},
		"a bare set":      {"data/TECHNOLOGY.csv": "A\nit's B"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := folder(t, files)
			for _, source := range []string{dir, filepath.Join(dir, "data")} {
				d, err := read(source)
				if err != nil {
					t.Fatal(err)
				}
				if wantFixedCosts(t, d); warns(d, "left out") {
					t.Errorf("the warnings are %q", d.Warnings)
				}
			}
		})
	}
}

func TestWhatAFolderLeavesOutIsNamed(t *testing.T) {
	d, err := read(folder(t, map[string]string{
		"data/Growth.csv": "REGION,VALUE\nR,1", "data/Unused.csv": "REGION,VALUE",
		"data/DiscountRate.csv": "REGION,VALUE,SOURCE\nR,,a bank",
		"data/CapitalCost.csv":  "REGION,TECHNOLOGY,2030,Remarks\nR,A,1,checked", "data/VariableCost.csv": "",
		"data/TradeRoute.csv": "REGION,FUEL,YEAR,VALUE\nR,GAS,2030,1",
	}))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"is known: Growth", "DiscountRate.csv:2: a value is blank", `the column "SOURCE" is not an index`,
		`the column "Remarks" is not`, "VariableCost.csv: there is not even a header",
		"TradeRoute with one REGION"} {
		if !warns(d, want) || warns(d, "Unused") {
			t.Errorf("want %q among %q", want, d.Warnings)
		}
	}
}

func TestMistakesInAFolderAreFoundWhereTheyStand(t *testing.T) {
	for text, want := range map[string]string{
		"REGION,TECHNOLOGY,YEAR,VALUE\nR,A,2030,high":        `FixedCost.csv:2: the value of FixedCost, "high", is not a number`,
		"REGION,TECHNOLOGY,YEAR,VALUE\nR,A,2030,1,5":         "FixedCost.csv:2: this row has more cells than the header",
		"REGION,YEAR,VALUE\nR,2030,1":                        "FixedCost.csv:1: a column TECHNOLOGY is missing",
		"REGION,TECHNOLOGY,FUEL,YEAR,VALUE\nR,A,G,2030,1":    "has no such index as this FUEL",
		"REGION,TECHNOLOGY,YEAR,VALUE\nR,A,2030,1\n,,2031,2": "FixedCost.csv:3: this row of FixedCost has a value but no REGION",
		"R,A,2030,1": "FixedCost.csv:1: there is no header",
	} {
		if _, err := read(folder(t, map[string]string{"data/FixedCost.csv": text})); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestAWorkbookHasYearsAcrossAndShortSheetNames(t *testing.T) {
	sheets := maps.Clone(someTables)
	sheets["FixedCost"] = "REGION,TECHNOLOGY,2030,2031\nR,A,1,2\nR,it's B,3\nR,C,4"
	sheets["TotalTechnologyModelPeriodActUp"] = "REGION,TECHNOLOGY,VALUE\nR,A,50"
	sheets["TotalAnnualMaxCapacityInvestmen"] = "REGION,TECHNOLOGY,2031\nR,A,60"
	book := excelize.NewFile()
	for name, text := range sheets {
		_, err := book.NewSheet(name)
		for i, line := range strings.Split(text, "\n") {
			cells := strings.Split(line, ",")
			err = errors.Join(err, book.SetSheetRow(name, "A"+strconv.Itoa(i+1), &cells))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(folder(t, nil), "model.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	d, err := read(path)
	if err != nil {
		t.Fatal(err)
	}
	wantFixedCosts(t, d)
	if d.Value(MaxTotalActivity, "R", "A") != 50 || d.Series(MaxNewCapacity, "R", "A")[1] != 60 || !warns(d, "model.xlsx:FixedCost!C4") {
		t.Errorf("the limits or the warning are missing: %q", d.Warnings)
	}
}

func read(source string) (*Data, error) { return Read(&importer.Job{Source: source}, Options{}) }

func TestOtherFormsAreCalledWhatTheyAre(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"a DiscountRate by technology": {"data/DiscountRate.csv": "REGION,TECHNOLOGY,VALUE\nR,A,0.1"},
		"OSeMOSYS PuLP":                {"data/PARAMETERS.csv": "PARAM,VALUE,REGION\nDiscountRate,0.1,R"},
	} {
		if _, err := read(folder(t, files)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
