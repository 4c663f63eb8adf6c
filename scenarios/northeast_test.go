package scenarios

import (
	"testing"

	"intertie/model"
	"intertie/solve"
)

// The example is no forecast, but someone who knows these systems must recognise them.
func TestNortheastBehavesLikeItsRegions(t *testing.T) {
	f, err := Load("example:northeast")
	if err != nil || len(f.Warnings) > 0 {
		t.Fatal(err, f)
	}
	result, err := solve.Scenario(t.Context(), caseOf(t, f, Base), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var ontarioGas, winterImports float64
	for _, a := range result.Plan.Activities {
		if a.Region == "Ontario" && a.Technology == "existing_gas" && a.Period == 2025 {
			ontarioGas += a.Value
		}
	}
	for _, flow := range result.Plan.Flows {
		if flow.To == "Québec" && flow.Slice == "winter_peak" && flow.Period == 2025 {
			winterImports += flow.Received
		}
	}
	price, last := map[string]float64{}, map[string]float64{}
	for _, p := range result.Plan.Prices {
		if p.Region == "New England" && p.Kind == model.EnergyPrice && p.Item == "electricity" && p.Period == 2025 {
			price[p.Slice] = p.Value
		}
	}
	for _, c := range result.Plan.Capacities {
		if c.Period == 2065 {
			last[c.Technology] += c.Total
		}
	}
	for what, holds := range map[string]bool{
		"Ontario makes 10 to 25 TWh from gas":            ontarioGas > 10 && ontarioGas < 25,
		"Québec imports at its winter peak":              winterImports > 0.1,
		"New England's winter is dearer than its summer": price["winter_day"] > 1.3*price["summer_day"] && price["summer_day"] > 30,
		"batteries end up ahead of gas turbines":         last["battery"] > last["gas_turbine"],
	} {
		if !holds {
			t.Errorf("it is not so that %s", what)
		}
	}
}
