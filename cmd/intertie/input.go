package main

import (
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
