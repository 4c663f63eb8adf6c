package bundle_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/simplex"
)

// Place a depot so that the sum of its street distances to three shops is least, outside
// a nature reserve whose border only an oracle knows.
func ExampleMinimise() {
	distanceTo := func(shop ...float64) bundle.Term {
		return bundle.Term{Oracle: func(_ context.Context, depot []float64) (bundle.Reply, error) {
			distance, slope := 0.0, make([]float64, len(depot))
			for k := range depot {
				distance += math.Abs(depot[k] - shop[k])
				slope[k] = math.Copysign(1, depot[k]-shop[k])
			}
			return bundle.Reply{Value: distance, Cuts: []bundle.Cut{bundle.Tangent(depot, distance, slope)}}, nil
		}}
	}
	reserve := bundle.Term{Oracle: func(_ context.Context, depot []float64) (bundle.Reply, error) {
		border := bundle.Cut{Feasibility: true, Constant: 14, Slope: []float64{-1, -2}} // x + 2y ≥ 14
		if border.At(depot) > 1e-9 {
			return bundle.Reply{Value: math.Inf(1), Cuts: []bundle.Cut{border}}, nil
		}
		return bundle.Reply{Cuts: []bundle.Cut{bundle.Tangent(depot, 0, []float64{0, 0})}}, nil
	}}

	result, err := bundle.Minimise(context.Background(), bundle.Problem{
		Linear: &lp.Problem{Cost: []float64{0, 0}, ColLower: []float64{0, 0}, ColUpper: []float64{10, 10},
			A: lp.Matrix{Start: []int32{0, 0, 0}}},
		Terms: []bundle.Term{distanceTo(1, 1), distanceTo(4, 3), distanceTo(7, 8), reserve},
	}, bundle.Options{Engine: simplex.New()})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: distance %.3f from (%.3f, %.3f)\n", result.Status, result.Value, result.Point[0], result.Point[1])
	// Output: optimal: distance 15.000 from (4.000, 5.000)
}
