package report_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
)

type workbook struct {
	*excelize.File
	t *testing.T
}

func openWorkbook(t *testing.T, dir string) workbook {
	file := must(excelize.OpenFile(filepath.Join(dir, "report.xlsx"), excelize.Options{RawCellValue: true}))
	t.Cleanup(func() { _ = file.Close() })
	return workbook{file, t}
}

// row returns the number of the first row that starts with the given cells.
func (w workbook) row(sheet string, start ...string) int {
	w.t.Helper()
	rows := must(w.GetRows(sheet, excelize.Options{RawCellValue: true}))
	found := slices.IndexFunc(rows, func(row []string) bool {
		return slices.Equal(append(row, make([]string, len(start))...)[:len(start)], start)
	})
	if found < 0 {
		w.t.Errorf("sheet %s has no row %q in\n%q", sheet, start, rows)
	}
	return found + 1
}

func (w workbook) says(sheet, text string) {
	w.t.Helper()
	if all := strings.Join(slices.Concat(must(w.GetRows(sheet))...), "\n"); !strings.Contains(all, text) {
		w.t.Errorf("sheet %s does not say %q in\n%s", sheet, text, all)
	}
}

func TestWorkbookAgreesWithThePaper(t *testing.T) {
	dir := written(t, paperStudy(), report.Options{})
	book := openWorkbook(t, dir)
	if first := book.GetSheetName(0); first != "Summary" {
		t.Errorf("the first sheet is %s", first)
	}
	book.row("Summary", "1210", "100", "", "37.4", "", "Optimal")
	book.row("Summary", "Québec", "670", "600", "70", "50", "34.8")
	book.row("Summary", "dear fuel", "Optimal", "1360", "150", "100", "18")
	book.row("Summary", "no cable", "Infeasible", "")
	book.row("Costs", "Total", "1000", "10", "200", "1210")
	book.row("Trade", "Québec", "", "34.2", "34.2")
	book.row("Trade", "Lost on the way", "3", "5")
	book.row("From-to", "New York", "4", "", "4")
	book.row("Prices", "base", "Energy", "power", "Québec", "$/MWh", "25", "25")
	book.row("Capacity", "base", "Total", "Québec", "Large dams", "Water", "power", "GW", "20", "20")
	book.row("Stock", "New York: coal", "0", "3")
	book.row("Stock", "Québec: Large dams of 2030", "0", "20")
	book.row("Limits", "Québec: Large dams", "0", "0.1")
	book.row("Peak", "Québec", "night", "10", "12", "13", "0", "0", "-1")
	book.row("Yearly costs", "base", "Québec", "Investment", "M$/yr", "600", "0")
	book.says("Summary", "⚠ The regions' discount rates differ.")
	book.says("Summary", "⚠ Some power is thrown away.")
	book.row("Dividends", "Québec", "70", "50", "-20")
	book.row("Storage", "Québec: lake", "7", "0")
	book.row("Storage", "Québec: lake", "5", "0")
	book.row("Limits", "New York", "1.5", "0")
	book.says("Summary", "2 regions with trade in energy and peak capacity")
	book.says("Summary", "no plan costs less")
	book.says("About", "Solved by an interior-point method on the whole linear program, in 1 iteration")
	book.row("About", "Bundle", "1", "0", "0", "", "0.04")
	book.says("Dividends", "the coalition of Québec would gain 12.0 M$ more")
	book.says("Problems", "New York is 10 short of power in 2030.")
	book.says("Problems", "The cable's capacity – study.yaml:12")
	book.says("About", "hash of dear fuel")
	checkExcelRules(t, dir)

	archive := must(zip.NewReader(bytes.NewReader(read(dir, "report.xlsx")), int64(len(read(dir, "report.xlsx")))))
	if chart := must(fs.ReadFile(archive, "xl/charts/chart1.xml")); !bytes.Contains(chart, []byte(`<numCache><ptCount val="2"/><pt idx="0"><v>70</v>`)) {
		t.Errorf("the first chart does not hold the dividends:\n%s", chart)
	}
}

func TestDifferencesAreLiveFormulasWithCachedValues(t *testing.T) {
	book := openWorkbook(t, written(t, paperStudy(), report.Options{Base: "dear fuel"}))
	book.row("Comparison", "Measure", "Unit", "dear fuel", "base", "no cable", "Δ base", "")
	row := strconv.Itoa(book.row("Comparison", "Total cost", "M$", "1360", "1210", "", "-150", ""))
	if err := book.SetCellValue("Comparison", "D"+row, 2000); err != nil {
		t.Fatal(err)
	}
	if got := must(book.CalcCellValue("Comparison", "F"+row, excelize.Options{RawCellValue: true})); got != "640" {
		t.Errorf("after an edit the difference is %s, want 640", got)
	}
}

