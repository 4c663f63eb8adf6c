package main

import (
	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

func init() { commands = append(commands, newSolve) }

func newSolve(a *app) *cobra.Command {
	var caseName string
	var asJSON, withPlan bool
	cmd := &cobra.Command{
		Use:     "solve FILE",
		Short:   "Solve one case and print its cost; write nothing",
		Example: "  intertie solve example:northeast --case dry-years\n  intertie solve study.yaml --method direct --json",
		Args:    oneArgument("scenario file"),
	}
	cmd.Flags().StringVar(&caseName, "case", scenarios.Base, "the case to solve")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	cmd.Flags().BoolVar(&withPlan, "plan", false, "print the JSON object with every table of the plan")
	flags := addSolverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := a.load(args[0])
		if err != nil {
			return err
		}
		scenario, options, err := prepare(file, caseName, flags)
		if err != nil {
			return err
		}
		display := a.newProgress(caseName)
		options.Progress = display.step
		result, err := solve.Scenario(cmd.Context(), scenario, options)
		display.clear()
		switch {
		case err != nil:
		case withPlan:
			err = a.printJSON(result)
		case asJSON:
			result.Outline, result.Convergence, result.Plan = model.Outline{}, nil, model.Plan{}
			err = a.printJSON(result)
		default:
			err = printResult(a.stdout, file.Name, caseName, result)
		}
		if err != nil {
			return err
		}
		return exitFor(result.Status)
	}
	return cmd
}
