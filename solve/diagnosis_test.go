package solve_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

func TestShortIslandIsExplained(t *testing.T) {
	for _, method := range []string{"bundle", "direct"} {
		d := solved(t, baseOf(t, shared.Cases("small", "short-island.yaml")), solve.Options{Method: method}).Diagnosis
		const want = "Island is 10 short of electricity in 2030, held back by the capacity of cable from Mainland to Island and the capacity of wind in Island."
		if d.Summary != want {
			t.Errorf("summary %q", d.Summary)
		}
		if lines := causeLines(d); !slices.Equal(lines, []int{10, 12, 14}) {
			t.Errorf("the causes are on lines %v", lines)
		}
	}
}

func causeLines(d *model.Diagnosis) (lines []int) {
	for _, cause := range d.Causes {
		lines = append(lines, cause.Place.Line)
	}
	return slices.Compact(slices.Sorted(slices.Values(lines)))
}

// Each scenario marks with "# !" exactly the lines that its diagnosis must name.
func TestDiagnoses(t *testing.T) {
	const head = `format: 1
units: {energy: TWh, capacity: GW}
capacity_to_activity: 2
periods: {starts: [2030, 2035], end: 2039}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}, gas: {balance: annual}}
`
	for name, c := range map[string]struct {
		status        lp.Status
		summary, body string
	}{
		"a cap that starts late": {lp.Infeasible, "A is 10 TWh short of power in 2035 (night), held back by", `
regions:
  A:
    demand:
      power: {annual: 100} # !
    emission_caps:
      co2: {2035: 40} # !
    technologies:
      coal: {outputs: {power: 1}, emissions: {co2: 1}, residual_capacity: 900}
      sun: {outputs: {power: 1}, residual_capacity: 900, capacity_factor: {day: 1, night: 0}} # !`},
		"a peak that cannot be built": {lp.Infeasible, "A is 15 GW short of peak capacity for power in 2030 (day), held back by the max_new_capacity of coal in A", `
regions:
  A:
    demand: {power: {annual: 100}}
    peak:
      power: {reserve_margin: 0.5, slices: [day]} # !
    technologies:
      coal:
        outputs: {power: 1}
        residual_capacity: 60
        invest_cost: 1
        life: 30
        max_new_capacity: {2030: 0, 2035: 50} # !`},
		"fuel that runs out": {lp.Infeasible, "held back by the max_total_activity of well in A", `
regions:
  A:
    demand:
      power: {annual: {2030: 0, 2035: 100}} # !
    technologies:
      turbine: {inputs: {gas: 2}, outputs: {power: 1}}
      well:
        outputs: {gas: 1}
        max_total_activity: 900 # !`},
		"limits that conflict whatever the demand": {lp.Infeasible, "Whatever the demand, no plan meets", `
regions:
  A:
    demand: {power: {annual: 1}}
    technologies:
      coal:
        outputs: {power: 1}
        emissions: {co2: 1}
        min_activity: 50 # !
  B:
    technologies: {coal: {outputs: {power: 1}, emissions: {co2: 1}}}
shared_caps:
  all: {emission: co2, cap: 20} # !`},
		"a minimum above the capacity": {lp.Infeasible, "the min_activity of well in A and the capacity of well in A together", `
regions:
  A:
    technologies:
      well: # !
        outputs: {gas: 1}
        residual_capacity: 10
        min_activity: 50 # !`},
		"a line from a region with no plant": {lp.Infeasible, "held back by the lack of any plant for gas in A and the lack of any plant for gas in B", `
regions:
  A: {demand: {gas: {annual: 5}}} # !
  B: {demand: {gas: {annual: 0}}} # !
trades:
  pipe: {between: [A, B], commodity: gas}`},
		"a peak that only a supply without capacity serves": {lp.Infeasible, "held back by the lack of any plant for power in A", `
regions:
  A:
    demand: {power: {annual: 5}}
    peak: {power: {}} # !
    technologies: {imports: {outputs: {power: 1}}}`},
		"more capacity than is allowed": {lp.Infeasible, "the max_capacity of coal in A and the residual_capacity of coal in A together", `
regions:
  A:
    technologies:
      coal:
        outputs: {power: 1}
        invest_cost: 1
        life: 30
        residual_capacity: 60 # !
        max_capacity: {2035: 50} # !`},
		"a constraint that less demand would meet": {lp.Infeasible, `No plan meets the constraint "thrift".`, `
regions:
  A:
    demand: {power: {annual: 50}}
    technologies: {coal: {outputs: {power: 1}}}
constraints:
  thrift: {max: 40, terms: [{quantity: demand}]} # !`},
		"a reservoir that runs dry": {lp.Infeasible, "held back by the inflow of dam in A.", `
seasons: {all: [day, night]}
regions:
  A:
    demand: {power: 50} # !
    storages:
      dam:
        commodity: power
        cycle: year
        can_charge: false
        inflow: 30 # !`},
		"a plant that takes too long to build": {lp.Infeasible, "held back by the lead_time of dam in A.", `
regions:
  A:
    demand: {power: 50} # !
    technologies:
      dam:
        outputs: {power: 1}
        invest_cost: 1
        life: 50
        lead_time: 5 # !`},
		"a plant that is too slow": {lp.Infeasible, "the ramp_down of coal in A", `
regions:
  A:
    technologies:
      coal:
        outputs: {power: 1}
        residual_capacity: 10
        ramp_down: 0.01 # !
        min_capacity_factor: {day: 0.9, night: 0} # !
        max_activity: 10 # !`},
		"a plant that must run too much": {lp.Infeasible, "the min_utilisation of coal in A", `
regions:
  A:
    technologies:
      coal:
        outputs: {power: 1}
        residual_capacity: 10
        min_utilisation: 0.5 # !
        max_activity: 4 # !`},
		"a plant that cannot change its mix enough": {lp.Infeasible, "the steady shape of coal in A", `
regions:
  A:
    demand:
      power: {annual: 10, profile: {day: 1, night: 0}} # !
    technologies:
      coal:
        outputs: {power: 1}
        modes: {hard: {}, brown: {}}
        mix_by_slice: true
        steady: year # !
        max_activity: 15 # !`},
		"a plant that comes too late": {lp.Infeasible, "the delay of dam in A", `
regions:
  A:
    demand: {power: 50} # !
    technologies:
      dam:
        outputs: {power: 1}
        invest_cost: 1
        life: 50
        delay: 5 # !`},
		"closing that pays without end": {lp.Unbounded, "closing coal in A", `
regions:
  A:
    technologies:
      coal: {invest_cost: 1, life: 90, fixed_cost: {2030: 0, 2035: 99}, can_retire: true, decommissioning_cost: -9} # !`},
		"a loop that makes money": {lp.Unbounded, "running sale in B", `
regions:
  A:
    technologies:
      well: {outputs: {gas: 1}, variable_cost: 2} # !
      idle: {outputs: {power: 1}}
  B:
    technologies:
      sale: {inputs: {gas: 1}, variable_cost: -5} # !
trades:
  pipe: {from: A, to: B, commodity: gas, cost: 1} # !`},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "s.yaml")
			if err := os.WriteFile(path, []byte(head+c.body), 0o666); err != nil {
				t.Fatal(err)
			}
			var marked []int
			for i, line := range strings.Split(head+c.body, "\n") {
				if strings.HasSuffix(line, "# !") {
					marked = append(marked, i+1)
				}
			}
			result := solved(t, baseOf(t, path), solve.Options{})
			if result.Status != c.status || result.TotalCost != nil {
				t.Fatalf("status %s", result.Status)
			}
			if d := result.Diagnosis; !strings.Contains(d.Summary, c.summary) || !slices.Equal(causeLines(d), marked) {
				t.Errorf("want lines %v, got %+v", marked, d)
			}
		})
	}
}
