package write

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/read"
)

func TestYearTablesKeepOnlyTheCorners(t *testing.T) {
	none := math.Inf(1)
	periods := []model.Period{{Start: 2000}, {Start: 2001}, {Start: 2002}, {Start: 2003}, {Start: 2005}, {Start: 2010}}
	for _, c := range []struct {
		values  model.Series
		isLimit bool
		want    []int
	}{
		{model.Series{1, 1, 1.1, 1.2, 1.4, 1.4}, false, []int{1, 4}},
		{model.Series{1, 1, 2, 3, 4}, true, []int{0, 1, 3, 4}},
		{model.Series{1, 2.0000001, 3}, false, []int{0, 1, 2}},
		{model.Series{none, none, 5, 5}, true, []int{2}},
		{model.Series{0, none, 0}, true, []int{0, 1, 2}},
	} {
		if got := corners(c.values, periods, c.isLimit); !slices.Equal(got, c.want) {
			t.Errorf("%v gives %v, want %v", c.values, got, c.want)
		}
	}
}

// filler gives random values to the keys of the schema, whatever they are.
type filler struct {
	*rand.Rand
	periods, slices int
	// share is that of the keys that are given.
	share float64
}

var someNames = []string{"wind", "NO", "Énergie", "1", "007", "null", "none", "=1+1", "a: b, {c} #d", "Total", "wind_2", "Wind 2", "two\nlines", "year"}

func (f *filler) fill(shape *schema.Shape, v reflect.Value) {
	switch field := v.Addr().Interface().(type) {
	case *model.Series:
		*field = f.series(shape)
	case *model.Sliced:
		for range f.slices {
			*field = append(*field, f.series(shape))
		}
	case *float64:
		*field = 0.25 + f.Float64()
	case *int:
		*field = 1 + f.IntN(3)
	case *bool:
		*field = true
	default:
		f.compound(shape, v)
	}
}

func (f *filler) compound(shape *schema.Shape, v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		choices := shape.Choices
		if choices == nil {
			choices = someNames
		}
		v.SetString(choices[f.IntN(len(choices))])
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(shape, v.Elem())
	case reflect.Struct:
		for field := range shape.Fields(v) {
			if field.Default != schema.Required && f.Float64() > f.share {
				continue
			}
			f.fill(field.Shape, f.eitherTwin(field, field.Shape))
		}
		f.byHand(v.Addr().Interface())
	case reflect.Slice:
		names := someNames
		if shape.Kind == schema.Record {
			names = shape.KeyNames()
		}
		for _, i := range f.Perm(len(names))[:1+f.IntN(2)] {
			v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
			item, element := v.Index(v.Len()-1), shape.Inner(names[i])
			if shape.IsBlock() {
				if item.Field(0).SetString(names[i]); element.Kind != schema.Record {
					item = f.eitherTwin(schema.ItemValue(item), element)
				}
			}
			f.fill(element, item)
		}
	}
}

func (f *filler) eitherTwin(field schema.Field, shape *schema.Shape) reflect.Value {
	switch {
	case f.IntN(2) == 0:
	case field.BySlice.IsValid() && shape.Kind == schema.Sliced:
		return field.BySlice
	case field.ByPeriod.IsValid() && f.slices < manySlices: // its values then differ
		return field.ByPeriod
	}
	return field.Value
}

func (f *filler) byHand(record any) {
	switch r := record.(type) {
	case *model.Technology:
		// The keys of a mode stand for a technology's only mode.
		if len(r.Modes) == 0 {
			r.Modes = make([]model.Mode, 1)
			f.fill(schema.Mode, reflect.ValueOf(r.Modes).Index(0))
		}
	case *model.Trade:
		r.TwoWay = r.From != "" && r.To != "" && f.IntN(2) == 0
	case *model.Season:
		if len(r.DayTypes) == 0 {
			r.DayTypes = []model.DayType{{Slices: someNames[:2]}}
		}
	}
}

// series has runs, slopes, jumps and, in a limit, years without one.
func (f *filler) series(shape *schema.Shape) model.Series {
	if shape.Kind == schema.Number || f.slices >= manySlices && f.share < 0.5 {
		return model.Series{f.Float64()}
	}
	var s model.Series
	for len(s) < f.periods {
		value, step := f.Float64(), float64(f.IntN(2))*0.07
		if shape.Limit != 0 && f.IntN(3) == 0 {
			value = math.Inf(shape.Limit)
		}
		for i := range 1 + f.IntN(4) {
			s = append(s, value+float64(i)*step)
		}
	}
	return s[:f.periods]
}

