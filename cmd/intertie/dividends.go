package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

func init() { commands = append(commands, newDividends) }

func newDividends(a *app) *cobra.Command {
	var caseName string
	var asJSON bool
	var sharing solve.Sharing
	cmd := &cobra.Command{
		Use:   "dividends FILE",
		Short: "Print who gains what from trade, at market prices, by the Shapley value and by the nucleolus",
		Example: "  intertie dividends example:northeast\n" +
			"  intertie dividends example:northeast --case more-interconnection --baseline base\n" +
			"  intertie dividends study.yaml --baseline status-quo --json",
		Args: oneArgument("scenario file"),
	}
	cmd.Flags().StringVar(&caseName, "case", scenarios.Base, "the case to solve")
	cmd.Flags().StringVar(&sharing.Baseline, "baseline", "", baselineHelp)
	cmd.Flags().BoolVar(&sharing.SkipCoalitions, "skip-coalitions", false, "give market dividends only: no Shapley value, nucleolus or worth of lines")
	addSamplingFlags(cmd, &sharing)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	flags := addSolverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := a.load(args[0])
		if err != nil {
			return err
		}
		if err := resolveBaseline(file, &sharing); err != nil {
			return err
		}
		scenario, options, err := prepare(file, caseName, flags)
		if err != nil {
			return err
		}
		display := a.newProgress(caseName)
		options.Progress, sharing.Progress = display.step, display.count
		result, dividends, err := solve.Dividends(cmd.Context(), scenario, options, sharing)
		display.clear()
		switch {
		case err != nil:
		case asJSON:
			err = a.printJSON(dividendsObject{dividends, result.TotalCost, result.Diagnosis})
		default:
			fmt.Fprintf(a.stdout, "%s, case %s: %s\n", file.Name, caseName, result.Status)
			err = printDividends(a.stdout, result, dividends)
		}
		if err != nil {
			return err
		}
		return exitFor(dividends.Status)
	}
	return cmd
}

// dividendsObject is what --json prints. The total cost and the diagnosis are the studied case's.
type dividendsObject struct {
	*model.Dividends
	TotalCost *float64         `json:"total_cost"`
	Diagnosis *model.Diagnosis `json:"diagnosis,omitempty"`
}

func addSamplingFlags(cmd *cobra.Command, sharing *solve.Sharing) {
	cmd.Flags().IntVar(&sharing.Orders, "orders", 0, "random orders of joining that estimate the Shapley value of more than 12 regions (default 32)")
	cmd.Flags().Uint64Var(&sharing.Seed, "seed", 0, "the seed of those orders")
}
