package scenarios

import (
	"path/filepath"
	"testing"

	"intertie/internal/shared"
)

func TestEveryKnownScenarioLoads(t *testing.T) {
	paths, _ := filepath.Glob(shared.Cases("*", "*.yaml"))
	if len(paths) < 30 {
		t.Fatalf("found only %d scenarios", len(paths))
	}
	for _, name := range Examples() {
		paths = append(paths, "example:"+name)
	}
	for _, path := range paths {
		f, err := Load(path)
		if err != nil {
			t.Errorf("%s:\n%v", path, err)
			continue
		}
		for _, name := range f.Cases() {
			if s, err := f.Scenario(name); err != nil || len(s.Regions) == 0 {
				t.Errorf("%s, case %s: %v", path, name, err)
			}
		}
	}
}
