package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/solve"
	"intertie/solve/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "study.yaml")
	must(0, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func sweep(t *testing.T, path, name string, options study.Options) []model.SweepPoint {
	s := must(study.Open(path, options))
	must(0, s.Sweep(t.Context(), name))
	return slices.Collect(must(s.Swept(name)).Results)
}

func gains(points []model.SweepPoint) (list []float64) {
	for _, p := range points {
		list = append(list, math.Round(*p.TotalGain*1e6)/1e6)
	}
	return list
}

func TestASweptInputReachesTheBaseline(t *testing.T) {
	path, options := shared.Cases("studies", "sweep-with-a-case-as-baseline.yaml"), study.Options{Dir: t.TempDir()}
	if got := gains(sweep(t, path, "gas", options)); !slices.Equal(got, []float64{200, 450, 950}) {
		t.Errorf("gains of %v", got)
	}
	// A baseline that repeats the file's price keeps it, and so must not be served the points saved above.
	text := strings.Replace(string(must(os.ReadFile(path))), "closed: {", "closed: {regions: {South: {technologies: {gas: {variable_cost: 50}}}}, ", 1)
	if got := gains(sweep(t, write(t, text), "gas", options)); !slices.Equal(got, []float64{2700, 450, -4050}) {
		t.Errorf("with its own price, gains of %v", got)
	}
}

// variant is a file in which each of the swept inputs is written once. The case "wide" gives the line's size and adds
// a line, and the baseline "own" gives its own price of gas.
const variant = `format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
technologies:
  gas: {outputs: {power: 1}, variable_cost: %[1]v}
regions:
  A: {demand: {power: 10}, technologies: {gas: {}, hydro: {outputs: {power: 1}, residual_capacity: 500, variable_cost: 5}}}
  B: {demand: {power: %[2]v}, technologies: {gas: {}}}
  C: {demand: {power: 90}, technologies: {gas: {}, coal: {outputs: {power: 1}, variable_cost: 33}}}
trades:
  AB: {between: [A, B], commodity: power, efficiency: 0.95, residual_capacity: %[3]v, invest_cost: 12, life: 1, max_capacity: 45}
  BC: {between: [B, C], commodity: power, efficiency: 0.9, residual_capacity: 7}
cases:
  wide: {trades: {AB: {residual_capacity: %[4]v}, AC: {from: A, to: C, commodity: power, residual_capacity: %[5]v}}}
  closed: {trades: {AB: {max_activity: 0}}}
  own: {technologies: {gas: {variable_cost: 77}}, trades: {BC: {max_activity: 0}}}
`

const sweeps = `sweeps:
  base: {samples: 4, seed: %[1]d, inputs: {%[2]s}}
  wide: {case: wide, samples: 4, seed: %[1]d, inputs: {%[2]s, new: {path: trades.AC.residual_capacity, set: {from: 1, to: 30}}}}
`

const inputs = `gas: {path: technologies.gas.variable_cost, set: {from: 20, to: 90}},
    demand: {path: regions.B.demand.power, scale: {from: 0.8, to: 2}},
    size: {path: trades.AB.residual_capacity, scale: {from: 0.1, to: 2}}`

func TestEachPointIsTheDividendsOfItsOwnFile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"base", "wide"} {
		for _, baseline := range []string{model.Autarky, model.StatusQuo, "base", "wide", "closed", "own"} {
			// The baseline comes from the file for one sweep, and from the overrides for the other.
			line, overrides := "baseline: "+baseline+"\n", study.Overrides{}
			if name == "wide" {
				line, overrides.Baseline = "baseline: closed\n", baseline
			}
			path := write(t, fmt.Sprintf(variant, 50, 100, 10, 20, 3)+line+fmt.Sprintf(sweeps, random.IntN(1000), inputs))
			for _, point := range sweep(t, path, name, study.Options{Overrides: overrides, Dir: t.TempDir()}) {
				v := point.Values
				own := fmt.Sprintf(variant, *v[0], 100**v[1], 10**v[2], 20, 3)
				if name == "wide" {
					own = fmt.Sprintf(variant, *v[0], 100**v[1], 10, 20**v[2], *v[3])
				}
				c := must(must(study.Open(write(t, own+line), study.Options{Overrides: overrides})).Case(name))
				result, want, err := solve.Dividends(t.Context(), c.Scenario, c.Options, c.Sharing)
				must(0, err)
				if point.TotalGain == nil {
					t.Fatalf("sweep %s against %s: %+v", name, baseline, point)
				}
				difference := math.Abs(*point.TotalCost-*result.TotalCost) + math.Abs(*point.TotalGain-*want.TotalGain)
				for _, rule := range [][2]map[string]float64{{point.Market, want.Market}, {point.Shapley, want.Shapley}, {point.Nucleolus, want.Nucleolus}} {
					difference += math.Abs(float64(len(rule[0]) - len(rule[1])))
					for region, value := range rule[1] {
						difference += math.Abs(rule[0][region] - value)
					}
				}
				if difference > 1e-7**result.TotalCost {
					t.Errorf("sweep %s against %s: a gain of %v, shared as %v; its own file gives %v and %v", name, baseline, *point.TotalGain, point.Market, *want.TotalGain, want.Market)
				}
			}
		}
	}
}

func TestASweepScalesATimeStampedColumn(t *testing.T) {
	path := write(t, `format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
time: {table: hours.csv}
commodities: {power: {}}
regions:
  A: {demand: {power: {load: {table: hours.csv, column: load}}}, technologies: {gas: {outputs: {power: 1}, variable_cost: 1}}}
sweeps: {load: {inputs: {load: {path: regions.A.demand.power.load, scale: [1, 3]}}}}
`)
	must(0, os.WriteFile(filepath.Join(filepath.Dir(path), "hours.csv"), []byte("time,load\n2030-01-01 00:00,1\n2030-01-01 01:00,3\n"), 0o666))
	for i, point := range sweep(t, path, "load", study.Options{Dir: t.TempDir()}) {
		if want := 2 * 8760 * float64(1+2*i); point.TotalCost == nil || math.Abs(*point.TotalCost-want) > 1e-6 {
			t.Errorf("%+v, want a cost of %v", point, want)
		}
	}
}
