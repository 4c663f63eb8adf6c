package simplex_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"intertie/model/lp"
	"intertie/solve/simplex"
)

// Hydro at 10 and gas at 50 meet a demand. Its dual is the cost of the marginal plant.
func ExampleNew() {
	solver, err := simplex.New().Load(&lp.Problem{
		Cost:     []float64{10, 50},
		ColLower: []float64{0, 0}, ColUpper: []float64{100, 80},
		RowLower: []float64{0}, RowUpper: []float64{math.Inf(1)},
		A: lp.Matrix{Start: []int32{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer solver.Close()
	for _, demand := range []float64{60, 120, 200} {
		solver.SetRowBounds(0, demand, math.Inf(1))
		solution, err := solver.Solve(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solution.Status, solution.X, solution.Dual)
	}
	// Output:
	// optimal [60 0] [10]
	// optimal [100 20] [50]
	// infeasible [] []
}
