package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
	"intertie/solve/study"
)

func newDividends(a *app) *cobra.Command {
	var caseName string
	var asJSON bool
	var overrides study.Overrides
	cmd := &cobra.Command{
		Use:   "dividends FILE",
		Short: "Print who gains what from trade, at market prices, by the Shapley value and by the nucleolus",
		Example: "  intertie dividends example:northeast\n" +
			"  intertie dividends example:northeast --case more-interconnection --baseline base\n" +
			"  intertie dividends study.yaml --baseline status-quo --json",
		Args: oneArgument("scenario file"),
	}
	cmd.Flags().StringVar(&caseName, "case", scenarios.Base, "the case to solve")
	addSharingFlags(cmd, &overrides)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	executor, flags := addExecutorFlags(cmd, byWorkers), addSolverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		overrides.Solver = flags.given
		cluster, err := executor.chosen()
		if err != nil {
			return err
		}
		s, c, err := a.openCase(args[0], caseName, study.Options{Overrides: overrides, Cluster: cluster})
		if err != nil {
			return err
		}
		defer s.Close()
		result, dividends, err := solve.Dividends(cmd.Context(), c.Scenario, c.Options, c.Sharing)
		if err != nil {
			return err
		}
		a.warnOfPlan(c.Name, result)
		if asJSON {
			err = a.printJSON(dividendsObject{dividends, result.TotalCost, result.Diagnosis})
		} else {
			fmt.Fprintf(a.stdout, "%s, case %s: %s\n", s.File.Name, caseName, result.Status)
			err = printDividends(a.stdout, result, dividends)
		}
		return cmp.Or(err, exitFor(dividends.Status))
	}
	return cmd
}

// dividendsObject is what --json prints. The total cost and the diagnosis are the studied case's.
type dividendsObject struct {
	*model.Dividends
	TotalCost *float64         `json:"total_cost"`
	Diagnosis *model.Diagnosis `json:"diagnosis,omitempty"`
}