func TestEmissionChargesAreToldFromResources(t *testing.T) {
	taxed := paperCase("taxed", "A", "B", 230)
	taxed.Result.Plan.Costs[1].Discounted = 180
	taxed.Result.Plan.Costs = append(taxed.Result.Plan.Costs, model.Cost{Region: "B", Kind: model.EmissionCost, Period: 2030, Discounted: 50})
	dir := written(t, &model.Study{Cases: []model.Case{paperCase("base", "A", "B", 200), taxed}}, report.Options{})
	openWorkbook(t, dir).row("Summary", "taxed", "Optimal", "1240", "30", "-20")
	openWorkbook(t, dir).row("Costs", "B", "0", "180", "50")
	if want := "30.0 M$ more than base: 20.0 M$ less in resources, and 50.0 M$ more in emission charges"; !bytes.Contains(read(dir, "report.html"), []byte(want)) {
		t.Errorf("the page does not say %q", want)
	}
}

func TestUnlikeUnitsAreNotSubtracted(t *testing.T) {
	other := paperCase("euros", "A", "C", 5)
	other.Result.Outline.Units.Money = "M€"
	other.Result.Outline.Periods[1].Years = 18
	dir := written(t, &model.Study{Cases: []model.Case{paperCase("dollars", "A", "B", 200), other}}, report.Options{})
	book := openWorkbook(t, dir)
	book.row("Comparison", "Total cost", "M$", "1210", "", "")
	book.row("Comparison", "Total cost", "M€", "", "1015", "")
	book.row("Summary", "euros *", "Optimal", "in other units")
	for _, caveat := range []string{"euros is in other units", "euros has other periods", "euros has other regions"} {
		book.says("Comparison", caveat)
	}
	if slices.Contains(files(dir), "plots/comparison/costs.png") {
		t.Error("costs in unlike money share a plot")
	}
}

func TestAStoppedCaseIsMarkedEverywhere(t *testing.T) {
	c := paperCase("base", "A", "B", 200)
	c.Result.Status, c.Result.Gap = lp.Stopped, new(0.02)
	dir := written(t, &model.Study{Cases: []model.Case{c}}, report.Options{})
	book := openWorkbook(t, dir)
	for _, sheet := range []string{"Summary", "Problems", "Costs", "Capacity", "Prices", "Dividends"} {
		book.says(sheet, "stopped")
	}
	book.says("Summary", "within 2.00% of the least")
	if !bytes.Contains(read(dir, "plots/flow-map.svg"), []byte("stopped, not optimal")) {
		t.Error("the plot does not say that the plan is not optimal")
	}
}

// sheetParts are a worksheet's elements in the order of the schema, which Excel insists on.
var sheetParts = strings.Fields("sheetPr dimension sheetViews sheetFormatPr cols sheetData mergeCells hyperlinks " +
	"printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing tableParts")

// checkExcelRules looks for what LibreOffice lets pass and Excel calls damage.
func checkExcelRules(t *testing.T, dir string) {
	t.Helper()
	content := read(dir, "report.xlsx")
	archive := must(zip.NewReader(bytes.NewReader(content), int64(len(content))))
	for _, part := range archive.File {
		xmlText := must(fs.ReadFile(archive, part.Name))
		for _, text := range texts(t, part.Name, xmlText) {
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				t.Errorf("%s has a text too long for a cell", part.Name)
			}
		}
		if strings.HasPrefix(part.Name, "xl/worksheets/sheet") {
			checkSheetOrder(t, part.Name, xmlText)
		}
	}
	book, names := openWorkbook(t, dir), map[string]bool{}
	for _, sheet := range book.GetSheetList() {
		for _, table := range must(book.GetTables(sheet)) {
			if names[table.Name] || !regexp.MustCompile(`^[a-z]{4}[a-z_0-9]*$`).MatchString(table.Name) {
				t.Errorf("the table name %q is taken or could be a cell's", table.Name)
			}
			names[table.Name] = true
		}
	}
}

func checkSheetOrder(t *testing.T, name string, content []byte) {
	t.Helper()
	var sheet struct {
		Parts []struct {
			XMLName xml.Name
			Columns []struct {
				Min int `xml:"min,attr"`
			} `xml:"col"`
		} `xml:",any"`
	}
	if err := xml.Unmarshal(content, &sheet); err != nil {
		t.Fatal(err)
	}
	last := -1
	for _, part := range sheet.Parts {
		place := slices.Index(sheetParts, part.XMLName.Local)
		if place <= last {
			t.Errorf("%s: %s is out of place", name, part.XMLName.Local)
		}
		last = place
		for i := 1; i < len(part.Columns); i++ {
			if part.Columns[i].Min <= part.Columns[i-1].Min {
				t.Fatalf("%s: the columns are out of order", name)
			}
		}
	}
}

func TestCrowdedNamesUnderAChartAreSlanted(t *testing.T) {
	for regions, want := range map[int]bool{3: false, 12: true} {
		c := randomCase(rand.New(rand.NewPCG(1, 2)), regions, 1, 1, 100)
		content := read(written(t, &model.Study{Cases: []model.Case{c}}, report.Options{}), "report.xlsx")
		chart := must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(content), int64(len(content)))), "xl/charts/chart1.xml"))
		if got := bytes.Contains(chart, []byte(`rot="-2700000"`)); got != want {
			t.Errorf("with %d regions the names are slanted: %v", regions, got)
		}
	}
}
