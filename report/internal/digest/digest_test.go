package digest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

func solved(t *testing.T, path string) *Case {
	t.Helper()
	file, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := file.Scenario(file.Cases()[0])
	if err != nil {
		t.Fatal(err)
	}
	result, err := solve.Scenario(t.Context(), scenario, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return newCase(&model.Case{Result: result}, View{})
}

func solvedText(t *testing.T, text string) *Case {
	t.Helper()
	path := filepath.Join(t.TempDir(), "paper.yaml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return solved(t, path)
}

func expect(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(b)) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// The load is 10 GW by day and 8 by night. Wind gives 4 by day, and by night has 8 to spare. Gas builds
// 6 GW, for 600 a year, and makes 15: 40 a unit, with 5 to run, 20 of fuel and 20 of tax. So the
// price is 85 by day and 1 by night, and wind earns (10 × 85 + 60) / 70 = 13 and costs 140 / 70 + 1.
// The region's own discount rate must cancel out.
func TestLevelisedCostsAndDispatchOnPaper(t *testing.T) {
	c := solvedText(t, `
format: 1
units: {energy: TWh, capacity: GW, money: bn EUR, emissions: Mt}
capacity_to_activity: 10
periods: {starts: [2030], end: 2032}
discount_rate: 0
slices: {day: 0.25, night: 0.75}
commodities: {power: {}, gas: {balance: annual}}
regions:
  A:
    discount_rate: 0.1
    demand: {power: {annual: 85, profile: {day: 0.29411764705882354, night: 0.7058823529411765}}}
    emission_prices: {co2: 50}
    technologies:
      well: {outputs: {gas: 1}, variable_cost: 10}
      wind: {outputs: {power: 1}, residual_capacity: 20, fixed_cost: 7, variable_cost: 1, capacity_factor: {day: 0.2, night: 0.8}}
      turbine: {inputs: {gas: 2}, outputs: {power: 1}, invest_cost: 0, life: 3, fixed_cost: 100, variable_cost: 5, emissions: {co2: 0.4}}
`)
	if c.PriceRate != (Rate{"EUR/MWh", 1000}) || len(c.Levelised) != 2 {
		t.Fatalf("the rate is %v and the plants %v", c.PriceRate, c.Levelised)
	}
	for i, want := range [][]float64{{0, 2, 1, 0, 0, 13, 70}, {0, 40, 5, 20, 20, 85, 15}} {
		parts, value := c.Levelised[i].PerUnit(1)
		expect(t, c.Levelised[i].Technology, append(parts, value, c.Levelised[i].Output), want...)
	}
	expect(t, "wind", c.Dispatch.Of("A").Row("wind"), 4, 8)
	expect(t, "curtailed", c.Operation.Of("A").Row(Curtailed), 0, 8)
	expect(t, "price", c.Price.Row("A"), 22_000)
	expect(t, "duration", c.Duration(c.Operation.Of("A").Row(Load), []float64{0, 0.24, 0.26, 1}), 10, 10, 8, 8)
	expect(t, "spent in a year", c.YearlyCosts.Merged().Total(), 140+70+15*85)
}

func TestBalancesCloseInEverySolvedCase(t *testing.T) {
	paper, _ := filepath.Glob("../../../solve/testdata/paper/*.yaml")
	corners, _ := filepath.Glob("../../../testdata/cases/corners/*.yaml")
	if len(paper) == 0 || len(corners) == 0 {
		t.Fatal("the cases are missing")
	}
	for _, path := range slices.Concat(paper, corners, []string{"example:pool"}) {
		c := solved(t, path)
		for _, commodity := range c.Commodities {
			terms := c.Balance(commodity).Merged()
			if slices.Contains(terms.Names, NotItemised) || slices.Min(terms.Row(FromStorage)) < -1e-7 {
				t.Errorf("%s: the balance of %s has %v not itemised and %v from storage", path, commodity, terms.Row(NotItemised), terms.Row(FromStorage))
			}
		}
		// Demand that may be met at any time takes what the slices leave over.
		if slices.ContainsFunc(c.Plan.Demands, func(x model.DemandMet) bool { return x.Slice == "" && x.Commodity == c.Outline.MainCommodity }) ||
			slices.ContainsFunc(c.Plan.Surplus, func(x model.Surplus) bool { return x.Slice == "" && x.Commodity == c.Outline.MainCommodity }) {
			continue
		}
		for _, region := range c.Operation.Names {
			supply := c.Dispatch.Of(region).Total()
			for _, term := range []string{NetImports, IntoStorage, NotServed, Surplus} {
				for k, v := range c.Operation.Of(region).Row(term) {
					supply[k] += v
				}
			}
			expect(t, path+": the supply of "+region, supply, c.Operation.Of(region).Row(Load)...)
		}
	}
}

func TestOnlyWhatAStorageGeneratesIsOutput(t *testing.T) {
	given := func(name string, value float64) model.Throughput {
		return model.Throughput{Region: "A", Technology: name, Commodity: "power", Period: 2030, Value: value}
	}
	result := &model.Result{TotalCost: new(0.0), Plan: model.Plan{
		Outputs: []model.Throughput{given("battery", 8), given("lake", 30)}, Inputs: []model.Throughput{given("battery", 10), given("lake", 5)},
		Storage: []model.StorageUse{{Region: "A", Storage: "battery", Period: 2030}, {Region: "A", Storage: "lake", Period: 2030, Inflow: 26}},
	}, Outline: model.Outline{Periods: []model.Period{{Start: 2030, Years: 1}}, MainCommodity: "power"}}
	expect(t, "a study saved without it", newCase(&model.Case{Result: result}, View{}).Output.Merged().Total(), 25)
	result.Plan.Generated = []model.Throughput{given("lake", 26)}
	c := newCase(&model.Case{Result: result}, View{})
	expect(t, "output", c.Output.Merged().Total(), 26)
	expect(t, "from storage", c.Balance("power").Merged().Row(FromStorage), 12)
}

// Three plants make 100 at the plant, of which the grid delivers 90 and an electrolyser takes 10.
func TestTheGridIsNoPowerPlant(t *testing.T) {
	const scenario = `
format: 1
periods: {starts: [2030], end: 2030}
discount_rate: 0
commodities: {sun: {}, raw: {}, power: {}, hydrogen: {}}
labels: {commodities: {%s}}
regions:
  A:
    demand: {power: 80, hydrogen: 8}
    technologies:
      sky: {outputs: {sun: 1}}
      panel: {inputs: {sun: 1}, outputs: {raw: 1}, residual_capacity: 20}
      dam: {outputs: {raw: 1}, residual_capacity: 30}
      engine: {outputs: {raw: 1}, residual_capacity: 60, variable_cost: 1}
      wires: {inputs: {raw: 1}, outputs: {power: 0.9}, residual_capacity: 500}
      electrolyser: {inputs: {power: 1}, outputs: {hydrogen: 0.8}}
  B: {}
trades:
  line: {between: [A, B], commodity: power}
`
	for labels, name := range map[string]string{"": "power", "raw: {group: electricity}, power: {group: electricity}": "electricity"} {
		c := solvedText(t, fmt.Sprintf(scenario, labels))
		terms := c.MainBalance.Of("A")
		expect(t, "the balance", slices.Concat(terms.Row(Produced), terms.Row(GridLosses), terms.Row(OwnUse), terms.Row(Demand)), 100, -10, -10, -80)
		expect(t, "capacity, output and load", slices.Concat(c.Capacity.Merged().Total(), c.Output.Merged().Total(), c.Operation.Of("A").Row(Load)), 110, 100, 100)
		if c.Main() != name || !strings.HasPrefix(c.Family()[0], "power and raw count as one") {
			t.Errorf("%s is %q", c.Main(), c.Family())
		}
	}
}

func TestPricesAreInAReadersUnits(t *testing.T) {
	petajoules := Units{Money: "M$", Energy: "PJ", Capacity: "GW", Emissions: "kt"}
	got := fmt.Sprintf("%v", []Rate{
		petajoules.Rate(model.EnergyPrice), petajoules.Rate(model.PeakPrice), petajoules.Rate(model.EmissionPrice), petajoules.OtherRate(),
		petajoules.Rate(model.ConstraintPrice), unitsOf(model.Units{Money: "M$"}).Rate(model.EnergyPrice),
	})
	if want := "[{$/MWh 3.6} {$/kW-yr 1} {$/t 1000} {$/GJ 1} {M$/unit 1} {M$/energy 1}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// steps lasts 40 days from noon on 30 January 2024, in steps of 3 hours. The price rises
// slowly, and is high on 20 February.
func steps(view View) *Case {
	r := &model.Result{TotalCost: new(0.0), Outline: model.Outline{
		Chronological: true, Periods: []model.Period{{Start: 2030, Years: 1}}, MainCommodity: "power", Regions: []model.RegionOutline{{Name: "A"}},
	}}
	for i := range 320 {
		at := time.Date(2024, 1, 30, 12+3*i, 0, 0, 0, time.UTC)
		name, price := at.Format(stampLayout), float64(i)
		if strings.Contains(name, "02-20") {
			price = 5000
		}
		r.Outline.Slices = append(r.Outline.Slices, model.SliceOutline{Name: name, Start: name, Hours: 3, Shares: []float64{3.0 / 8760}})
		r.Plan.Prices = append(r.Plan.Prices, model.Price{Region: "A", Kind: model.EnergyPrice, Item: "power", Period: 2030, Slice: name, Value: price})
		r.Plan.Demands = append(r.Plan.Demands, model.DemandMet{Region: "A", Commodity: "power", Period: 2030, Slice: name, Demand: 1})
	}
	return newCase(&model.Case{Result: r}, view)
}

func TestStepsFallIntoDaysAndWeeks(t *testing.T) {
	for week, want := range map[string]string{"": "01-30", "2": "02-06", "02-29": "02-29", "2024-03-09": "03-04", "07-15": "01-30"} {
		c := steps(View{Week: week})
		line, weeks := c.Timeline, c.Weeks()
		if tightest, other := line.Day(weeks[0].First, "01-02"), line.Day(weeks[1].First, "01-02"); tightest != "02-20" || other != want {
			t.Errorf("for %q the weeks start on %s and %s, want 02-20 and %s", week, tightest, other, want)
		}
		if (len(c.Warnings) > 0) != (week == "07-15") {
			t.Errorf("%q gives the warnings %q", week, c.Warnings)
		}
	}
	c := steps(View{Year: 1999})
	if first, lead := c.Timeline.During(0, 1); c.Timeline.Days() != 41 || lead != 4 || !slices.Equal(first, []int{0, 1, 2, 3}) || len(c.Warnings) != 1 {
		t.Errorf("there are %d days, the first has %v after %d, and the warnings are %q", c.Timeline.Days(), first, lead, c.Warnings)
	}
	// The steps cover a ninth of the year, and the mean is over them alone. Steps 164 to 171 are 20 February.
	expect(t, "mean price", c.Price.Row("A"), (319*320/2-8*167.5+8*5000)/320)
	if (View{Week: "July"}).Check() == nil {
		t.Error("a week that cannot be read is taken")
	}
}
