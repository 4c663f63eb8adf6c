package pypsa

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/importer"
)

// yearNames names each network by its folder or file, or by the nearest folder above that tells them apart, or else by its number.
func yearNames(sources []string) []string {
	paths, names := make([]string, len(sources)), make([]string, len(sources))
	for i, source := range sources {
		paths[i], _ = filepath.Abs(source)
	}
	for range 3 {
		for i, path := range paths {
			names[i], paths[i] = filepath.Base(path), filepath.Dir(path)
			if extension := filepath.Ext(names[i]); slices.Contains([]string{".zip", ".xlsx", ".nc"}, strings.ToLower(extension)) {
				names[i] = strings.TrimSuffix(names[i], extension)
			}
		}
		if len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) && !slices.Contains(names, "") {
			return names
		}
	}
	return lists.Make(len(names), func(i int) string { return "year " + strconv.Itoa(i+1) })
}

// asWeatherYears makes the first scenario one with all of them as its equally likely years.
func asWeatherYears(years []*model.Scenario, sources []string) error {
	first, weather := years[0], &model.Weather{}
	for i, name := range yearNames(sources) {
		if err := sameFrame(first, years[i]); err != nil {
			return fmt.Errorf("%s and %s cannot be weather years of one scenario: %w", sources[0], sources[i], err)
		}
		weather.Years = append(weather.Years, years[i].AsWeatherYear(name, 1/float64(len(years))))
	}
	first.Weather = weather
	return importer.Refusal(first, "networks become weather years only if they differ in their series alone")
}

// sameFrame compares what a weather year cannot hold. The dates of the snapshots may differ.
func sameFrame(a, b *model.Scenario) (err error) {
	if len(a.Slices) != len(b.Slices) {
		return fmt.Errorf("they have %d and %d snapshots in a period; cut them to the same length, as by leaving out a day of each leap year", len(a.Slices), len(b.Slices))
	}
	if len(a.Periods)+len(b.Periods) > 2 && !slices.Equal(a.Periods, b.Periods) || a.Periods[0].Years != b.Periods[0].Years {
		return errors.New("their investment periods differ")
	}
	other := *b
	other.Name, other.Slices = a.Name, slices.Clone(b.Slices)
	for i := range other.Slices {
		other.Slices[i].Name = a.Slices[i].Name
	}
	schema.File.Differences(reflect.ValueOf(a).Elem(), reflect.ValueOf(&other).Elem(), func(d schema.Difference) {
		switch {
		case err != nil || schema.IsWeatherPart(d.Path[0]):
		case d.Path[0] == "slices":
			err = fmt.Errorf("the weightings of the snapshot %s differ", d.Path[1])
		default:
			err = fmt.Errorf("they differ in the scenario's %s", strings.Join(d.Path, "."))
		}
	})
	return err
}
