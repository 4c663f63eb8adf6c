package solve_test

import (
	"context"
	"fmt"
	"log"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// Load a scenario file, and solve one of its cases.
func ExampleScenario() {
	file, err := scenarios.Load("../testdata/cases/small/lossy-line.yaml")
	if err != nil {
		log.Fatal(err)
	}
	scenario, err := file.Scenario(scenarios.Base)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Scenario(context.Background(), scenario, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.0f\n", result.Status, *result.TotalCost)
	for _, flow := range result.Plan.Flows {
		fmt.Printf("%s sends %.0f and %s receives %.0f\n", flow.From, flow.Sent, flow.To, flow.Received)
	}
	// Output:
	// optimal at 2090
	// North sends 100 and South receives 90
}

// Build a scenario in Go, and see who gains from its line.
func ExampleDividends() {
	region := func(name string, cost float64) model.Region {
		plant := model.Mode{Outputs: []model.Named{{Name: "power", Value: model.Series{1}}}, VariableCost: model.Series{cost}}
		return model.Region{
			Name:         name,
			Demands:      []model.Demand{{Commodity: "power", Annual: model.Series{100}}},
			Technologies: []model.Technology{{Name: "plant", Modes: []model.Mode{plant}}},
		}
	}
	scenario := &model.Scenario{
		Periods:     []model.Period{{Start: 2030, Years: 1}},
		Slices:      []model.Slice{{Name: "year", Share: model.Series{1}}},
		Commodities: []model.Commodity{{Name: "power"}},
		Regions:     []model.Region{region("North", 10), region("South", 50)},
		Trades:      []model.Trade{{Name: "tie", From: "North", To: "South", Commodity: "power", Capacity: model.Capacity{Residual: model.Series{30}}}},
	}
	_, dividends, err := solve.Dividends(context.Background(), scenario, solve.Options{}, solve.Sharing{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Trade gains %.0f, of which North has %.0f\n", *dividends.TotalGain, dividends.Market["North"])
	// Output: Trade gains 1200, of which North has 600
}
