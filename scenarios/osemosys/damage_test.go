package osemosys_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/scenarios"
	"intertie/scenarios/osemosys"
)

// damage gives some parameters an odd default, or odd values, or takes all their rows away.
func damage(text string, random *rand.Rand) string {
	odd := func() string { return []string{"0", "-1", "-0.5", "2", "1e300", "1e-300"}[random.IntN(6)] }
	statements := strings.Split(text, ";\n")
	for range 3 {
		i := random.IntN(len(statements))
		lines := strings.Split(statements[i], "\n")
		head := strings.Fields(lines[0])
		switch kind := random.IntN(3); {
		case len(head) != 5 || head[0] != "param":
		case kind == 0:
			lines[0] = "param " + head[1] + " default " + odd() + " :="
		case kind == 1:
			lines = lines[:1]
		default:
			for j := 1; j < len(lines); j += 1 + random.IntN(4) {
				if cut := strings.LastIndex(lines[j], " "); cut > 0 {
					lines[j] = lines[j][:cut+1] + odd()
				}
			}
		}
		statements[i] = strings.Join(lines, "\n")
	}
	return strings.Join(statements, ";\n")
}

func TestOddDataGiveAScenarioThatLoadsOrSayWhyNot(t *testing.T) {
	seeds := 60
	if os.Getenv("INTERTIE_SLOW") != "" {
		seeds = 1500
	}
	dir := t.TempDir()
	for seed := range uint64(seeds) {
		var options osemosys.Options
		if seed%3 == 0 {
			options.Split = randomCountries
		}
		source := writeFile(t, filepath.Join(dir, "data.txt"), damage(randomModel(seed, seed%3 < 2), rand.New(rand.NewPCG(seed, 7))))
		out := filepath.Join(dir, "model.yaml")
		result, err := osemosys.Import(source, out, options)
		if err != nil {
			if !strings.HasPrefix(err.Error(), source) {
				t.Errorf("seed %d: the error names no place: %v", seed, err)
			}
			continue
		}
		if _, err := scenarios.Load(out); (err != nil) != (imported{result, out}).warns("cannot be solved until") {
			t.Errorf("seed %d: loading gives %.300v, after the warnings %.200q", seed, err, result.Warnings)
		}
	}
}
