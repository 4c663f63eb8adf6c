package osemosys_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/scenarios/osemosys"
)

// officialOptima are those of the first random models, of one region for even seeds, by glpsol 5.0
// and the model files that docs/osemosys-formulations.md names. 0 stands for no solution.
var officialOptima = map[string][]float64{
	"standard": {1574.8940373, 2349.28085587, 3724.61631537, 3220.50738895, 3669.61232385,
		1837.55938254, 1913.37756204, 558.519165653, 1911.0541888, 2890.62819857},
	"fast":            {1567.47239686, 2350.12932418, 3728.18585823, 3206.98466793},
	"muio":            {4191.01553272, 4602.99879324, 4067.92519858, 6486.63403384},
	"muio-5.3":        {4250.25649198, 0, 4063.83988998, 0, 4409.20048469, 0, 3883.15228206, 1843.82605195},
	"clews":           {1627.1251445, 2616.22928279, 4378.64451647, 3503.21143066},
	"osemosys-global": {1562.54969315, 2388.66964534, 3751.25126173, 3192.31271158},
}

// wantOptimum imports a random model, and split too if it has one region.
func wantOptimum(t *testing.T, formulation string, seed int, want float64) {
	t.Helper()
	text, _ := randomModelFor(formulation, uint64(seed))
	for _, split := range [][]string{nil, randomCountries}[:2-seed%2] {
		m := importFile(t, dataFile(t, text), osemosys.Options{Formulation: formulation, Split: split})
		if want != 0 {
			wantCost(t, m.cost(t), want)
		} else if !m.warns("cannot be solved until") && m.solve(t).Status != lp.Infeasible {
			t.Error("the model has no solution, and the scenario has")
		}
	}
}

func TestRandomModelsHaveTheOptimaOfTheirFormulations(t *testing.T) {
	for formulation, optima := range officialOptima {
		for seed, want := range optima {
			t.Run(fmt.Sprint(formulation, "/", seed), func(t *testing.T) { wantOptimum(t, formulation, seed, want) })
		}
	}
}

// TestAgainstGlpsol runs more seeds, given a folder of the model files under the names of their formulations.
func TestAgainstGlpsol(t *testing.T) {
	for formulation := range officialOptima {
		t.Run(formulation, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(os.Getenv("INTERTIE_OSEMOSYS_MODELS"), formulation+".txt"))
			if err != nil {
				t.Skipf("set INTERTIE_OSEMOSYS_MODELS to a folder that holds the model file as %s.txt", formulation)
			}
			// The checks refuse some sound data, and what follows the solve writes tables.
			equations, _, _ := strings.Cut(string(text), "\nsolve;")
			equations = regexp.MustCompile(`(?m)^\s*(check|printf)\b[^;]*;`).ReplaceAllString(equations, "")
			modelFile := writeFile(t, filepath.Join(t.TempDir(), "model.txt"), equations+"\nsolve;\nend;\n")
			for seed := range 100 {
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					_, data := randomModelFor(formulation, uint64(seed))
					want := glpsol(t, modelFile, dataFile(t, data))
					t.Log(want)
					wantOptimum(t, formulation, seed, want)
				})
			}
		})
	}
}

func glpsol(t *testing.T, modelFile, data string) float64 {
	t.Helper()
	solution := filepath.Join(t.TempDir(), "solution.txt") // its objective has the constant, which printf leaves out
	output, err := exec.CommandContext(t.Context(), "glpsol", "-m", modelFile, "-d", data, "-w", solution).CombinedOutput()
	if strings.Contains(string(output), "NO PRIMAL FEASIBLE") {
		return 0
	}
	text, _ := os.ReadFile(solution)
	match := regexp.MustCompile(`(?m)^s bas \d+ \d+ f f (\S+)`).FindSubmatch(text)
	if err != nil || match == nil {
		t.Fatalf("glpsol found no optimum: %v\n%s", err, output[max(0, len(output)-400):])
	}
	optimum, _ := strconv.ParseFloat(string(match[1]), 64)
	return optimum
}
