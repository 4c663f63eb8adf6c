package main

import (
	"cmp"
	"fmt"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// load reads a scenario file and prints its warnings.
func (a *app) load(path string) (*scenarios.File, error) {
	file, err := scenarios.Load(path)
	if err != nil {
		return nil, err
	}
	for _, warning := range file.Warnings {
		a.warn("%s", warning)
	}
	return file, nil
}

// checkOutput runs a check of the output folder, except in a Slurm task, which writes no report.
func (a *app) checkOutput(check func() error) error {
	if a.assigned != nil {
		return nil
	}
	return check()
}

// prepare returns one case of a file, and the options that its solver block and the flags give.
func prepare(file *scenarios.File, name string, flags *solverFlags) (*model.Scenario, solve.Options, error) {
	scenario, err := file.Scenario(name)
	if err != nil {
		return nil, solve.Options{}, err
	}
	options, err := flags.options(scenario.Solver)
	return scenario, options, err
}

const baselineHelp = "what dividends are measured from: autarky, status-quo or a case (default the file's baseline, or autarky)"

// resolveBaseline fills in the file's baseline if --baseline gave none, and the case that it names, if it names one.
func resolveBaseline(file *scenarios.File, sharing *solve.Sharing) (err error) {
	sharing.Baseline = cmp.Or(sharing.Baseline, file.Baseline)
	if sharing.Baseline == model.Autarky || sharing.Baseline == model.StatusQuo {
		return nil
	}
	if sharing.Case, err = file.Scenario(sharing.Baseline); err != nil {
		return fmt.Errorf("--baseline takes autarky, status-quo or a case: %w", err)
	}
	return nil
}

// sharingFrom returns the sharing that --baseline asks for, and the input hash of its case, if it names one.
func sharingFrom(file *scenarios.File, baseline string, skipCoalitions bool) (solve.Sharing, string, error) {
	sharing := solve.Sharing{Baseline: baseline, SkipCoalitions: skipCoalitions}
	if err := resolveBaseline(file, &sharing); err != nil || sharing.Case == nil {
		return sharing, "", err
	}
	c, err := file.Case(sharing.Baseline)
	return sharing, c.InputHash, err
}
