package aggregate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// system returns two regions over so many days of four steps. The function value gives each series, by its number.
func system(days int, value func(series, day, step int) float64) *model.Scenario {
	s := &model.Scenario{
		Periods: []model.Period{{Start: 2030, Years: 1}, {Start: 2031, Years: 1}}, CapacityToActivity: 8760, Chronological: true,
		Commodities: []model.Commodity{{Name: "power"}},
		Trades:      []model.Trade{{Name: "tie", From: "A", To: "B", TwoWay: true, Commodity: "power", Capacity: model.Capacity{Residual: model.Series{0.2}}}},
	}
	for i := range 4 * days {
		s.Slices = append(s.Slices, model.Slice{Name: fmt.Sprintf("d%d.%d", i/4, i%4), Share: model.Series{0.25 / float64(days)}, Hours: model.Series{6}})
	}
	count := 0
	series := func(change func(v float64) model.Series) (values model.Sliced) {
		count++
		for i := range s.Slices {
			values = append(values, change(value(count, i/4, i%4)))
		}
		return values
	}
	same, power := func(v float64) model.Series { return model.Series{v} }, []model.Named{{Name: "power", Value: model.Series{1}}}
	for _, name := range []string{"A", "B"} {
		s.Regions = append(s.Regions, model.Region{
			Name:    name,
			Demands: []model.Demand{{Commodity: "power", Load: series(func(v float64) model.Series { return model.Series{1 + v, 1 + 2*v*v} })}},
			Technologies: []model.Technology{
				{Name: "wind", Modes: []model.Mode{{Outputs: power}}, CapacityFactor: series(same), Capacity: model.Capacity{InvestCost: model.Series{1e5}, Life: 1}},
				{Name: "gas", Modes: []model.Mode{{Outputs: power, VariableCostBySlice: series(func(v float64) model.Series { return model.Series{100*v - 5} })}},
					Capacity: model.Capacity{InvestCost: model.Series{6e4}, Life: 1}},
			},
			Storages: []model.Storage{{
				Name: "dam", Commodity: "power", CannotCharge: true, Inflow: model.Series{2000}, InflowProfile: series(same),
				Energy: model.Capacity{InvestCost: model.Series{300}, Life: 1},
			}},
		})
		profile, sum := s.Regions[len(s.Regions)-1].Storages[0].InflowProfile, 0.0
		for _, share := range profile {
			sum += share[0]
		}
		for _, share := range profile {
			share[0] /= sum
		}
	}
	return s
}

func noise(seed int) func(series, day, step int) float64 {
	return func(series, day, step int) float64 {
		return math.Pow(rand.New(rand.NewPCG(uint64(seed), uint64(series*100000+day*4+step))).Float64(), float64(series%3+1))
	}
}

// summary is the yearly amount of a series in a period, and its range.
type summary struct{ sum, least, most float64 }

func summarise(s *model.Scenario) (all []summary) {
	walk(reflect.ValueOf(s).Elem(), "", func(name string, field any) {
		values, isSliced := field.(*model.Sliced)
		for p := 0; isSliced && len(*values) > 0 && p < len(s.Periods); p++ {
			one := summary{0, math.Inf(1), math.Inf(-1)}
			for i, slice := range s.Slices {
				v := values.Or(p, i, 0)
				if name == "InflowProfile" {
					v /= slice.Share.At(p)
				}
				one = summary{one.sum + v*slice.Share.At(p), min(one.least, v), max(one.most, v)}
			}
			all = append(all, one)
		}
	})
	return all
}

func highestLoad(s *model.Scenario) (most float64) {
	for i := range s.Slices {
		most = max(most, s.Regions[0].Demands[0].Load.Or(1, i, 0)+s.Regions[1].Demands[0].Load.Or(1, i, 0))
	}
	return most
}

func TestTypicalDaysKeepEachSeriesEnergyAndThePeak(t *testing.T) {
	for seed := range 30 {
		s, options := system(60+seed, noise(seed)), Options{Days: 2 + seed}
		if seed%3 == 0 {
			options = Options{Weeks: 3 + seed%5}
		}
		before, peak := summarise(s), highestLoad(s)
		days, err := Reduce(s, options)
		if err != nil {
			t.Fatal(seed, err)
		}
		for _, issue := range s.Check() {
			t.Errorf("seed %d: %v", seed, issue)
		}
		if len(days) != options.Days+options.Weeks || options.Weeks == 0 && len(s.Sequence) != 60+seed {
			t.Errorf("seed %d: %d typical days, in a sequence of %d", seed, len(days), len(s.Sequence))
		}
		for i, after := range summarise(s) {
			if want := before[i]; math.Abs(after.sum-want.sum) > 1e-9*want.most || after.least < want.least-1e-9 || after.most > want.most+1e-9 {
				t.Errorf("seed %d: series %d went from %v to %v", seed, i, want, after)
			}
		}
		if highestLoad(s) < peak {
			t.Errorf("seed %d: the peak of %g fell to %g", seed, peak, highestLoad(s))
		}
	}
}

func cost(t *testing.T, s *model.Scenario) float64 {
	t.Helper()
	result, err := solve.Scenario(t.Context(), s, solve.Options{Method: "direct"})
	if err != nil || result.TotalCost == nil {
		t.Fatal(err, result)
	}
	return *result.TotalCost
}

