package exchange_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// Each region needs 10 of `load` in each of two slices. Only A can make `power` at 1, and only B
// `steam` at 2; otherwise load costs 10 in both. Without trade the cost is 400.
const twoRegions = `
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: slice, steam: slice, load: slice}
regions:
  A:
    technologies:
      hydro: {outputs: {power: 1}, variable_cost: 1}
      diesel: {outputs: {load: 1}, variable_cost: 10}
    demand: {load: 20}
  B:
    technologies:
      boiler: {outputs: {steam: 1}, variable_cost: 2}
      diesel: {outputs: {load: 1}, variable_cost: 10}
    demand: {load: 20}
trades:
  line:
    between: [A, B]
    commodity: power
    delivers: load
`

// With a way back, a unit saves 9 on the way there and 8 on the way back. The line takes 4 a slice.
const bothWays = "    residual_capacity: 8\n    reverse: {commodity: steam, delivers: load}\n"

func solveText(t *testing.T, text string) *model.Result {
	t.Helper()
	path := filepath.Join(t.TempDir(), "line.yaml")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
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
	result, err := solve.Scenario(t.Context(), s, solve.Options{})
	if err != nil || result.TotalCost == nil {
		t.Fatalf("no plan: %v", err)
	}
	return result
}

func TestTheTermsOfALineGiveTheCostsWorkedOutOnPaper(t *testing.T) {
	for name, c := range map[string]struct {
		keys   string
		saving float64
	}{
		"delivers":           {"", 20 * 9},
		"reverse commodity":  {bothWays, 8*9 + 8*8},
		"reverse terms":      {"    reverse: {commodity: steam, delivers: load, efficiency: 0.5, cost: 1}\n", 20*9 + 20*(10-4-1)},
		"shared capacity":    {bothWays + "    shared_capacity: true\n", 8 * 9},
		"rated at receiver":  {bothWays + "    efficiency: 0.5\n", 8*(10-2) + 8*(10-4)},
		"rated at sender":    {bothWays + "    efficiency: 0.5\n    rated_at: sender\n", 4*(10-2) + 4*(10-4)},
		"capacity factor":    {bothWays + "    capacity_factor: {day: 0.25, night: 1}\n", 5*9 + 5*8},
		"firm, tightest":     {bothWays + "    capacity_factor: {day: 1, night: 0.25}\n    contracts: {firm: {}}\n", 2*9 + 2*8},
		"availability":       {bothWays + "    availability: 0.5\n    capacity_factor: 0.5\n", 2 * 9},
		"max activity":       {bothWays + "    max_activity: 11\n", 8*9 + 3*8},
		"max total activity": {bothWays + "    max_total_activity: 9\n", 8*9 + 1*8},
		"min activity":       {bothWays + "    cost: 12\n    min_activity: 10\n", -8*3 - 2*4},
		"min total activity": {bothWays + "    cost: 12\n    min_total_activity: 5\n", -5 * 3},
	} {
		t.Run(name, func(t *testing.T) {
			if got := *solveText(t, twoRegions+c.keys).TotalCost; math.Abs(got-(400-c.saving)) > 1e-6 {
				t.Errorf("the cost is %v, want %v", got, 400-c.saving)
			}
		})
	}
}

func TestAFlowThatChangesCommodityIsReportedOnce(t *testing.T) {
	plan := solveText(t, twoRegions+bothWays+"    efficiency: 0.5\n    rated_at: sender\n    shared_capacity: true\n").Plan
	if len(plan.Flows) != 2 {
		t.Fatalf("want one flow in each slice, got %+v", plan.Flows)
	}
	for _, flow := range plan.Flows {
		if flow.Commodity != "power" || flow.From != "A" || math.Abs(flow.Sent-4)+math.Abs(flow.Received-2) > 1e-6 {
			t.Errorf("want 4 of power sent from A and 2 received, got %+v", flow)
		}
	}
	// One more unit sent delivers 0.5, worth 5, for 1.
	if line := plan.Lines[0]; math.Abs(line.Use-1)+math.Abs(line.MarginalValue-4) > 1e-6 {
		t.Errorf("want a full line worth 4 a unit, got %+v", line)
	}
}
