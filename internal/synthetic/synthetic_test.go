package synthetic_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"intertie/internal/synthetic"
	"intertie/scenarios"
)

func TestScenariosLoadWithTheShapeAskedFor(t *testing.T) {
	for _, shape := range []synthetic.Shape{
		{Regions: 1, Periods: 1, Slices: 3},
		{Regions: 7, Periods: 20, Slices: 6, Seed: 1},
		{Regions: 3, Periods: 2, Slices: 96, Pool: true, Seed: 2},
	} {
		path := filepath.Join(t.TempDir(), "generated.yaml")
		if err := os.WriteFile(path, shape.YAML(), 0o644); err != nil {
			t.Fatal(err)
		}
		file, err := scenarios.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		s, err := file.Scenario(scenarios.Base)
		if err != nil {
			t.Fatal(err)
		}
		got := synthetic.Shape{Regions: len(s.Regions), Periods: len(s.Periods), Slices: len(s.Slices), Pool: len(s.Pools) > 0, Seed: shape.Seed}
		if got != shape || !shape.Pool && len(s.Trades) < shape.Regions-1 {
			t.Errorf("%s loads as %s with %d trades", shape.Name(), got.Name(), len(s.Trades))
		}
	}
}

func TestTheSeedDecidesTheScenario(t *testing.T) {
	regions := func(seed uint64) []byte {
		_, text, _ := bytes.Cut(synthetic.Shape{Regions: 3, Periods: 2, Slices: 6, Seed: seed}.YAML(), []byte("regions:"))
		return text
	}
	if first := regions(1); !bytes.Equal(first, regions(1)) || bytes.Equal(first, regions(2)) {
		t.Error("the same seed must give the same regions, and another seed others")
	}
}
