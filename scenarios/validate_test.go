package scenarios

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"intertie/model"
	"intertie/solve"
)

// A scenario built in Go can be wrong in ways that no file can. Each field of the sample is spoilt
// in turn. Formulate must then refuse it or build it without a panic, and must refuse NaN and
// a series of the wrong length.
func TestASpoiltScenarioGivesAnErrorAndNeverAPanic(t *testing.T) {
	tried := map[string]bool{}
	for _, f := range keySamples(t) {
		s := caseOf(t, f, Base)
		s.Locate, s.Solver = nil, nil
		spoil(reflect.ValueOf(s).Elem(), "", func(field, how string, mustFail bool) {
			id := field + " " + how
			if err := s.Validate(); mustFail && err == nil {
				t.Errorf("%s is accepted", id)
			} else if err == nil && !tried[id] {
				tried[id] = true
				defer func() {
					if r := recover(); r != nil {
						t.Errorf("%s: %v", id, r)
					}
				}()
				_, _ = solve.Formulate(s)
			}
		})
	}
	if len(tried) < 100 {
		t.Errorf("only %d spoilt scenarios were built", len(tried))
	}
	for _, empty := range []*model.Scenario{nil, {}} {
		if _, err := solve.Formulate(empty); err == nil || !strings.Contains(err.Error(), "scenario") {
			t.Error(err)
		}
	}
}

func spoil(v reflect.Value, field string, try func(field, how string, mustFail bool)) {
	with := func(how string, mustFail bool, value any) {
		old := reflect.New(v.Type()).Elem()
		old.Set(v)
		v.Set(reflect.ValueOf(value).Convert(v.Type()))
		try(field, how, mustFail)
		v.Set(old)
	}
	switch v.Kind() {
	case reflect.Float64:
		with("NaN", true, math.NaN())
		with("negative", false, -1.0)
		with("zero", false, 0.0)
	case reflect.Int:
		with("zero", false, 0)
	case reflect.Bool:
		with("flipped", false, !v.Bool())
	case reflect.String:
		with("empty", false, "")
		with("unknown", false, "unknown")
	case reflect.Pointer:
		if !v.IsNil() {
			spoil(v.Elem(), field, try)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			spoil(v.Field(i), fmt.Sprint(field, ".", v.Type().Field(i).Name), try)
		}
	case reflect.Slice:
		if v.Type() == reflect.TypeFor[model.Series]() {
			with("too long", true, model.Series{0.5, 0.5, 0.5, 0.5})
		}
		if v.Len() > 0 {
			with("left out", false, reflect.Zero(v.Type()).Interface())
			with("repeated", false, reflect.Append(v.Slice3(0, v.Len(), v.Len()), v.Index(0)).Interface())
		}
		for i := range v.Len() {
			spoil(v.Index(i), field, try)
		}
	}
}
