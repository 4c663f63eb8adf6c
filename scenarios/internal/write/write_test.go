package write

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"intertie/model"
	"intertie/scenarios"
)

func TestYearTablesKeepOnlyTheCorners(t *testing.T) {
	none := math.Inf(1)
	for _, c := range []struct {
		values  model.Series
		isLimit bool
		want    string
	}{
		{model.Series{2, 2, 2}, false, "2"},
		{model.Series{1, 1, 1.1, 1.2, 1.3, 1.3}, false, "{2001: 1, 2004: 1.3}"},
		{model.Series{1, 1, 2, 3}, true, "{2000: 1, 2001: 1, 2003: 3}"},
		{model.Series{1, 2.0000001, 3}, false, "{2000: 1, 2001: 2.0000001, 2002: 3}"},
		{model.Series{none, none, 5, 5}, true, "{2002: 5}"},
		{model.Series{0, none, 0}, true, "{2000: 0, 2001: none, 2002: 0}"},
	} {
		if got := yearTable(c.values, c.isLimit, 2000); got != c.want {
			t.Errorf("%v gives %s, want %s", c.values, got, c.want)
		}
	}
}

const years = 12

// randomSeries has runs, slopes, jumps and, in a limit, years without one.
func randomSeries(random *rand.Rand, isLimit bool) model.Series {
	var s model.Series
	for len(s) < years {
		value, step := float64(random.IntN(4))*0.1, float64(random.IntN(2))*0.07
		if isLimit && random.IntN(3) == 0 {
			value = math.Inf(1)
		}
		for i := range 1 + random.IntN(6) {
			s = append(s, value+float64(i)*step)
		}
	}
	return s[:years]
}

func randomScenario(random *rand.Rand, technologies int) *model.Scenario {
	s := &model.Scenario{
		Slices:      []model.Slice{{Name: "1", Share: model.Series{0.5}}, {Name: "2", Share: model.Series{0.5}}},
		Commodities: []model.Commodity{{Name: "Énergie"}},
		Regions:     []model.Region{{Name: "NO"}, {Name: "SE"}, {Name: "=odd"}},
	}
	for year := range years {
		s.Periods = append(s.Periods, model.Period{Start: 2000 + year, Years: 1})
	}
	for i := range technologies {
		common := randomSeries(random, false)
		for r := range s.Regions {
			t := model.Technology{
				Name: fmt.Sprint("T", i), MaxActivity: randomSeries(random, true), Capacity: model.Capacity{Residual: common},
				CapacityFactor: model.Sliced{randomSeries(random, false), randomSeries(random, false)}[:1+random.IntN(2)],
			}
			for m := range 1 + random.IntN(2) {
				t.Modes = append(t.Modes, model.Mode{Name: fmt.Sprint(m + 1), Outputs: []model.Named{{Name: "Énergie", Value: randomSeries(random, false)}}})
			}
			s.Regions[r].Technologies = append(s.Regions[r].Technologies, t)
		}
	}
	return s
}

func load(t *testing.T, files []File) *model.Scenario {
	t.Helper()
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "my tables"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(dir, file.Name), file.Content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	file, err := scenarios.Load(filepath.Join(dir, files[0].Name))
	if err != nil {
		t.Fatal(err)
	}
	s, err := file.Scenario("")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWhatIsWrittenLoadsAsItWas(t *testing.T) {
	for _, technologies := range []int{10, 100} {
		written := randomScenario(rand.New(rand.NewPCG(1, 2)), technologies)
		files, _ := (&Document{Scenario: written, Comments: []string{"a comment\nof: two lines"}}).Files("s.yaml", "my tables")
		if hasTables := len(files) > 1; hasTables != (technologies == 100) {
			t.Errorf("%d technologies gave %d files", technologies, len(files))
		}
		for r, region := range load(t, files).Regions {
			for i, got := range region.Technologies {
				compare(t, &got, &written.Regions[r].Technologies[i])
			}
		}
	}
}

func compare(t *testing.T, got, want *model.Technology) {
	t.Helper()
	for p := range years {
		pairs := [][2]float64{
			{got.MaxActivity.Max(p), want.MaxActivity.Max(p)}, {got.Capacity.Residual.At(p), want.Capacity.Residual.At(p)},
			{got.CapacityFactor.Or(p, 0, 1), want.CapacityFactor.Or(p, 0, 1)}, {got.CapacityFactor.Or(p, 1, 1), want.CapacityFactor.Or(p, 1, 1)},
		}
		for m, mode := range want.Modes {
			pairs = append(pairs, [2]float64{got.Modes[m].Outputs[0].Value.At(p), mode.Outputs[0].Value.At(p)})
		}
		for _, pair := range pairs {
			if pair[0] != pair[1] && !(math.Abs(pair[0]-pair[1]) <= 1e-14) {
				t.Fatalf("in period %d, %v was written and %v read:\n%+v\n%+v", p, pair[1], pair[0], want, got)
			}
		}
	}
}
