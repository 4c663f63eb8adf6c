package solve_test

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"intertie/internal/lists"
	"intertie/internal/shared"
	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios/pypsa"
	"intertie/solve"
)

func hourlyWeather(t *testing.T, shape synthetic.Weather, change *strings.Replacer) *model.Scenario {
	t.Helper()
	path := filepath.Join(t.TempDir(), "weather.yaml")
	if err := os.WriteFile(path, []byte(change.Replace(string(shape.YAML()))), 0o600); err != nil {
		t.Fatal(err)
	}
	return baseOf(t, path)
}

var unchanged = strings.NewReplacer()

func solvedInTime(t *testing.T, s *model.Scenario, options solve.Options, want float64) *model.Result {
	t.Helper()
	got := solved(t, s, options)
	if got.Status != lp.Optimal || got.SolvedBy != "bundle" || got.Split != "time" {
		t.Fatalf("it is %s by %s, split by %q", got.Status, got.SolvedBy, got.Split)
	}
	wantNear(t, "the cost", *got.TotalCost, want)
	if *got.LowerBound > want*(1+1e-9) {
		t.Errorf("the bound %v lies above the optimum %v", *got.LowerBound, want)
	}
	return got
}

func TestHourlyWeatherYears(t *testing.T) {
	for name, c := range map[string]struct {
		shape       synthetic.Weather
		split, norm string
	}{
		"started week by week": {synthetic.Weather{Years: 2, Days: 22}, "time", ""},
		"a block a week":       {synthetic.Weather{Years: 2, Days: 9}, "week", ""},
		"by the level method":  {synthetic.Weather{Years: 3, Days: 2}, "time", "level"},
		"in batches":           {synthetic.Weather{Years: 20, Days: 1}, "time", ""},
	} {
		t.Run(name, func(t *testing.T) {
			s := hourlyWeather(t, c.shape, unchanged)
			want := *solved(t, s, solve.Options{Method: "barrier"}).TotalCost
			one := solvedInTime(t, s, solve.Options{Split: c.split, Norm: c.norm, Threads: 1}, want)
			three := solvedInTime(t, s, solve.Options{Split: c.split, Norm: c.norm, Threads: 3}, want)
			if !reflect.DeepEqual(one.Plan, three.Plan) {
				t.Error("the plan depends on the number of threads")
			}
		})
	}
}

func TestASplitInTimeThatIsStoppedAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := solve.Scenario(ctx, hourlyWeather(t, synthetic.Weather{Years: 2, Days: 1}, unchanged), solve.Options{Split: "time"})
	if err != nil || got.Status != lp.Stopped || got.TotalCost != nil {
		t.Errorf("%+v, %v", got, err)
	}
}

// In these scenarios a capacity earns a rent that is only rounding error.
func TestRoundingInRentsDoesNotSpoilTheBound(t *testing.T) {
	for _, seed := range []int{100, 198} {
		s := loadDrawn(t, drawWeather(seed))
		solvedInTime(t, s, solve.Options{Split: "time", Norm: "level"}, *solved(t, s, solve.Options{Method: "direct"}).TotalCost)
	}
}

func TestASplitInTimeGoesOnFromItsCuts(t *testing.T) {
	shape := synthetic.Weather{Years: 3, Days: 3}
	s := hourlyWeather(t, shape, unchanged)
	want := *solved(t, s, solve.Options{Method: "direct"}).TotalCost
	whole := solvedInTime(t, s, solve.Options{Split: "time"}, want).Iterations

	// The memory is saved in the middle of a solve, as that of a run is before it is killed.
	memory, saved := solve.NewMemory(), []byte(nil)
	ctx, cancel := context.WithCancel(t.Context())
	stopped, err := solve.Scenario(ctx, s, solve.Options{Split: "time", Memory: memory, Progress: func(step model.Step) {
		if step.Iteration == whole*3/4 {
			saved, _ = memory.MarshalBinary()
			cancel()
		}
	}})
	if cancel(); err != nil || stopped.Status != lp.Stopped || *stopped.LowerBound > want || *stopped.TotalCost < want {
		t.Fatalf("%+v, %v", stopped, err)
	}
	memory = solve.NewMemory()
	if err := memory.UnmarshalBinary(saved); err != nil {
		t.Fatal(err)
	}
	options := solve.Options{Split: "time", Memory: memory}
	resumed := solvedInTime(t, s, options, want)
	if first := resumed.Convergence[0]; resumed.Iterations >= whole || *first.Cost > *stopped.TotalCost*(1+1e-9) || *first.Bound < *stopped.LowerBound*(1-1e-9) {
		t.Errorf("it went on from %v and %v, and took %d iterations of %d", *first.Cost, *first.Bound, resumed.Iterations, whole)
	}

	// The cuts hold under other costs of capacity, and must not be used under other costs of operation.
	for from, to := range map[string]string{"invest_cost: 20000": "invest_cost: 25000", "shortage_cost: 3000": "shortage_cost: 200"} {
		other := hourlyWeather(t, shape, strings.NewReplacer(from, to))
		got := solvedInTime(t, other, options, *solved(t, other, solve.Options{Method: "direct"}).TotalCost)
		if strings.HasPrefix(from, "invest") && got.Convergence[0].Bound == nil {
			t.Errorf("with %s, the cuts gave no bound from the start", to)
		}
	}
}

func TestWeatherYearsWithPublishedOptima(t *testing.T) {
	var cases map[string]struct {
		Networks []string `json:"networks"`
		Cost     float64  `json:"total_cost"`
	}
	data, err := os.ReadFile(shared.Path(t, "pypsa", "expected-weather.json"))
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal(cases, err)
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if os.Getenv("INTERTIE_SLOW") == "" && !strings.Contains(name, "winter") {
				t.Skip("set INTERTIE_SLOW for whole years")
			}
			path := filepath.Join(t.TempDir(), "years.yaml")
			if _, err := pypsa.ImportYears(lists.Map(c.Networks, func(n string) string { return shared.Path(t, "pypsa", n) }), path, pypsa.Options{}); err != nil {
				t.Fatal(err)
			}
			solvedInTime(t, baseOf(t, path), solve.Options{}, c.Cost)
		})
	}
}
