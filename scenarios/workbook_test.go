package scenarios

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"intertie/model"
)

var update = flag.Bool("update", false, "write examples/workbook/workbook.xlsx")

type row = []any

// exampleSheets are the example's workbook: a title, an empty row, a header and rows.
var exampleSheets = []struct {
	name, title string
	rows        []row
}{
	{"Demand", "Electricity demand, TWh per year. A blank year is interpolated. All figures in this workbook are invented.", []row{
		{"region", 2030, 2040, 2050, "notes"},
		{"Highland", 40, nil, 50, "electric heating"},
		{"Coast", 90, 105, 130, "air conditioning"},
	}},
	{"Profiles", "How demand falls in the slices. Each column sums to 1.", []row{
		{"slice", "Highland", "Coast"},
		{"winter_day", 0.36, 0.24}, {"winter_night", 0.27, 0.18}, {"summer_day", 0.21, 0.37}, {"summer_night", 0.16, 0.21},
	}},
	{"Slices", "The parts of the year.", []row{
		{"slice", "share"},
		{"winter_day", 0.25}, {"winter_night", 0.25}, {"summer_day", 0.25}, {"summer_night", 0.25},
	}},
	{"Technologies", "Templates, with a column for each key.", []row{
		{"technology", "outputs.electricity", "outputs.gas", "inputs.gas", "emissions.co2", "life (years)", "fixed_cost ($/kW a year)", "availability", "peak_contribution"},
		{"gas_supply", nil, 1},
		{"gas_turbine", 1, nil, 1.8, 0.36, 30, 25, 0.9, 0.95},
		{"hydro", 1, nil, nil, nil, nil, 30, 0.55, 0.95},
		{"wind", 1, nil, nil, nil, 25, 35, nil, 0.15},
		{"solar", 1, nil, nil, nil, 25, 18, nil, 0.1},
	}},
	{"By year", "Templates' costs, with a column for each year.", []row{
		{"technology", "parameter", 2030, 2050, "unit"},
		{"gas_supply", "variable_cost", 20, 28, "$/MWh"},
		{"gas_turbine", "invest_cost", 1000, 1000, "$/kW"},
		{"wind", "invest_cost", 1500, 1200, "$/kW"},
		{"solar", "invest_cost", 1000, 650, "$/kW"},
	}},
	{"Plants", "What each region has or may build. A row with no numbers takes the template as it is.", []row{
		{"region", "technology", "residual_capacity (GW)", "max_capacity (GW)"},
		{"Highland", "hydro", 11}, {"Highland", "wind", 1, 15}, {"Highland", "gas_supply"}, {"Highland", "gas_turbine"},
		{"Coast", "gas_supply"}, {"Coast", "gas_turbine", 12}, {"Coast", "wind", nil, 8}, {"Coast", "solar", 2, 25},
	}},
	{"Capacity factors", "The share of capacity that can run, with a column for each slice.", []row{
		{"region", "technology", "winter_day", "winter_night", "summer_day", "summer_night"},
		{"Highland", "wind", 0.48, 0.5, 0.3, 0.32},
		{"Coast", "wind", 0.33, 0.35, 0.22, 0.24},
		{"Coast", "solar", 0.26, 0, 0.5, 0},
	}},
	{"Trades", "The line between the regions.", []row{
		{"trade", "between", "commodity", "efficiency", "residual_capacity (GW)", "invest_cost ($/kW)", "life (years)", "contracts"},
		{"tie", "Highland, Coast", "electricity", 0.96, 1.5, 700, 40, "spot, reserve"},
	}},
}

func makeExampleWorkbook() ([]byte, error) {
	book := excelize.NewFile()
	centred := &excelize.Alignment{Horizontal: "center"}
	body, errBody := book.NewStyle(&excelize.Style{Alignment: centred})
	title, errTitle := book.NewStyle(&excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Italic: true}})
	header, errHeader := book.NewStyle(&excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true}, Alignment: centred,
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDE6F0"}}})
	errs := []error{errBody, errTitle, errHeader, book.SetSheetName("Sheet1", exampleSheets[0].name)}
	for _, sheet := range exampleSheets {
		_, err := book.NewSheet(sheet.name)
		last, _ := excelize.ColumnNumberToName(len(sheet.rows[0]))
		errs = append(errs, err, book.SetCellValue(sheet.name, "A1", sheet.title), book.SetCellStyle(sheet.name, "A1", "A1", title),
			book.SetCellStyle(sheet.name, "A3", last+"3", header), book.SetCellStyle(sheet.name, "A4", fmt.Sprint(last, len(sheet.rows)+2), body))
		for i, heading := range sheet.rows[0] {
			column, _ := excelize.ColumnNumberToName(i + 1)
			errs = append(errs, book.SetColWidth(sheet.name, column, column, max(17, float64(len(fmt.Sprint(heading))+3))))
		}
		for i, cells := range sheet.rows {
			start, _ := excelize.CoordinatesToCellName(1, i+3)
			errs = append(errs, book.SetSheetRow(sheet.name, start, &cells))
		}
	}
	data, err := book.WriteToBuffer()
	if err = errors.Join(append(errs, err)...); err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

func TestTheExampleWorkbookIsMadeFromTheseSheets(t *testing.T) {
	made, err := makeExampleWorkbook()
	if err == nil && *update {
		err = os.WriteFile("examples/workbook/workbook.xlsx", made, 0o644)
	}
	bundled, errLoad := Load("example:workbook")
	if err = errors.Join(err, errLoad); err != nil {
		t.Fatalf("%v\nto write the workbook again, run go test ./scenarios -run ExampleWorkbook -update", err)
	}
	scenario, _ := fs.ReadFile(examples, "examples/workbook/workbook.yaml")
	wantSame(t, mustLoad(t, string(scenario), "workbook.xlsx", string(made)), bundled)
	if got := caseOf(t, bundled, Base).Regions[0].Demands[0].Annual; !slices.Equal(got, model.Series{40, 45, 50}) {
		t.Errorf("Highland's demand is %v", got)
	}
}
