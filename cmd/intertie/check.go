package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"intertie/internal/words"
	"intertie/scenarios"
	"intertie/solve/study"
)

func init() { commands = append(commands, newCheck) }

func newCheck(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "check FILE",
		Short:   "List every mistake in a scenario and its cases, without solving",
		Example: "  intertie check example:northeast",
		Args:    oneArgument("scenario file"),
		RunE: func(_ *cobra.Command, args []string) error {
			s, err := a.open(args[0], study.Options{})
			if err != nil {
				return err
			}
			if err := s.Check(); err != nil {
				return err
			}
			c, err := s.Case(scenarios.Base)
			if err != nil {
				return err
			}
			file, base := s.File, c.Scenario
			fmt.Fprintf(a.stdout, "%s: no errors, %s\n%s, %s, %s, %s, %s, %s\n", args[0], words.Count(len(file.Warnings), "warning"),
				words.Count(len(base.Regions), "region"), words.Count(len(base.Periods), "period"), words.Count(len(base.Slices), "slice"),
				words.Count(len(base.Trades), "trade"), words.Count(len(base.Pools), "pool"), words.Count(len(file.Cases()), "case"))
			return nil
		},
	}
}
