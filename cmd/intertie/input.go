package main

import (
	"cmp"
	"fmt"

	"intertie/internal/solved"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
	"intertie/solve/study"
)

// The commands dividends, export and lp still call what is in this file.
var amount, withUnit, describePhase = words.Amount, words.WithUnit, solved.Phase

func (a *app) load(path string) (*scenarios.File, error) {
	s, err := a.open(path, study.Options{})
	if err != nil {
		return nil, err
	}
	return s.File, nil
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
