package scenarios

import (
	"strings"
	"testing"
)

const withUnits = "units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}\ncapacity_to_activity: 8.76"

func TestUnitsAreConvertedToTheScenarios(t *testing.T) {
	want := mustLoad(t, edit(t, "", withUnits))
	for name, c := range map[string]struct {
		edits []string
		table string
	}{
		"values": {edits: []string{"invest_cost: 1000, life: 25, max_capacity: 90", "invest_cost: 1 M$/MW, life: 25 years, max_capacity: 90000 MW",
			annualInYAML, "{2030: 100000 GWh/yr, 2040: 120 TWh}", "variable_cost: 10", "variable_cost: $0.01/kWh", "co2: 0.4", "co2: 400 g/kWh", "gas: 2}", "gas: 2 GJ/GJ}"}},
		"a header":         {[]string{annualInYAML, "{table: t.csv}"}, "year,Demand (GWh)\n2030,100000\n2040,120000\n"},
		"a row of units":   {[]string{annualInYAML, "{table: t.csv}"}, "year,value\nUnit,[PWh]\n2030,0.1\n2040,120 TWh\n"},
		"a column of them": {[]string{annualInYAML, "{table: t.csv}"}, "year,value,unit\n2030,100000,GWh/yr\n2040,0.12,PWh\n"},
		"the reference":    {[]string{annualInYAML, "{table: t.csv, unit: GWh}"}, "2030,2040\n100000,120000\n"},
		"a parameter": {[]string{"\n  wind: {outputs: {electricity: 1}, invest_cost: 1000, life: 25, max_capacity: 90}", " {table: t.csv}"},
			"technology,parameter,value\nwind,outputs.electricity,1\nwind,invest_cost (k$/kW),1\nwind,life,25\nwind,max_capacity [MW],90000\n"},
	} {
		t.Run(name, func(t *testing.T) {
			wantSame(t, want, mustLoad(t, edit(t, append(c.edits, "", withUnits)...), "t.csv", c.table))
			wantSame(t, want, mustLoad(t, edit(t, append(c.edits, "", "include: units.yaml")...), "t.csv", c.table, "units.yaml", withUnits))
		})
	}
}

func TestUnitsThatCannotBeConverted(t *testing.T) {
	for _, c := range []struct {
		replaced, with, table string
		want                  []string
	}{
		{"max_capacity: 90", "max_capacity: 90 MWh", "", []string{"study.yaml:7:", "different things", "this is in GW"}},
		{"invest_cost: 1000", "invest_cost: 1000 €/kW", "", []string{"EUR cannot be converted to $"}},
		{"invest_cost: 1000", "invest_cost: 1000 shells", "", []string{"expected a number"}},
		{"max_capacity: 90", "max_capacity: 1e308 EW", "", []string{"too large"}},
		{"max_capacity: 90", `max_capacity: "1,500 MW"`, "", []string{"comma"}},
		{"max_capacity: 90", "max_capacity: 90 MW, capacity_to_activity: 1", "", []string{"capacity has another unit"}},
		{"max_capacity: 90}", "max_capacity: 90 MW}\ncases: {small: {units: {capacity: MW}}}", "", []string{"in case small", "the case has others"}},
		{annualInYAML, "{table: t.csv}", "year,value (MW)\n2030,1\n2040,2\n", []string{"t.csv:1:2", "this is in TWh"}},
		{annualInYAML, "{table: t.csv}", "year,value (bcm)\n2030,1\n2040,2\n", []string{"warning", "as they stand"}},
		{annualInYAML, "{table: t.csv, unit: bcm}", "year,value\n2030,1\n", []string{"not a known unit"}},
		{"invest_cost: 1000", "invest_cost: 1.2", "", []string{"warning", "1.2 $/kW", "too low", "1200 $/kW if it is a slip"}},
		{"variable_cost: 10", "variable_cost: 45000", "", []string{"warning", "too high", "45 $/MWh"}},
		{"trades:", "    storages: {battery: {commodity: electricity, cycle: year, energy: {invest_cost: 220, life: 15}}}\nseasons: {all: [winter, summer]}\ntrades:", "",
			[]string{"warning", "0.22 $/kWh", "220 $/kWh"}},
	} {
		t.Run(c.with, func(t *testing.T) {
			wantIssue(t, issuesOf(t, edit(t, c.replaced, c.with, "", withUnits), "t.csv", c.table), c.want...)
		})
	}
	if confirmed := issuesOf(t, edit(t, "invest_cost: 1000", "invest_cost: 1.2 $/kW", "", withUnits)); len(confirmed) > 0 {
		t.Error(confirmed)
	}
}

func TestWithoutUnitsNothingIsConverted(t *testing.T) {
	wantIssue(t, issuesOf(t, edit(t, "max_capacity: 90", "max_capacity: 90 MW")), "units.capacity is missing")
	scenario := strings.NewReplacer(annualInYAML, "{table: t.csv, column: a}", "annual: 80", "annual: {table: t.csv, column: b}").Replace(twoRegions)
	wantIssue(t, issuesOf(t, scenario, "t.csv", "year,a (TWh),b (GWh)\n2030,1,2\n"), "warning", "in GWh and others in TWh")
}
