package scenarios

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/model"
)

const sweptScenario = `format: 1
periods: {starts: [2030, 2040], end: 2049}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
technologies:
  gas: {outputs: {power: 1}, variable_cost: {2030: 10, 2040: 20}, emissions: {co2: 1}, residual_capacity: 9, capacity_factor: {day: 0.8, night: 0.4}}
regions:
  AUT.1_1: {technologies: {gas: {}}, demand: {power: {annual: 5, steps: [{share: 0.1, price: 7}]}}}
  AUT: {technologies: {gas: {variable_cost: 50, max_activity: {2030: 4, 2040: none}}}}
trades:
  a.b: {between: [AUT.1_1, AUT], commodity: power, residual_capacity: 3}
cases:
  wide: {trades: {a.b: {residual_capacity: 30}}}
sweeps:
  s: `

func loadSweep(t *testing.T, text string) (*Sweep, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.yaml")
	if err := os.WriteFile(path, []byte(sweptScenario+text), 0o666); err != nil {
		t.Fatal(err)
	}
	f, err := Load(path)
	if err != nil {
		return nil, err
	}
	return f.Sweep("s")
}

func TestSweepEdits(t *testing.T) {
	cost := func(region int) func(*model.Scenario) []float64 {
		return func(s *model.Scenario) []float64 {
			c := s.Regions[region].Technologies[0].Modes[0].VariableCost
			return []float64{c.At(0), c.At(1)}
		}
	}
	both := func(s *model.Scenario) []float64 { return append(cost(0)(s), cost(1)(s)...) }
	line := func(s *model.Scenario) []float64 { return []float64{s.Trades[0].Capacity.Residual.At(1)} }
	factors := func(s *model.Scenario) []float64 {
		f := s.Regions[0].Technologies[0].CapacityFactor
		return []float64{f.Or(0, 0, 1), f.Or(0, 1, 1)}
	}
	for _, c := range []struct {
		sweep string
		read  func(*model.Scenario) []float64
		want  []float64
	}{
		{"{inputs: {x: {path: [trades, a.b, residual_capacity], set: [7, 8]}}}", line, []float64{7}},
		{"{case: wide, inputs: {x: {path: trades.a.b.residual_capacity, scale: [2, 3]}}}", line, []float64{60}},
		{"{inputs: {x: {path: technologies.gas.variable_cost, scale: [2, 3]}}}", both, []float64{20, 40, 50, 50}},
		{"{inputs: {x: {path: regions.AUT.1_1.technologies.gas.variable_cost, scale: [3, 4]}}}", both, []float64{30, 60, 50, 50}},
		{"{inputs: {x: {path: regions.*.technologies.gas.variable_cost, scale: [2, 3]}}}", both, []float64{20, 40, 100, 100}},
		{"{inputs: {x: {path: regions.AUT.1_1.technologies.gas.variable_cost.2040, set: [1, 2]}}}", both, []float64{10, 1, 50, 50}},
		{"{inputs: {x: {path: technologies.gas.variable_cost, set: [4, 5]}, y: {path: regions.*.technologies.*.variable_cost, scale: [2, 3]}}}", both, []float64{8, 8, 100, 100}},
		{"{inputs: {x: {path: technologies.gas.capacity_factor, scale: [50%, 1]}}}", factors, []float64{0.4, 0.2}},
		{"{inputs: {x: {path: regions.AUT.1_1.technologies.gas.capacity_factor.night, set: [0.1, 1]}}}", factors, []float64{0.8, 0.1}},
		{"{inputs: {x: {path: regions.AUT.emission_prices.co2, set: [9, 10]}}}", func(s *model.Scenario) []float64 { return []float64{s.Regions[1].EmissionPrices[0].Value.At(0)} }, []float64{9}},
		{"{inputs: {x: {path: regions.AUT.1_1.demand.power.steps.1.price, scale: [2, 3]}}}", func(s *model.Scenario) []float64 { return []float64{s.Regions[0].Demands[0].Steps[0].Price.At(0)} }, []float64{14}},
		{"{inputs: {x: {path: regions.AUT.technologies.gas.max_activity, scale: [0, 1]}}}", func(s *model.Scenario) []float64 { return s.Regions[1].Technologies[0].MaxActivity }, []float64{0, math.Inf(1)}},
		{"{inputs: {x: {path: discount_rate, set: [3%, 5%]}}}", func(s *model.Scenario) []float64 { return []float64{s.DiscountRate} }, []float64{0.03}},
	} {
		sweep, err := loadSweep(t, c.sweep)
		if err != nil {
			t.Errorf("%s: %v", c.sweep, err)
			continue
		}
		for range 2 { // an edit must leave the file as it was
			s, err := sweep.Scenario(sweep.Values(0))
			if err != nil || !slices.Equal(c.read(s), c.want) {
				t.Fatalf("%s: got %v, %v; want %v", c.sweep, c.read(s), err, c.want)
			}
		}
	}
}

