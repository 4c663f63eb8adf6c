package osemosys

import (
	"fmt"
	"math"

	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/split"
	"intertie/scenarios/internal/write"
	"intertie/scenarios/osemosys/internal/convert"
	"intertie/scenarios/osemosys/internal/dataset"
)

// Options adjust an import. The zero value keeps the model as it is.
type Options struct {
	// Config is otoole's config.yaml or default_values.csv. By default it is sought beside the source.
	Config string
	// Split holds the codes of the countries that are to become regions.
	Split []string
	// Patterns is a table of patterns that put names in regions, ahead of the codes.
	Patterns string
	// Unlimited, unless it is 0, is the value from which an upper limit is read as none.
	Unlimited float64
}

// Result tells what an import did.
type Result struct {
	// Files are those written, the scenario first.
	Files []string
	// Warnings tell of what could not be carried over, or looks like a mistake in the model.
	// Notes tell of what was left out or restated without any effect on the optimum.
	Warnings, Notes []string
	// Placements say, after a split, what went where.
	Placements []Placement
}

// Placement says what became of a member of a set.
type Placement struct {
	// Set is TECHNOLOGY, FUEL, STORAGE or EMISSION.
	Set, Name string
	// Fate is "moved" to one region, "copied" to several, "trade" for a technology that joins
	// two, or "shared" for an emission of several.
	Fate    string
	Regions []string
	NewName string
}

// Import reads the model at source and writes it as the scenario file out. Long tables go in
// a folder beside it. The files replace those of an earlier import together or not at all,
// and never replace anything else.
func Import(source, out string, options Options) (*Result, error) {
	job := &importer.Job{Kind: "OSeMOSYS model", Source: source, Out: out, Inputs: []string{options.Patterns}}
	if err := job.Check(); err != nil {
		return nil, err
	}
	if options.Unlimited < 0 || math.IsNaN(options.Unlimited) {
		return nil, fmt.Errorf("the value from which limits are read as none must be above 0, not %v", options.Unlimited)
	}
	data, err := dataset.Read(job, options.Config)
	if err != nil {
		return nil, err
	}
	scenario, err := convert.Convert(data, options.Unlimited)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	for _, fuel := range convert.DropUnused(scenario) {
		job.Note("fuels that nothing makes or needs are left out", fuel)
	}
	result, document := &Result{}, &write.Document{Scenario: scenario}
	var extra []write.File
	if len(options.Split) > 0 || options.Patterns != "" {
		parts, err := split.Split(scenario, options.Split, options.Patterns, &job.Log)
		if err != nil {
			return nil, err
		}
		for _, p := range parts.Placements {
			result.Placements = append(result.Placements, Placement{p.Set, p.Name, string(p.Fate), p.Regions, p.NewName})
		}
		convert.DropUnused(parts.Scenario)
		document.Scenario, document.Baseline, extra = parts.Scenario, parts.Baseline, append(extra, parts.Table())
	}
	convert.SettleBalances(document.Scenario)
	convert.Tidy(document.Scenario)
	if result.Files, err = job.Save(document, extra...); err != nil {
		return nil, err
	}
	result.Warnings, result.Notes = job.Warnings.Lines(importer.AllNames), job.Notes.Lines(importer.AllNames)
	return result, nil
}
