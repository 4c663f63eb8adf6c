package times

import (
	"strings"

	"intertie/scenarios/internal/importer"
	"intertie/scenarios/times/internal/convert"
	"intertie/scenarios/times/internal/dd"
)

// Options adjust an import. The zero value keeps the model as it is.
type Options struct {
	// Switches replace those of the run file, such as OBLONG: YES.
	Switches map[string]string
	// LeaveOut imports the model without what cannot be carried over, which is otherwise refused.
	LeaveOut bool
}

// Result tells what an import did.
type Result struct {
	// Files are those written, the scenario first.
	Files []string
	// Warnings tell of what was left out, or looks like a mistake in the model.
	// Notes tell of what was restated without any effect on the optimum.
	Warnings, Notes []string
	// Regions, Periods, Slices and Trades count those of the scenario.
	Regions, Periods, Slices, Trades int
}

// Import reads the model at source, which is a run file, or a folder with one or with DD files, and
// writes it as the scenario file out. Long tables go in a folder beside it. The files replace
// those of an earlier import together or not at all, and never replace anything else.
func Import(source, out string, options Options) (*Result, error) {
	job := &importer.Job{Kind: "TIMES model", Source: source, Out: out, LeaveOut: options.LeaveOut}
	if err := job.Check(); err != nil {
		return nil, err
	}
	data, err := dd.Read(source)
	if err != nil {
		return nil, err
	}
	if job.Inputs = data.Files; data.IsUnordered {
		job.Caveat("there was no run file, so the DD files were read in alphabetical order, with later values over earlier ones, and the switches are TIMES's defaults unless --set gave them")
	}
	for name, value := range options.Switches {
		data.Switches[strings.ToUpper(name)] = dd.Switch{Value: value}
	}
	document, err := convert.Convert(data, &job.Log)
	if err != nil {
		return nil, err
	}
	job.Note("invest_cost, life and delay are restated so that each unit costs and serves what it does in TIMES, and a period's costs are means over its years")
	s := document.Scenario
	result := &Result{Regions: len(s.Regions), Periods: len(s.Periods), Slices: len(s.Slices), Trades: len(s.Trades)}
	if result.Files, err = job.Save(document); err != nil {
		return nil, err
	}
	result.Warnings, result.Notes = job.Warnings.Lines(importer.AllNames), job.Notes.Lines(importer.AllNames)
	return result, nil
}