func TestSweepMistakes(t *testing.T) {
	const size = "path: trades.a.b.residual_capacity"
	for sweep, want := range map[string]string{
		"{inputs: {x: {path: trades.a.b.residual_capcity, set: 1}}}":                                                                        `did you mean "residual_capacity"`,
		"{inputs: {x: {path: [regions, AUT.1_2, discount_rate], set: 0}}}":                                                                  `did you mean "AUT.1_1"`,
		"{inputs: {x: {path: regions.AUT.emission_caps.co2, scale: 2}}}":                                                                    `there is no "co2"`,
		"{inputs: {x: {path: trades.a.b.cost, scale: 2}}}":                                                                                  "nothing to scale",
		"{inputs: {x: {path: trades.a.b.commodity, set: 1}}}":                                                                               "not a number",
		"{inputs: {x: {path: periods.end, set: 2050}}}":                                                                                     "cannot vary periods",
		"{inputs: {x: {path: technologies.gas.variable_cost.2035, set: 1}}}":                                                                "does not list",
		"{inputs: {x: {path: technologies.gas.outputs.powr, set: [1, 2]}}}":                                                                 `did you mean "power"`,
		"{inputs: {x: {path: technologies.gas.base_load, set: [2, 3]}}}":                                                                    "0 for false",
		"{inputs: {x: {" + size + "}}}":                                                                                                     "either set or scale",
		"{inputs: {x: {" + size + ", set: [1,5]}}}":                                                                                         "one number or two",
		"{inputs: {x: {" + size + ", set: {from: 1, to: 2}}}}":                                                                              "at least 2 steps",
		"{inputs: {x: {" + size + ", set: 1}, y: {" + size + ", set: 2}}}":                                                                  "set the same input",
		"{samples: 5, inputs: {x: {" + size + ", set: [1, 2]}}}":                                                                            "takes a range",
		"{seed: 5, inputs: {x: {" + size + ", set: [1, 2]}}}":                                                                               "no samples or seed",
		"{case: wid, inputs: {x: {" + size + ", set: 1}}}":                                                                                  `did you mean "wide"`,
		"{design: list, inputs: {x: {" + size + ", set: [1, 2]}, y: {path: discount_rate, set: 0}}}":                                        "as many values",
		"{inputs: {x: {" + size + ", set: {from: 1, to: 2, steps: 2000}}, y: {path: discount_rate, set: {from: 0, to: 0.1, steps: 2000}}}}": "more than 1000000",
		"{}": "from 1 to 100 inputs",
	} {
		if _, err := loadSweep(t, sweep); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "s.yaml:15:") {
			t.Errorf("%s: got %v, want %q", sweep, err, want)
		}
	}
}

func TestAGridVisitsEachPointOnceByNeighbours(t *testing.T) {
	sweep, err := loadSweep(t, `{inputs: {x: {path: trades.a.b.cost, set: [0, 1, 2]}, y: {path: trades.a.b.residual_capacity, set: {from: 0, to: 3, steps: 4}},
    z: {path: technologies.gas.fixed_cost, set: [0, 1]}}}`)
	if err != nil {
		t.Fatal(err)
	}
	seen, last := map[[3]float64]bool{}, [3]float64{-1}
	for point := range sweep.Points {
		v := sweep.Values(point)
		here := [3]float64{*v[0], *v[1], *v[2]}
		if distance := math.Abs(here[0]-last[0]) + math.Abs(here[1]-last[1]) + math.Abs(here[2]-last[2]); distance != 1 {
			t.Errorf("point %d is %v, after %v", point, here, last)
		}
		seen[here], last = true, here
	}
	if len(seen) != 24 {
		t.Errorf("%d points, want 24", len(seen))
	}
}

func TestALatinHypercubeFillsEachBandAndFollowsItsSeed(t *testing.T) {
	draw := func(seed string) (columns [2][]float64) {
		sweep, err := loadSweep(t, "{samples: 20, seed: "+seed+", inputs: {x: {path: trades.a.b.cost, set: {from: 0, to: 20}}, y: {path: technologies.gas.fixed_cost, set: {from: 0, to: 20}}}}")
		if err != nil {
			t.Fatal(err)
		}
		for point := range sweep.Points {
			for k, value := range sweep.Values(point) {
				columns[k] = append(columns[k], *value)
			}
		}
		return columns
	}
	first := draw("1")
	for _, column := range first {
		for band, value := range slices.Sorted(slices.Values(column)) {
			if int(value) != band {
				t.Errorf("band %d holds %v", band, value)
			}
		}
	}
	if slices.IsSorted(first[1]) || !slices.Equal(first[1], draw("1")[1]) || slices.Equal(first[1], draw("2")[1]) {
		t.Error("the draw does not follow the seed")
	}
}
