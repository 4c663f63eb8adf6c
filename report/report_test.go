package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
	"intertie/scenarios"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func written(t testing.TB, study *model.Study, options report.Options) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "around", "out")
	if err := report.Write(dir, study, options); err != nil {
		t.Fatal(err)
	}
	return dir
}

func read(dir, name string) []byte {
	return must(os.ReadFile(filepath.Join(dir, name)))
}

// files lists what a user sees in a folder.
func files(dir string) (names []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() && !strings.Contains(name, ".intertie/") {
			names = append(names, name)
		}
		return nil
	})
	return names
}

func records(t *testing.T, dir, name string) [][]string {
	t.Helper()
	content, marked := bytes.CutPrefix(read(dir, name), []byte("\ufeff"))
	if !marked {
		t.Errorf("%s has no byte-order mark, so Excel would garble its accents", name)
	}
	return must(csv.NewReader(bytes.NewReader(content)).ReadAll())
}

// texts returns the text in an XML file, which must be well formed.
func texts(t *testing.T, name string, content []byte) (found []string) {
	t.Helper()
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if text, ok := token.(xml.CharData); ok {
			found = append(found, string(text))
		}
	}
}

func TestEveryPlotIsDrawnInBothFormats(t *testing.T) {
	dir := written(t, paperStudy(), report.Options{})
	for _, name := range []string{
		"flow-map", "net-trade-by-period", "net-trade-by-slice", "prices-by-period", "prices-by-slice", "line-use", "line-worth",
		"costs-by-region", "costs-by-period", "dividends", "waterfalls", "capacity-mix", "output-mix", "emissions", "convergence",
		"costs-by-year", "energy-balance", "dispatch", "levelised-cost", "peak-balance", "curtailment",
		"dear-fuel/dividends", "comparison/costs", "comparison/dividends", "comparison/capacity", "comparison/trade", "comparison/emissions",
	} {
		if _, err := png.Decode(bytes.NewReader(read(dir, "plots/"+name+".png"))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		texts(t, name, read(dir, "plots/"+name+".svg"))
	}
	for name, wanted := range map[string][]string{
		"flow-map":         {"Québec", "34.2", "3.2", "net exports 34.8", "net imports 30.2"},
		"convergence":      {"Interior point, from above", "Gap measured afterwards"},
		"emissions":        {"Cap"},
		"line-use":         {"25%", "7%"},
		"capacity-mix":     {"Water"},
		"comparison/costs": {"dear fuel", "+150.0", "Paper · not shown: no cable (infeasible)"},
	} {
		found := texts(t, name, read(dir, "plots/"+name+".svg"))
		for _, text := range wanted {
			if !slices.Contains(found, text) {
				t.Errorf("%s lacks %q among %q", name, text, found)
			}
		}
	}
}

func TestSummaryHasTheHeadlineNumbers(t *testing.T) {
	var summary struct {
		Version int
		Base    string
		Cases   []map[string]any
	}
	if err := json.Unmarshal(read(written(t, paperStudy(), report.Options{Base: "dear fuel"}), "summary.json"), &summary); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(summary.Version, summary.Base, summary.Cases[1]["total_cost"], summary.Cases[1]["total_gain"], summary.Cases[0]["market"], summary.Cases[2]["status"])
	if want := "1 dear fuel 1360 100 map[New York:30 Québec:70] infeasible\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	for key := range strings.FieldsSeq("total_cost lower_bound gap method solved_by iterations seconds total_gain autarky_cost market shapley nucleolus") {
		if _, present := summary.Cases[2][key]; !present {
			t.Errorf("an infeasible case lacks the key %s", key)
		}
	}
}

