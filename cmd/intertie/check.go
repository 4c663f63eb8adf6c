package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"intertie/scenarios"
	"intertie/solve"
)

func init() { commands = append(commands, newCheck) }

func newCheck(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "check FILE",
		Short:   "List every mistake in a scenario and its cases, without solving",
		Example: "  intertie check example:northeast",
		Args:    oneArgument("scenario file"),
		RunE: func(_ *cobra.Command, args []string) error {
			file, err := a.load(args[0])
			if err != nil {
				return err
			}
			if err := checkSolverBlocks(file, &solverFlags{}); err != nil {
				return err
			}
			base, err := file.Scenario(scenarios.Base)
			if err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "%s: no errors, %s\n%s, %s, %s, %s, %s, %s\n", args[0], counted(len(file.Warnings), "warning"),
				counted(len(base.Regions), "region"), counted(len(base.Periods), "period"), counted(len(base.Slices), "slice"),
				counted(len(base.Trades), "trade"), counted(len(base.Pools), "pool"), counted(len(file.Cases()), "case"))
			return nil
		},
	}
}

// checkSolverBlocks reports every wrong solver setting of every case, each once.
func checkSolverBlocks(file *scenarios.File, flags *solverFlags) error {
	var mistakes []error
	add := func(err error) {
		if !slices.ContainsFunc(mistakes, func(known error) bool { return known.Error() == err.Error() }) {
			mistakes = append(mistakes, err)
		}
	}
	for _, name := range file.Cases() {
		scenario, err := file.Scenario(name)
		if err != nil {
			return err
		}
		for _, setting := range scenario.Solver {
			if err := new(solve.Options).Set(setting.Name, setting.Value); err != nil {
				add(fmt.Errorf("%s: %w", setting.Place, err))
			}
		}
		if _, err := flags.options(scenario.Solver); err != nil {
			add(err)
		}
	}
	return errors.Join(mistakes...)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
