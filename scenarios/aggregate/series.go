package aggregate

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// series is a field of the scenario whose value differs by step.
type series struct {
	field *model.Sliced
	// values are by period and step. Periods in which they are the same share them.
	values [][]float64
	// isShare marks a profile: shares of a yearly amount, which values holds over the steps' shares of the year.
	isShare bool
	// isLevel marks a limit on a storage's level. It takes the mean of a cluster, so that a floor stays below its ceiling.
	isLevel bool
}

// collect finds every series, whatever its key, and keeps the days whose steps some key names.
func (y *year) collect() (all []*series, err error) {
	index := map[string]int{}
	for s, slice := range y.Slices {
		index[slice.Name] = s
	}
	walk(reflect.ValueOf(y.Scenario).Elem(), "", func(name string, field any) {
		switch field := field.(type) {
		case *model.Sliced:
			if len(*field) > 1 {
				all = append(all, y.newSeries(name, field))
			}
		case *[]string:
			for i := 0; name == "Slices" && i < len(*field); i++ {
				y.kept[index[(*field)[i]]/y.perDay] = "named under slices"
			}
		case *model.Storage:
			if len(field.FixedLevels) > 0 {
				err = fmt.Errorf("storage %q has fixed_levels, which need every step; use min_level and max_level", field.Name)
			}
		}
	})
	return all, err
}

// walk visits a pointer to each field of a scenario, with the field's name, but for its seasons.
func walk(v reflect.Value, name string, visit func(name string, field any)) {
	visit(name, v.Addr().Interface())
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		walk(v.Elem(), name, visit)
	case kind == reflect.Struct && v.Type() != reflect.TypeFor[model.Season]():
		for i := range v.NumField() {
			walk(v.Field(i), v.Type().Field(i).Name, visit)
		}
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Struct:
		for i := range v.Len() {
			walk(v.Index(i), name, visit)
		}
	}
}

func (y *year) newSeries(name string, field *model.Sliced) *series {
	one := &series{field: field, isShare: name == "Profile" || name == "InflowProfile", isLevel: name == "MinLevelBySlice" || name == "MaxLevel"}
	for p := range y.Periods {
		values := make([]float64, len(y.Slices))
		for s := range values {
			if values[s] = field.Or(p, s, 0); one.isShare {
				values[s] /= y.Slices[s].Share.At(p)
			}
		}
		if p > 0 && slices.Equal(values, one.values[p-1]) {
			values = one.values[p-1]
		}
		one.values = append(one.values, values)
	}
	return one
}

// reduce gives the field its values on the typical days.
func (one *series) reduce(y *year, clusters []cluster) {
	typical := make([][]float64, len(y.Periods))
	for p, values := range one.values {
		points, actual := y.points(clusters, values, p)
		if !one.isLevel && !math.IsInf(slices.Max(values)-slices.Min(values), 0) { // a limit that is lifted at times has no mean
			matchDurations(points, actual)
		}
		for _, point := range points {
			switch {
			case one.isLevel:
				point.value = point.mean
			case one.isShare:
				point.value *= point.share
			}
			typical[p] = append(typical[p], point.value)
		}
	}
	*one.field = lists.Make(len(typical[0]), func(s int) model.Series {
		return byPeriod(len(typical), func(p int) float64 { return typical[p][s] })
	})
}

// mendMinimums lowers a minimum output that its own duration curve has left above what is available.
func (y *year) mendMinimums() {
	for r := range y.Regions {
		for _, t := range y.Regions[r].Technologies {
			if len(t.MinCapacityFactor) <= 1 || len(t.CapacityFactor) <= 1 {
				continue
			}
			for s := range t.MinCapacityFactor {
				t.MinCapacityFactor[s] = byPeriod(len(y.Periods), func(p int) float64 {
					return min(t.MinCapacityFactor.Or(p, s, 0), t.CapacityFactor.Or(p, s, 1))
				})
			}
		}
	}
}