func TestTablesHoldTheNumbers(t *testing.T) {
	dir := written(t, paperStudy(), report.Options{})
	for name, wanted := range map[string][]string{
		"flows":     {"base,Québec-New York,spot,power,Québec,New York,2030,night,20,18,2,TWh/yr,,,", "base,Québec-New York,reserve,power,New York,Québec,2030,day,,,,,1,GW,"},
		"dividends": {"base,autarky,shapley,Québec,50,-20,,670,M$"},
		"changes":   {"dear fuel,regions / New York / fuel,200,350", "no cable,format,1,"},
		"problems":  {"no cable,,cause,the cable's capacity,study.yaml:12,,,,,,"},
		"iamc": {
			"Model,Scenario,Region,Variable,Unit,2030,2032",
			"intertie,base,Québec,Price|Energy|power,M$/TWh,25,25", "intertie,base,Québec,Price|Peak|power,M$/GW/yr,3,3",
			"intertie,base,Québec,Capacity Additions|power|hydro,GW/yr,2,0.5", "intertie,base,Québec,Output|power,TWh/yr,90,90",
			"intertie,base,New York,Trade|power|Imports,TWh/yr,27,36", "intertie,base,World,Cost|Fixed,M$/yr,0,2",
		},
	} {
		var lines []string
		for _, record := range records(t, dir, "tables/"+name+".csv") {
			lines = append(lines, strings.Join(record, ","))
		}
		for _, line := range wanted {
			if !slices.Contains(lines, line) {
				t.Errorf("%s lacks %s in\n%s", name, line, strings.Join(lines, "\n"))
			}
		}
	}
}

var hostile = []string{"=1+1", "<b>x</b>", "../a", "CON", "con", "@SUM(A1)", "</script><script>document.title='taken'</script>", "a\x00b\n_x0041_", "comparison"}

func hostileStudy() *model.Study {
	study := &model.Study{Name: "<b>x</b>", Description: "<img src=x onerror=\"document.title='taken'\">", Warnings: hostile}
	for i, name := range hostile {
		c := paperCase(name, name, hostile[(i+1)%len(hostile)], float64(i))
		c.Result.Outline.Units.Money = "=2+2"
		study.Cases = append(study.Cases, c)
	}
	study.Cases[1].Description = strings.Repeat("long 😀", 10_000)
	return study
}

func TestHostileNamesStayText(t *testing.T) {
	dir := written(t, hostileStudy(), report.Options{})
	if all := files(filepath.Join(dir, "..", "..")); len(all) != len(files(dir)) {
		t.Errorf("files were written outside the folder: %q", all)
	}
	maps := map[string]bool{}
	for _, name := range files(dir) {
		switch filepath.Ext(name) {
		case ".csv":
			for _, field := range slices.Concat(records(t, dir, name)...) {
				if strings.HasPrefix(field, "=") || strings.HasPrefix(field, "@") {
					t.Fatalf("%s has the formula %s", name, field)
				}
			}
		case ".svg":
			if content := read(dir, name); len(texts(t, name, content)) == 0 || bytes.Contains(content, []byte("<b>")) {
				t.Errorf("%s has markup from a name", name)
			}
		}
		if strings.HasSuffix(name, "flow-map.png") {
			maps[strings.ToLower(name)] = true
		}
	}
	if len(maps) != len(hostile) || maps["plots/con/flow-map.png"] || maps["plots/comparison/flow-map.png"] {
		t.Errorf("each case needs a safe folder of its own: %v", maps)
	}
	book := openWorkbook(t, dir)
	for _, name := range hostile[:7] {
		book.row("Account data", name, name)
	}
	if got := must(book.GetCellFormula("Account data", "B2")); got != "" {
		t.Errorf("a name became the formula %s", got)
	}
	checkExcelRules(t, dir)
}