// In a year of a wet spell and a dry one, each of days that are all alike, nothing is lost by aggregating,
// provided that the dam can still carry water from the one to the other.
func TestAYearOfLikeDaysKeepsItsOptimum(t *testing.T) {
	spells := func(series, day, step int) float64 {
		if series%4 == 0 { // the inflow
			return float64(1 - day/15)
		}
		return noise(1)(series, day/15, step)
	}
	s := system(30, spells)
	want := cost(t, s)
	if _, err := Reduce(s, Options{Days: 8}); err != nil {
		t.Fatal(err)
	}
	got := cost(t, s)
	if got < want*(1-1e-7) || got > want*1.002 {
		t.Errorf("the typical days cost %g, and all the days %g", got, want)
	}
	for r := range s.Regions {
		s.Regions[r].Storages[0].Cycle = model.DailyCycle
	}
	if unlinked := cost(t, s); unlinked < want*1.01 {
		t.Errorf("the dam does not matter: %g without it, against %g", unlinked, want)
	}
}

func TestSeasonsAndNamedStepsAreKept(t *testing.T) {
	s := system(20, noise(3))
	var names []string
	for _, slice := range s.Slices {
		names = append(names, slice.Name)
	}
	s.Seasons = []model.Season{{Name: "cold", DayTypes: []model.DayType{{Slices: names[:8]}}}, {Name: "warm", DayTypes: []model.DayType{{Slices: names[8:]}}}}
	s.Regions[0].Peaks = []model.Peak{{Commodity: "power", Slices: []string{"d7.2"}}}
	if _, err := Reduce(s, Options{Days: 4}); err != nil || s.Validate() != nil {
		t.Fatal(err, s.Validate())
	}
	for day, name := range s.Sequence {
		cold := slices.ContainsFunc(s.Seasons[0].DayTypes, func(d model.DayType) bool { return d.Name == name })
		if cold != (day < 2) || (name == "d7.0") != (day == 7) {
			t.Errorf("day %d is %s", day, name)
		}
	}
}

func TestWhatCannotBeAggregatedIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*model.Scenario, *Options){
		"only chronological": func(s *model.Scenario, _ *Options) { s.Chronological = false },
		"not both":           func(_ *model.Scenario, o *Options) { o.Weeks = 1 },
		"cover 10 days":      func(_ *model.Scenario, o *Options) { o.Days = 10 },
		`"d3.1" lasts 5`:     func(s *model.Scenario, _ *Options) { s.Slices[13].Hours = model.Series{5} },
		"fixed_levels": func(s *model.Scenario, _ *Options) {
			s.Regions[0].Storages[0].FixedLevels = []model.Named{{Name: "d1.1"}}
		},
		"at least 5 typical days": func(s *model.Scenario, _ *Options) {
			s.Regions[0].Peaks = []model.Peak{{Commodity: "power", Slices: []string{"d1.0", "d2.0", "d3.0", "d4.0"}}}
		},
		"do not make up a day": func(s *model.Scenario, _ *Options) {
			for i := range s.Slices {
				s.Slices[i].Hours = model.Series{7}
			}
		},
	} {
		s, options := system(10, noise(0)), Options{Days: 4}
		spoil(s, &options)
		if _, err := Reduce(s, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// Ward's method is checked against its definition: merge the pair that adds least to the sum of squares.
func TestWardMergesWhatAddsLeast(t *testing.T) {
	for seed := range 50 {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		points, apart := make([]complex128, 15), make([][]float64, 15)
		var want [][]int
		for i := range points {
			points[i], want = complex(r.Float64(), r.Float64()), append(want, []int{i})
		}
		square := func(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
		for i := range points {
			for j := range points {
				apart[i] = append(apart[i], square(points[i]-points[j]))
			}
		}
		spread := func(group []int) (sum float64) {
			var mean complex128
			for _, i := range group {
				mean += points[i] / complex(float64(len(group)), 0)
			}
			for _, i := range group {
				sum += square(points[i] - mean)
			}
			return sum
		}
		for len(want) > 4 {
			a, b, least := 0, 0, math.Inf(1)
			for j := range want {
				for i := range j {
					if added := spread(slices.Concat(want[i], want[j])) - spread(want[i]) - spread(want[j]); added < least {
						a, b, least = i, j, added
					}
				}
			}
			want[a] = slices.Sorted(slices.Values(slices.Concat(want[a], want[b])))
			want = slices.Delete(want, b, b+1)
		}
		for _, group := range ward(apart, 4) {
			if slices.Sort(group); !slices.ContainsFunc(want, func(w []int) bool { return slices.Equal(w, group) }) {
				t.Errorf("seed %d: %v is not among %v", seed, group, want)
			}
		}
	}
}

func TestTheFileThatIsWrittenIsTheScenarioThatWasReduced(t *testing.T) {
	out := filepath.Join(t.TempDir(), "days.yaml")
	if _, err := Write("example:hourly", out, Options{Days: 4}); err != nil {
		t.Fatal(err)
	}
	read := func(path string) *model.Scenario {
		file, err := scenarios.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		s, err := file.Scenario("")
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	s := read("example:hourly")
	if _, err := Reduce(s, Options{Days: 4}); err != nil {
		t.Fatal(err)
	}
	if got, want := cost(t, read(out)), cost(t, s); math.Abs(got/want-1) > 1e-9 {
		t.Errorf("the file costs %g, and the scenario %g", got, want)
	}
}
