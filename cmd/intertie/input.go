package main

import (
	"cmp"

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

// sharingFrom returns the sharing that --baseline asks for, and the input hash of its case, if it names one.
func sharingFrom(file *scenarios.File, baseline string, skipCoalitions bool) (solve.Sharing, string, error) {
	baseline = cmp.Or(baseline, file.Baseline)
	scenario, err := baselineCase(file, baseline)
	sharing := solve.Sharing{Baseline: baseline, Case: scenario, SkipCoalitions: skipCoalitions}
	if err != nil || scenario == nil {
		return sharing, "", err
	}
	c, err := file.Case(baseline)
	return sharing, c.InputHash, err
}