func TestAnyShapeOfStudyIsReported(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	stopped, stranded := paperCase("stopped", "A", "B", 1), paperCase("stranded", "A", "B", 1)
	stopped.Result.Status, stopped.Result.Gap, stopped.Result.LowerBound, stopped.Dividends = lp.Stopped, nil, nil, nil
	stranded.Dividends = &model.Dividends{
		AutarkyCost: map[string]float64{"A": 1}, Stranded: []model.Stranded{{Region: "B"}}, Lines: []model.LineWorth{{Trade: "A-B"}},
	}
	sampled := paperCase("sampled", "A", "B", 1)
	sampled.Dividends.Sampling = &model.Sampling{Orders: 8, HalfWidth: map[string]float64{"A": 3, "B": 4}}
	sampledDir := written(t, &model.Study{Cases: []model.Case{sampled}}, report.Options{})
	openWorkbook(t, sampledDir).row("Dividends", "B", "30", "50", "20", "4")
	if !bytes.Contains(read(sampledDir, "plots/dividends.svg"), []byte("Shapley (sampled)")) {
		t.Error("an estimate is not labelled as one")
	}
	for _, cases := range [][]model.Case{
		{randomCase(random, 1, 1, 1, 0)},
		{randomCase(random, 2, 40, 1, 1e-7), randomCase(random, 2, 1, 60, 1e18)},
		{randomCase(random, 66, 1, 1, 1)},
		{infeasibleCase("alone", "A", "B")},
		{{Name: "bare", Result: &model.Result{Status: lp.Unbounded}}, stopped, stranded},
	} {
		for _, base := range slices.Compact([]string{cases[0].Name, cases[len(cases)-1].Name}) {
			dir := written(t, &model.Study{Cases: cases}, report.Options{Base: base})
			if page := read(dir, "report.html"); bytes.Contains(page, []byte("NaN")) || bytes.Contains(page, []byte("Inf ")) || bytes.Contains(page, []byte("Inf,")) {
				t.Errorf("%s: the page or a plot has a number that is not one", base)
			}
			checkExcelRules(t, dir)
		}
	}
}

func TestHourlyYearsStaySmall(t *testing.T) {
	c := randomCase(rand.New(rand.NewPCG(1, 2)), 2, 1, 24*21, 100)
	r := c.Result
	r.Outline.Chronological = true
	for i := range r.Outline.Slices {
		s := &r.Outline.Slices[i]
		s.Hours, s.Start = 1, time.Date(2020, 2, 20, i, 0, 0, 0, time.UTC).Format("2006-01-02T15:04")
		r.Plan.Levels = append(r.Plan.Levels, model.StorageLevel{Region: "Region 0", Storage: "lake", Period: 2020, Slice: s.Name, Level: float64(i)})
	}
	dir := written(t, &model.Study{Cases: []model.Case{c}}, report.Options{Week: "02-29"})
	for name := range strings.FieldsSeq("dispatch-tightest-week price-duration flow-duration storage-levels prices-by-hour net-trade-by-hour") {
		texts(t, name, read(dir, "plots/"+name+".svg"))
	}
	if !slices.Contains(texts(t, "the week", read(dir, "plots/dispatch-week.svg")), "Sat 29 Feb") {
		t.Error("the chosen week is not shown")
	}
	book := openWorkbook(t, dir)
	book.says("About", "tables/output.csv")
	if slices.Contains(book.GetSheetList(), "Output data") || len(records(t, dir, "tables/output.csv")) != 1+2*14*24*21 {
		t.Error("the hourly output should be whole in CSV, and not in the workbook")
	}
}

func TestTheDiagramShowsTheWholeSystem(t *testing.T) {
	scenario := must(must(scenarios.Load("example:pool")).Scenario("base"))
	var svg, picture bytes.Buffer
	if err := errors.Join(report.WriteDiagram(&svg, scenario, "svg"), report.WriteDiagram(&picture, scenario, "png")); err != nil {
		t.Fatal(err)
	}
	must(png.Decode(&picture))
	found, wanted := texts(t, "the diagram", svg.Bytes()), []string{"Demand", "Trade", scenario.Commodities[0].Name}
	for _, technology := range scenario.Regions[0].Technologies {
		wanted = append(wanted, technology.Name)
	}
	for _, name := range wanted {
		if !slices.Contains(found, name) {
			t.Errorf("the diagram lacks %s among %q", name, found)
		}
	}
	if report.WriteDiagram(io.Discard, scenario, "pdf") == nil {
		t.Error("an unknown format is taken")
	}
}

