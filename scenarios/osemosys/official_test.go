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

	"intertie/scenarios/osemosys"
)

// officialOptima are those of the first random models, of one region for even seeds, by
// glpsol 5.0 and the long formulation at 9520268.
var officialOptima = []float64{
	1574.8940373, 2349.28085587, 3724.61631537, 3220.50738895, 3669.61232385,
	1837.55938254, 1913.37756204, 558.519165653, 1911.0541888, 2890.62819857,
}

func TestRandomModelsHaveTheOptimaOfTheOfficialFormulation(t *testing.T) {
	for seed, want := range officialOptima {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			wantCost(t, importFile(t, dataFile(t, randomModel(uint64(seed), seed%2 == 0)), osemosys.Options{}).cost(t), want)
		})
	}
}

// TestAgainstGlpsol runs more seeds, given the path of osemosys.txt in INTERTIE_OSEMOSYS_MODEL.
func TestAgainstGlpsol(t *testing.T) {
	formulation, err := os.ReadFile(os.Getenv("INTERTIE_OSEMOSYS_MODEL"))
	if err != nil {
		t.Skip("set INTERTIE_OSEMOSYS_MODEL to the path of the official osemosys.txt")
	}
	// The checks refuse some sound data, and what follows the solve writes tables.
	equations, _, _ := strings.Cut(string(formulation), "\nsolve;")
	equations = regexp.MustCompile(`(?m)^\s*(check|printf)\b[^;]*;`).ReplaceAllString(equations, "")
	modelFile := writeFile(t, filepath.Join(t.TempDir(), "osemosys.txt"), equations+"\nsolve;\nprintf \"optimum %.12g\\n\", cost;\nend;\n")
	for seed := range 100 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			data := dataFile(t, randomModel(uint64(seed), seed%2 == 0))
			output, err := exec.CommandContext(t.Context(), "glpsol", "-m", modelFile, "-d", data).CombinedOutput()
			match := regexp.MustCompile(`(?s)OPTIMAL LP SOLUTION FOUND.*optimum (\S+)`).FindSubmatch(output)
			if err != nil || match == nil {
				t.Fatalf("glpsol found no optimum: %v\n%s", err, output[max(0, len(output)-400):])
			}
			want, _ := strconv.ParseFloat(string(match[1]), 64)
			t.Log(want)
			wantCost(t, importFile(t, data, osemosys.Options{}).cost(t), want)
		})
	}
}