func randomScenario(seed uint64) *model.Scenario {
	f := &filler{Rand: rand.New(rand.NewPCG(seed, 1)), periods: 9, slices: 3, share: []float64{0.2, 0.9, 0.6}[seed%3]}
	sliceName := func(i int) string { return fmt.Sprint(1000 * i) }
	if seed%10 == 0 {
		f.periods, f.slices = 2, manySlices
		sliceName = func(i int) string { return fmt.Sprintf("2030-01-%02d %02d:00", 1+i/24, i%24) }
	}
	s := &model.Scenario{}
	f.fill(schema.File, reflect.ValueOf(s).Elem())
	s.Slices, s.Solver = nil, []model.Setting{{Name: "gap", Value: "1e-4"}}
	for i := range f.slices {
		s.Slices = append(s.Slices, model.Slice{Name: sliceName(i), Share: f.series(&schema.Shape{Kind: schema.Series}), Hours: model.Series{2}})
	}
	if seed%20 == 0 {
		s.Chronological = true
		for i := range s.Slices {
			s.Slices[i].Share, s.Slices[i].Hours = model.Series{f.Float64() / 50}, model.Series{1 + float64(seed/20)}
		}
	}
	gap := int(seed % 2)
	for i, start := 0, 2000; i < f.periods; i++ {
		s.Periods = append(s.Periods, model.Period{Start: start, Years: 1 + f.IntN(2)})
		start += s.Periods[i].Years + gap
	}
	// A region that has the first one's technologies brings on templates.
	s.Regions = append(s.Regions, model.Region{Name: "twin", Technologies: slices.Clone(s.Regions[0].Technologies)})
	if twins := s.Regions[len(s.Regions)-1].Technologies; len(twins) > 0 {
		twins[0].BaseLoad = !twins[0].BaseLoad
	}
	return s
}

// roundTrip writes a scenario, reads it back without checking that it makes sense, and returns the number of files.
func roundTrip(t *testing.T, s *model.Scenario) int {
	t.Helper()
	files, err := (&Document{Scenario: s, Comments: []string{"a comment\nof: two lines"}}).Files("s.yaml", "my tables")
	if err != nil {
		t.Fatal(err)
	}
	disk := fstest.MapFS{}
	for _, file := range files {
		disk[file.Name] = &fstest.MapFile{Data: file.Content}
	}
	document := read.File(disk, "s.yaml")
	if i := slices.IndexFunc(document.Issues, func(issue model.Issue) bool { return !issue.Warning }); i >= 0 {
		t.Fatal(document.Issues[i])
	}
	got, _ := decode.Case(document.Root)
	if where := difference(reflect.ValueOf(got), reflect.ValueOf(s)); where != "" {
		t.Fatalf("what is read differs from what was written at %.600s", where)
	}
	return len(files)
}

// difference returns the path to the first field that differs, or "".
func difference(a, b reflect.Value) string {
	same := reflect.DeepEqual(a.Interface(), b.Interface())
	switch x := a.Interface().(type) {
	case model.Place, func(...string) model.Place:
		same = true
	case float64:
		same = x == b.Float() || math.Abs(x-b.Float()) <= 1e-14*math.Abs(x)
	case model.Series, model.Sliced:
		// One element stands for as many equal ones as are needed.
		if same = (a.Len() == 0) == (b.Len() == 0); same {
			return differenceAmong(max(a.Len(), b.Len()), func(v reflect.Value, i int) reflect.Value { return v.Index(min(i, v.Len()-1)) }, a, b)
		}
	default:
		switch {
		case same:
		case a.Kind() == reflect.Pointer && !a.IsNil() && !b.IsNil():
			return difference(a.Elem(), b.Elem())
		case a.Kind() == reflect.Struct:
			return differenceAmong(a.NumField(), reflect.Value.Field, a, b)
		case a.Kind() == reflect.Slice && a.Len() == b.Len():
			return differenceAmong(a.Len(), reflect.Value.Index, a, b)
		}
	}
	if same {
		return ""
	}
	return fmt.Sprintf(": %v, and not %v", a, b)
}

func differenceAmong(n int, part func(reflect.Value, int) reflect.Value, a, b reflect.Value) string {
	for i := range n {
		if where := difference(part(a, i), part(b, i)); where != "" {
			if a.Kind() == reflect.Struct {
				return "." + a.Type().Field(i).Name + where
			}
			return fmt.Sprintf("[%d]%s", i, where)
		}
	}
	return ""
}

func TestEveryKeyIsReadBackAsItWasWritten(t *testing.T) {
	withTables := 0
	const seeds = 41
	for seed := range uint64(seeds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { withTables += min(1, roundTrip(t, randomScenario(seed))-1) })
	}
	if withTables < seeds/10 || withTables > seeds*9/10 {
		t.Errorf("%d scenarios of %d have tables, which tests too little of one form", withTables, seeds)
	}
}

func TestTheProjectsScenariosAreReadBackAsTheyWereWritten(t *testing.T) {
	paths, _ := filepath.Glob("../../../solve/testdata/paper/*.yaml")
	for _, name := range scenarios.Examples() {
		paths = append(paths, "example:"+name)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file, err := scenarios.Load(path)
			if err != nil {
				t.Fatal(err)
			}
			s, err := file.Scenario("")
			if err != nil {
				t.Fatal(err)
			}
			roundTrip(t, s)
		})
	}
}
