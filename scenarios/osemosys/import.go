package osemosys

import (
	"fmt"
	"math"

	"intertie/model"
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
	// Units are those of the data, which OSeMOSYS does not state. Reports show them.
	Units model.Units
	// Labels is a table of patterns that give names a label, a group and a colour for reports.
	Labels string
	// Formulation names the equations for which the data are written: standard, fast, muio, muio-5.3,
	// clews, osemosys-global or tz-osemosys. By default Model decides, or else the data.
	Formulation string
	// Model is the model file that the data are run with.
	Model string
	// Case is the one to read, of those in the folder or zip of a MUIO model.
	Case string
	// LeaveOut goes on without data that cannot be carried over. The scenario then says so.
	LeaveOut bool
	// WholeUnits makes capacity come in units of CapacityOfOneTechnologyUnit.
	WholeUnits bool
	// Step, if above 1, joins so many years into each period, which gives an approximation.
	Step int
}

// Result tells what an import did.
type Result struct {
	// Formulation is the one that was followed, and Reason says why.
	Formulation, Reason string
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
	job := &importer.Job{Kind: "OSeMOSYS model", Source: source, Out: out, Inputs: []string{options.Patterns, options.Labels}, LeaveOut: options.LeaveOut}
	if err := job.Check(); err != nil {
		return nil, err
	}
	data, err := read(job, options)
	if err != nil {
		return nil, err
	}
	job.Kind += " for the formulation " + data.Formulation.String() + ","
	scenario, err := convert.Convert(data, convert.Options{Unlimited: options.Unlimited, WholeUnits: options.WholeUnits})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	for _, fuel := range convert.DropUnused(scenario) {
		job.Note("fuels that nothing makes or needs are left out", fuel)
	}
	result, document := &Result{Formulation: data.Formulation.String(), Reason: data.Reason}, &write.Document{Scenario: scenario}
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
	if err := label(job, document.Scenario, options); err != nil {
		return nil, err
	}
	if result.Files, err = job.Save(document, extra...); err != nil {
		return nil, err
	}
	result.Warnings, result.Notes = job.Warnings.Lines(importer.AllNames), job.Notes.Lines(importer.AllNames)
	return result, nil
}

// read checks the options, and returns the data in the periods that they ask for.
func read(job *importer.Job, options Options) (*dataset.Data, error) {
	formulation, err := dataset.FormulationNamed(options.Formulation)
	switch {
	case err != nil:
		return nil, err
	case options.Unlimited < 0 || math.IsNaN(options.Unlimited):
		return nil, fmt.Errorf("the value from which limits are read as none must be above 0, not %v", options.Unlimited)
	case options.Step < 0:
		return nil, fmt.Errorf("a step is a number of years, and cannot be %d", options.Step)
	}
	data, err := dataset.Read(job, dataset.Options{Config: options.Config, Case: options.Case, Formulation: formulation, Model: options.Model})
	if err != nil || options.Step <= 1 {
		return data, err
	}
	job.Caveat(fmt.Sprintf("this is an approximation, for a quick look: the model's years are joined into periods of %d, "+
		"with their mean values, so costs differ from those of the yearly model, and gains from trade can be several times too large or too small", options.Step))
	if err := data.Coarsen(options.Step); err != nil {
		return nil, fmt.Errorf("%s: %w", job.Source, err)
	}
	return data, nil
}
