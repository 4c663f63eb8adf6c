package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
	"intertie/solve/study"
)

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
	executor, flags := addExecutorFlags(cmd, byWorkers), addSolverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cluster, err := executor.chosen()
		if err != nil {
			return err
		}
		s, c, err := a.openCase(args[0], caseName, study.Options{Overrides: study.Overrides{Solver: flags.given}, Cluster: cluster})
		if err != nil {
			return err
		}
		defer s.Close()
		result, err := solve.Scenario(cmd.Context(), c.Scenario, c.Options)
		if err != nil {
			return err
		}
		a.warnOfPlan(c.Name, result)
		switch {
		case withPlan:
			err = a.printJSON(result)
		case asJSON:
			result.Outline, result.Convergence, result.Plan = model.Outline{}, nil, model.Plan{}
			result.Weather = result.Weather.WithoutTables()
			err = a.printJSON(result)
		default:
			err = printResult(a.stdout, s.File.Name, caseName, result)
		}
		return cmp.Or(err, exitFor(result.Status))
	}
	return cmd
}