func TestRewritingRemovesOnlyStaleResults(t *testing.T) {
	study := paperStudy()
	dir := written(t, study, report.Options{})
	if err := os.WriteFile(filepath.Join(dir, "plots", "mine.png"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	study.Cases = study.Cases[2:]
	if err := report.Write(dir, study, report.Options{}); err != nil {
		t.Fatal(err)
	}
	if left := must(os.ReadDir(filepath.Join(dir, "plots"))); len(left) != 1 || left[0].Name() != "mine.png" {
		t.Errorf("an infeasible study left the plots %v", left)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	twice := paperStudy()
	twice.Cases[1].Name = "base"
	for want, err := range map[string]error{
		`the cases are "base", "dear fuel"`: report.Write(t.TempDir(), paperStudy(), report.Options{Base: "bass"}),
		`two cases named "base"`:            report.Write(t.TempDir(), twice, report.Options{}),
		`the week "July"`:                   report.Check(t.TempDir(), report.Options{Week: "July"}),
		"no cases":                          report.Write(t.TempDir(), nil, report.Options{}),
		"no result":                         report.Write(t.TempDir(), &model.Study{Cases: []model.Case{{}}}, report.Options{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// BenchmarkWrite shows how the time grows, from about the size of peak-12x9x12 to ten times that.
func BenchmarkWrite(b *testing.B) {
	for _, shape := range [][3]int{{12, 9, 12}, {120, 9, 12}, {12, 9, 120}} {
		c := randomCase(rand.New(rand.NewPCG(1, 2)), shape[0], shape[1], shape[2], 100)
		b.Run(c.Name, func(b *testing.B) {
			for b.Loop() {
				written(b, &model.Study{Cases: []model.Case{c}}, report.Options{})
			}
		})
	}
}

func TestPageOfAStoppedRunInEuros(t *testing.T) {
	c := paperCase("base", "A", "B", 200)
	c.Result.Outline.Units.Money = "EUR"
	c.Dividends.Status, c.Dividends.Market = lp.Stopped, map[string]float64{"A": 27.2e6, "B": 2083676}
	dir := written(t, &model.Study{Name: "Paper", Cases: []model.Case{c}}, report.Options{})
	for name, want := range map[string]string{
		"report.html":          "A gains most (27.2 million EUR) and B least (2.08 million EUR)",
		"plots/line-worth.svg": "stopped early",
	} {
		if !strings.Contains(string(read(dir, name)), want) {
			t.Errorf("%s does not say %q", name, want)
		}
	}
}

func TestTheFirstPageSaysWhatTheBaselineCaseIs(t *testing.T) {
	open, closed := paperCase("base", "A", "B", 200), paperCase("closed", "A", "B", 300)
	open.Dividends.Baseline, closed.Description = "closed", "The line is closed from 2032."
	page := string(read(written(t, &model.Study{Name: "Paper", Cases: []model.Case{open, closed}}, report.Options{}), "report.html"))
	if want := "less than with the case “closed” (The line is closed from 2032)."; !strings.Contains(page, want) {
		t.Errorf("the page does not say %q", want)
	}
}

func TestTheFirstPageShowsNoFoldersAndSaysWhatIsFirm(t *testing.T) {
	c := paperCase("base", "A", "B", 200)
	c.Dividends.MarketRange = map[string]model.Range{}
	warnings := []string{"/home/ann/study.yaml:3:1: one", `C:\Users\ann\load.csv:2:1: two`, "Prices in $/MWh: three"}
	page := string(read(written(t, &model.Study{Source: "study.yaml", Warnings: warnings, Cases: []model.Case{c}}, report.Options{}), "report.html"))
	for _, want := range []string{">study.yaml:3:1: one", ">load.csv:2:1: two", "Prices in $/MWh: three", "each region about the same gain, but may split it"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page does not say %q", want)
		}
	}
}
