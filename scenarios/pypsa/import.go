package pypsa

import (
	"cmp"
	"errors"
	"fmt"

	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/write"
	"intertie/scenarios/pypsa/internal/convert"
	"intertie/scenarios/pypsa/internal/network"
)

// Options adjust an import. The zero value keeps the network as it is.
type Options struct {
	// Patterns is a table of patterns that give buses to players, ahead of their country.
	Patterns string
	// Currency labels the costs, EUR by default. Nothing is converted.
	Currency string
	// LeaveOut imports the network without what cannot be carried over, which is otherwise refused.
	LeaveOut bool
}

// Result tells what an import did.
type Result struct {
	// Files are those written, the scenario first.
	Files []string
	// Warnings tell of what was left out, or looks like a mistake in the network.
	// Notes tell of what was restated without any effect on the optimum.
	Warnings, Notes []string
	// Regions and Snapshots count those of the scenario. Players are those who share the gain.
	Regions, Snapshots int
	Players            []string
	// Constant is PyPSA's objective constant: the capital cost of what the extendable assets have already.
	// The scenario's total cost includes it, and PyPSA's n.objective does not.
	Constant float64
	// WeatherYears names the years that several networks became.
	WeatherYears []string
}

// Import reads the network at source, which is a folder of CSV files, a zip of one or a workbook, and
// writes it as the scenario file out. Long tables go in a folder beside it. The files replace
// those of an earlier import together or not at all, and never replace anything else.
func Import(source, out string, options Options) (*Result, error) {
	return ImportYears([]string{source}, out, options)
}

// ImportYears is Import for networks that differ in their series alone. If there are several, they become equally
// likely weather years, which are named after their folders or files.
func ImportYears(sources []string, out string, options Options) (*Result, error) {
	if len(sources) == 0 {
		return nil, errors.New("there is no network to import")
	}
	job := &importer.Job{Kind: "PyPSA network", Out: out, Inputs: []string{options.Patterns}, LeaveOut: options.LeaveOut}
	if err := job.Check(); err != nil {
		return nil, err
	}
	patterns, err := importer.ReadPatterns(options.Patterns, convert.BusSet)
	if err != nil {
		return nil, err
	}
	var result *Result
	var years []*model.Scenario
	for _, job.Source = range sources {
		n, err := network.Read(job)
		if err != nil {
			return nil, err
		}
		converted, err := convert.Convert(n, patterns, &job.Log)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", job.Source, err)
		}
		if years = append(years, converted.Scenario); result == nil {
			result = &Result{Regions: len(converted.Scenario.Regions), Snapshots: len(n.Snapshots.Labels), Players: converted.Players, Constant: converted.Constant}
		}
	}
	s := years[0]
	if job.Source = sources[0]; len(years) > 1 {
		if err := asWeatherYears(years, sources); err != nil {
			return nil, err
		}
		result.WeatherYears = yearNames(sources)
		job.Note("the networks are equally likely weather years; the scenario has the series of the first, and weather_years what the others change", result.WeatherYears...)
	}
	s.Units.Money = cmp.Or(options.Currency, "EUR")
	if result.Constant != 0 {
		s.Description = fmt.Sprintf("The total cost includes %s %s for capacity that already stands, which PyPSA's own total leaves out.", words.Fixed(result.Constant, 2), s.Units.Money)
	}
	if result.Files, err = job.Save(&write.Document{Scenario: s}); err != nil {
		return nil, err
	}
	result.Warnings, result.Notes = job.Warnings.Lines(importer.AllNames), job.Notes.Lines(importer.AllNames)
	return result, nil
}
