package solve_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve"
)

// slowCases have more than six regions.
var slowCases = map[string]bool{"peak-8x9x6.yaml": true, "peak-12x9x12.yaml": true, "peak-32x9x24.yaml": true}

type knownAnswer struct {
	Status    lp.Status `json:"status"`
	TotalCost float64   `json:"total_cost"`
}

func TestReferenceCases(t *testing.T) {
	for _, folder := range []string{"small", "corners", "synthetic"} {
		data, err := os.ReadFile(shared.Cases(folder, "expected.json"))
		if err != nil {
			t.Fatal(err)
		}
		var answers map[string]knownAnswer
		if err := json.Unmarshal(data, &answers); err != nil {
			t.Fatal(err)
		}
		for name, want := range answers {
			for _, method := range []string{"bundle", "barrier", "direct"} {
				if slowCases[name] && (os.Getenv("INTERTIE_SLOW") == "" || method == "direct") {
					continue
				}
				t.Run(name+"/"+method, func(t *testing.T) {
					t.Parallel()
					s := baseOf(t, shared.Cases(folder, name))
					result := solved(t, s, solve.Options{Method: method})
					if result.Status != want.Status {
						t.Fatalf("status %s, want %s", result.Status, want.Status)
					}
					if want.Status == lp.Optimal {
						wantNear(t, "total cost", *result.TotalCost, want.TotalCost)
						auditResult(t, s, result)
					}
				})
			}
		}
	}
}

func baseOf(t *testing.T, path string) *model.Scenario {
	t.Helper()
	file, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := file.Scenario("base")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solved(t *testing.T, s *model.Scenario, options solve.Options) *model.Result {
	t.Helper()
	result, err := solve.Scenario(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*max(1, math.Abs(want))) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}
