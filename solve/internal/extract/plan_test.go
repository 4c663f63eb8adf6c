package extract_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
)

func load(t *testing.T, text string) *model.Scenario {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.yaml")
	if err := os.WriteFile(path, []byte("format: 1\nperiods: {starts: [2030], end: 2030}\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := file.Scenario("")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solved(t *testing.T, text string) *model.Result {
	t.Helper()
	result, err := solve.Scenario(t.Context(), load(t, text), solve.Options{Method: "direct"})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

const plantWithHeat = `
regions:
  R:
    demand: {power: 100, heat: 40}
    technologies: {chp: {outputs: {power: 1, heat: 2}, variable_cost: 30}}
`

func TestASurplusIsAlwaysListedAndWarnedOfUnlessExpected(t *testing.T) {
	for heat, warns := range map[string]bool{"{}": true, "{surplus: free}": false, "{surplus_cost: 1}": false} {
		plan := solved(t, "commodities: {power: {}, heat: "+heat+"}"+plantWithHeat).Plan
		if want := []model.Surplus{{Region: "R", Commodity: "heat", Period: 2030, Slice: "year", Value: 160}}; !slices.Equal(plan.Surplus, want) {
			t.Errorf("with %s the surplus is %v", heat, plan.Surplus)
		}
		if got := strings.Join(plan.Warnings, ""); strings.Contains(got, "160.0 of heat a year in 2030 (80.0 %") != warns {
			t.Errorf("with %s the warnings are %q", heat, got)
		}
	}
}

func TestABanOnSurplusIsNamedWhenItCannotHold(t *testing.T) {
	diagnosis := solved(t, "commodities: {power: {}, heat: {surplus: none}}"+plantWithHeat).Diagnosis
	if diagnosis == nil || !strings.Contains(diagnosis.Summary, "surplus") || !strings.Contains(diagnosis.Summary, "heat") {
		t.Errorf("the diagnosis is %+v", diagnosis)
	}
}

// Each point is an optimal plan that a solver might return: wind runs flat out, or the dam gives out all its
// inflow, and what nobody wants is thrown away or lost in a battery. It must be reported as curtailed or spilled.
func TestTiesAreReportedAsCurtailmentAndSpill(t *testing.T) {
	for name, c := range map[string]struct {
		surplus            string
		point              map[string]float64
		curtailed, spilled float64
	}{
		"wind dumped": {"", map[string]float64{"activity(R,wind,2030,a)": 10, "spilled(R,dam,dam,2030,a)": 4}, 6, 4},
		"dam dumped":  {"", map[string]float64{"activity(R,wind,2030,a)": 4, "storage_output(R,dam,power,2030,a)": 2}, 6, 4},
		"wind burnt": {"surplus: none", map[string]float64{
			"activity(R,wind,2030,a)": 10, "storage_input(R,battery,power,2030,a)": 12, "storage_output(R,battery,power,2030,a)": 6, "spilled(R,dam,dam,2030,a)": 4,
		}, 6, 4},
	} {
		l := formulate.Build(load(t, `
slices: {a: 0.5, b: 0.5}
seasons: {all: [a, b]}
commodities: {power: {`+c.surplus+`}}
regions:
  R:
    demand: {power: {annual: 4, profile: {a: 1, b: 0}}}
    technologies: {wind: {outputs: {power: 1}, residual_capacity: 20, capacity_factor: {a: 1, b: 0}}}
    storages:
      battery: {commodity: power, charge_efficiency: 0.5}
      dam: {commodity: power, can_charge: false, discharge_efficiency: 0.5, inflow: 4, inflow_profile: {a: 1, b: 0}}
`))
		x, names := make([]float64, len(l.Cols)), l.Names(l.Cols)
		for column, value := range c.point {
			x[slices.Index(names, column)] = value
		}
		plan := extract.Read(l, x, make([]float64, len(l.Rows))).Plan()
		if len(plan.Surplus)+len(plan.Warnings)+len(plan.Inputs) > 0 || len(plan.Curtailed) != 1 || len(plan.Storage) != 1 {
			t.Fatalf("%s: %+v", name, plan)
		}
		near(t, name+": curtailed", plan.Curtailed[0].Value, c.curtailed)
		near(t, name+": spilled", plan.Storage[0].Spilled, c.spilled)
	}
}

// The plant must run at 10 for a load of 4, and only the battery's losses can take the rest.
func TestBurningASurplusInABatteryIsWarnedOf(t *testing.T) {
	plan := solved(t, `
commodities: {power: {surplus: none}}
regions:
  R:
    demand: {power: 4}
    technologies: {coal: {outputs: {power: 1}, min_activity: 10}}
    storages: {battery: {commodity: power, charge_efficiency: 0.5, variable_cost: 1}}
`).Plan
	if len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], "losses of battery") {
		t.Errorf("the warnings are %q", plan.Warnings)
	}
}

// The direct line would not pay, but while it is a candidate it holds A and C at one angle, so nothing flows at all.
func TestAnUnbuiltLineInALoopIsWarnedOf(t *testing.T) {
	plan := solved(t, `
commodities: {power: {surplus: none}}
regions:
  A: {technologies: {hydro: {outputs: {power: 1}}}}
  B: {}
  C: {demand: {power: 1}, technologies: {gas: {outputs: {power: 1}, variable_cost: 5}}}
trades:
  ab: {between: [A, B], commodity: power, reactance: 1}
  bc: {between: [B, C], commodity: power, reactance: 1}
  ac: {between: [A, C], commodity: power, reactance: 1, invest_cost: 100, life: 1}
`).Plan
	if len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], "Nothing is built of ac") {
		t.Errorf("the warnings are %q", plan.Warnings)
	}
}

// B borrows the 6 that its peak lacks, in the quarter of the year that has one, and buys 1 all year.
func TestALineShowsTheReserveThatItHolds(t *testing.T) {
	plan := solved(t, `
slices: {peak: 0.25, rest: 0.75}
commodities: {power: {}}
regions:
  A: {peak: {power: {}}, technologies: {hydro: {outputs: {power: 1}, residual_capacity: 50}}}
  B: {demand: {power: 1}, peak: {power: {peak_factor: 6, slices: peak}}}
trades:
  tie: {from: A, to: B, commodity: power, residual_capacity: 8, contracts: {spot: {}, reserve: {}}}
`).Plan
	near(t, "use", plan.Lines[0].Use, 1.0/8)
	near(t, "reserved", plan.Lines[0].Reserved, 0.25*6/8)
	near(t, "peak use", plan.Lines[0].PeakUse, 6.0/8)
}

// The store gives out 9: 0.9 × the inflow of 5, and 0.9 × the 5 that it pumped by night.
func TestOnlyInflowCountsAsGenerated(t *testing.T) {
	plan := solved(t, `
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 9, profile: {day: 1, night: 0}}}
    technologies: {coal: {outputs: {power: 1}, variable_cost: 1, residual_capacity: 50, capacity_factor: {day: 0, night: 1}}}
    storages: {dam: {commodity: power, inflow: 5, discharge_efficiency: 0.9}}
`).Plan
	if len(plan.Generated) != 1 {
		t.Fatal(plan.Generated)
	}
	near(t, "generated", plan.Generated[0].Value, 4.5)
}
