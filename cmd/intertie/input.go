package main

import (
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

// prepare returns one case of a file, and the options that its solver block and the flags give.
func prepare(file *scenarios.File, name string, flags *solverFlags) (*model.Scenario, solve.Options, error) {
	scenario, err := file.Scenario(name)
	if err != nil {
		return nil, solve.Options{}, err
	}
	options, err := flags.options(scenario.Solver)
	return scenario, options, err
}
