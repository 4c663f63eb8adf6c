package weather

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"intertie/internal/schema"
	"intertie/model"
)

// MeanYear returns the scenario with one weather year, in which each input is its mean over the years.
// That fails if an input is given in some years only, and no number stands for its absence.
func MeanYear(s *model.Scenario) (*model.Scenario, error) {
	mean := *s.InWeather(0)
	record := reflect.ValueOf(&mean).Elem()
	unshare(record)
	var inputs []*varying
	index, probabilities := map[uintptr]*varying{}, s.Probabilities()
	for w := range probabilities {
		schema.File.Differences(record, reflect.ValueOf(s.InWeather(w)).Elem(), func(d schema.Difference) {
			at := d.A.Value.UnsafeAddr()
			if index[at] == nil {
				index[at] = &varying{Difference: d, values: make([]model.Sliced, len(probabilities))}
				for k := range probabilities {
					index[at].values[k] = numbersOf(d.A, d.Shape)
				}
				inputs = append(inputs, index[at])
			}
			index[at].values[w] = numbersOf(d.B, d.Shape)
		})
	}
	for _, input := range inputs {
		values := meanOfSliced(input.values, probabilities)
		if values == nil {
			return nil, fmt.Errorf("%s is given in some years only", strings.Join(input.Path, "."))
		}
		setNumbers(input.A, values)
	}
	mean.Weather = &model.Weather{Years: []model.WeatherYear{{Name: "mean", Probability: 1}}}
	return &mean, nil
}

// varying is an input that differs by year, with its values in each.
type varying struct {
	schema.Difference
	values []model.Sliced
}

// unshare replaces each record that a value leads to by a copy. Series stay shared.
func unshare(v reflect.Value) {
	switch {
	case !v.CanSet():
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case v.Kind() == reflect.Pointer && !v.IsNil():
		own := reflect.New(v.Type().Elem())
		own.Elem().Set(v.Elem())
		v.Set(own)
		unshare(own.Elem())
	case v.Kind() == reflect.Slice && v.Len() > 0 && v.Type().Elem().Kind() == reflect.Struct:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	}
}

// numbersOf returns a field's values or else its default, and nil if that is no number.
func numbersOf(f schema.Field, shape *schema.Shape) (values model.Sliced) {
	switch given := f.Given().Interface().(type) {
	case model.Sliced:
		values = given
	case model.Series:
		values = values.Else(given)
	case float64:
		values = model.Sliced{{given}}
	case *float64:
		if given != nil {
			values = model.Sliced{{*given}}
		}
	}
	switch {
	case len(values) > 0:
		return values
	case shape.Limit != 0:
		return model.Sliced{{math.Inf(shape.Limit)}}
	case f.Key != nil:
		if fallback, err := strconv.ParseFloat(f.Default, 64); err == nil {
			return model.Sliced{{fallback}}
		}
	}
	return nil
}

func setNumbers(f schema.Field, values model.Sliced) {
	for _, field := range []reflect.Value{f.Value, f.BySlice, f.ByPeriod} {
		if field.IsValid() {
			field.SetZero()
		}
	}
	switch own := f.Value.Addr().Interface(); {
	case f.Value.Type() == reflect.TypeFor[model.Sliced]():
		f.Value.Set(reflect.ValueOf(values))
	case len(values) > 1:
		f.BySlice.Set(reflect.ValueOf(values))
	case f.Value.Type() == reflect.TypeFor[model.Series]():
		f.Value.Set(reflect.ValueOf(values[0]))
	case len(values[0]) > 1:
		f.ByPeriod.Set(reflect.ValueOf(values[0]))
	case f.Value.Kind() == reflect.Pointer:
		*own.(**float64) = &values[0][0]
	default:
		f.Value.SetFloat(values[0][0])
	}
}

// meanOfSliced returns nil if any year has no values.
func meanOfSliced(years []model.Sliced, probabilities []float64) model.Sliced {
	slices, periods := 0, 0
	for _, values := range years {
		if values == nil {
			return nil
		}
		for _, series := range values {
			slices, periods = max(slices, len(values)), max(periods, len(series))
		}
	}
	mean := make(model.Sliced, slices)
	for s := range mean {
		mean[s] = make(model.Series, periods)
		for p := range periods {
			for w, values := range years {
				mean[s][p] += probabilities[w] * values.Or(p, s, 0)
			}
		}
	}
	return mean
}
