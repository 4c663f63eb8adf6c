package dataset

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/scenarios/internal/importer"
)

var update = flag.Bool("update", false, "rewrite fingerprints.txt")

// TestFingerprints needs a folder of the model files under the names of their formulations.
func TestFingerprints(t *testing.T) {
	owners := map[string]string{}
	for _, file := range publishedFiles {
		f, _ := FormulationNamed(file)
		text, err := os.ReadFile(filepath.Join(os.Getenv("INTERTIE_OSEMOSYS_MODELS"), file+".txt"))
		if err != nil {
			t.Skipf("set INTERTIE_OSEMOSYS_MODELS to a folder that holds the model file %s.txt", file)
		}
		m, log := parseModel(string(text)), &importer.Log{}
		for _, e := range m.equations {
			owners[e.name+" "+e.checksum] += " " + file
		}
		closest, _ := m.closest(every)
		if m.compare(file, log); !*update && (closest != file || len(log.Warnings)+len(log.Losses) > 0) {
			t.Errorf("%s is taken for %s: %+v", file, closest, log)
		}
		for _, p := range parameters {
			if twin := p.Name == TechnologyRate.Name || p == RecoveryFactor || p == Annuity; m.mentions(p.Name) != p.used.In(f) && !twin {
				t.Errorf("%s uses %s: %v", f, p.Name, m.mentions(p.Name))
			}
		}
	}
	var lines []string
	for _, e := range slices.Sorted(maps.Keys(owners)) {
		lines = append(lines, e+owners[e]+"\n")
	}
	if *update {
		if err := os.WriteFile("fingerprints.txt", []byte(strings.Join(lines, "")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
